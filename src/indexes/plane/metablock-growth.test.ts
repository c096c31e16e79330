import { describe, expect, test, vi } from 'vitest';
import { Random } from '../../sampling/random.js';
import { checkStructure } from '../../storage/census.js';
import { DEFAULT_LAYOUT } from '../../storage/layout.js';
import { MemoryDisk } from '../../storage/memory-disk.js';
import { Pager } from '../../storage/pager.js';
import { cost, span } from '../../storage/storage.test-kit.js';
import { harness } from '../classes/index.test-kit.js';
import { rakeAndContract } from '../classes/rake-and-contract.js';
import { Blocks } from '../parts/blocks/blocks.js';
import { stabbing } from '../parts/blocks/point.js';
import { MetablockTree } from '../parts/metablock/metablock-tree.js';
import { Branching } from '../parts/metablock/branching.js';
import { ask, inWindow } from './plane.test-kit.js';

/** A point takes 16 bytes, whether its y is a key or a class. */
function pagerOf(B) {
  const layout = { ...DEFAULT_LAYOUT, pageHeader: 4, pointer: B < 5 ? 1 : 4, classId: 4 };
  return new Pager({ pageSize: 4 + 16 * B, split: 'half', layout }, new MemoryDisk());
}

/** A subject inserts points, and asks for what lies near one. Both return their pages. */
function treeOf(sides, B) {
  const pager = pagerOf(B);
  const tree = pager.uncounted(() => new MetablockTree(new Blocks(pager), sides));
  return {
    pager,
    tree,
    insert: (point) => cost(pager, () => tree.insert(point)),
    askNear({ x, y }, width, points) {
      const window =
        sides === 'diagonal' ? stabbing(width ? y : x) : { left: x, right: x + width, bottom: y };
      const found = ask({ pager }, (sink) => tree.search(window, sink));
      return { ...found, expected: inWindow(points, window) };
    },
    height: () => pager.uncounted(() => tree.height()),
    check: () => checkStructure(pager, tree),
  };
}

/** A chain of classes is one thick path. The higher a point, the deeper its class. */
function chainOf(B, n) {
  const pager = pagerOf(B);
  const classes = span(0, 15);
  const parents = classes.map((classId) => classId - 1);
  const index = harness(rakeAndContract, pager, parents);
  const classOf = (y) => Math.floor((classes.length * y) / (2 * n + 1));
  return {
    ...index,
    pager,
    insert: ({ x, y, oid }) => index.insert(classOf(y), x, oid),
    askNear({ x, y }, width, points) {
      const objects = points.map((point) => ({ ...point, y: classOf(point.y) }));
      const expected = inWindow(objects, { left: x, right: x + width, bottom: classOf(y) });
      return { ...index.query(classes.slice(classOf(y)), x, x + width), expected };
    },
  };
}

const SUBJECTS = {
  'metablock-tree': (B) => treeOf('diagonal', B),
  'three-sided-metablock-tree': (B) => treeOf('three-sided', B),
  'rake-and-contract': chainOf,
};

const fromBothEnds = (turn, n) => (turn % 2 ? (turn + 1) / 2 : n - turn / 2);
/** Lengths vary, so that points come down in batches and leaves are of all sizes. */
const startingAt = (x, n, random) => [x, x + random.below(n / 2)];

/** Each gives x and y, with x <= y <= 2n. */
const ORDERS = {
  'rising x': (turn, n, random) => startingAt(turn, n, random),
  'falling x': (turn, n, random) => startingAt(n - turn, n, random),
  'alternating x': (turn, n, random) => startingAt(fromBothEnds(turn, n), n, random),
  'rising y': (turn, n, random) => [random.below(n), n + turn],
  'falling y': (turn, n, random) => [random.below(n), 2 * n - turn],
  'alternating y': (turn, n, random) => [random.below(n), n + fromBothEnds(turn, n)],
  'equal keys': () => [5, 5],
  'nested, inwards': (turn, n) => [turn, 2 * n - turn],
  'nested, outwards': (turn, n) => [n - turn, n + turn],
};

