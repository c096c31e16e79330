/**
 * The path-cached priority search trees of Ramaswamy (1995, sections 6.2 and 6.3). A binary tree on
 * x has a region of the highest k B points at each node. Its skeleton is in `skeleton.ts`.
 *
 *     node:            split, bottom, the edges of X and Y, region, A, S
 *     region, k = 1:   one block
 *     region, k > 1:   Y (highest first), X (rightmost first), a tree of the next level, a buffer u
 *     A of an inner node:  the first X blocks of it and its ancestors
 *     S of a left child:   the first Y blocks of its sibling, and of its ancestors' right siblings
 *
 * A and S reach up to the top of the node's skeleton page, or with `wholePath` to the root.
 *
 * The thesis gives no construction for three sides. Above the fork of the two sides, an ancestor's
 * answer is in the middle of its x range, so A has whole regions, in an indexed blocking. Right
 * children get an S too. Siblings above the fork lie outside the query, so there is an S for each
 * number of them to leave out. That is O(log² B) blocks for a region.
 *
 * With more levels (Theorem 6.3.5), S copies only each sibling's first block. So a region of k blocks
 * has O(k log B + log² B) blocks of cache, which for k = log B is O(log B) for each block of points.
 * The regions of its inner tree have O(k) blocks in all, so each further level adds no more than that.
 *
 * 1. A region's points are at or above its `bottom`, and those below it are at or below.
 * 2. The points on a node's left have x up to its split, and those on its right from there on.
 * 3. A region's inner tree, with its buffer, holds the points of its Y list.
 */
import { NO_PAGE, type PageId } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import type { BlockId, Blocks } from '../blocks/blocks.js';
import { HIGHEST_FIRST, LEFTMOST_FIRST, RIGHTMOST_FIRST, type Point } from '../blocks/point.js';
import { mergedAll, ordered, takeHighest } from '../blocks/sorting.js';
import { Tables, type TableId } from '../blocks/tables.js';
import { VerticalBlockings, type BlockingId } from '../blocks/vertical-blocking.js';
import { PathCaches } from './caches.js';
import {
  Skeleton,
  type Pair,
  type SkeletonId,
  type SkeletonNode,
  type Turn,
  type Writing,
} from './skeleton.js';
import { noUpdates, UpdateBuffers } from './update-buffers.js';

export interface Scheme {
  readonly sides: 2 | 3;
  /** k for each level, from the top. The last is 1. */
  readonly regionBlocks: readonly number[];
  readonly caching: boolean;
  readonly wholePath: boolean;
}

export interface RegionFields {
  split: number;
  bottom: number;
  /** Where the first blocks of X and Y end. NaN if no more follows. */
  xEdge: number;
  yEdge: number;
  region: PageId;
  ancestors: PageId;
  siblings: BlockId;
  /** For three sides: the S lists that leave out the first one, two... siblings. */
  fewerSiblings: TableId;
}

export type RegionNode = SkeletonNode<RegionFields>;

export interface RegionPage {
  byY: BlockId;
  byX: PageId;
  inner: SkeletonId;
  buffer: PageId;
}

/** A place on an axis. The oid settles ties, which only updates need. */
export interface Line {
  readonly at: number;
  oid(): number;
}

/** A region in memory. */
export interface Region {
  fromLeft: Point[];
  highest: Point[];
  split: Line;
  bottom: Line;
  children?: Pair<Region> | SkeletonId;
  /** Its page, while that is up to date. */
  stored?: PageId;
  /** The points under each child, where those are on another page. */
  sizesBelow?: readonly number[];
}

const noOid = (): number => 0;
const NO_LINE: Line = { at: Infinity, oid: noOid };

export function lineUnder(highest: readonly Point[]): Line | undefined {
  const lowest = highest.at(-1);
  return lowest && { at: lowest.y, oid: () => lowest.oid };
}

/**
 * How many of the points under a node go to its left: about half, in an odd number of whole regions,
 * since those make a tree with none to spare. Exact halves can leave every leaf nearly empty, and
 * each would still have its pages and caches.
 */
function leftShare(points: number, regionSize: number): number {
  if (points <= regionSize) return points >> 1;
  return regionSize * (2 * Math.floor(points / regionSize / 4) + 1);
}

