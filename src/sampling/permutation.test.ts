import { expect, test } from 'vitest';
import { chanceOf } from './chi-square.test-kit.js';
import { Permutation } from './permutation.js';
import { Random, sequence } from './random.js';

test.each([1, 2, 7, 256, 257, 1025])('has each of %i places once', (size) => {
  const order = new Permutation(size, new Random(1));
  const places = sequence(size);
  expect(places.map((place) => order.at(place)).sort()).toEqual(places);
});

test('spreads the first places evenly over a thousand million', () => {
  const order = new Permutation(1e9, new Random(1));
  const counts = Array(20).fill(0);
  for (const place of sequence(2000)) counts[Math.floor(order.at(place) / 5e7)]++;
  expect(chanceOf(counts, Array(20).fill(1))).toBeGreaterThan(0.001);
});

test('gives each order of three places the same chance', () => {
  const random = new Random(1);
  const counts = {};
  for (let left = 600; left > 0; left--) {
    const order = new Permutation(3, random);
    const start = `${order.at(0)} ${order.at(1)}`;
    counts[start] = (counts[start] ?? 0) + 1;
  }
  expect(chanceOf(Object.values(counts), Array(6).fill(1))).toBeGreaterThan(0.001);
});
