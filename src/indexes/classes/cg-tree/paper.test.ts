/** Statements of Kilger and Moerkotte (1994, section 4.2) that their own sizes contradict. */
import { expect, test } from 'vitest';
import { DEFAULT_LAYOUT } from '../../../storage/layout.js';
import { MemoryDisk } from '../../../storage/memory-disk.js';
import { Pager } from '../../../storage/pager.js';
import { span } from '../../../storage/storage.test-kit.js';
import { hTree } from '../h-tree/h-tree.js';
import { harness } from '../index.test-kit.js';
import { cgTree } from './cg-tree.js';

const ENTRIES = 600_000;
const SETS = span(0, 39);
const TERNARY = SETS.map((set) => Math.ceil(set / 3) - 1);

const equalSize = () => ENTRIES / SETS.length;
const growingSize = (set) => (ENTRIES * (set + 1)) / 820;

function emptyIndex(type) {
  const layout = { ...DEFAULT_LAYOUT, oid: 12 };
  const pager = new Pager({ pageSize: 4008, split: 'half', layout }, new MemoryDisk());
  return harness(type, pager, TERNARY);
}

/** The pages for the last sets and the first keys of 100. The query needs no other keys. */
function costFromBottom(sizeOf, keys) {
  const tree = emptyIndex(cgTree);
  for (const set of SETS)
    for (let at = 0; at < (sizeOf(set) * keys) / 100; at++) tree.insert(set, at % keys);
  return (sets) => tree.query(SETS.slice(-sets), 0, keys - 1).reads;
}

test('a break-even at 25 of 40 equal sets makes the CH-index over a third better on all of them', () => {
  const cost = costFromBottom(equalSize, 1);
  expect(1 - cost(25) / cost(40)).toBeGreaterThan(1 / 3);
});

test('a break-even at 30 of 40 growing sets leaves no room for a factor of 70 on the last', () => {
  // 40 + 39 + ... + 11 is 19 times 40, and pages that are half full could only double that.
  const cost = costFromBottom(growingSize, 10);
  expect(cost(30) / cost(1)).toBeLessThan(2 * 19);
});

test("an H-tree finds a key in the first of 40 sets with fewer than the CG-tree's 2 + n pages", () => {
  // Falling keys leave the leaves half full, and so the tree as high as it can be.
  for (const size of [equalSize(), growingSize(0)]) {
    const tree = emptyIndex(hTree);
    for (let key = Math.round(size); key > 0; key--) tree.insert(0, key);
    expect(tree.query([0], 1)).toMatchObject({ oids: [Math.round(size)], reads: 2 });
  }
});
