/** An item in memory, while a structure is built. An interval is the point (low, high). */
export interface Point {
  readonly x: number;
  readonly y: number;
  readonly oid: number;
}

/** A three-sided query: x from `left` to `right`, and y from `bottom` up. A side may be infinite. */
export interface Window {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  /** The fourth side, of a box. An index that does not look at it lacks `BOXES`. */
  readonly top?: number;
}

/** The diagonal corner query that finds the intervals around a value (Proposition 3.1.2). */
export function stabbing(value: number): Window {
  return { left: -Infinity, right: value, bottom: value };
}

/** An order of a list. Oids break ties, so that many equal coordinates divide like any others. */
export interface Order {
  readonly isByX: boolean;
  /** -1 for a descending order. */
  readonly sign: 1 | -1;
  readonly compare: (one: Point, other: Point) => number;
  /** Whether nothing from this point on can lie in the window. */
  isPast(x: number, y: number, window: Window): boolean;
}

export const LEFTMOST_FIRST: Order = {
  isByX: true,
  sign: 1,
  compare: (one, other) => one.x - other.x || one.oid - other.oid,
  isPast: (x, _, { right }) => x > right,
};

export const RIGHTMOST_FIRST: Order = {
  isByX: true,
  sign: -1,
  compare: (one, other) => other.x - one.x || other.oid - one.oid,
  isPast: (x, _, { left }) => x < left,
};

export const HIGHEST_FIRST: Order = {
  isByX: false,
  sign: -1,
  compare: (one, other) => other.y - one.y || other.oid - one.oid,
  isPast: (_, y, { bottom }) => y < bottom,
};

/** Cuts a list into runs whose lengths differ by at most 1. */
export function cutEvenly<Item>(items: readonly Item[], runs: number): Item[][] {
  const start = (run: number): number => Math.floor((run * items.length) / runs);
  return Array.from({ length: runs }, (_, run) => items.slice(start(run), start(run + 1)));
}

/** Cuts a list into runs of one length. The last may be shorter. */
export function runsOf<Item>(items: readonly Item[], length: number): Item[][] {
  const runs: Item[][] = [];
  for (let from = 0; from < items.length; from += length)
    runs.push(items.slice(from, from + length));
  return runs;
}

export function lowestY(points: readonly Point[]): number {
  return points.reduce((lowest, { y }) => Math.min(lowest, y), Infinity);
}

export function highestY(points: readonly Point[]): number {
  return points.reduce((highest, { y }) => Math.max(highest, y), -Infinity);
}
