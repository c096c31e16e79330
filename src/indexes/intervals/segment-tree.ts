/**
 * The segment tree with path caches (Ramaswamy 1995, section 6.1 and Theorem 6.2.4). Every Bth
 * endpoint starts a slab, and the slabs are the leaves of a binary tree.
 *
 *     node: split, list, cache
 *
 * 1. A node's list has the intervals that cover its slabs but not its parent's. A leaf's also has
 *    the fewer than B that end inside it.
 * 2. With caching, a list of under B intervals is not kept by itself. It is in the cache of each
 *    node under it at which a search leaves the skeleton page.
 */
import { invariant, type Census } from '../../storage/census.js';
import { NO_PAGE } from '../../storage/page.js';
import { BINARY_PATH, OPTIMAL } from '../bounds.js';
import type { Names, Pointer } from '../page-view.js';
import { listView } from '../parts/blocks/block-view.js';
import type { BlockId, Blocks } from '../parts/blocks/blocks.js';
import { LEFTMOST_FIRST, type Point, type Window } from '../parts/blocks/point.js';
import { expectSamePoints } from '../parts/blocks/sorting.js';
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
  /** The first value of the right child. */
  split: number;
  list: BlockId;
  cache: BlockId;
}

interface Slab {
  readonly split: number;
  readonly list: readonly Point[];
  readonly children?: Pair<Slab>;
}

class SegmentTree implements PlaneIndex {
  private readonly skeleton: Skeleton<Fields>;
  private readonly caches: PathCaches;
  private top: SkeletonId = NO_PAGE;

  constructor(
    private readonly blocks: Blocks,
    private readonly isCaching: boolean,
  ) {
    const { key, pointer } = blocks.pager.settings.layout;
    this.skeleton = new Skeleton<Fields>(blocks.pager, {
      split: key,
      list: pointer,
      cache: isCaching ? pointer : 0,
    });
    this.caches = new PathCaches(blocks, LEFTMOST_FIRST);
  }

  /** `intervals` are from the left. */
  load(intervals: readonly Point[]): void {
    this.top = this.skeleton.writeTree(this.divide(intervals), {
      fieldsOf: (path, start, isExit) => {
        const slabs = path.slice(start).map(({ node }) => node);
        const { split, list } = slabs[slabs.length - 1];
        const cached = isExit ? slabs.map((slab) => slab.list).filter(this.isCached) : [];
        return {
          split,
          list: this.blocks.write(this.isCached(list) ? [] : list),
          cache: this.caches.write(cached),
        };
      },
    });
  }

  search(window: Window, sink: ValueSink): void {
    let node: SkeletonNode<Fields> | undefined = this.skeleton.rootsOf(this.top)[0];
    for (; node; node = this.skeleton.childrenOf(node)?.[Number(window.bottom >= node.split)]) {
      this.caches.scan(node.list, window, sink);
      this.caches.scan(node.cache, window, sink);
    }
  }

  height(): number {
    return this.skeleton.height(this.top);
  }

  view(names: Names): Pointer[] {
    const top = this.skeleton.view(this.top, ({ link, split, list, cache }) => ({
      lines: link === 0 ? [] : [`split ${names.key(split)}`],
      pointers: [
        listView(names, list, { role: 'list' }),
        listView(names, cache, { role: 'cache' }),
      ],
    }));
    return [top];
  }

  /** Gathers the intervals, and holds the pages to the tree that they make. */
  check(census: Census): Point[] {
    const intervals = new Map<number, Point>();
    const gather = (node: SkeletonNode<Fields>): void => {
      for (const interval of this.blocks.read(node.list, this.blocks.read(node.cache)))
        intervals.set(interval.oid, interval);
      this.skeleton.childrenOf(node)?.forEach(gather);
    };
    const compare = (
      node: SkeletonNode<Fields>,
      slab: Slab,
      above: readonly (readonly Point[])[],
    ): void => {
      const lists = [...above, slab.list];
      if (node.slot === 0) census.claim(node.page);
      invariant(node.split === slab.split, 'every Bth endpoint starts a slab');
      expectSamePoints(
        this.blocks.check(node.list, LEFTMOST_FIRST, census),
        this.isCached(slab.list) ? [] : slab.list,
        'a node lists the intervals that cover it',
      );
      this.caches.check(node.cache, node.link > 0 ? [] : lists.filter(this.isCached), census);
      slab.children?.forEach((child, side) => {
        compare(this.skeleton.childrenOf(node)?.[side] ?? node, child, node.link > 0 ? lists : []);
      });
    };
    const [root] = this.skeleton.rootsOf(this.top);
    gather(root);
    const found = [...intervals.values()].sort(LEFTMOST_FIRST.compare);
    compare(root, this.divide(found), []);
    return found;
  }

  private readonly isCached = (list: readonly Point[]): boolean =>
    this.isCaching && list.length < this.blocks.capacity;

  private divide(intervals: readonly Point[]): Slab {
    const starts = [-Infinity, ...everyBth(intervals, this.blocks.capacity, 1), Infinity];
    const slabOf = (meeting: readonly Point[], first: number, end: number): Slab => {
      if (end - first === 1) return { split: Infinity, list: meeting };
      const middle = (first + end) >> 1;
      const [low, split, high] = [starts[first], starts[middle], starts[end]];
      const [list, left, right]: Point[][] = [[], [], []];
      for (const interval of meeting) {
        if (interval.x <= low && interval.y + 1 >= high) {
          list.push(interval);
          continue;
        }
        if (interval.x < split) left.push(interval);
        if (interval.y >= split) right.push(interval);
      }
      return { split, list, children: [slabOf(left, first, middle), slabOf(right, middle, end)] };
    };
    return slabOf(intervals, 0, starts.length - 1);
  }
}

export const segmentTree = definePlaneIndex({
  name: 'segment-tree',
  summary: 'A static segment tree with path caches (Ramaswamy 1995, Theorem 6.2.4)',
  ignoresFill: 'partly',
  options: { caching },
  spaceConstant: 1,
  lacks: () => ['insert', 'delete'],
  bounds: (options) => ({
    ...(options.caching ? OPTIMAL : BINARY_PATH),
    space: ({ blocks, logn }) => blocks * logn,
  }),
  create: (blocks, options) =>
    new Intersection(blocks.pager, new SegmentTree(blocks, options.caching)),
});
