import { describe, expect, test } from 'vitest';
import { checkStructure } from '../../../storage/census.js';
import { AuditDisk } from '../../../storage/audit-disk.js';
import { DEFAULT_LAYOUT } from '../../../storage/layout.js';
import { Pager } from '../../../storage/pager.js';
import { cost, span } from '../../../storage/storage.test-kit.js';
import { Blocks } from '../../parts/blocks/blocks.js';
import { ask } from '../plane.test-kit.js';
import { chooseSubtree } from './choose-subtree.js';
import { childAt, setEntries } from './nodes.js';
import { RTree } from './r-tree.js';
import { POINT, SEGMENT } from './box-mappings.js';
import { split } from './split.js';

/** A leaf holds B points, and an inner node 0.8 B children. */
function treeOf(B, places, { mapping = POINT, fill } = {}) {
  const pageSize = 16 + 16 * B;
  const settings = { pageSize, split: 'half', layout: DEFAULT_LAYOUT, fill };
  const pager = new Pager(settings, new AuditDisk(pageSize));
  const tree = new RTree(new Blocks(pager), mapping);
  const load = cost(pager, () => tree.load(places.map(([x, y], at) => ({ x, y, oid: at + 1 }))));
  checkStructure(pager, tree);
  return { pager, tree, load };
}

const grid = (side) => span(0, side * side - 1).map((at) => [at % side, Math.floor(at / side)]);
const row = (xs) => xs.map((x) => [x, 0]);
const box = (minX, maxX, minY, maxY, target = 0) => ({ minX, maxX, minY, maxY, target });

describe('a bulk load', () => {
  test('cuts a grid into squares, so a line of t points takes t/√B leaves', () => {
    const { pager, tree, load } = treeOf(25, grid(20));
    expect(load).toEqual({ reads: 0, writes: 16 + 1 });
    for (const line of [
      { left: 7, right: 7, bottom: 0 },
      { left: 0, right: Infinity, bottom: 19 },
    ]) {
      const { oids, reads } = ask({ pager }, (sink) => tree.search(line, sink));
      expect([oids.length, reads]).toEqual([20, 1 + 20 / 5]);
    }
  });

  test.for([
    [0.8, 20 + 2 + 1],
    [0.5, 34 + 4 + 1],
    // No node goes under 40%: 10 points or 8 children.
    [0.1, 40 + 5 + 1],
  ])('at a fill of %s takes %s pages for 400 points at B = 25', ([fill, pages]) => {
    expect(treeOf(25, grid(20), { fill }).pager.pageCount).toBe(pages);
  });

  test('gives a node more children in one dimension', () => {
    const intervals = span(1, 60).map((low) => [low, low + 1]);
    // Ten leaves. An inner node has 4 children of 20 bytes, or 8 of 12.
    expect(treeOf(6, intervals).pager.pageCount).toBe(10 + 3 + 1);
    expect(treeOf(6, intervals, { mapping: SEGMENT }).pager.pageCount).toBe(10 + 2 + 1);
  });
});

test('ChooseSubtree avoids overlap just above the leaves, and growth higher up', () => {
  // For (12, 0) the first grows by 30 and across the third, the second by 40, and the third by 105.
  const children = [box(0, 9, 0, 9), box(16, 25, 0, 9), box(10, 11, 2, 100)];
  const choices = [1, 2].map((level) => {
    const node = { level, cells: [] };
    setEntries(node, children);
    return chooseSubtree(node, box(12, 12, 0, 0));
  });
  expect(choices).toEqual([1, 0]);
});

describe('a split', () => {
  const groups = (places, least) =>
    split(
      places.map(([x, y], at) => box(x, x, y, y, at)),
      least,
      2,
    ).map((group) => group.map(({ target }) => target).sort());

  test('takes the axis of least margin', () => {
    const places = [
      [0, 0],
      [1, 50],
      [2, 1],
      [3, 51],
      [4, 2],
    ];
    expect(groups(places, 2)).toEqual([
      [0, 2, 4],
      [1, 3],
    ]);
  });

  test('cuts a line at its gap, though a line has no area', () => {
    expect(groups(row([0, 1, 10, 11, 12, 13]), 2)).toEqual([
      [0, 1],
      [2, 3, 4, 5],
    ]);
  });

  test('halves equal points', () => {
    expect(groups(row([5, 5, 5, 5, 5, 5]), 2).map(({ length }) => length)).toEqual([3, 3]);
  });
});

describe('an update', () => {
  test('writes only its leaf if no box changes', () => {
    const { pager, tree } = treeOf(5, row([0, 2, 4, 6, 20, 22, 24, 26]));
    const point = { x: 3, y: 0, oid: 9 };
    expect(cost(pager, () => tree.insert(point))).toEqual({ reads: 2, writes: 1 });
    expect(cost(pager, () => tree.delete(point))).toEqual({ reads: 2, writes: 1 });
  });

  test('reinserts before it splits', () => {
    // The leaves are 0 to 19 and 20 to 23. The overflow sends out 0 and 19, and 19 changes leaves.
    const { pager, tree } = treeOf(5, row([0, 1, 2, 19, 20, 21, 22, 23]));
    for (const x of [3, 4]) cost(pager, () => tree.insert({ x, y: 0, oid: 10 + x }));
    expect(pager.pageCount).toBe(3);
  });

  test('dissolves a leaf that is under 40% full, and then a root with one child', () => {
    const { pager, tree } = treeOf(5, row([1, 2, 3, 4, 5, 6]));
    const pagesAfter = (x) => (
      cost(pager, () => tree.delete({ x, y: 0, oid: x })),
      pager.pageCount
    );
    expect(span(1, 6).map(pagesAfter)).toEqual([3, 1, 1, 1, 1, 0]);
  });

  test('finds its oid among equal points, leaf by leaf', () => {
    const { pager, tree } = treeOf(5, row(Array(20).fill(7)));
    const remove = (oid) => cost(pager, () => tree.delete({ x: 7, y: 0, oid }));
    expect([remove(1), remove(20)]).toEqual([
      { reads: 2, writes: 1 },
      { reads: 5, writes: 1 },
    ]);
    expect(() => remove(20)).toThrow('the index holds the item');
  });
});

test.for([
  ['at least 40% full', (_, leaf) => leaf.cells.splice(5)],
  ['the root is needed', (root) => root.cells.splice(5)],
  ['the least around its child', (root) => root.cells[1]++],
  ['one level below its parent', (root) => root.level++],
])('the check sees a break of "%s"', ([rule, damage]) => {
  const { pager, tree } = treeOf(5, grid(3));
  pager.uncounted(() => {
    const root = pager.write(tree.root);
    damage(root, pager.write(childAt(root, 0)));
  });
  expect(() => checkStructure(pager, tree)).toThrow(rule);
});

test('a page too small for three children is refused', () => {
  expect(() => treeOf(3, [])).toThrow('an R-tree node of 3 children needs a page of 76 bytes');
});
