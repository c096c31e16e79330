/**
 * The usual choice: a B+-tree on the low ends. It knows the greatest length that it has held, and a
 * query reads all that start within that distance before it. One long interval undoes that.
 */
import type { Census } from '../../storage/census.js';
import { OPTIMAL } from '../bounds.js';
import type { Figures } from '../../columns/measures.js';
import type { Names, Pointer } from '../page-view.js';
import type { Point, Window } from '../parts/blocks/point.js';
import type { ValueSink } from '../parts/records/selection.js';
import { definePlaneIndex, type PlaneIndex } from '../plane/plane-index.js';
import { treeOnX } from '../plane/x-tree.js';

/** Gives a query the left side that the intervals so far allow. */
export class LongestInterval {
  private length = 0;

  add({ x, y }: Point): void {
    this.length = Math.max(this.length, y - x);
  }

  narrow(window: Window): Window {
    return { ...window, left: window.bottom - this.length };
  }
}

class EndpointTree implements PlaneIndex {
  private readonly longest = new LongestInterval();

  constructor(private readonly tree: ReturnType<typeof treeOnX>) {}

  pack(intervals: readonly Point[]): void {
    for (const interval of intervals) this.longest.add(interval);
    this.tree.pack(intervals);
  }

  search(window: Window, sink: ValueSink): void {
    this.tree.search(this.longest.narrow(window), sink);
  }

  insert(interval: Point): void {
    this.longest.add(interval);
    this.tree.insert(interval);
  }

  delete(interval: Point): void {
    this.tree.delete(interval);
  }

  height(): number {
    return this.tree.height();
  }

  figures(): Figures {
    return 'figures' in this.tree ? this.tree.figures() : {};
  }

  view(names: Names): Pointer[] {
    return this.tree.view(names);
  }

  check(census: Census): Point[] {
    return this.tree.check(census);
  }
}

export const endpointBtree = definePlaneIndex({
  name: 'endpoint-btree',
  summary: 'A B+-tree on the low ends, filtered',
  isInPostgres: true,
  options: {},
  spaceConstant: 1,
  bounds: () => OPTIMAL,
  create: ({ pager }) => new EndpointTree(treeOnX(pager)),
});
