import { describe, expect, test } from 'vitest';
import { auditedPager, span } from '../../../storage/storage.test-kit.js';
import { harness } from '../index.test-kit.js';
import { hccTree } from './hcc-tree.js';

/**
 * Three classes and 56 bytes of content. For a key with one object in each of m classes:
 *
 *     leaf entry        4 + 1 + 4 * (m + 1)    four to a page if m is 1, two if m is 3
 *     class chain       4 + 2 + 8              four to a page
 *     hierarchy chain   12 + m * (6 + 8)       two to a page if m is 1, one if m is 3
 *
 * Objects go in by ascending key, and `append` fills the leaves. An oid is the key plus 100 times
 * the class.
 */
function setUp(keysByClass, split = 'append') {
  const pager = auditedPager(72, { split });
  const subject = harness(hccTree, pager, [-1, 0, 0]);
  const objects = keysByClass.flatMap((keys, classId) => keys.map((key) => ({ classId, key })));
  for (const { classId, key } of objects.sort((one, other) => one.key - other.key)) {
    subject.insert(classId, key, 100 * classId + key);
  }
  subject.check();
  return { ...subject, pager };
}

/** A root over two leaves, one with the keys of class 0 and one with those of class 1. */
const DISJOINT = [
  [10, 20, 30, 40],
  [50, 60, 70, 80],
];

describe('a bitmap', () => {
  test.each([
    ['lets a hit through to its oid node', [0], 20, 20, 3],
    ['stops a missing key at the leaf', [0], 25, 25, 2],
    ['stops a class at the root, outside its interval', [1], 20, 20, 1],
    ['stops several classes at the root', [1, 2], 20, 20, 1],
    ['stops a range on an empty class at the root', [2], 0, 99, 1],
    ['takes a range past the first leaf unread', [1], 0, 99, 3],
  ])('%s', (_, classes, low, high, reads) => {
    expect(setUp(DISJOINT).query(classes, low, high).reads).toBe(reads);
  });
});

describe('the choice of chain', () => {
  // A root, two leaves, a node for each class, and a hierarchy node for each key.
  const overlapping = () => setUp([span(1, 4), span(1, 4), span(1, 4)]);

  test('is the hierarchy chain for a point query on several classes', () => {
    expect(overlapping().query([0, 1], 2)).toMatchObject({ oids: [2, 102], reads: 2 + 1 });
  });

  test('is the class chains for a range on some classes', () => {
    const { query } = overlapping();
    expect(query([1], 1, 4)).toMatchObject({ oids: span(101, 104), reads: 2 + 1 });
    expect(query([0, 1], 1, 4).reads).toBe(2 + 2);
  });

  test('is the hierarchy chain for a range on all, though three class nodes would do', () => {
    expect(overlapping().query([0, 1, 2], 1, 4).reads).toBe(2 + 4);
  });
});

describe('inserting', () => {
  // Leaves 10-40 and 50; class nodes 10-40 and 50; hierarchy nodes 10-20, 30-40 and 50.
  const FIVE_KEYS = [[10, 20, 30, 40, 50]];

  test('fills oid nodes on sorted input, even when leaves are halved', () => {
    // Eight keys: a root over three leaves, 8 / 4 class nodes and 8 / 2 hierarchy nodes.
    const { pager, query } = setUp([span(1, 8)], 'half');
    expect(pager.pageCount).toBe(1 + 3 + 2 + 4);
    expect([query([0], 1, 8).reads, query([0, 1, 2], 1, 8).reads]).toEqual([2 + 2, 2 + 4]);
  });

  test('reads the path and a node of each chain, and writes all but the root', () => {
    expect(setUp(FIVE_KEYS).insert(0, 60, 60)).toEqual({ reads: 2 + 2, writes: 1 + 2 });
  });

  test("writes the root's bitmap and a new node for a class's first object", () => {
    expect(setUp(FIVE_KEYS).insert(1, 60, 160)).toEqual({ reads: 2 + 1, writes: 2 + 2 });
  });

  test("moves a full node's largest key to the next node, or to a new one if that is full", () => {
    // A second oid for 10 sends 40 to the class node of 50, and 20 to a new hierarchy node. Read:
    // the path and two nodes of each chain. Written: the leaf, those four and the new one. Of
    // these, the hierarchy node 30-40 changes only in its pointer back.
    const { insert, query, pager, check } = setUp(FIVE_KEYS);
    expect([pager.pageCount, query([0], 40, 50).reads]).toEqual([8, 2 + 2]);
    expect(insert(0, 10, 11)).toEqual({ reads: 2 + 4, writes: 1 + 4 + 1 });
    expect([pager.pageCount, query([0], 40, 50).reads]).toEqual([9, 2 + 1]);
    check();
  });
});

// Bit 0 is the hierarchy chain's, so the first leaf's bitmap is 0b011.
test.each([
  ['cleared', 0b001],
  ['set', 0b111],
])('the check finds a bit wrongly %s', (_, bitmap) => {
  const { index, pager, check } = setUp(DISJOINT);
  pager.uncounted(() => (pager.write(index.keyTree.tree.root).bitmaps[0] = bitmap));
  expect(check).toThrow('a bit is set exactly where its class has keys');
});

test('an insert under a hot key writes one page of each chain, and not their heads', () => {
  // It reads the lone leaf, then in each chain the head and the page where the delete made room.
  const { insert, remove } = harness(hccTree, auditedPager(256), [-1]);
  for (const oid of span(1, 100)) insert(0, 5, oid);
  remove(0, 5, 10);
  expect(insert(0, 5, 10)).toEqual({ reads: 1 + 2 + 2, writes: 2 });
});
