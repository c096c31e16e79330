import { expect, test } from 'vitest';
import { auditedPager, span } from '../../storage/storage.test-kit.js';
import { harness } from './index.test-kit.js';
import { singleIndex } from './single-index.js';

test('a query reads its whole key range, whichever classes it wants', () => {
  // 56 bytes hold three records of 4 + 2 + 2 + 8, so the root is over 1 2, 3 4 and 5 6.
  const { insert, query } = harness(singleIndex, auditedPager(72), [-1, 0]);
  for (const key of span(1, 6)) insert(key === 1 ? 1 : 0, key);

  expect(query([0, 1], 1, 6)).toMatchObject({ oids: span(1, 6), reads: 1 + 3 });
  expect(query([1], 1, 6)).toMatchObject({ oids: [1], reads: 1 + 3 });
});

test.each([
  { parents: [-1], pages: 1 }, // 4 * 14 = 56 bytes fit a leaf
  { parents: [-1, 0], pages: 3 }, // 4 * 16 = 64 do not
])('class ids take room only if there are several classes: $parents', ({ parents, pages }) => {
  const pager = auditedPager(72);
  const { insert } = harness(singleIndex, pager, parents);
  for (const key of span(1, 4)) insert(0, key);
  expect(pager.pageCount).toBe(pages);
});
