import { expect, test } from 'vitest';
import { auditedPager } from '../../../storage/storage.test-kit.js';
import { harness } from '../index.test-kit.js';
import { classDivision } from './class-division.js';

test('the sum in Example 7.3.1 counts more copies of c1 than its own collections and replication factor allow', () => {
  // As printed: the copies of c1 to c4 in the sum, the factors, and the collections c1, C2, c3 and C4.
  const printed = { copies: [4, 2, 2, 1], storageFactor: 2.25, replicationFactor: 3 };
  const collections = [[1], [1, 2], [3], [1, 2, 3, 4]];
  // The harness numbers classes from 0 at the root, and the thesis from 1 at the leaf.
  const idOf = (number) => 4 - number;
  const plan = collections.map((classes) => classes.map((number) => `c${idOf(number)}`));
  const subject = harness(classDivision, auditedPager(512), [-1, 0, 1, 2], { plan });
  // Each tree is one leaf, so an insert writes a page for each copy.
  const copies = [1, 2, 3, 4].map((number) => subject.insert(idOf(number), 5).writes);

  expect(printed.copies.reduce((sum, count) => sum + count) / 4).toBe(printed.storageFactor);
  expect(Math.max(...copies)).toBe(printed.replicationFactor);
  expect(copies).toEqual([printed.copies[0] - 1, ...printed.copies.slice(1)]);
  expect(subject.index.figures().storage_factor).toBe(printed.storageFactor - 1 / 4);
});
