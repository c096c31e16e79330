import { describe, expect, test } from 'vitest';
import { span } from '../../../storage/storage.test-kit.js';
import { scIndex } from '../sc-index.js';
import { hTree } from './h-tree.js';
import { CHAIN, FULL, setUp } from './h-tree.test-kit.js';

describe('searching', () => {
  test('enters subclasses below their roots, which sc-index cannot', () => {
    const [nested, separate] = [hTree, scIndex].map((type) =>
      setUp(CHAIN, [FULL, FULL, FULL], type).query([0, 1, 2], 5),
    );
    expect(nested).toMatchObject({ oids: [5, 105, 205], reads: 3 + 2 + 2 });
    // Eight leaves are too many for its fan-out of seven, so it has three levels as well.
    expect(separate).toMatchObject({ oids: [5, 105, 205], reads: 3 + 3 + 3 });
  });

  test('starts at the topmost queried class', () => {
    const { query } = setUp(CHAIN, [FULL, FULL, FULL]);
    expect(query([1], 5)).toMatchObject({ oids: [105], reads: 3 });
    expect(query([1, 2], 5)).toMatchObject({ oids: [105, 205], reads: 3 + 2 });
  });

  test('takes a class from its own root when its superclass is skipped', () => {
    const { query } = setUp(CHAIN, [FULL, FULL, FULL]);
    expect(query([0, 2], 5)).toMatchObject({ oids: [5, 205], reads: 3 + 3 });
  });

  test('reads nothing of a subclass whose keys lie elsewhere', () => {
    const { query } = setUp([-1, 0], [FULL, span(14, 18)]);
    for (const key of [5, 13.5, 18.5]) expect(query([0, 1], key).reads).toBe(3);
    for (const key of [14, 18]) expect(query([0, 1], key).reads).toBe(3 + 2);
    expect(setUp([-1, 0], [FULL, []]).query([0, 1], 5).reads).toBe(3);
  });

  test('stops at the greatest key of the last link', () => {
    // Class 1 has the leaves 1-4, 5-6 and 20-21. The link to the second is in an overflow node.
    const { query } = setUp([-1, 0], [FULL, [4, 5, 6, 20, 21, 1, 2, 3]]);
    expect(query([0, 1], 2, 8).reads).toBe(2 + 1 + 3 + 2);
  });

  test('reaches a class through a superclass that has no keys near', () => {
    // As printed, the search would not enter class 1, and so miss class 2. It reads no leaf of it.
    const { query } = setUp(CHAIN, [FULL, span(14, 18), [5]]);
    expect(query([0, 1, 2], 5)).toMatchObject({ oids: [5, 205], reads: 3 + 1 + 1 });
  });

  test('finds links in the gap beside its entry', () => {
    // The query enters class 1 at one of its two inner nodes, and class 2 hangs from the other.
    const gapped = [...span(1, 8), 8.5, ...span(11, 18)];
    const { query } = setUp(CHAIN, [FULL, gapped, [9]]);
    expect(query([0, 1, 2], 9, 11).oids).toEqual([9, 10, 11, 111, 209]);
    const mirrored = setUp(CHAIN, [FULL, FULL, [10]]);
    mirrored.remove(1, 10, 110);
    expect(mirrored.query([0, 1, 2], 9, 10).oids).toEqual([9, 10, 109, 210]);
  });

  test("passes through an empty superclass's one page to the subclass's root", () => {
    const { query, pager } = setUp([-1, 0], [[], FULL]);
    expect(pager.pageCount).toBe(1 + 11);
    expect(query([0, 1], 5)).toMatchObject({ oids: [105], reads: 1 + 3 });
    expect(query([0], 5)).toMatchObject({ oids: [], reads: 1 });
  });

  test('climbs to a link above its entry, if that leads to a queried class', () => {
    // The one leaf of class 2 spans both halves of class 1, so that tree's root links to it. The
    // search enters class 1 at its left node, and reads the root as a third page.
    const { query } = setUp(CHAIN, [FULL, FULL, [5, 20]]);
    expect(query([0, 1, 2], 5)).toMatchObject({ oids: [5, 105, 205], reads: 3 + (2 + 1) + 1 });
    expect(query([0, 1], 5)).toMatchObject({ oids: [5, 105], reads: 3 + 2 });
  });
});

describe('overflow nodes', () => {
  test('count as storage, and as reads when links are followed', () => {
    // With two subclasses, the left and the right node each have one link too many.
    const { query, pager } = setUp([-1, 0, 0], [FULL, FULL, FULL]);
    expect(pager.pageCount).toBe(3 * 11 + 2);
    expect(query([0, 1, 2], 5)).toMatchObject({ oids: [5, 105, 205], reads: 3 + 1 + 2 + 2 });
    expect(query([0], 5).reads).toBe(3);
  });

  test('form a list', () => {
    // Six links to trees of one page: one in the root, then four, then one.
    const { query, pager } = setUp([-1, 0, 0, 0, 0, 0, 0], [[], ...Array(6).fill([5])]);
    expect([pager.pageCount, query(span(0, 6), 5).reads]).toEqual([1 + 2 + 6, 1 + 2 + 6]);
  });
});

// A stored link is `least, greatest, classId, id`. That of class 0's left node is for 1 to 9.
test.each([
  ['a lost link', 0, (left) => (left.links = []), 'backward link'],
  ['a link wider than its holder', 0, (left) => (left.links[1] = 10), 'C1'],
  ['a least key that is too high', 0, (left) => (left.links[0] = 2), 'the least key'],
  ['a least key that is too low', 0, (left) => (left.links[0] = 0), 'the least key'],
  ['an open end', 0, (left) => (left.links[0] = -Infinity), 'the least key'],
  ['a greatest key that is too low', 0, (left) => (left.links[1] = 8), 'the greatest key'],
  ['a greatest key that is too high', 0, (left) => (left.links[1] = 9.5), 'the greatest key'],
  ['a lost backward link', 1, (left) => (left.backwardLink = 0), 'backward link'],
  ['a lost parent', 1, (left) => (left.parent = 0), 'its parent'],
  ['a cleared bitmap', 1, (left) => (left.linkedAbove = []), 'linked from above'],
])('the check finds %s', (_, classId, damage, message) => {
  const { index, pager, check } = setUp(CHAIN, [FULL, FULL, [5, 20]]);
  const { root } = index.all[classId].tree;
  pager.uncounted(() => damage(pager.write(pager.read(root).children[0])));
  expect(check).toThrow(message);
});

test('the check finds a leaf that no link covers', () => {
  const { index, pager, check } = setUp([-1, 0], [[], [5]]);
  pager.uncounted(() => (pager.write(index.all[0].tree.root).links = []));
  expect(check).toThrow('C2');
});
