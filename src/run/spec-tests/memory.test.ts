import { expect, test } from 'vitest';
import { jobsThatFit } from '../../plan/memory.js';
import { planOf } from './spec.test-kit.js';

const GIB = 2 ** 30;
const plan = (objects) =>
  planOf(
    `data: {objects: ${objects}}\nindexes: [sc-index, ch-tree, h-tree]\nworkloads: {w: {type: point}}`,
  );

test('a build that cannot fit is refused with the estimate', () => {
  expect(() => jobsThatFit([plan(1e8)], 1, 4 * GIB)).toThrow(
    /sc-index would need about \d+\.\d GiB of memory, and 4.0 GiB are free/,
  );
});

test('fewer builds run at once where memory is short', () => {
  expect([2, 4, 64].map((free) => jobsThatFit([plan(1e7)], 8, free * GIB))).toEqual([1, 2, 3]);
});
