/** The two ways for an R-tree to see its items. */
import type { Point, Window } from '../../parts/blocks/point.js';
import type { Entry } from './boxes.js';

export interface BoxMapping {
  readonly dimensions: 1 | 2;
  toEntry(item: Point): Entry;
  toItem(entry: Entry): Point;
  /** The part of the plane that an item's box must meet to answer a query. */
  toWindow(query: Window): Window;
}

/** A point, or an interval as the point (low, high). */
export const POINT: BoxMapping = {
  dimensions: 2,
  toEntry: ({ x, y, oid }) => ({ minX: x, maxX: x, minY: y, maxY: y, target: oid }),
  toItem: ({ minX, minY, target }) => ({ x: minX, y: minY, oid: target }),
  toWindow: (query) => query,
};

/** An interval as a stretch of the x axis. Its y is always 0, and takes no room in a page. */
export const SEGMENT: BoxMapping = {
  dimensions: 1,
  toEntry: ({ x, y, oid }) => ({ minX: x, maxX: y, minY: 0, maxY: 0, target: oid }),
  toItem: ({ minX, maxX, target }) => ({ x: minX, y: maxX, oid: target }),
  toWindow: ({ right, bottom }) => ({ left: bottom, right, bottom: 0 }),
};
