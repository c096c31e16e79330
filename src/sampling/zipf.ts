import type { Random } from './random.js';

/**
 * A rank from 1 to `count`, with a chance in proportion to `rank ** -skew`. It is exact and needs no
 * table: this is rejection-inversion (Hörmann and Derflinger 1996).
 *
 * A point is drawn under the curve `x ** -skew`, and its x is rounded. The curve is convex, so the
 * area that rounds to a rank is at least the rank's weight. Just that much of it is accepted.
 */
export function drawZipf(count: number, skew: number, random: Random): number {
  const power = 1 - skew;
  // The area from 1 to x, and its inverse, in forms that lose no digits as the skew nears 1.
  const areaTo = (x: number): number =>
    power === 0 ? Math.log(x) : Math.expm1(power * Math.log(x)) / power;
  const endOf = (area: number): number =>
    Math.exp(power === 0 ? area : Math.log1p(power * area) / power);
  // Rank 1 gets its weight and no more, or a steep law would reject nearly every point.
  const afterFirst = areaTo(1.5);
  const [least, most] = [afterFirst - 1, areaTo(count + 0.5)];
  for (;;) {
    const area = least + random.fraction() * (most - least);
    if (area <= afterFirst) return 1;
    const rank = Math.round(endOf(area));
    if (rank <= count && area >= areaTo(rank + 0.5) - rank ** -skew) return rank;
  }
}
