/** What Ooi, Han, Lu and Tan (1996) say in section 5.2, on cases worked out on paper. */
import { expect, test } from 'vitest';
import { auditedPager, span } from '../../../storage/storage.test-kit.js';
import { chTree } from '../ch-tree.js';
import { harness } from '../index.test-kit.js';
import { hTree } from './h-tree.js';
import { CHAIN, FULL } from './h-tree.test-kit.js';

function filled(type, options, pageSize, parents, keysByClass) {
  const pager = auditedPager(pageSize);
  const subject = harness(type, pager, parents, options);
  for (const [classId, keys] of keysByClass.entries())
    for (const key of keys) subject.insert(classId, key);
  return { ...subject, pager };
}

test('a range of all keys reads nearly every page, so the larger index cannot degrade more slowly', () => {
  for (const type of [hTree, chTree]) {
    const { query, pager } = filled(type, {}, 1024, CHAIN, Array(3).fill(span(1, 3000)));
    const share = query([0, 1, 2], 1, 3000).reads / pager.pageCount;
    expect(share).toBeGreaterThan(0.97);
  }
});

test('a class is added to a live H-tree with a new root and one link', () => {
  const { insert, query, check, pager } = filled(hTree, { liveClasses: true }, 73, CHAIN, [FULL]);
  expect(pager.pageCount).toBe(11);
  expect(query([0, 1, 2], 5).reads).toBe(3);
  // The superclass's root gets the link and loses it again, since the key fits its left child.
  expect(insert(1, 5)).toMatchObject({ reads: 2, writes: 3 });
  expect(pager.pageCount).toBe(12);
  expect(query([0, 1], 5).oids).toHaveLength(2);
  check();
});

test("a class is added to a live CH-tree in its key's leaf", () => {
  const { insert } = filled(chTree, {}, 4096, CHAIN, [FULL]);
  expect(insert(1, 5)).toMatchObject({ reads: 1, writes: 1 });
});

test.each([
  // Each tree has three levels, and a link skips its root.
  ['highest', [0, 1], 3 + 2],
  ['root', [0, 1], 3 + 3],
  ['highest', [1, 2], 3 + 3],
  // Two inner nodes of the superclass and an overflow node have the links.
  ['ancestor', [1, 2], 2 + 1 + 2 + 2],
  ['ancestor', [1, 2, 3], 2 + 1 + 2 + 2 + 2],
  ['ancestor', [2], 3],
])('entered at %s, a key in the classes %j takes %i pages', (entry, classes, pages) => {
  const parents = classes.includes(0) ? [-1, 0] : [-1, 0, 0, 0].slice(0, Math.max(...classes) + 1);
  const { query } = filled(
    hTree,
    { entry },
    73,
    parents,
    parents.map(() => FULL),
  );
  expect(query(classes, 5).reads).toBe(pages);
});
