import { lastOf } from '../../collections/sorted.js';
import { meanOf } from '../../collections/statistics.js';
import { sumOf } from '../../collections/sum.js';

/** Folds a curve to one figure. `xs` are the cells of the folded column, in the rows' order. */
type Reducer = (ys: readonly number[], xs: readonly number[]) => number;

export const REDUCERS = {
  mean: meanOf,
  max: (ys) => Math.max(...ys),
  min: (ys) => Math.min(...ys),
  /** 1 for a flat curve. */
  spread: (ys) => Math.max(...ys) / Math.min(...ys),
  growth: (ys) => lastOf(ys) / ys[0],
  rise: (ys) => lastOf(ys) - ys[0],
  /** Above 1 for a curve that rises at every step. */
  leastStep: (ys) => Math.min(...ys.slice(1).map((y, at) => y / ys[at])),
  /** The worst of the upper half of a sweep, with its middle, over the worst of the lower half. */
  climb(ys, xs) {
    if (ys.length < 3) throw new Error('a climb needs three points');
    const rising = ys.map((y, at) => ({ y, x: xs[at] })).sort((one, other) => one.x - other.x || 0);
    const worst = (points: typeof rising): number => Math.max(...points.map(({ y }) => y));
    const half = Math.floor(ys.length / 2);
    return worst(rising.slice(half)) / worst(rising.slice(0, half));
  },
  /** The ratio to the least-squares line that is furthest from 1. */
  straightness(ys, xs) {
    const [x0, y0] = [meanOf(xs), meanOf(ys)];
    const slope =
      sumOf(xs.map((x, at) => (x - x0) * (ys[at] - y0))) / sumOf(xs.map((x) => (x - x0) ** 2));
    const ratios = ys.map((y, at) => y / (y0 + slope * (xs[at] - x0)));
    return ratios.reduce((one, other) => (Math.abs(other - 1) > Math.abs(one - 1) ? other : one));
  },
  /** Where a ratio first reaches 1, between the points on either side. NaN if it never does. */
  breakEven(ys, xs) {
    const at = ys.findIndex(
      (y, place) => place > 0 && (y - 1) * (ys[place - 1] - 1) <= 0 && y !== ys[place - 1],
    );
    return at < 0
      ? NaN
      : xs[at - 1] + ((xs[at] - xs[at - 1]) * (1 - ys[at - 1])) / (ys[at] - ys[at - 1]);
  },
  /** The first point at which a ratio is above 1 again, after being at or below it. */
  overtakes: (ys, xs) => xs[ys.findIndex((y, at) => at > 0 && y > 1 && ys[at - 1] <= 1)] ?? NaN,
} satisfies Record<string, Reducer>;

export type ReducerName = keyof typeof REDUCERS;