/** Reads and writes the trees of one level of a scheme. */
export class RegionTrees implements Writing<Region, RegionFields> {
  readonly pager: Pager;
  readonly regionSize: number;
  readonly skeleton: Skeleton<RegionFields>;
  /** Absent on the last level. */
  readonly inner?: RegionTrees;
  readonly byX: PathCaches;
  readonly byY: PathCaches;
  readonly vertical: VerticalBlockings;
  readonly buffers: UpdateBuffers;
  readonly siblingTables: Tables<{ list: BlockId }>;
  private readonly measureRegion: () => number;

  constructor(
    readonly blocks: Blocks,
    readonly scheme: Scheme,
  ) {
    const { pager } = blocks;
    const { key, pointer, pageHeader } = pager.settings.layout;
    const { sides, caching, regionBlocks } = scheme;
    const [k, ...further] = regionBlocks;
    this.pager = pager;
    this.regionSize = k * blocks.capacity;
    // An inner tree of the last level is Lemma 6.2.1's, with caches over its whole height.
    if (k > 1)
      this.inner = new RegionTrees(blocks, {
        ...scheme,
        regionBlocks: further,
        wholePath: sides === 2 && further.length === 1,
      });
    const [edge, cache] = [caching && k > 1 ? key : 0, caching ? pointer : 0];
    // A supernode has about B/k regions (section 6.4), so that a flush rewrites O(B) blocks.
    const mostLevels = Math.ceil(Math.log2(blocks.capacity / k));
    this.skeleton = new Skeleton<RegionFields>(
      pager,
      {
        split: key,
        bottom: key,
        xEdge: sides === 2 ? edge : 0,
        yEdge: edge,
        region: pointer,
        ancestors: cache,
        siblings: cache,
        fewerSiblings: sides === 3 ? cache : 0,
      },
      k > 1 ? mostLevels : Infinity,
    );
    this.byX = new PathCaches(blocks, RIGHTMOST_FIRST);
    this.byY = new PathCaches(blocks, HIGHEST_FIRST);
    this.vertical = new VerticalBlockings(blocks);
    this.buffers = new UpdateBuffers(blocks);
    this.siblingTables = new Tables<{ list: BlockId }>(pager, { list: pointer });
    this.measureRegion = () => pageHeader + 4 * pointer;
  }

  /** `points` are from the left. */
  write(points: readonly Point[]): SkeletonId {
    return this.skeleton.writeTree(this.divide(points), this);
  }

  /** The tree of some points, in memory. They are from the left. */
  divide(points: readonly Point[]): Region {
    const [fromLeft, rest] = takeHighest(points, this.regionSize);
    const highest = ordered(fromLeft, HIGHEST_FIRST);
    const region: Region = {
      fromLeft,
      highest,
      split: NO_LINE,
      bottom: lineUnder(highest) ?? NO_LINE,
      children: undefined,
      stored: undefined,
      sizesBelow: undefined,
    };
    if (rest.length === 0) return region;
    const middle = leftShare(rest.length, this.regionSize);
    const { x, oid } = rest[middle];
    region.split = { at: x, oid: () => oid };
    region.children = [this.divide(rest.slice(0, middle)), this.divide(rest.slice(middle))];
    return region;
  }

  fieldsOf(path: readonly Turn<Region>[], start: number): RegionFields {
    const { node } = path[path.length - 1];
    const { ancestors, siblings } = this.cachedLists(path, start);
    const [all = NO_PAGE, ...fewer] = siblings.map((lists) => this.byY.write(lists));
    return {
      split: node.split.at,
      bottom: node.bottom.at,
      xEdge: this.byX.edgeOf(this.firstByX(node))?.x ?? NaN,
      yEdge: this.byY.edgeOf(node.highest)?.y ?? NaN,
      region: node.stored ?? this.writeRegion(node),
      ancestors:
        this.scheme.sides === 2
          ? this.byX.write(ancestors)
          : this.vertical.write(mergedAll(ancestors, LEFTMOST_FIRST)),
      siblings: all,
      fewerSiblings: this.siblingTables.write(fewer.map((list) => ({ list }))),
    };
  }

