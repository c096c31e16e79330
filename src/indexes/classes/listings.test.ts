/** What listings cost: a limit at full page size, and counts that are worked out on paper. */
import { describe, expect, test } from 'vitest';
import { Random } from '../../sampling/random.js';
import { DEFAULT_LAYOUT } from '../../storage/layout.js';
import { MemoryDisk } from '../../storage/memory-disk.js';
import { Pager } from '../../storage/pager.js';
import { auditedPager, span } from '../../storage/storage.test-kit.js';
import { cgTree } from './cg-tree/cg-tree.js';
import { chTree } from './ch-tree.js';
import { fullExtent } from './full-extent.js';
import { hTree } from './h-tree/h-tree.js';
import { CHAIN, FULL, setUp } from './h-tree/h-tree.test-kit.js';
import { hccTree } from './hcc-tree/hcc-tree.js';
import { firstKeys, harness } from './index.test-kit.js';
import { scIndex } from './sc-index.js';
import { singleIndex } from './single-index.js';
import { IS_LONG } from '../../cli/long.test-kit.js';

const isDescending = true;

describe.each([
  ['sc-index', scIndex, [1]],
  ['full-extent', fullExtent, [1, 2]],
  ['single-index', singleIndex, [0, 1, 2]],
  ['ch-tree', chTree, [0, 1, 2]],
])('%s has one tree for just the queried classes', (_, type, classes) => {
  // The longer run gives three levels to the trees of distinct keys.
  const n = IS_LONG ? 150_000 : 4000;

  test.each([
    ['random', (random) => random.below(10 * n)],
    ['rising', (_, oid) => oid],
    ['falling', (_, oid) => -oid],
    ['few', (random) => random.below(Math.ceil(n / 2000))],
    ['crowded', (random) => random.below(n / 400)],
  ])('so 20 objects cost at most twice its height, at 4K pages and on %s keys', (_, keyOf) => {
    const settings = { pageSize: 4096, split: 'half', layout: DEFAULT_LAYOUT };
    const subject = harness(type, new Pager(settings, new MemoryDisk()), CHAIN);
    const random = new Random(Number(process.env.PROPERTY_SEED ?? 1));
    // Other classes' objects would lie in other trees, so the index's height is this tree's.
    const objects = span(1, n).map((oid) => ({
      classId: random.pick(classes),
      key: keyOf(random, oid),
      oid,
    }));

    function inspect(present) {
      const listings = span(1, n / 100).flatMap((turn) => {
        const key = turn === 1 ? undefined : random.pick(present).key + random.below(2);
        return [
          { low: key, limit: 20 },
          { high: key, limit: 20, isDescending },
        ];
      });
      const answers = listings.map((listing) => subject.list(classes, listing));
      for (const at of [0, 1])
        expect(answers[at].oids.map((oid) => objects[oid - 1].key)).toEqual(
          firstKeys(present, listings[at]),
        );
      expect(subject.height()).toBeGreaterThan(1);
      expect(Math.max(...answers.map(({ reads }) => reads))).toBeLessThanOrEqual(
        2 * subject.height(),
      );
    }

    for (const { classId, key, oid } of objects) subject.insert(classId, key, oid);
    inspect(objects);
    const shuffled = [...objects];
    random.shuffle(shuffled);
    for (const { classId, key, oid } of shuffled.splice(n / 4)) subject.remove(classId, key, oid);
    inspect(shuffled);
  });
});

// With the keys of FULL, a tree has the leaves 1-3, 4-6, 7-9 under its left node, and 10-12 to 22-24
// under its right one. An oid is its key plus 100 times its class.
describe('a B+-tree', () => {
  const { list } = setUp([-1], [FULL], hTree);

  test('reads no leaf after its last object', () => {
    expect(list([0], { limit: 3 })).toMatchObject({ oids: [1, 2, 3], reads: 3 });
    expect(list([0], { limit: 4 }).reads).toBe(3 + 1);
    expect(list([0], { limit: 3, isDescending })).toMatchObject({ oids: [24, 23, 22], reads: 3 });
    expect(list([0], { limit: 4, isDescending }).reads).toBe(3 + 1);
  });

  test('pays for a second parent only on its way backwards', () => {
    expect(list([0], { low: 9, limit: 2 })).toMatchObject({ oids: [9, 10], reads: 3 + 1 });
    expect(list([0], { high: 10, limit: 2, isDescending })).toMatchObject({
      oids: [10, 9],
      reads: 3 + 2,
    });
    expect(list([0], { low: 10, high: 12, limit: 9, isDescending }).reads).toBe(3);
  });
});

