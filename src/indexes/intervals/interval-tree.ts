/**
 * The interval tree with path caches. Ramaswamy (1995) states Theorem 6.2.5 without a construction.
 * Every Bth endpoint is the centre of an inner node of a binary tree.
 *
 *     node: centre, L, R, the edges of their first blocks, a cache of L lists, a cache of R lists
 *
 * 1. An interval is at the highest node whose centre it holds: in L by its low end, and in R by its
 *    high end, downwards. A leaf has, in L alone, the fewer than B that lie between two centres.
 * 2. A search scans L where it goes left, and R where it goes right. Where it leaves a skeleton page,
 *    the node's caches have the first blocks of the lists whose turn led onto or within that page.
 *
 * A list itself is read only if its whole first block was in the answer. There are O(n/B) nodes with
 * O(log B) blocks of cache each, which gives the theorem's space.
 */
import { invariant, type Census } from '../../storage/census.js';
import { NO_PAGE } from '../../storage/page.js';
import { BINARY_PATH, OPTIMAL } from '../bounds.js';
import type { Names, Pointer } from '../page-view.js';
import { listView } from '../parts/blocks/block-view.js';
import type { BlockId, Blocks } from '../parts/blocks/blocks.js';
import { HIGHEST_FIRST, LEFTMOST_FIRST, type Point, type Window } from '../parts/blocks/point.js';
import { expectSamePoints, ordered } from '../parts/blocks/sorting.js';
import { PathCaches } from '../parts/path-caching/caches.js';
import {
  Skeleton,
  type Pair,
  type SkeletonId,
  type SkeletonNode,
} from '../parts/path-caching/skeleton.js';
import type { ValueSink } from '../parts/records/selection.js';
import { caching, definePlaneIndex, type PlaneIndex } from '../plane/plane-index.js';
import { everyBth, Intersection } from './intersection.js';

interface Fields {
  centre: number;
  byLow: BlockId;
  byHigh: BlockId;
  /** Where the first blocks of L and R end. NaN if no more follows. */
  lowEdge: number;
  highEdge: number;
  lowCache: BlockId;
  highCache: BlockId;
}

interface Centre {
  readonly centre: number;
  readonly byLow: readonly Point[];
  readonly byHigh: readonly Point[];
  readonly children?: Pair<Centre>;
}

type Lists = (readonly Point[])[];

class IntervalTree implements PlaneIndex {
  private readonly skeleton: Skeleton<Fields>;
  private readonly lows: PathCaches;
  private readonly highs: PathCaches;
  private top: SkeletonId = NO_PAGE;

  constructor(
    private readonly blocks: Blocks,
    private readonly isCaching: boolean,
  ) {
    const { key, pointer } = blocks.pager.settings.layout;
    const [edge, cache] = isCaching ? [key, pointer] : [0, 0];
    this.skeleton = new Skeleton<Fields>(blocks.pager, {
      centre: key,
      byLow: pointer,
      byHigh: pointer,
      lowEdge: edge,
      highEdge: edge,
      lowCache: cache,
      highCache: cache,
    });
    this.lows = new PathCaches(blocks, LEFTMOST_FIRST);
    this.highs = new PathCaches(blocks, HIGHEST_FIRST);
  }

  /** `intervals` are from the left. */
  load(intervals: readonly Point[]): void {
    this.top = this.skeleton.writeTree(this.divide(intervals), {
      fieldsOf: (path, start, isExit) => {
        const { centre, byLow, byHigh } = path[path.length - 1].node;
        const [lows, highs]: Lists[] = [[], []];
        for (let at = Math.max(1, start); this.isCaching && isExit && at < path.length; at++) {
          if (path[at].isLeft) lows.push(path[at - 1].node.byLow);
          else highs.push(path[at - 1].node.byHigh);
        }
        return {
          centre,
          byLow: this.blocks.write(byLow),
          byHigh: this.blocks.write(byHigh),
          lowEdge: this.lows.edgeOf(byLow)?.x ?? NaN,
          highEdge: this.highs.edgeOf(byHigh)?.y ?? NaN,
          lowCache: this.lows.write(lows),
          highCache: this.highs.write(highs),
        };
      },
    });
  }