  /** The lists that go into a node's A, and into each of its S. */
  cachedLists(
    path: readonly Turn<Region>[],
    start: number,
  ): { ancestors: Point[][]; siblings: Point[][][] } {
    const { sides, caching, wholePath } = this.scheme;
    const { node, isLeft } = path[path.length - 1];
    const segment = caching ? path.slice(wholePath ? 0 : start) : [];
    const ancestors = node.children
      ? segment.map((turn) => (sides === 2 ? this.firstByX(turn.node) : turn.node.fromLeft))
      : [];
    const lists: Point[][] = [];
    for (const turn of segment)
      if (turn.sibling && turn.isLeft === isLeft) lists.push(turn.sibling.highest);
    if (sides === 2) return { ancestors, siblings: isLeft ? [lists] : [] };
    return { ancestors, siblings: lists.map((_, skipped) => lists.slice(skipped)) };
  }

  regionPage(node: RegionNode): RegionPage {
    return this.pager.read(node.region as PageId<RegionPage>);
  }

  /** A region's Y list. */
  listOf(node: RegionNode): BlockId {
    return this.inner ? this.regionPage(node).byY : (node.region as BlockId);
  }

  /** A page's regions in memory, by slot. Their lines have no oids. */
  read(page: SkeletonId): { nodes: RegionNode[]; regions: Region[] } {
    const nodes = this.skeleton.nodesOf(page);
    const regions = nodes.map((node): Region => {
      const highest = this.blocks.read(this.listOf(node));
      return {
        highest,
        fromLeft: ordered(highest, LEFTMOST_FIRST),
        split: { at: node.split, oid: noOid },
        bottom: { at: node.bottom, oid: noOid },
        children: undefined,
        stored: node.region,
        sizesBelow: undefined,
      };
    });
    nodes.forEach(({ link }, slot) => {
      if (link !== 0)
        regions[slot].children =
          link < 0 ? (-link as SkeletonId) : [regions[link], regions[link + 1]];
    });
    return { nodes, regions };
  }

  /** Replaces the X and Y lists of a region of several blocks. */
  writeLists(page: RegionPage, { fromLeft, highest }: Region): void {
    const { sides, caching } = this.scheme;
    this.freeLists(page);
    page.byY = this.blocks.write(highest);
    if (sides === 2) page.byX = this.blocks.write(fromLeft.toReversed());
    else page.byX = caching ? NO_PAGE : this.vertical.write(fromLeft);
  }

  freeCaches({ ancestors, siblings, fewerSiblings }: RegionNode): void {
    this.freeByX(ancestors);
    this.blocks.free(siblings);
    for (const { list } of this.siblingTables.read(fewerSiblings)) this.blocks.free(list);
    this.siblingTables.free(fewerSiblings);
  }

  freeRegion(node: RegionNode): void {
    if (!this.inner) {
      this.blocks.free(node.region as BlockId);
      return;
    }
    const page = this.regionPage(node);
    this.freeLists(page);
    this.inner.free(page.inner);
    this.buffers.write(page.buffer, noUpdates());
    this.pager.free(node.region);
  }

  /** For a tree that has no updates of its own. */
  free(page: SkeletonId): void {
    for (const node of this.skeleton.nodesOf(page)) {
      this.freeCaches(node);
      this.freeRegion(node);
      if (node.link < 0) this.free(-node.link as SkeletonId);
    }
    this.pager.free(page);
  }

  private writeRegion(region: Region): PageId {
    if (!this.inner) return this.blocks.write(region.highest);
    const page: RegionPage = {
      byY: NO_PAGE,
      byX: NO_PAGE,
      inner: this.inner.write(region.fromLeft),
      buffer: NO_PAGE,
    };
    this.writeLists(page, region);
    return this.pager.allocate(page, this.measureRegion);
  }

  /** The X list as far as a cache and an edge need it. */
  private firstByX({ fromLeft }: Region): Point[] {
    return fromLeft.slice(-this.blocks.capacity - 1).reverse();
  }

  private freeLists({ byX, byY }: RegionPage): void {
    this.blocks.free(byY);
    this.freeByX(byX);
  }

  private freeByX(id: PageId): void {
    if (this.scheme.sides === 2) this.blocks.free(id as BlockId);
    else this.vertical.free(id as BlockingId);
  }
}
