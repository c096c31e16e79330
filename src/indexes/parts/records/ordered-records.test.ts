/** Long records with a directory, under one key of a B+-tree that has no other. */
import { describe, expect, test } from 'vitest';
import { Random } from '../../../sampling/random.js';
import { checkStructure } from '../../../storage/census.js';
import { DEFAULT_LAYOUT } from '../../../storage/layout.js';
import { MemoryDisk } from '../../../storage/memory-disk.js';
import { Pager } from '../../../storage/pager.js';
import { auditedPager, cost, span } from '../../../storage/storage.test-kit.js';
import { plainTree } from '../btree/btree.js';
import { checkTree } from '../btree/check-tree.js';
import { orderedDirectoryFormat, plainFormat, taggedFormat } from './record-format.js';
import { TagSet } from './selection.js';
import { collect } from './sink.test-kit.js';

const KEY = 5;
const TAGS = 4;

function fastPager(contentBytes) {
  const settings = { pageSize: 16 + contentBytes, split: 'half', layout: DEFAULT_LAYOUT };
  return new Pager(settings, new MemoryDisk());
}

function recordOn(pager, format = plainFormat) {
  const tree = pager.uncounted(() => plainTree(pager, format(pager.settings.layout)));
  return {
    tree,
    insert: (oid, tag = 0) => cost(pager, () => tree.insert(KEY, tag, oid)),
    remove: (oid, tag = 0) =>
      cost(pager, () => {
        if (!tree.delete(KEY, tag, oid)) throw new Error(`oid ${oid} is lost`);
      }),
    query(tags = span(0, TAGS - 1)) {
      const selection = { low: KEY, high: KEY, wanted: new TagSet(tags, TAGS) };
      let oids;
      const { reads } = cost(pager, () => (oids = collect((sink) => tree.scan(selection, sink))));
      return { oids, reads };
    },
    levels: () => pager.uncounted(() => pager.read(tree.root).directoryLevel),
    check: () => checkStructure(pager, { check: (census) => checkTree(tree, census) }),
  };
}

function shuffled(numbers, random = new Random(1)) {
  const rest = [...numbers];
  return numbers.map(() => rest.splice(random.below(rest.length), 1)[0]);
}

describe('worked out on paper', () => {
  // 160 bytes hold 20 oids. The head gives 6 to the key and counter, and 12 np - 8 to the directory.
  function filled(oids) {
    const pager = auditedPager(16 + 160);
    const record = recordOn(pager);
    for (const oid of oids) record.insert(oid);
    return { pager, ...record };
  }

  test('rising oids fill the pages, and the directory takes its bytes', () => {
    // The head holds 19 oids alone, and 17, 15 and 14 beside a directory of 2, 3 and 4 pages.
    const { pager, insert } = filled([]);
    const sizes = span(1, 75).map((oid) => (insert(oid), pager.pageCount));
    expect([2, 3, 4, 5].map((pages) => sizes.indexOf(pages))).toEqual([19, 37, 55, 74]);
  });

  test('an update reads the head and one page, and writes only that page', () => {
    const { insert, remove, query } = filled(span(1, 74));
    expect(remove(3)).toEqual({ reads: 2, writes: 1 });
    expect(insert(3)).toEqual({ reads: 2, writes: 1 });
    expect(remove(74)).toEqual({ reads: 1, writes: 1 });
    expect(query()).toEqual({ oids: span(1, 73), reads: 4 });
  });

  test('a directory that outgrows the head costs an update a page, and a query none', () => {
    // The head lists 12 pages at most, in 136 bytes beside two oids. A page lists 14.
    const { pager, remove, query, levels, check } = filled(span(1, 250));
    expect([levels(), pager.pageCount]).toEqual([1, 13 + 1]);
    expect(query().reads).toBe(13);
    expect(remove(3)).toEqual({ reads: 3, writes: 1 });
    check();
  });

  test('a record that shrinks is short again', () => {
    const { pager, remove, query } = filled(span(1, 250));
    for (const oid of span(9, 250)) remove(oid);
    expect([pager.pageCount, query().oids]).toEqual([1, span(1, 8)]);
  });
});

