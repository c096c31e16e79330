import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../sampling/random.js';
import { checkStructure } from '../../storage/census.js';
import { cost, span } from '../../storage/storage.test-kit.js';
import { stabbing } from '../parts/blocks/point.js';
import { PrioritySearchTrees } from '../parts/blocks/priority-search-tree.js';
import { laidOut } from '../parts/blocks/sorting.js';
import { VerticalBlockings } from '../parts/blocks/vertical-blocking.js';
import { MetablockTree } from '../parts/metablock/metablock-tree.js';
import { ask, blocksOf, inWindow } from './plane.test-kit.js';

test('a corner structure reads at most 2t/B + 4 pages, in O(k/B) blocks (Lemma 4.1.1)', () => {
  const lengths = fc.constantFrom(1, 5, 30, 200);
  const property = fc.property(
    fc.integer({ min: 3, max: 12 }),
    fc.constantFrom(6, 60),
    lengths,
    lengths,
    fc.nat(),
    (B, keys, usual, rare, seed) => {
      const random = new Random(seed);
      const intervals = span(1, 1 + random.below(2 * B * B)).map((oid) => {
        const x = random.below(keys);
        return { x, y: x + random.below(random.below(5) ? usual : rare), oid };
      });
      const blocks = blocksOf(B);
      const structures = new VerticalBlockings(blocks);
      const id = blocks.pager.uncounted(() => structures.write(laidOut(intervals), true));
      expect(blocks.pager.pageCount).toBeLessThanOrEqual(4 * Math.ceil(intervals.length / B) + 1);
      for (const value of span(-1, keys + 5)) {
        const { oids, reads } = ask(blocks, (sink) =>
          structures.cornerQuery(id, stabbing(value), sink),
        );
        expect(oids).toEqual(inWindow(intervals, stabbing(value)));
        expect(reads).toBeLessThanOrEqual((2 * oids.length) / B + 4);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test.each(['diagonal', 'three-sided'])(
  'a %s tree stays right through every reorganisation, on three levels',
  (sides) => {
    const random = new Random(1);
    const blocks = blocksOf(2);
    const { pager } = blocks;
    const tree = pager.uncounted(() => new MetablockTree(blocks, sides));
    const list = [];
    for (const oid of span(1, 200)) {
      const x = random.below(oid % 2 ? 100 : 10);
      list.push({ x, y: x + random.below(100), oid });
      cost(pager, () => tree.insert(list.at(-1)));
      checkStructure(pager, tree);
      for (const value of [random.below(200), random.below(100), x]) {
        const window =
          sides === 'diagonal'
            ? stabbing(value)
            : { left: value - random.below(60), right: value, bottom: random.below(200) };
        expect(ask(blocks, (sink) => tree.search(window, sink)).oids).toEqual(
          inWindow(list, window),
        );
      }
    }
    expect(pager.uncounted(() => tree.height())).toBeGreaterThanOrEqual(3);
    expect(Object.entries(tree.reorganisations).filter(([, count]) => count < 2)).toEqual([]);
  },
);

test('TS spares a query the siblings, worked out on paper', () => {
  // B = 5. The root takes the 25 intervals [0, 1000]. Five leaves of 25 take [x, x] for x from 1 to
  // 125, but for the first of each leaf, which reaches to 200.
  const short = span(1, 125).map((x) => ({ x, y: x % 25 === 1 ? 200 : x, oid: x }));
  const blocks = blocksOf(5);
  const tree = blocks.pager.uncounted(() => new MetablockTree(blocks, 'diagonal'));
  blocks.pager.uncounted(() =>
    tree.load([...short, ...span(201, 225).map((oid) => ({ x: 0, y: 1000, oid }))]),
  );
  // The root: control, index, five blocks, children. The last leaf: control, one block of TS with
  // the four long ones, and one horizontal block. Reading the siblings would take eight, not one.
  expect(ask(blocks, (sink) => tree.search(stabbing(150), sink))).toMatchObject({
    oids: { length: 30 },
    reads: 8 + 3,
  });
});

test('a priority search tree reads one path for a thin query, and its root for a high one', () => {
  // 15 blocks make four full levels.
  const blocks = blocksOf(4);
  const trees = new PrioritySearchTrees(blocks);
  const root = blocks.pager.uncounted(() =>
    trees.write(span(1, 60).map((x) => ({ x, y: x, oid: x }))),
  );
  expect(
    ask(blocks, (sink) => trees.search(root, { left: 2, right: 2, bottom: 0 }, sink)),
  ).toMatchObject({ oids: [2], reads: 4 });
  expect(
    ask(blocks, (sink) => trees.search(root, { left: 0, right: 99, bottom: 59 }, sink)),
  ).toMatchObject({ oids: [59, 60], reads: 1 });
});
