import { describe, expect, test } from 'vitest';
import { auditedPager, span } from '../../../../storage/storage.test-kit.js';
import { harness } from '../index.test-kit.js';
import { scIndex } from '../sc-index.js';
import { hTree } from './h-tree.js';

/**
 * 56 bytes of content. A leaf holds four records of 14 bytes. An inner node holds five children
 * (36 bytes of its 37) and one link of 2 + 4 + 4 + 4 (of its 18). An overflow node holds four links.
 *
 * These keys, in order, leave eight leaves of three, in a tree of 11 pages and three levels:
 *
 *     root -> left:  1-3, 4-6, 7-9
 *          -> right: 10-12, 13-15, 16-18, 19-21, 22-24
 *
 * Between two such trees, left links to left and right to right, and the root holds no link.
 */
const FULL = span(1, 24);
const CHAIN = [-1, 0, 1];

/** An object's oid is its key plus 100 times its class. */
function setUp(parents, keysByClass, type = hTree) {
  const pager = auditedPager(72);
  const subject = harness(type, pager, parents);
  for (const [classId, keys] of keysByClass.entries()) {
    for (const key of keys) subject.insert(classId, key, 100 * classId + key);
  }
  subject.check();
  return { ...subject, pager };
}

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
    const { query, pager } = setUp([-1, 0, 0, 0, 0, 0, 0], []);
    expect([pager.pageCount, query(span(0, 6), 5).reads]).toEqual([1 + 2 + 6, 1 + 2 + 6]);
  });
});

// A stored link is `low, high, classId, target`. The left node's ends at 10, as the node does.
test.each([
  ['a lost link', 0, (left) => (left.links = []), 'C2'],
  ['a link wider than its holder', 0, (left) => (left.links[1] = 11), 'C1'],
  ['a link narrower than its target', 0, (left) => (left.links[1] = 9), "target's class and range"],
  ['a cleared bitmap', 1, (left) => (left.linkedAbove = []), 'linked from above'],
])('the check finds %s', (_, classId, damage, message) => {
  const { index, pager, check } = setUp(CHAIN, [FULL, FULL, [5, 20]]);
  const { root } = index.trees[classId].tree;
  pager.uncounted(() => damage(pager.write(pager.read(root).children[0])));
  expect(check).toThrow(message);
});
