import { describe, expect, test } from 'vitest';
import { auditedPager, span } from '../../storage/storage.test-kit.js';
import { chTree } from './ch-tree.js';
import { harness } from './index.test-kit.js';

/**
 * A record takes 12 bytes (key 4, counter 2, header 6), 8 for each oid, and 6 for each directory
 * entry, or 4 in a full directory. Each of `keys` gets an object for each entry of `classes`.
 */
function setUp({ contentBytes = 56, classCount = 4, keys, classes, ...options }) {
  const pager = auditedPager(16 + contentBytes);
  const parents = span(1, classCount).map((at) => (at === 1 ? -1 : 0));
  const tree = harness(chTree, pager, parents, options);
  for (const key of keys) for (const classId of classes) tree.insert(classId, key);
  tree.check();
  return { ...tree, pages: pager.pageCount };
}

test('a record pays once for each class that has its key', () => {
  // Two records of 12 + 2 * 6 + 3 * 8 = 48. A byte less, and they need two leaves and a root.
  const objects = { keys: [1, 2], classes: [0, 3, 0] };
  expect(setUp({ ...objects, contentBytes: 96 }).pages).toBe(1);
  expect(setUp({ ...objects, contentBytes: 95 }).pages).toBe(3);
});

describe('a record that exceeds a page', () => {
  // Seven oids for each of classes 0 to 2. The leaf has 56 - 12 - 3 * 6 = 26 bytes left, for oids
  // 1 to 3. The overflow pages hold 4 to 10, 11 to 17 and 18 to 21.
  const objects = { keys: [5], classes: [0, 1, 2].flatMap((classId) => Array(7).fill(classId)) };

  test.each([
    { classes: [0], reads: 2, oids: span(1, 7) },
    { classes: [1], reads: 3, oids: span(8, 14) },
    { classes: [2], reads: 4, oids: span(15, 21) },
    { classes: [0, 3], reads: 2, oids: span(1, 7) },
    { classes: [3], reads: 1, oids: [] },
  ])('is read as far as the last oid of classes $classes', ({ classes, reads, oids }) => {
    expect(setUp(objects).query(classes, 5)).toEqual({ oids, reads, writes: 0 });
  });

  test.each([
    // 42 bytes of each page: the leaf keeps one oid, and each overflow page five.
    ['75%', 1 + 20 / 5],
    // Never less than a record of one oid, 26 bytes: two entries; the third and two oids; threes.
    ['1%', 2 + Math.ceil(19 / 3)],
  ])('takes more pages at a fill of %s', (overflowFill, pages) => {
    const tree = setUp({ ...objects, overflowFill });
    expect([tree.pages, tree.query([2], 5).reads]).toEqual([pages, pages]);
  });

  test('stays whole in its leaf at any fill while it fits', () => {
    expect(setUp({ keys: [5], classes: [0, 0, 0, 0], overflowFill: 0.5 }).pages).toBe(1);
  });

  test.each([0, 75, 'most'])('refuses a fill of %s', (overflowFill) => {
    expect(() => setUp({ ...objects, overflowFill })).toThrow('a share above 0');
  });
});

describe("Härder's full directory", () => {
  const sparseAndFull = (objects) =>
    ['sparse', 'full'].map((directory) => setUp({ ...objects, directory }).pages);

  test('is larger when a key has one class', () => {
    // Two records of 12 + 6 + 8 = 26 share a leaf. Two of 12 + 4 * 4 + 8 = 36 do not.
    expect(sparseAndFull({ keys: [1, 2], classes: [0] })).toEqual([1, 3]);
  });

  test('is smaller when a key has every class', () => {
    // 12 + 4 * 6 + 4 * 8 = 68 overflows, and 12 + 4 * 4 + 4 * 8 = 60 just fits.
    expect(sparseAndFull({ contentBytes: 60, keys: [1], classes: span(0, 3) })).toEqual([2, 1]);
  });

  test('can overflow by itself', () => {
    // The leaf lists (56 - 12) / 4 = 11 classes, 0 to 10. The other nine and the oid take 44 bytes.
    const { pages, query } = setUp({ directory: 'full', classCount: 20, keys: [1], classes: [19] });
    expect(pages).toBe(2);
    expect([10, 11, 19].map((classId) => query([classId], 1).reads)).toEqual([1, 2, 2]);
  });
});
