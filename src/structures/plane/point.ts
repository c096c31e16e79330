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
  /** Ascends along the order, but leaves ties. */
  readonly rank: (point: Point) => number;
  readonly compare: (one: Point, other: Point) => number;
  /** Whether nothing from this point on can lie in the window. */
  isPast(x: number, y: number, window: Window): boolean;
}

export const LEFTMOST_FIRST: Order = {
  rank: ({ x }) => x,
  compare: (one, other) => one.x - other.x || one.oid - other.oid,
  isPast: (x, _, { right }) => x > right,
};

export const RIGHTMOST_FIRST: Order = {
  rank: ({ x }) => -x,
  compare: (one, other) => other.x - one.x || other.oid - one.oid,
  isPast: (x, _, { left }) => x < left,
};

export const HIGHEST_FIRST: Order = {
  rank: ({ y }) => -y,
  compare: (one, other) => other.y - one.y || other.oid - one.oid,
  isPast: (_, y, { bottom }) => y < bottom,
};

/** Below this many, or for a list that is nearly in order, a comparison sort is the quicker. */
const PACKED_FROM = 48;

/** Packs each point's rank and place into one number where they fit, since those sort much faster. */
export function ordered(points: readonly Point[], { rank, compare }: Order): Point[] {
  const { length } = points;
  let [least, most, descents] = [Infinity, -Infinity, 0];
  for (let at = 0, before = -Infinity; length >= PACKED_FROM && at < length; at++) {
    const own = rank(points[at]);
    least = Math.min(least, own);
    most = Math.max(most, own);
    if (own < before) descents++;
    before = own;
  }
  if (descents * 8 <= length || (most - least + 1) * length > Number.MAX_SAFE_INTEGER)
    return points.toSorted(compare);
  const packed = new Float64Array(length);
  for (let at = 0; at < length; at++) packed[at] = (rank(points[at]) - least) * length + at;
  packed.sort();
  const sorted = new Array<Point>(length);
  let hasTies = false;
  for (let at = 0, before = -1; at < length; at++) {
    const own = Math.floor(packed[at] / length);
    sorted[at] = points[packed[at] - own * length];
    hasTies ||= own === before;
    before = own;
  }
  return hasTies ? sorted.sort(compare) : sorted;
}

/** The points from the left, allocated anew in that order so that passes over them are quick. */
export function laidOut(points: readonly Point[]): Point[] {
  return ordered(points, LEFTMOST_FIRST).map(({ x, y, oid }) => ({ x, y, oid }));
}

/** Takes out the `count` highest points. Both parts keep the order that they had. */
export function takeHighest(points: readonly Point[], count: number): [Point[], Point[]] {
  if (points.length <= count) return [[...points], []];
  if (ys.length < points.length) ys = new Float64Array(2 * points.length);
  for (let at = 0; at < points.length; at++) ys[at] = points[at].y;
  const line = selectHighest(points.length, count);
  let [above, lowestOid] = [0, -Infinity];
  const tied: number[] = [];
  for (const { y, oid } of points) {
    if (y > line) above++;
    else if (y === line) tied.push(oid);
  }
  if (above + tied.length > count)
    lowestOid = tied.sort((one, other) => other - one)[count - above - 1];
  const [top, rest]: Point[][] = [[], []];
  for (const point of points)
    (point.y > line || (point.y === line && point.oid >= lowestOid) ? top : rest).push(point);
  return [top, rest];
}

/** Scratch space. */
let ys = new Float64Array(0);

/** The `rank`th greatest of the first `length` of `ys`, by Hoare's selection. */
function selectHighest(length: number, rank: number): number {
  const target = rank - 1;
  for (let low = 0, high = length - 1; low < high;) {
    // The median of three, so that sorted input is no worse than any.
    const [a, b, c] = [ys[low], ys[(low + high) >> 1], ys[high]];
    const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    let [left, right] = [low, high];
    while (left <= right) {
      while (ys[left] > pivot) left++;
      while (ys[right] < pivot) right--;
      if (left > right) break;
      const swapped = ys[left];
      ys[left++] = ys[right];
      ys[right--] = swapped;
    }
    if (right < target) low = left;
    if (target < left) high = right;
  }
  return ys[target];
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
