import { describe, expect, test } from 'vitest';
import { NO_PAGE } from '../../../storage/page.js';
import { auditedPager, cost, span } from '../../../storage/storage.test-kit.js';
import { harness } from '../index.test-kit.js';
import { cgTree } from './cg-tree.js';

/**
 * Four classes and 56 bytes of content in a page of 72.
 *
 *     leaf record        4 + 2 + 8           four to a page; five split evenly as three and two
 *     directory record   4.25 * (1 + m)      with m references; six to a page if m is 1
 *
 * The classes go in one after another. An oid is the key plus 100 times the class.
 */
function setUp(keysByClass, options = {}) {
  const pager = auditedPager(72);
  const subject = harness(cgTree, pager, [-1, 0, 0, 0], options);
  for (const [classId, keys] of keysByClass.entries()) {
    for (const key of keys) subject.insert(classId, key, 100 * classId + key);
  }
  subject.check();
  const remove = (classId, key) =>
    cost(pager, () => subject.index.delete(classId, key, 100 * classId + key));
  return { ...subject, remove, pager };
}

/** Leaves 10-30 and 40-50, under directory records at minus infinity and 40. */
const TWO_LEAVES = [10, 20, 30, 40, 50];
/** Leaves 10-30, 40-60 and 70-80, with one more record at 70. */
const THREE_LEAVES = [...TWO_LEAVES, 60, 70, 80];

describe('a search', () => {
  // Class 0 has seven leaves (1-3, 4-6, ..., 19-20). Their records take 7 * 8.5 > 56 bytes, so a
  // root stands over two directory pages. Class 1 has a key in the first record's range only.
  test.each([
    ['reads two directory levels and a leaf', [0], 2, 2, [2], 2 + 1],
    ['reads a leaf for each set with keys in the range of the record', [0, 1], 3, 3, [3], 2 + 2],
    ['reads no leaf for a null reference', [1, 2, 3], 5, 5, [], 2],
    ['follows the leaves of a range, not the directory', [0], 1, 20, span(1, 20), 2 + 7],
    ['follows the directory while a set has only null references', [2], 1, 20, [], 1 + 2],
  ])('%s', (_, classes, low, high, oids, reads) => {
    const { query } = setUp([span(1, 20), [2]]);
    expect(query(classes, low, high)).toEqual({ oids, reads, writes: 0 });
  });
});

describe('a null reference', () => {
  test.each([
    ['right', 71, 1],
    ['left', 1, 71],
  ])('comes to share the leaf on its %s', (_, present, added) => {
    // The directory page and that leaf change. Class 0 has the other three pages.
    const { insert, query, pager, check } = setUp([THREE_LEAVES, [present]]);
    expect(insert(1, added, 100 + added)).toEqual({ reads: 2, writes: 2 });
    expect(pager.pageCount).toBe(1 + 3 + 1);
    expect(query([1], 0, 99)).toMatchObject({ oids: [101, 171], reads: 1 + 1 });
    check();
  });
});

describe('a full leaf under two records', () => {
  test.each([
    // 1 2 | 41 71 72 73 becomes 1 2 41 | 71 72 73 74.
    ['left', [1, 2, 71, 72, 73, 41], 74, [1, 41]],
    // 1 2 41 42 | 71 72 becomes 1 2 3 | 41 42 71 72.
    ['right', [1, 41, 42, 71, 72, 2], 3, [41, 72]],
  ])('is balanced with a neighbour on the %s', (_, keys, added, [low, high]) => {
    const { insert, query, pager, check } = setUp([THREE_LEAVES, keys]);
    expect(insert(1, added)).toEqual({ reads: 1 + 2, writes: 1 + 2 });
    expect([pager.pageCount, query([1], low, high).reads]).toEqual([1 + 3 + 2, 1 + 1]);
    check();
  });

  test('is split if the neighbour is full', () => {
    // 1 2 3 4 | 41 71 72 73. The neighbour is only read, and so is 70-80 for the new record at 73.
    const { insert, pager, check } = setUp([THREE_LEAVES, [1, 2, 71, 72, 73, 41, 3, 4]]);
    expect(insert(1, 74)).toEqual({ reads: 1 + 2 + 1, writes: 1 + 2 });
    expect(pager.pageCount).toBe(1 + 3 + 3);
    check();
  });

  // The directory key 40 leaves 14, 28, 42 or 56 of 72 bytes on the left. Any other separation key
  // needs a new record, and so a look at one leaf of class 0.
  test.each([
    ['evenly if the directory key leaves 19%', [1, 41, 42, 43], 43, 1],
    ['at a directory key that leaves 39%', [1, 2, 41, 42], 41, 0],
    ['at a directory key that leaves 58%', [1, 2, 3, 41], 41, 0],
    ['evenly if the directory key leaves 78%', [1, 2, 3, 4], 4, 1],
  ])('is split %s', (_, keys, firstOnRight, otherLeaves) => {
    const { insert, query, check } = setUp([TWO_LEAVES, keys]);
    expect(insert(1, 49)).toEqual({ reads: 2 + otherLeaves, writes: 1 + 2 });
    expect(query([1], firstOnRight, 49).reads).toBe(1 + 1);
    expect(query([1], 1, 49).reads).toBe(1 + 2);
    check();
  });
});

