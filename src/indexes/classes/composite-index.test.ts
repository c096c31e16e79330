import { expect, test } from 'vitest';
import { auditedPager, span } from '../../storage/storage.test-kit.js';
import { compositeIndex } from './composite-index.js';
import { harness } from './index.test-kit.js';

/**
 * 64 bytes hold four records of 2 + 4 + 2 + 8, or seven children. In preorder the classes are 0, 1,
 * 3, 2, with 2, 2, 2 and 10 keys. Appended, they fill the leaves 0 0 1 1, 3 3 2 2, 2 2 2 2, 2 2 2 2.
 */
function fourLeaves() {
  const pager = auditedPager(80, { split: 'append' });
  const subject = harness(compositeIndex, pager, [-1, 0, 0, 1]);
  for (const classId of [0, 1, 3, 2])
    for (const key of span(1, classId === 2 ? 10 : 2)) subject.insert(classId, key);
  return { pager, ...subject };
}

test('a query reads the leaves of its classes, each once, and skips the rest', () => {
  const { pager, query, insert } = fourLeaves();
  expect(pager.pageCount).toBe(1 + 4);
  expect(query([0, 1], 1, 2)).toMatchObject({ oids: [1, 2, 3, 4], reads: 1 + 1 });
  expect(query([1, 3], 1, 2)).toMatchObject({ oids: [3, 4, 5, 6], reads: 1 + 2 });
  expect(query([0, 2], 9, 10)).toMatchObject({ oids: [15, 16], reads: 1 + 2 });
  expect(insert(1, 1)).toEqual({ reads: 2, writes: 3 });
});

test("a range never reaches into another class's keys, however wide or fine", () => {
  const { query } = fourLeaves();
  expect(query([1], -1e300, 1e300).oids).toEqual([3, 4]);
  expect(query([1], 2 ** 35, 2 ** 36).oids).toEqual([]);
  expect(query([2], 1 + 1e-9, 3 - 1e-9).oids).toEqual([8]);
  expect(query([2], 1.2, 1.8).oids).toEqual([]);
});
