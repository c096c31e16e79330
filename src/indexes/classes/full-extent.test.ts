import { expect, test } from 'vitest';
import { auditedPager, span } from '../../storage/storage.test-kit.js';
import { fullExtent } from './full-extent.js';
import { harness } from './index.test-kit.js';

const CHAIN = [-1, 0, 1];

test('an insert writes the tree of its class and of each ancestor', () => {
  const { insert } = harness(fullExtent, auditedPager(72), CHAIN);
  expect(insert(0, 1)).toEqual({ reads: 1, writes: 1 });
  expect(insert(2, 1)).toEqual({ reads: 3, writes: 3 });
});

test('a query searches only the tree of its topmost class', () => {
  // Four records of 14 bytes fill the one leaf of class 2. With class ids they take 16 each, so
  // both ancestors have a root over 1 2 and 3 4.
  const pager = auditedPager(72);
  const { insert, query } = harness(fullExtent, pager, CHAIN);
  for (const key of span(1, 4)) insert(2, key);

  expect(pager.pageCount).toBe(3 + 3 + 1);
  expect(query([2], 1, 4)).toMatchObject({ oids: span(1, 4), reads: 1 });
  expect(query([0, 1, 2], 1, 4)).toMatchObject({ oids: span(1, 4), reads: 3 });
  expect(query([0], 1, 4)).toMatchObject({ oids: [], reads: 3 });
});
