import { describe, expect, test } from 'vitest';
import { groupBy } from '../../../collections/maps.js';
import { sumOf } from '../../../collections/sum.js';
import { checkStructure } from '../../../storage/census.js';
import { filled } from '../../../storage/layout.js';
import { auditedPager, cost, span } from '../../../storage/storage.test-kit.js';
import { directoryFormat, plainFormat } from '../records/record-format.js';
import { plainTree } from './btree.js';
import { checkTree } from './check-tree.js';
import { isInner } from './nodes.js';

/** Loads an oid for each key, and returns the tree's shape: the entries of each node, by level. */
function load(keys, fill, { pageSize = 72, format = plainFormat } = {}) {
  const pager = auditedPager(pageSize, { fill });
  const tree = pager.uncounted(() => plainTree(pager, format(pager.settings.layout)));
  const { writes } = cost(pager, () =>
    tree.load((add) => keys.forEach((key, oid) => add(key, 0, oid))),
  );
  const held = [];
  checkStructure(pager, {
    check: (census) =>
      checkTree(tree, census, ({ key, values }) => held.push(...values.map(() => key))),
  });
  expect(held).toEqual(keys.toSorted((one, other) => one - other));
  const levels = [];
  pager.uncounted(() => {
    for (let ids = [tree.root]; ids.length > 0;) {
      const nodes = ids.map((id) => pager.read(id));
      levels.push(
        nodes.map((node) => (isInner(node) ? node.children.length : node.count)).join(''),
      );
      ids = nodes.flatMap((node) => node.children ?? []);
    }
  });
  return { levels, pages: pager.pageCount, writes };
}

const times = (count, key) => Array(count).fill(key);

describe('on pages of four records of one oid, seven oids or seven children', () => {
  test.for([
    [1, 20, ['5', '44444']],
    // 42 bytes take three records. Five children would leave two, so they join the five.
    [0.75, 20, ['7', '3333332']],
    [0.5, 20, ['2', '46', '2222222222']],
    // Seven children would leave one, so the eight are shared.
    [1, 32, ['2', '44', '44444444']],
    [1, 44, ['2', '74', '44444444444']],
  ])('a fill of %s deals out %s keys, and writes each page once', ([fill, count, levels]) => {
    const pages = levels.join('').length;
    expect(load(span(1, count).reverse(), fill)).toEqual({ levels, pages, writes: pages });
  });

  test('a record that fits a page stays whole, whatever the fill', () => {
    expect(load([1, ...times(6, 2), 3], 0.5).levels).toEqual(['3', '161']);
  });

  test('a long record fills its pages from the last', () => {
    // Three pages of seven. The head has a key and counter (6), a directory (40) and one oid.
    expect(load(times(22, 5), 1)).toEqual({ levels: ['1'], pages: 4, writes: 4 });
    // Pages of 1, 2, 3, 3 and 3. A head lists only four, so the directory takes a page.
    expect(load(times(12, 5), 0.5)).toEqual({ levels: ['1'], pages: 6, writes: 6 });
  });

  test.for([0.5, 1])("the CH-tree's list is packed at a fill of %s", (fill) => {
    // A header of 12 bytes, a directory of 6 and four oids; then pages of 7, 7 and 2.
    expect(load(times(20, 5), fill, { format: directoryFormat })).toMatchObject({
      levels: ['4'],
      pages: 4,
    });
  });
});

test('a share that is not exact in binary takes its whole room', () => {
  expect(filled({ fill: 0.57 }, 100)).toBe(57);
});

const INPUTS = {
  nothing: [],
  'one key': [7],
  'sorted keys': span(1, 1500),
  'equal keys': times(3000, 7),
  "Zipf's law": span(1, 300).flatMap((rank) => times(Math.ceil(300 / rank), (rank * 113) % 301)),
};

// A tenth covers the inner nodes and the ends of pages. A record of over a twentieth of the room may
// also leave a page short on each side of it, or overfill its own.
test.for(Object.keys(INPUTS))(
  'the size for %s is its bytes over the fill, within a tenth',
  (name) => {
    const records = [...groupBy(INPUTS[name], Number).values()].map(({ length }) => 6 + 8 * length);
    for (const fill of [0.5, 0.9, 1]) {
      const room = fill * 1024;
      const ideal = sumOf(records) / room;
      const large = records.filter((bytes) => bytes > room / 20).length;
      const { pages } = load(INPUTS[name], fill, { pageSize: 16 + 1024 });
      expect(pages).toBeLessThanOrEqual(1.1 * ideal + 2 * large + 1);
      expect(pages).toBeGreaterThanOrEqual(ideal - records.filter((bytes) => bytes > room).length);
    }
  },
);
