import { describe, expect, test } from 'vitest';
import { checkStructure } from '../../../storage/census.js';
import { NO_PAGE } from '../../../storage/page.js';
import { auditedPager, cost, span } from '../../../storage/storage.test-kit.js';
import { column, keyAt } from '../records/items.js';
import { plainFormat } from '../records/record-format.js';
import { TagSet } from '../records/selection.js';
import { collect } from '../records/sink.test-kit.js';
import { plainTree } from './btree.js';
import { checkTree } from './check-tree.js';

/**
 * 56 bytes of content: four records of one oid (4 + 2 + 8 each), one record of six oids, seven
 * oids in an overflow page, or seven children (7 * 4 + 6 * 4 = 52).
 */
function setUp(keys, split = 'half') {
  const pager = auditedPager(72, { split });
  const tree = pager.uncounted(() => plainTree(pager, plainFormat(pager.settings.layout)));
  const check = () => checkStructure(pager, { check: (census) => checkTree(tree, census) });
  const checked =
    (update) =>
    (key, oid = key) => {
      const pages = cost(pager, () => update(key, oid));
      check();
      return pages;
    };
  const selection = (low, high) => ({ low, high, wanted: new TagSet([0], 1) });
  const handle = {
    pager,
    tree,
    check,
    insert: checked((key, oid) => tree.insert(key, 0, oid)),
    remove: checked((key, oid) => expect(tree.delete(key, 0, oid)).toBe(true)),
    reads: (low, high = low) =>
      cost(pager, () => tree.scan(selection(low, high), { addRun() {} })).reads,
    find: (low, high = low) =>
      pager.uncounted(() => collect((sink) => tree.scan(selection(low, high), sink))),
    height: () => pager.uncounted(() => tree.height()),
    leaves: () =>
      pager.uncounted(() => {
        const found = [];
        for (let id = tree.findLeaf(-Infinity); id !== NO_PAGE; id = pager.read(id).next) {
          found.push([...new Set(column(pager.read(id), keyAt))].join(' '));
        }
        return found;
      }),
  };
  for (const key of keys) handle.insert(key);
  return handle;
}

describe('inserting', () => {
  test('costs the path and the leaf, and two new pages when the root splits', () => {
    const { insert, leaves } = setUp([1, 2, 3]);
    expect(insert(4)).toEqual({ reads: 1, writes: 1 });
    expect(insert(5)).toEqual({ reads: 1, writes: 3 });
    expect(insert(6)).toEqual({ reads: 2, writes: 1 });
    expect(leaves()).toEqual(['1 2 3', '4 5 6']);
  });

  test('halves by bytes, not by records', () => {
    const { insert, leaves } = setUp([1, 2, 3]);
    for (const oid of [11, 12]) insert(1, oid);
    expect(leaves()).toEqual(['1', '2 3']); // 30 bytes and 28
  });

  test('fills pages under append, but only at the right end', () => {
    const { insert, leaves } = setUp([10, 20, 30, 40, 50, 60, 70, 80, 90], 'append');
    expect(leaves()).toEqual(['10 20 30 40', '50 60 70 80', '90']);
    insert(45);
    expect(leaves()).toEqual(['10 20 30', '40 45', '50 60 70 80', '90']);
  });

  test.each([
    ['half', 1 + 2 + 10], // leaves of three; the root splits 4 and 4, and the right node gains two
    ['append', 1 + 2 + 8],
  ])('grows a third level under %s', (split, pages) => {
    const { pager, height } = setUp(span(1, 30), split);
    expect([height(), pager.pageCount]).toEqual([3, pages]);
  });
});

describe('searching', () => {
  test('reads one path, then the chain as far as the range goes', () => {
    const { reads, find } = setUp([10, 20, 30, 40, 50, 60, 70, 80, 90]);
    expect([reads(30), reads(35), reads(20, 60), reads(20, 61), reads(0, 99)]).toEqual([
      2, 2, 3, 4, 4,
    ]);
    expect(find(20, 61)).toEqual([20, 30, 40, 50, 60]);
  });

  test('keeps numbers that need more than 32 bits', () => {
    const { insert, find } = setUp([1, 2, 3, 4]);
    insert(2.5, 1e15 - 1);
    insert(-(2 ** 40), 7);
    expect(find(-Infinity, 2.5)).toEqual([1, 2, 7, 1e15 - 1]);
  });
});

describe('deleting', () => {
  test('redistributes with a full sibling, and merges with one that has room', () => {
    const { insert, remove, leaves, pager, height } = setUp(span(1, 6));
    insert(0);
    expect(remove(6)).toEqual({ reads: 2, writes: 1 });
    expect(remove(5)).toEqual({ reads: 3, writes: 3 });
    expect(leaves()).toEqual(['0 1 2', '3 4']);
    expect(remove(4)).toEqual({ reads: 3, writes: 1 });
    expect([leaves(), height(), pager.pageCount]).toEqual([['0 1 2 3'], 1, 1]);
  });

  test('keeps every leaf half full, down to one empty page', () => {
    const keys = span(1, 120).map((key) => (key * 37) % 121);
    const { remove, leaves, pager } = setUp(keys);
    for (const key of keys.toReversed().slice(0, -2)) {
      remove(key);
      expect(leaves().filter((leaf) => !leaf.includes(' '))).toEqual([]);
    }
    keys.slice(0, 2).forEach((key) => remove(key));
    expect([leaves(), pager.pageCount]).toEqual([[''], 1]);
  });

  test('writes nothing for an item that is not there', () => {
    const { pager, tree } = setUp(span(1, 6));
    expect(cost(pager, () => expect(tree.delete(2, 0, 99)).toBe(false))).toEqual({
      reads: 2,
      writes: 0,
    });
  });
});

describe('a record that exceeds a page', () => {
  test('goes on in overflow pages, and comes back when it shrinks', () => {
    const { insert, remove, reads, find, pager } = setUp([]);
    const sizes = span(1, 21).map((oid) => (insert(5, oid), pager.pageCount));
    expect([6, 7, 11, 12, 16, 17].map((oids) => sizes[oids - 1])).toEqual([1, 2, 2, 3, 3, 4]);
    expect([reads(5), reads(4), find(5)]).toEqual([4, 1, span(1, 21)]);
    expect(insert(5, 22)).toEqual({ reads: 2, writes: 2 });
    for (const oid of span(1, 17)) remove(5, oid);
    expect([pager.pageCount, find(5)]).toEqual([1, span(18, 22)]);
  });

  test('does not cost each key that arrives beside it a leaf', () => {
    const { insert, leaves } = setUp([]);
    for (const oid of span(1, 7)) insert(5, oid);
    for (const key of [40, 30, 20, 10, 1, 2]) insert(key);
    expect(leaves()).toEqual(['1 2', '5', '10 20 30 40']);
  });
});

test.each([
  ['a wrong separator', (root) => (root.keys[0] = 2), 'between the separators'],
  ['a broken chain', (root, pager) => (pager.write(root.children[0]).next = NO_PAGE), 'chained'],
  ['a wrong size', (root, pager) => pager.write(root.children[0]).headerBytes--, 'knows its size'],
])('the check finds %s', (_, damage, message) => {
  const { pager, tree, check } = setUp(span(1, 6));
  pager.uncounted(() => damage(pager.write(tree.root), pager));
  expect(check).toThrow(message);
});