const runs = Number(process.env.PROPERTY_RUNS ?? 1);
/** B, and enough points for several splits of a parent. */
const SIZES = [[2, 150 * runs], [5, 700 * runs], ...(runs > 1 ? [[12, 4000 * runs]] : [])];

/**
 * The metablock where a point lands and its parent cost the same however low the tree is. On average
 * a metablock has 1.5B blocks, a TD B/2, and a parent 1.5B children.
 */
function meanInsert(hasThreeSides, logBn, B) {
  // Two control pages and two update blocks are read and written, and two pages of children read.
  const landing = 2 * 4 + 2;
  // Every B inserts read and write three copies of the metablock, and the TD: a search tree, or a
  // blocking and its corners' answers.
  const levelI = 2 * (3 * 1.5 + (hasThreeSides ? 1 : 2) * 0.5);
  // Every B² inserts read each child and replace its TS. With three sides there is a second TS, and
  // the children are read again to replace the search tree of all their points.
  const ts = 1.5 * (1.5 + 2 + (hasThreeSides ? 2 + 3 * 1.5 : 0));
  // Each level above the n/B³ parents of leaves reads a control page and two of children, and pays
  // its share of the reorganisations. That share was set from runs.
  const above = (hasThreeSides ? 9 : 7) * (logBn - 3) + logBn ** 2 / B;
  return landing + levelI + ts + above;
}

describe.each(Object.keys(SUBJECTS))('%s', (name) => {
  const hasThreeSides = name !== 'metablock-tree';

  test.each(SIZES)('keeps its bounds in every order, at B = %i', (B, n) => {
    const logBn = Math.log(n) / Math.log(B);
    for (const [order, place] of Object.entries(ORDERS)) {
      const random = new Random(1, order);
      const points = span(1, n).map((oid) => {
        const [x, y] = place(oid, n, random);
        return { x, y, oid };
      });
      const subject = SUBJECTS[name](B, n);
      const pages = points
        .map(subject.insert)
        .reduce((sum, { reads, writes }) => sum + reads + writes, 0);

      // A tree of height h has at least 2 B^(h - 3) parents of leaves, each with B² points.
      expect(subject.height(), order).toBeLessThan(1 + Math.log(n / 2) / Math.log(B));
      // Two blockings, a TS and the corners' answers; or two TS and two search trees. Then control pages.
      expect(subject.pager.pageCount / (n / B), order).toBeLessThan(hasThreeSides ? 7.5 : 5.5);
      expect(pages / n, order).toBeLessThan(meanInsert(hasThreeSides, logBn, B));
      for (const width of [0, 0, 0, 3, B * B, B ** 3, n]) {
        const { oids, expected, reads } = subject.askNear(random.pick(points), width, points);
        expect(oids, order).toEqual(expected);
        const search = logBn + (hasThreeSides ? Math.log2(B) : 0);
        expect(reads, order).toBeLessThan(6 * (search + oids.length / B));
      }
      subject.check();
    }
  });

  test('is at most twice as high after sorted inserts as after shuffled ones', () => {
    const n = 1200;
    const heightAfter = (keys) => {
      const subject = SUBJECTS[name](3, n);
      for (const x of keys) subject.insert({ x, y: x + ((x * 7919) % 400), oid: x });
      return subject.height();
    };
    const shuffled = span(1, n);
    new Random(1).shuffle(shuffled);
    expect(heightAfter(span(1, n))).toBeLessThanOrEqual(2 * heightAfter(shuffled));
  });
});

