import { expect, test } from 'vitest';
import { auditedPager, span } from '../../storage/storage.test-kit.js';
import { harness } from './index.test-kit.js';
import { scIndex } from './sc-index.js';

test('a query pays for the tree of each class, and an insert for one', () => {
  // 56 bytes hold four records of 4 + 2 + 8, so each class has a root over 1 2 3 and 4 5 6.
  const pager = auditedPager(72);
  const { insert, query } = harness(scIndex, pager, [-1, 0]);
  for (const classId of [0, 1]) for (const key of span(1, 6)) insert(classId, key);

  expect(pager.pageCount).toBe(2 * 3);
  expect(query([1], 2)).toMatchObject({ oids: [8], reads: 2 });
  expect(query([0, 1], 2)).toMatchObject({ oids: [2, 8], reads: 2 * 2 });
  expect(query([0, 1], 3, 4)).toMatchObject({ oids: [3, 4, 9, 10], reads: 2 * 3 });
  expect(insert(1, 7)).toEqual({ reads: 2, writes: 1 });
});
