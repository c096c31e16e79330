import { expect, test } from 'vitest';
import { auditedPager, span } from '../../storage/storage.test-kit.js';
import { CLASS_INDEXES } from './all.js';
import { cgTree } from './cg-tree/cg-tree.js';
import { hTree } from './h-tree/h-tree.js';
import { hccTree } from './hcc-tree/hcc-tree.js';
import { harness } from './index.test-kit.js';

/** Loads each class with its keys. Each class lies under the one before it. */
function loaded(type, pageSize, fill, keysByClass) {
  const pager = auditedPager(pageSize, { fill });
  const subject = harness(type, pager, span(-1, keysByClass.length - 2));
  const objects = keysByClass.flatMap((keys, classId) => keys.map((key) => ({ classId, key })));
  subject.pack(objects.map((object, oid) => ({ ...object, oid })));
  subject.check();
  return { ...subject, pages: pager.pageCount };
}

test('the hcC-tree fills its chains and its tree alike', () => {
  // In 112 bytes go 8 records of a class chain (14 each), 4 of the hierarchy chain (26) and 8 leaf
  // entries (13). In 56 go half as many.
  const keys = [span(1, 16), span(17, 32)];
  expect(loaded(hccTree, 128, 1, keys).pages).toBe(2 * 2 + 8 + 4 + 1);
  // Of 12 children at most, eight cannot make two nodes that are half full.
  expect(loaded(hccTree, 128, 0.5, keys).pages).toBe(2 * 4 + 16 + 8 + 1);
});

test("a CG-tree's leaf ends at a directory key that is near", () => {
  // A leaf takes 20 records, and may give up one. The first class puts 21 into the directory.
  const { pages, query } = loaded(cgTree, 296, 1, [span(1, 40), span(2, 41), span(3, 42)]);
  expect(pages).toBe(1 + 2 + 3 + 2);
  expect(query([1], 20, 21).reads).toBe(1 + 2);
  expect(query([2], 20, 22).reads).toBe(1 + 1);
});

test("an H-tree's search enters a loaded subclass below its root", () => {
  // Four records in a leaf and five children: each tree has a root, five nodes and 25 leaves.
  const { query, height } = loaded(hTree, 72, 1, [span(1, 100), span(1, 100)]);
  expect(height()).toBe(3);
  expect(query([0, 1], 50).reads).toBe(3 + 2);
});

test.each(CLASS_INDEXES)('$name loads nothing, one object and equal keys', (type) => {
  for (const keys of [[], [7], Array(60).fill(7)]) {
    const { query } = loaded(type, 128, 0.9, [[], keys, keys]);
    expect(query([0, 1, 2], 7).oids).toEqual(span(0, 2 * keys.length - 1));
  }
});
