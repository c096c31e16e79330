/** Rebuilds spend most of their time in sorting, and most of their lists are short or nearly in order. */
import { ascendingOrder } from '../../../collections/radix-order.js';
import { invariant } from '../../../storage/census.js';
import { LEFTMOST_FIRST, type Order, type Point } from './point.js';

const INSERTION_UP_TO = 24;

/** The order's `compare`, without a call. */
function precedes(one: Point, other: Point, { isByX, sign }: Order): boolean {
  return sign * ((isByX ? one.x - other.x : one.y - other.y) || one.oid - other.oid) < 0;
}

export function ordered(points: readonly Point[], order: Order): Point[] {
  if (points.length <= INSERTION_UP_TO) return insertionSort(points.slice(), order);
  let inOrder = 1;
  while (inOrder < points.length && precedes(points[inOrder - 1], points[inOrder], order))
    inOrder++;
  if (2 * inOrder < points.length) return radixSort(points, order);
  return merged(points.slice(0, inOrder), ordered(points.slice(inOrder), order), order);
}

/** The first `most` points of two lists that are in the order already. */
export function merged(
  one: readonly Point[],
  other: readonly Point[],
  order: Order,
  most = Infinity,
): Point[] {
  const all = new Array<Point>(Math.min(most, one.length + other.length));
  for (let at = 0, first = 0, second = 0; at < all.length; at++) {
    const takesFirst =
      second === other.length || (first < one.length && precedes(one[first], other[second], order));
    all[at] = takesFirst ? one[first++] : other[second++];
  }
  return all;
}

export function mergedAll(lists: readonly (readonly Point[])[], order: Order): Point[] {
  return lists.reduce<Point[]>((all, list) => merged(all, list, order), []);
}

/** The points from the left, allocated anew in that order so that passes over them are quick. */
export function laidOut(points: readonly Point[]): Point[] {
  return ordered(points, LEFTMOST_FIRST).map(({ x, y, oid }) => ({ x, y, oid }));
}

function insertionSort(points: Point[], order: Order, from = 0, to = points.length): Point[] {
  for (let next = from + 1; next < to; next++) {
    const point = points[next];
    let at = next;
    for (; at > from && precedes(point, points[at - 1], order); at--) points[at] = points[at - 1];
    points[at] = point;
  }
  return points;
}

/** By the coordinate, and then each run of equal ones by oid. */
function radixSort(points: readonly Point[], order: Order): Point[] {
  const { length } = points;
  const ranks = scratchOf(2 * length);
  for (let at = 0; at < length; at++)
    ranks[at] = order.sign * (order.isByX ? points[at].x : points[at].y);
  const places = ascendingOrder(ranks, length);
  const sorted = new Array<Point>(length);
  for (let at = 0; at < length; at++) {
    sorted[at] = points[places[at]];
    ranks[length + at] = ranks[places[at]];
  }
  for (let from = 0, to = 1; from < length; from = to++) {
    while (to < length && ranks[length + to] === ranks[length + from]) to++;
    if (to - from <= INSERTION_UP_TO) {
      insertionSort(sorted, order, from, to);
      continue;
    }
    const run = sorted.slice(from, to);
    for (let at = 0; at < run.length; at++) ranks[at] = order.sign * run[at].oid;
    const byOid = ascendingOrder(ranks, run.length);
    for (let at = 0; at < run.length; at++) sorted[from + at] = run[byOid[at]];
  }
  return sorted;
}

/** Takes out the `count` highest points. Both parts keep the order that they had. */
export function takeHighest(points: readonly Point[], count: number): [Point[], Point[]] {
  if (points.length <= count) return [points.slice(), []];
  const ys = scratchOf(points.length);
  for (let at = 0; at < points.length; at++) ys[at] = points[at].y;
  const line = selectHighest(ys, points.length, count);
  let [above, level, lowestOid] = [0, 0, -Infinity];
  for (let at = 0; at < points.length; at++) {
    above += Number(ys[at] > line);
    level += Number(ys[at] === line);
  }
  if (above + level > count) {
    let tied = 0;
    for (const { y, oid } of points) if (y === line) ys[tied++] = oid;
    lowestOid = selectHighest(ys, tied, count - above);
  }
  const top = new Array<Point>(count);
  const rest = new Array<Point>(points.length - count);
  for (let at = 0, taken = 0; at < points.length; at++) {
    const point = points[at];
    if (point.y > line || (point.y === line && point.oid >= lowestOid)) top[taken++] = point;
    else rest[at - taken] = point;
  }
  return [top, rest];
}

let scratch = new Float64Array(0);

function scratchOf(length: number): Float64Array {
  if (scratch.length < length) scratch = new Float64Array(2 * length);
  return scratch;
}

/** The `rank`th greatest of the first `length` of `ys`, by Hoare's selection. */
function selectHighest(ys: Float64Array, length: number, rank: number): number {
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
