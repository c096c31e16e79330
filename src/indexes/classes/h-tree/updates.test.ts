/**
 * The paper's cases, worked out on paper. The root of `FULL` has the separator 10, and that of 1 to
 * 26 has 10 and 19. A link is drawn as `leaf 3..<6` where Nest has taken its end from a separator.
 */
import { describe, expect, test } from 'vitest';
import { Random } from '../../../sampling/random.js';
import { DEFAULT_LAYOUT } from '../../../storage/layout.js';
import { MemoryDisk } from '../../../storage/memory-disk.js';
import { Pager } from '../../../storage/pager.js';
import { cost, span } from '../../../storage/storage.test-kit.js';
import { chTree } from '../ch-tree.js';
import { harness } from '../index.test-kit.js';
import { scIndex } from '../sc-index.js';
import { hTree } from './h-tree.js';
import { FULL, setUp } from './h-tree.test-kit.js';

/** A superclass and its subclasses, with a picture of the links in its root and the root's children. */
function family(...keysByClass) {
  const parents = keysByClass.map((_, classId) => (classId === 0 ? -1 : 0));
  const { index, pager, check, insert } = setUp(parents, keysByClass);
  const { tree, links } = index.all[0];
  const draw = ({ least, greatest, id }) => {
    const end = Number.isInteger(greatest) ? greatest : `<${Math.ceil(greatest)}`;
    return least > greatest
      ? 'empty'
      : `${pager.read(id).level ? 'node' : 'leaf'} ${least}..${end}`;
  };
  return {
    insert: (classId, key) => insert(classId, key, 100 * classId + key),
    remove: (classId, key) => cost(pager, () => index.delete(classId, key, 100 * classId + key)),
    links() {
      check();
      return pager.uncounted(() => {
        const { children = [] } = pager.read(tree.root);
        const held = [tree.root, ...children].map((id) => links.read(id).map(draw).join(', '));
        const named = held.map((text, at) => [['root', 'first', 'second', 'third'][at], text]);
        return Object.fromEntries(named.filter(([, text]) => text));
      });
    },
  };
}

describe('the least and greatest key', () => {
  test('cost an update nothing unless it changes one', () => {
    const { insert, remove, links } = family(FULL, [4, 6]);
    expect([insert(1, 5), remove(1, 5)]).toEqual(Array(2).fill({ reads: 1, writes: 1 }));
    // The leaf, then the superclass's root and the holder.
    for (const key of [7, 3]) expect(insert(1, key)).toEqual({ reads: 1 + 2, writes: 2 });
    expect(links()).toEqual({ first: 'leaf 3..7' });
    for (const key of [7, 3]) expect(remove(1, key)).toEqual({ reads: 1 + 2, writes: 2 });
    expect(links()).toEqual({ first: 'leaf 4..6' });
  });

  test("are reached by a backward link, without the superclass's root", () => {
    const { insert, remove, links } = family(FULL, span(14, 18));
    expect(insert(1, 19)).toEqual({ reads: 2 + 1, writes: 2 });
    expect(insert(1, 20)).toEqual({ reads: 2 + 1, writes: 2 });
    expect(remove(1, 20)).toEqual({ reads: 2 + 1, writes: 2 });
    expect(links()).toEqual({ second: 'node 14..19' });
    // A key at the end of a leaf, but not of the link.
    expect(insert(1, 16.5)).toEqual({ reads: 2, writes: 1 });
  });

  test('move their link up and down', () => {
    const { insert, remove, links } = family(FULL, []);
    const steps = [
      [insert, 5, { first: 'leaf 5..5' }],
      [insert, 12, { root: 'leaf 5..12' }],
      [remove, 5, { second: 'leaf 12..12' }],
      [remove, 12, { root: 'empty' }],
    ];
    for (const [update, key, expected] of steps) {
      update(1, key);
      expect(links()).toEqual(expected);
    }
  });
});