  search(window: Window, sink: ValueSink): void {
    const { lows, highs, isCaching } = this;
    const value = window.bottom;
    for (let [node] = this.skeleton.rootsOf(this.top); ;) {
      lows.scan(node.lowCache, window, sink);
      highs.scan(node.highCache, window, sink);
      const children = this.skeleton.childrenOf(node);
      const goesLeft = value <= node.centre;
      if (!children || !isCaching)
        (goesLeft ? lows : highs).scan(goesLeft ? node.byLow : node.byHigh, window, sink);
      else if (goesLeft && node.lowEdge <= value) lows.scanRest(node.byLow, window, sink);
      else if (!goesLeft && node.highEdge >= value) highs.scanRest(node.byHigh, window, sink);
      if (!children) return;
      node = children[goesLeft ? 0 : 1];
    }
  }

  height(): number {
    return this.skeleton.height(this.top);
  }

  view(names: Names): Pointer[] {
    const top = this.skeleton.view(this.top, (node) => ({
      lines: node.link === 0 ? [] : [`centre ${names.key(node.centre)}`],
      pointers: [
        listView(names, node.byLow, { role: 'list', title: 'L' }),
        listView(names, node.byHigh, { role: 'list', title: 'R' }),
        listView(names, node.lowCache, { role: 'cache', title: 'L' }),
        listView(names, node.highCache, { role: 'cache', title: 'R' }),
      ],
    }));
    return [top];
  }

  check(census: Census): Point[] {
    const intervals: Point[] = [];
    const visit = (
      node: SkeletonNode<Fields>,
      after: number,
      before: number,
      lows: Lists,
      highs: Lists,
    ): void => {
      if (node.slot === 0) census.claim(node.page);
      const byLow = this.blocks.check(node.byLow, LEFTMOST_FIRST, census);
      const byHigh = this.blocks.check(node.byHigh, HIGHEST_FIRST, census);
      const children = this.skeleton.childrenOf(node);
      const isCached = this.isCaching && node.link <= 0;
      this.lows.check(node.lowCache, isCached ? lows : [], census);
      this.highs.check(node.highCache, isCached ? highs : [], census);
      invariant(
        byLow.every(({ x, y }) => after < x && y < before),
        'an interval holds no centre above its node',
      );
      for (const interval of byLow) intervals.push(interval);
      if (!children) return;
      expectSamePoints(byLow, byHigh, 'L and R hold the same intervals');
      invariant(
        byLow.every(({ x, y }) => x <= node.centre && node.centre <= y),
        "an interval holds its node's centre",
      );
      const [keptLows, keptHighs] = node.link > 0 ? [lows, highs] : [[], []];
      visit(children[0], after, node.centre, [...keptLows, byLow], keptHighs);
      visit(children[1], node.centre, before, keptLows, [...keptHighs, byHigh]);
    };
    visit(this.skeleton.rootsOf(this.top)[0], -Infinity, Infinity, [], []);
    return intervals;
  }

  private divide(intervals: readonly Point[]): Centre {
    const centres = everyBth(intervals, this.blocks.capacity, 0);
    const nodeOf = (within: readonly Point[], first: number, end: number): Centre => {
      if (first === end) return { centre: Infinity, byLow: within, byHigh: [] };
      const middle = (first + end) >> 1;
      const centre = centres[middle];
      const [byLow, left, right]: Point[][] = [[], [], []];
      for (const interval of within)
        (interval.y < centre ? left : interval.x > centre ? right : byLow).push(interval);
      return {
        centre,
        byLow,
        byHigh: ordered(byLow, HIGHEST_FIRST),
        children: [nodeOf(left, first, middle), nodeOf(right, middle + 1, end)],
      };
    };
    return nodeOf(intervals, 0, centres.length);
  }
}

export const intervalTree = definePlaneIndex({
  name: 'interval-tree',
  summary: 'A static interval tree with path caches (Ramaswamy 1995, Theorem 6.2.5)',
  ignoresFill: 'partly',
  options: { caching },
  spaceConstant: 3,
  lacks: () => ['insert', 'delete'],
  bounds: (options) =>
    options.caching ? { ...OPTIMAL, space: ({ blocks, logB }) => blocks * logB } : BINARY_PATH,
  create: (blocks, options) =>
    new Intersection(blocks.pager, new IntervalTree(blocks, options.caching)),
});