test('a new directory record nulls the references of sets with no key on one side', () => {
  // The record at 40 has class 1 only below it, class 2 only above, and class 3 on both sides.
  const { insert, query, check } = setUp([[10, 20, 30, 40], [1], [45], [2, 46]]);
  const reads = (key) => [1, 2, 3].map((classId) => query([classId], key).reads);
  expect([...reads(5), ...reads(55)]).toEqual([2, 2, 2, 2, 2, 2]);
  expect(insert(0, 50)).toEqual({ reads: 1 + 4, writes: 1 + 2 });
  expect([...reads(5), ...reads(55)]).toEqual([2, 1, 2, 1, 2, 2]);
  check();
});

describe('overflow pages', () => {
  // A leaf holds (56 - 6) / 8 = 6 oids of one key, and an overflow page 56 / 8 = 7. Beside a
  // directory of two pages, in 16 bytes, the leaf holds 4.
  function withOneKey(count) {
    const subject = setUp([]);
    for (const oid of span(101, 100 + count)) subject.insert(0, 5, oid);
    return subject;
  }

  test.each([
    [6, 0],
    [7, 1],
    [11, 1],
    [12, 2],
  ])('for %i oids of one key number %i', (count, overflow) => {
    const { query, pager } = withOneKey(count);
    expect([pager.pageCount, query([0], 5).reads]).toEqual([2 + overflow, 2 + overflow]);
    expect(query([0], 6).reads).toBe(2);
  });

  test.each([1, 9])('are not touched when key %i gets a leaf beside theirs', (key) => {
    // Written: the directory page, the new leaf, and the old one for its link.
    const { insert, query, check } = withOneKey(14);
    expect(insert(0, key, key)).toEqual({ reads: 2, writes: 3 });
    expect(query([0], key)).toMatchObject({ oids: [key], reads: 2 });
    check();
  });
});

describe('deleting', () => {
  test.each([
    ['writes only a leaf that stays half full', 30, { reads: 2, writes: 1 }, 1 + 2],
    // 42 + 14 bytes fit one leaf. The freed page is not written.
    ['merges a leaf under half full with its neighbour', 50, { reads: 3, writes: 2 }, 1 + 1],
  ])('%s', (_, key, pages, pageCount) => {
    const { remove, pager, check } = setUp([TWO_LEAVES]);
    expect([remove(0, key), pager.pageCount]).toEqual([pages, pageCount]);
    check();
  });

  test("nulls a reference with its range's last key, and frees a leaf with its own", () => {
    const { remove, query, pager, check } = setUp([TWO_LEAVES, [1, 41]]);
    expect(remove(1, 41)).toEqual({ reads: 2, writes: 2 });
    expect([query([1], 41).reads, query([1], 1).reads, pager.pageCount]).toEqual([1, 2, 4]);
    expect(remove(1, 1)).toEqual({ reads: 2, writes: 1 });
    expect([query([1], 1).reads, pager.pageCount]).toEqual([1, 3]);
    check();
  });
});

describe('groups', () => {
  // Every class has key 7. A group of m takes 12 + m * (6 + 8) bytes: 68 for all four, which puts
  // the oids of classes 2 and 3 on an overflow page.
  test.each([
    { groups: 0, pages: 4, firstTwo: 2, outerTwo: 2 },
    { groups: 9, pages: 4, firstTwo: 2, outerTwo: 2 },
    { groups: 2, pages: 2, firstTwo: 1, outerTwo: 2 },
    { groups: 1, pages: 2, firstTwo: 1, outerTwo: 2 },
    { groups: [['c0', 'c3']], pages: 3, firstTwo: 2, outerTwo: 1 },
  ])('$groups makes $pages pages below the directory', ({ groups, pages, firstTwo, outerTwo }) => {
    const { query, pager } = setUp([[7], [7], [7], [7]], { groups });
    expect(pager.pageCount).toBe(1 + pages);
    expect(query([0, 1], 7)).toMatchObject({ oids: [7, 107], reads: 1 + firstTwo });
    expect(query([0, 3], 7)).toMatchObject({ oids: [7, 307], reads: 1 + outerTwo });
  });

  test('of one class have no set directory', () => {
    // Four records of 14 bytes fill a leaf. At 26 bytes they would need two.
    expect(setUp([span(1, 4)], { groups: [['c0'], ['c1', 'c2']] }).pager.pageCount).toBe(1 + 1);
  });

  test('refuse an unknown or a repeated class', () => {
    expect(() => setUp([], { groups: [['c0', 'lorry']] })).toThrow('lorry');
    expect(() => setUp([], { groups: [['c0', 'c1'], ['c1']] })).toThrow(/c1.* is listed twice/);
  });
});

test.each([
  ['refers to its leaf', ({ directory, second }) => directory.clear(40, 0, second)],
  ['is null where its group has no key', ({ directory, other }) => directory.add(40, 1, other)],
  ['points back', ({ pager, second }) => (pager.write(second).previous = NO_PAGE)],
])('the check finds damage to the rule "%s"', (rule, damage) => {
  const { index, pager, check } = setUp([TWO_LEAVES, [1]]);
  const { directory } = index;
  const leafOf = (group, key) => directory.leafOf(directory.recordFor(key), group);
  pager.uncounted(() => damage({ directory, pager, second: leafOf(0, 40), other: leafOf(1, 1) }));
  expect(check).toThrow(rule);
});

test('falling keys to the right of a long record share a leaf', () => {
  const subject = harness(cgTree, auditedPager(4096), [-1]);
  for (let oid = 0; oid < 600; oid++) subject.insert(0, 5);
  for (let key = 300; key > 100; key--) subject.insert(0, key);
  expect(subject.query([0], 101, 300).reads).toBe(2);
});
