import { invariant } from '../../storage/census.js';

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
}

/** The diagonal corner query that finds the intervals around a value (Proposition 3.1.2). */
export function stabbing(value: number): Window {
  return { left: -Infinity, right: value, bottom: value };
}

/** An order of a list. Oids break ties, so that many equal coordinates divide like any others. */
export interface Order {
  readonly compare: (one: Point, other: Point) => number;
  /** Whether nothing from this point on can lie in the window. */
  isPast(x: number, y: number, window: Window): boolean;
}

export const LEFTMOST_FIRST: Order = {
  compare: (one, other) => one.x - other.x || one.oid - other.oid,
  isPast: (x, _, { right }) => x > right,
};

export const RIGHTMOST_FIRST: Order = {
  compare: (one, other) => other.x - one.x || other.oid - one.oid,
  isPast: (x, _, { left }) => x < left,
};

export const HIGHEST_FIRST: Order = {
  compare: (one, other) => other.y - one.y || other.oid - one.oid,
  isPast: (_, y, { bottom }) => y < bottom,
};

export function ordered(points: readonly Point[], { compare }: Order): Point[] {
  return points.toSorted(compare);
}

/** The points from the left, allocated anew in that order so that passes over them are quick. */
export function laidOut(points: readonly Point[]): Point[] {
  return ordered(points, LEFTMOST_FIRST).map(({ x, y, oid }) => ({ x, y, oid }));
}

/** Takes out the `count` highest points. Both parts keep the order that they had. */
export function takeHighest(points: readonly Point[], count: number): [Point[], Point[]] {
  if (points.length <= count) return [[...points], []];
  const { compare } = HIGHEST_FIRST;
  const best = points.slice(0, count).sort(compare);
  let lowest = best[count - 1];
  // A stride that shares no factor with the length, so that sorted input is met in no order.
  let stride = Math.floor(points.length * 0.618) + 1;
  while (greatestDivisor(stride, points.length) > 1) stride++;
  if (points.length < 64 * count) stride = 1;
  for (let seen = 0, at = 0; seen < points.length; seen++, at = (at + stride) % points.length) {
    if (at < count || compare(points[at], lowest) > 0) continue;
    if (best.push(points[at]) === 2 * count) {
      best.sort(compare).length = count;
      lowest = best[count - 1];
    }
  }
  lowest = best.sort(compare)[count - 1];
  const parts: [Point[], Point[]] = [[], []];
  for (const point of points) parts[compare(point, lowest) <= 0 ? 0 : 1].push(point);
  return parts;
}

function greatestDivisor(one: number, other: number): number {
  return other === 0 ? one : greatestDivisor(other, one % other);
}

/** Cuts a list into runs whose lengths differ by at most 1. */
export function cutEvenly<Item>(items: readonly Item[], runs: number): Item[][] {
  const start = (run: number): number => Math.floor((run * items.length) / runs);
  return Array.from({ length: runs }, (_, run) => items.slice(start(run), start(run + 1)));
}

export function lowestY(points: readonly Point[]): number {
  return points.reduce((lowest, { y }) => Math.min(lowest, y), Infinity);
}

export function highestY(points: readonly Point[]): number {
  return points.reduce((highest, { y }) => Math.max(highest, y), -Infinity);
}

export function expectSamePoints(
  found: readonly Point[],
  expected: readonly Point[],
  rule: string,
): void {
  const [these, those] = [found, expected].map((points) => ordered(points, LEFTMOST_FIRST));
  invariant(
    these.length === those.length &&
      these.every(
        ({ x, y, oid }, at) => x === those[at].x && y === those[at].y && oid === those[at].oid,
      ),
    rule,
  );
}
