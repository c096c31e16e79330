/**
 * Path caching (Ramaswamy 1995, section 6.1). A search meets a list at each node of its path, and
 * may find little in each. A cache is the first blocks of some of those lists, merged in their common
 * order. One scan of it replaces a wasteful read of each, and a list is read on only if all of its
 * first block was in the answer, which pays for that.
 */
import type { Census } from '../../../storage/census.js';
import type { BlockId, Blocks } from '../blocks/blocks.js';
import { type Order, type Point, type Window } from '../blocks/point.js';
import { expectSamePoints, mergedAll } from '../blocks/sorting.js';
import type { ValueSink } from '../records/selection.js';

export class PathCaches {
  constructor(
    private readonly blocks: Blocks,
    readonly order: Order,
  ) {}

  /** Each list is in the order already. */
  write(lists: readonly (readonly Point[])[]): BlockId {
    return this.blocks.write(this.merge(lists));
  }

  /** The last point of a list's first block, if more follows. A skeleton keeps its coordinate. */
  edgeOf(list: readonly Point[]): Point | undefined {
    return list.length > this.blocks.capacity ? list[this.blocks.capacity - 1] : undefined;
  }

  /** For a cache, or for a whole list. */
  scan(first: BlockId, window: Window, sink: ValueSink): void {
    this.blocks.scan(first, this.order, window, sink);
  }

  /** For a list whose first block has come from a cache. */
  scanRest(first: BlockId, window: Window, sink: ValueSink): void {
    this.scan(this.blocks.pager.read(first).next, window, sink);
  }

  check(cache: BlockId, lists: readonly (readonly Point[])[], census: Census): void {
    expectSamePoints(
      this.blocks.check(cache, this.order, census),
      this.merge(lists),
      'a cache has the first block of each list on its path',
    );
  }

  private merge(lists: readonly (readonly Point[])[]): Point[] {
    const firsts = lists.map((list) => list.slice(0, this.blocks.capacity));
    return mergedAll(firsts, this.order);
  }
}
