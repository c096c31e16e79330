import { expect, test } from 'vitest';
import { chanceOf, zipf } from './chi-square.test-kit.js';
import { Random } from './random.js';
import { drawZipf } from './zipf.js';

function tally(bins, binOf, count, skew) {
  const random = new Random(1);
  const counts = Array(bins).fill(0);
  for (let left = 40_000; left > 0; left--) counts[binOf(drawZipf(count, skew, random))]++;
  expect(Object.keys(counts)).toHaveLength(bins);
  return counts;
}

test.each([
  [30, 0],
  [30, 0.5],
  [30, 1],
  [30, 1 + 1e-15],
  [20, 2.5],
  [4, 5],
  [2, 10],
])('%i ranks fit the law at a skew of %d', (count, skew) => {
  const counts = tally(count, (rank) => rank - 1, count, skew);
  expect(chanceOf(counts, zipf(count, skew))).toBeGreaterThan(0.001);
  expect(chanceOf(counts, zipf(count, 1.1 * skew + 0.05))).toBeLessThan(0.001);
});

test.each([0.8, 1, 1.2])('so do the decades of a thousand million, at %d', (skew) => {
  const counts = tally(9, (rank) => String(rank).length - 1, 1e9 - 1, skew);
  // From 100 on, the midpoint rule is right to five digits.
  const area = (x) => (skew === 1 ? Math.log(x) : x ** (1 - skew) / (1 - skew));
  const weights = counts.map((_, decade) => {
    const [low, high] = [10 ** decade, 10 ** (decade + 1)];
    if (low >= 100) return area(high - 0.5) - area(low - 0.5);
    return zipf(high - 1, skew)
      .slice(low - 1)
      .reduce((sum, weight) => sum + weight);
  });
  expect(chanceOf(counts, weights)).toBeGreaterThan(0.001);
});

test('the steepest law gives rank 1 its share of 1 / zeta(10), and a lone rank gets all', () => {
  const counts = tally(2, (rank) => Number(rank > 1), 1e9, 10);
  expect(chanceOf(counts, [1, Math.PI ** 10 / 93_555 - 1])).toBeGreaterThan(0.001);
  expect(tally(1, (rank) => rank - 1, 1, 1)).toEqual([40_000]);
});