test.each([
  [
    '1: the halves of a leaf get a link each',
    [FULL, span(8, 11)],
    [1, 12],
    { root: 'leaf 8..10', second: 'leaf 11..12' },
  ],
  [
    '1: siblings in one holder get one link (E2)',
    [FULL, span(1, 4)],
    [1, 5],
    { first: 'node 1..5' },
  ],
  [
    '1: a half that fits lower goes down',
    [FULL, [1, 2, 12, 13, 14, 15]],
    [1, 16],
    { root: 'leaf 1..12', second: 'leaf 13..16' },
  ],
  [
    '1: a new leaf under a linked node divides its link (E3)',
    [span(1, 26), [1, 2, 12, 13, 14, 20, 21]],
    [1, 22],
    { root: 'leaf 1..<13, leaf 13..<21', third: 'leaf 21..22' },
  ],
  [
    '2C: links go left, right or up',
    [span(1, 16), [2, 3], [8, 11], [14, 15]],
    [0, 17],
    { root: 'leaf 8..11', first: 'leaf 2..3', second: 'leaf 14..15' },
  ],
  [
    '2C: a link that goes up is divided (E3)',
    [span(1, 16), span(7, 14)],
    [0, 17],
    { first: 'leaf 7..<10', second: 'leaf 10..<13, leaf 13..14' },
  ],
  [
    '2D: the halves of an inner node get a link each',
    [FULL, span(1, 25)],
    [1, 26],
    { first: 'node 1..9', second: 'node 10..18, node 19..26' },
  ],
  [
    '2D: a half whose leaves are in one holder gets one link (E2)',
    [FULL, span(1, 16)],
    [1, 17],
    { first: 'node 1..9', second: 'node 10..17' },
  ],
])('Split Node %s', (_, keys, object, expected) => {
  const { insert, links } = family(...keys);
  insert(...object);
  expect(links()).toEqual(expected);
});

test.each([
  [
    '4A: leaves that share their keys anew',
    [FULL, span(7, 13)],
    [1, 7],
    { root: 'leaf 8..10', second: 'leaf 11..13' },
  ],
  [
    '4A: inner nodes that share their children anew',
    [FULL, [...span(3, 19), 1, 2]],
    [1, 19],
    { root: 'leaf 9..11', first: 'node 1..8', second: 'leaf 12..<15, leaf 15..18' },
  ],
  [
    '4B, Figure 9a: the higher holder takes the link',
    [FULL, span(8, 12)],
    [1, 12],
    { root: 'leaf 8..11' },
  ],
  [
    '4B, Figure 9b: the common parent takes the link',
    [FULL, span(7, 11)],
    [1, 7],
    { root: 'leaf 8..11' },
  ],
  [
    '4B, Figure 9c: the children of the linked node are nested',
    [FULL, span(3, 19)],
    [1, 19],
    { root: 'leaf 9..11', first: 'leaf 3..<6, leaf 6..8', second: 'leaf 12..<15, leaf 15..18' },
  ],
  [
    "4B: the parent's link comes down to a merged node",
    [span(1, 26), [18, 19]],
    [0, 26],
    { second: 'leaf 18..19' },
  ],
  [
    '5: the new root takes the links of all three',
    [span(1, 17), span(7, 14), [2]],
    [0, 17],
    { root: 'leaf 2..2, node 7..14' },
  ],
])('Delete %s', (_, keys, object, expected) => {
  const { remove, links } = family(...keys);
  remove(...object);
  expect(links()).toEqual(expected);
});

function largeIndex(type, parents, pageSize, widths) {
  const layout = { ...DEFAULT_LAYOUT, ...widths };
  const pager = new Pager({ pageSize, split: 'half', layout }, new MemoryDisk());
  return { pager, ...harness(type, pager, parents) };
}

test('on disjoint keys a point costs under a third of sc-index, and a range no more than the CH-tree', () => {
  const keys = span(0, 7999);
  new Random(1).shuffle(keys);
  const [nested, separate, shared] = [hTree, scIndex, chTree].map((type) => {
    const { insert, query } = largeIndex(type, [-1, ...Array(9).fill(0)], 512);
    for (const key of keys) insert(Math.floor(key / 800), key);
    const reads = (width) =>
      span(0, 19).reduce((sum, at) => sum + query(span(0, 9), 390 * at, 390 * at + width).reads, 0);
    return { point: reads(0), range: reads(200) };
  });
  expect(nested.point).toBeLessThan(separate.point / 3);
  expect(nested.range).toBeLessThanOrEqual(shared.range);
});

test.each(['shuffled', 'rising', 'falling'])(
  'no update of %s keys visits the leaves of a node',
  (order) => {
    // Wide oids give 340 children to a node, but only 9 records to a leaf, so inner nodes split soon.
    const { index, pager, insert, height, check } = largeIndex(hTree, [-1, 0, 1], 4096, {
      oid: 400,
    });
    const keys = span(1, 9000);
    if (order === 'shuffled') new Random(1).shuffle(keys);
    if (order === 'falling') keys.reverse();
    const worst = (update) =>
      Math.max(...keys.map(update).map(({ reads, writes }) => reads + writes));
    // Its own path with a sibling on each level is 5 pages, and two more leaves give new ends. On each
    // side, links lie in a root and two nodes with up to two overflow nodes each, and lead to as many.
    const mostPages = 2 * (5 + 2 + 2 * 7);
    expect(worst((key) => insert(key % 3, key, key))).toBeLessThanOrEqual(mostPages);
    expect(height()).toBe(3);
    check();
    expect(worst((key) => cost(pager, () => index.delete(key % 3, key, key)))).toBeLessThanOrEqual(
      mostPages,
    );
    expect(pager.pageCount).toBe(3);
  },
);