test('merged trees each read a further leaf only when its turn has come', () => {
  const { list } = setUp([-1, 0], [FULL, span(101, 124)], scIndex);
  expect(list([0, 1], { limit: 7 })).toMatchObject({ oids: span(1, 7), reads: 3 + 3 + 2 });
});

test('a tree that has given all of a key waits for the others to give theirs', () => {
  const { list } = setUp([-1, 0], [FULL, FULL], scIndex);
  const found = list([0, 1], { high: 4, limit: 2, isDescending });
  expect(found).toMatchObject({ oids: [4, 104], reads: 3 + 3 });
});

test('a long record is read only as far as the limit', () => {
  // Beside the key, its counter and a directory of 4 + 12, the head has room for 11 oids in 112 bytes.
  const subject = harness(scIndex, auditedPager(128, { fill: 1 }), [-1]);
  subject.pack(span(1, 25).map((oid) => ({ classId: 0, key: 7, oid })));
  expect([11, 12].map((limit) => subject.list([0], { limit }).reads)).toEqual([1, 2]);
});

describe('an H-tree', () => {
  test('enters subclasses through L pointers, below their roots', () => {
    const { list } = setUp(CHAIN, [FULL, FULL, FULL]);
    const found = { oids: [5, 105, 205], reads: 3 + 2 + 2 };
    expect(list([0, 1, 2], { low: 5, limit: 3 })).toMatchObject(found);
    expect(list([0, 1, 2], { high: 5, limit: 3, isDescending })).toMatchObject(found);
  });

  test('goes backwards from one L pointer to the next, and never reads the root between them', () => {
    const { list } = setUp([-1, 0], [FULL, FULL]);
    expect(list([0, 1], { high: 10, limit: 4, isDescending })).toMatchObject({
      oids: [10, 110, 9, 109],
      reads: 3 + 2 + (2 + 2),
    });
  });

  test('reads nothing of a subclass whose keys it does not reach', () => {
    const { list } = setUp([-1, 0], [FULL, span(14, 18)]);
    expect(list([0, 1], { limit: 7 })).toMatchObject({ oids: span(1, 7), reads: 3 + 2 });
    expect(list([0, 1], { limit: 4, isDescending }).reads).toBe(3 + 1);
    // An empty superclass has one L pointer in its one page, and the other in an overflow node.
    const disjoint = setUp([-1, 0, 0], [[], FULL, span(31, 54)]);
    expect(disjoint.list([0, 1, 2], { limit: 3 }).reads).toBe(2 + 3);
    expect(disjoint.list([0, 1, 2], { limit: 3, isDescending }).reads).toBe(2 + 3);
  });
});

/** A page takes 20 records of one oid, and each class has two full pages. */
function packed(type, keysByClass) {
  const subject = harness(type, auditedPager(296, { fill: 1 }), [-1, 0, 0]);
  subject.pack(
    keysByClass.flatMap((keys, classId) => keys.map((key) => ({ classId, key, oid: key }))),
  );
  return subject;
}

test('an hcC-tree reads no oid node of a chain whose first key it does not reach', () => {
  // The 80 leaf entries take four leaves under a root. Each chain's first key is in another.
  const { list } = packed(hccTree, [[], span(1, 40), span(41, 80)]);
  expect(list([1, 2], { limit: 20 })).toMatchObject({ oids: span(1, 20), reads: 1 + 2 + 1 });
  expect(list([1, 2], { limit: 21, isDescending }).reads).toBe(1 + 2 + 2);
});

test('a CG-tree follows its leaves backwards, but not out of a directory record that holds the range', () => {
  // Class 0 puts 21 into the directory. Class 1 has the leaves 1-20 and 25-44 on each side of it.
  const { list } = packed(cgTree, [span(1, 40), [...span(1, 20), ...span(25, 44)]]);
  expect(list([1], { high: 26, limit: 3, isDescending })).toMatchObject({
    oids: [26, 25, 20],
    reads: 1 + 2,
  });
  expect(list([1], { low: 22, high: 26, limit: 3, isDescending }).reads).toBe(1 + 1);
});
