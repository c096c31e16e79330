/**
 * The usual choice: a B+-tree on the low ends. It knows the greatest length that it has held, and a
 * query reads all that start within that distance before it. One long interval undoes that.
 */
import { OPTIMAL } from '../bounds.js';
import type { Point, Window } from '../parts/blocks/point.js';
import type { ValueSink } from '../parts/records/selection.js';
import { definePlaneIndex } from '../plane/plane-index.js';
import { XTree } from '../plane/x-tree.js';

class EndpointTree extends XTree {
  private longest = 0;

  override pack(intervals: readonly Point[]): void {
    for (const { x, y } of intervals) this.longest = Math.max(this.longest, y - x);
    super.pack(intervals);
  }

  override search(window: Window, sink: ValueSink): void {
    super.search({ ...window, left: window.bottom - this.longest }, sink);
  }

  override insert(interval: Point): void {
    this.longest = Math.max(this.longest, interval.y - interval.x);
    super.insert(interval);
  }
}

export const endpointBtree = definePlaneIndex({
  name: 'endpoint-btree',
  summary: 'A B+-tree on the low ends, filtered',
  options: {},
  spaceConstant: 1,
  bounds: () => OPTIMAL,
  create: ({ pager }) => new EndpointTree(pager),
});