const COUNT = 3000;
const ORDERS = {
  rising: span(1, COUNT),
  falling: span(1, COUNT).reverse(),
  alternating: span(1, COUNT).map((at) => (at % 2 ? (at + 1) / 2 : COUNT + 1 - at / 2)),
  shuffled: shuffled(span(1, COUNT)),
};

describe.each([
  ['plain', plainFormat, 8],
  ['tagged', taggedFormat, 10],
  ['grouped', orderedDirectoryFormat, 8],
])('a %s record of some 200 pages', (_, format, itemBytes) => {
  test.each(Object.keys(ORDERS))('is cheap to grow in %s order, and to empty', (order) => {
    const pager = fastPager(160);
    const { insert, remove, query, levels } = recordOn(pager, format);
    const pages = ({ reads, writes }) => reads + writes;
    const costs = ORDERS[order].map((oid) => pages(insert(oid, oid % TAGS)));
    const depth = levels();
    expect(depth).toBeGreaterThan(0);
    // Four full pages become five. A page of the directory lists at least 7.
    expect(query().reads).toBeLessThan((COUNT * itemBytes) / 160 / 0.7);
    expect(pager.pageCount).toBeLessThan((query().reads * 7) / 6);
    costs.push(...ORDERS.shuffled.map((oid) => pages(remove(oid, oid % TAGS))));
    // Two sharings of 4 + 5 pages, if the head must then make room; a node and its sibling on each level.
    expect(Math.max(...costs)).toBeLessThanOrEqual(18 + 4 * depth);
    expect(costs.reduce((sum, one) => sum + one) / costs.length).toBeLessThan(6 + depth);
    expect(pager.pageCount).toBe(1);
  });
});

test('a query on a small group skips the pages of a large one', () => {
  const { insert, query } = recordOn(fastPager(400), orderedDirectoryFormat);
  for (const oid of span(1, 500)) insert(oid, 1);
  insert(501, 2);
  expect(query([2])).toEqual({ oids: [501], reads: 2 });
});

describe.each([
  ['plain', plainFormat],
  ['tagged', taggedFormat],
  ['grouped', orderedDirectoryFormat],
])('a %s record', (name, format) => {
  // The smallest pages have no room for a directory, and the next only for the least one.
  test.each([26, 33, 44, 70])('agrees with a plain list on pages of %i bytes', (contentBytes) => {
    for (const seed of span(1, Number(process.env.PROPERTY_RUNS ?? 1))) {
      const random = new Random(seed * 1000 + contentBytes);
      const pager = auditedPager(16 + contentBytes + (seed - 1));
      const { tree, insert, remove, query, check } = recordOn(pager, format);
      const held = new Map();
      for (let turn = 0; turn < 100 || held.size > 0; turn++) {
        const isGrowing = random.below(10) < (turn < 100 ? 9 : 1);
        const oid = isGrowing
          ? [2 ** 40 + turn, random.below(999)][random.below(2)]
          : [...held.keys()][random.below(held.size)];
        if (held.has(oid)) {
          remove(oid, held.get(oid));
          held.delete(oid);
        } else if (isGrowing) {
          held.set(oid, name === 'plain' ? 0 : random.below(TAGS));
          insert(oid, held.get(oid));
        }
        if (turn % 8 > 0 && seed === 1) continue;
        check();
        expect(cost(pager, () => tree.delete(KEY, 0, 1000)).writes).toBe(0);
        const tags = name === 'plain' ? [0] : [random.below(TAGS), random.below(TAGS)];
        const expected = [...held.keys()].filter((one) => tags.includes(held.get(one)));
        expect(query(tags).oids).toEqual(expected.sort((one, other) => one - other));
      }
      expect(pager.pageCount).toBe(1);
    }
  });
});

test.each([
  ['a wrong separator', (head) => (head.separators[1] = 99), 'between the separators'],
  ['a page that is not listed', (head) => head.listed.reverse(), 'lists the linked pages'],
  ['a directory whose bytes are not counted', (head) => (head.headerBytes = 6), 'knows its size'],
])('the check finds %s', (_, damage, message) => {
  const pager = fastPager(160);
  const { tree, insert, check } = recordOn(pager);
  for (const oid of span(1, 50)) insert(oid);
  pager.uncounted(() => damage(pager.write(tree.root)));
  expect(check).toThrow(message);
});
