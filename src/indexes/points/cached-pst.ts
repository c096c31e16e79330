/** The priority search trees of Ramaswamy (1995, chapter 6). `region-tree.ts` has their pages. */
import * as z from 'zod';
import { SettingError } from '../../input/errors.js';
import type { Census } from '../../storage/census.js';
import { requireRoom } from '../../storage/layout.js';
import { NO_PAGE } from '../../storage/page.js';
import { BINARY_PATH, OPTIMAL, type Bounds, type Terms } from '../bounds.js';
import type { Names, Pointer } from '../page-view.js';
import type { Blocks } from '../parts/blocks/blocks.js';
import { type Point, type Window } from '../parts/blocks/point.js';
import { laidOut } from '../parts/blocks/sorting.js';
import { checkRegions } from '../parts/path-caching/check-regions.js';
import { RegionQuery } from '../parts/path-caching/region-query.js';
import { RegionTrees, type Scheme } from '../parts/path-caching/region-tree.js';
import { regionsView } from '../parts/path-caching/region-view.js';
import type { SkeletonId } from '../parts/path-caching/skeleton.js';
import { Supernodes } from '../parts/path-caching/supernodes.js';
import type { ValueSink } from '../parts/records/selection.js';
import {
  BOXES,
  caching,
  definePlaneIndex,
  THREE_SIDED,
  type PlaneIndex,
} from '../plane/plane-index.js';

/** Only this scheme takes updates. */
const DYNAMIC_LEVELS = 2;

export class CachedPst implements PlaneIndex {
  readonly supernodes?: Supernodes;
  private readonly trees: RegionTrees;
  private top: SkeletonId = NO_PAGE;

  constructor(blocks: Blocks, levels: number, scheme: Omit<Scheme, 'regionBlocks'>) {
    if (levels > 1)
      requireRoom(blocks.pager.settings, 'a region of log B blocks', 3 * blocks.pointBytes);
    // Regions of log B blocks, then of log log B, and so on. Levels past one block add nothing.
    const regionBlocks: number[] = [];
    for (
      let k = Math.ceil(Math.log2(blocks.capacity));
      k > 1 && regionBlocks.length < levels - 1;
      k = Math.ceil(Math.log2(k))
    ) {
      regionBlocks.push(k);
    }
    this.trees = new RegionTrees(blocks, { ...scheme, regionBlocks: [...regionBlocks, 1] });
    if (levels === DYNAMIC_LEVELS) this.supernodes = new Supernodes(this.trees);
  }

  load(points: readonly Point[]): void {
    this.top = (this.supernodes ?? this.trees).write(laidOut(points));
  }

  search(window: Window, sink: ValueSink): void {
    new RegionQuery(this.trees, window, sink).run(this.top);
  }

  insert(point: Point): void {
    this.supernodes?.update(this.top, point, true);
  }

  delete(point: Point): void {
    this.supernodes?.update(this.top, point, false);
  }

  height(): number {
    return this.trees.skeleton.height(this.top);
  }

  view(names: Names): Pointer[] {
    return [regionsView(this.trees, this.top, names, this.supernodes?.bookView)];
  }

  check(census: Census): Point[] {
    this.supernodes?.claimBooks(this.top, census);
    return checkRegions(this.trees, this.top, census);
  }
}

const levels = z
  .int()
  .min(1)
  .max(8)
  .default(DYNAMIC_LEVELS)
  .describe('Levels of regions. Only 2 takes updates');

function updatesLacked(options: { levels: number }): string[] {
  return options.levels === DYNAMIC_LEVELS ? [] : ['insert', 'delete'];
}

/** The factor on n/B that two-sided caches cost: Theorems 6.2.2, 6.3.3 and 6.3.4. */
function overhead(levelCount: number, { logB, loglogB, logStarB }: Terms): number {
  return [logB, loglogB].at(levelCount - 1) ?? logStarB;
}

function queryBound(levelCount: number): Bounds['query'] {
  return (terms) => OPTIMAL.query(terms) + (levelCount > DYNAMIC_LEVELS ? terms.logStarB : 0);
}

export const twoSidedPst = definePlaneIndex({
  name: 'two-sided-pst',
  summary: 'A priority search tree with path caches (Ramaswamy 1995, chapter 6)',
  ignoresFill: 'wholly',
  options: {
    caching,
    levels,
    caches: z
      .enum(['segment', 'path'])
      .default('segment')
      .describe('With one level: what a cache covers'),
  },
  spaceConstant: 2,
  lacks: (options) => [...updatesLacked(options), THREE_SIDED, BOXES],
  bounds(options) {
    if (!options.caching) return BINARY_PATH;
    const space = (terms: Terms): number =>
      terms.blocks * (options.caches === 'path' ? terms.logn : overhead(options.levels, terms));
    return { ...OPTIMAL, query: queryBound(options.levels), space };
  },
  create(blocks, options) {
    const wholePath = options.caches === 'path';
    if (wholePath && options.levels > 1)
      throw new SettingError(['caches'], 'path is for the scheme of one level. Add "levels: 1".');
    return new CachedPst(blocks, options.levels, { sides: 2, caching: options.caching, wholePath });
  },
});

export const threeSidedPst = definePlaneIndex({
  name: 'three-sided-pst',
  summary: 'That tree for three-sided queries (Ramaswamy 1995, Theorems 6.2.3, 6.3.5 and 6.4.2)',
  ignoresFill: 'wholly',
  options: { caching, levels },
  spaceConstant: 1,
  lacks: (options) => [...updatesLacked(options), BOXES],
  bounds(options) {
    if (!options.caching) return BINARY_PATH;
    return {
      query: queryBound(options.levels),
      space: (terms) => terms.blocks * terms.logB * overhead(options.levels, terms),
      update: ({ logBn, logB }) => logBn * logB ** 2,
    };
  },
  create: (blocks, options) =>
    new CachedPst(blocks, options.levels, { sides: 3, caching: options.caching, wholePath: false }),
});