test('a parent of 2B leaves splits into two of B leaves, worked out on paper', () => {
  // B = 3. The root keeps the 9 highest points, over three leaves of 9.
  const { pager, tree, insert } = treeOf('three-sided', 3);
  const low = (x, oid = x) => ({ x, y: -oid, oid });
  const high = span(1, 9).map((oid) => ({ x: 0, y: 1, oid: -oid }));
  pager.uncounted(() => tree.load([...high, ...span(1, 27).map((x) => low(x))]));
  const sizesUnder = (id) => {
    const { size, children } = pager.read(id);
    return [size, ...tree.store.children.read(children).map((child) => sizesUnder(child.id))];
  };
  const sizes = () => pager.uncounted(() => sizesUnder(tree.root));

  // The last leaf splits at every ninth insert, and the 27th makes the sixth leaf.
  for (const x of span(28, 53)) insert(low(x));
  expect(sizes()).toEqual([9, [9], [9], [9], [9], [17]]);
  insert(low(54));
  // Of 63 points a new root takes 9. Each half has 9, and 18 more, which fill just two leaves.
  const left = [9, [9], [9]];
  expect(sizes()).toEqual([9, left, left]);

  // The right half takes 8 in its first leaf, and 36 that split its last leaf four times.
  for (const oid of span(101, 108)) insert(low(40, oid));
  for (const x of span(201, 236)) insert(low(x));
  // Those are 71 points. Each part's leaves get 26 or 27.
  expect(sizes()).toEqual([9, left, [9, [8], [9], [9]], [9, [9], [9], [9]]]);

  // Then 8 more in each of the last part's first two, and three splits.
  for (const oid of span(301, 316)) insert(low(oid % 2 ? 210 : 220, oid));
  for (const x of span(401, 427)) insert(low(x));
  // Of 79 points, each part's leaves get 30 or 31. That is over B² each, and they stay leaves.
  expect(sizes().slice(3)).toEqual([
    [9, [10], [10], [10]],
    [9, [10], [10], [11]],
  ]);
});

test('a subtree splits in three where two B-ary ones cannot hold its points', () => {
  // At B = 2 a leaf holds at most 7 points, and subtrees over it 4 + 14 = 18 and 4 + 36 = 40.
  expect([80, 81].map((size) => new Branching(2).partsFor(size, 3))).toEqual([2, 3]);

  // Random inserts fill all of a subtree at the same pace, so now and then it comes to that.
  const random = new Random(2);
  const { tree, insert, check } = treeOf('diagonal', 2);
  const split = vi.spyOn(tree, 'split');
  const partsFor = vi.spyOn(tree.branching, 'partsFor');
  for (const oid of span(1, 750)) {
    insert({ x: random.below(1000), y: 1000 + oid, oid });
    if (oid % 130 === 0) check();
  }
  check();
  // A root's split returns the one new root.
  const inThree = split.mock.results.filter((_, at) => partsFor.mock.results[at].value === 3);
  expect(new Set(inThree.map(({ value }) => value.length))).toEqual(new Set([1, 3]));
});

test("the thesis's TD costs a three-sided query log2 B pages on each level, not once (Lemma 5.1.4)", () => {
  // B = 8, and a full tree of three levels. The last metablock of each inner level has only high
  // points, just right of the query. One child on each level has a point of the answer.
  const { pager, tree, insert } = treeOf('three-sided', 8);
  const right = 8 * 64 + 64 * 64;
  let oid = 0;
  const outside = (count, y) => span(1, count).map(() => ({ x: right + 1, y, oid: ++oid }));
  const answer = [1, right - 200];
  const inside = span(1, right - 64).map((x) => ({ x, y: Number(answer.includes(x)), oid: ++oid }));
  pager.uncounted(() => tree.load([...outside(64, 30), ...outside(64, 20), ...inside]));
  const query = () =>
    ask({ pager }, (sink) => tree.search({ left: -Infinity, right, bottom: 1 }, sink));
  const before = query();

  // Seven blocks make a TD of three levels, in the root and in its last child.
  [...outside(56, 20), ...outside(56, 10)].forEach(insert);
  const after = query();
  expect(after.oids).toEqual(before.oids);
  // The last leaf comes into reach too. Its own structure adds five pages, which are paid once.
  expect(after.reads - before.reads).toBe(2 * 3 + 5);
});
