import { expect, test } from 'vitest';
import { Random } from '../../sampling/random.js';
import { checkStructure } from '../../storage/census.js';
import { cost, span } from '../../storage/storage.test-kit.js';
import { emptyIndex } from '../plane/costs.test-kit.js';
import { ask, blocksOf, inWindow } from '../plane/plane.test-kit.js';
import { CachedPst, twoSidedPst } from './cached-pst.js';

function loaded(capacity, levels, scheme, points) {
  const blocks = blocksOf(capacity);
  const index = new CachedPst(blocks, levels, {
    sides: 2,
    caching: true,
    wholePath: false,
    ...scheme,
  });
  blocks.pager.uncounted(() => index.load(points));
  return { index, blocks, query: (window) => ask(blocks, (sink) => index.search(window, sink)) };
}

test.each([
  // A page of 384 bytes holds 3 levels of nodes with caches (14 of 20 bytes), and 3 without (30 of
  // 12 bytes and 16 pointers would take 424). So the path's 6 nodes are on 2 pages.
  ['no caches: the skeleton, and a block on each level', { caching: false }, 2 + 6],
  ['caches over segments: the skeleton, an A for each page, and the corner', {}, 2 + 2 + 1],
  ['a cache over the path: the skeleton, one A, and the corner', { wholePath: true }, 2 + 1 + 1],
])('an empty query down the right edge of 63 blocks reads, with %s', (_, scheme, reads) => {
  const { query } = loaded(
    24,
    1,
    scheme,
    span(1, 63 * 24).map((x) => ({ x, y: (x * 37) % 1009, oid: x })),
  );
  expect(query({ left: 9999, right: Infinity, bottom: 0 })).toMatchObject({ oids: [], reads });
});

test.each([2, 3])('with %i sides, it stays right through every step of its updates', (sides) => {
  const random = new Random(1);
  const draw = (oid) => ({
    x: random.below(oid % 2 ? 30 : 1000),
    y: random.below(oid % 3 ? 1000 : 5),
    oid,
  });
  const list = span(1, 900).map(draw);
  const { index, blocks, query } = loaded(12, 2, { sides }, list);
  for (const turn of span(901, 3200)) {
    if (turn < 1500 || (turn < 1900 && random.below(2))) {
      list.push(turn < 1200 ? { x: turn, y: turn, oid: turn } : draw(turn));
      cost(blocks.pager, () => index.insert(list.at(-1)));
    } else {
      const [point] = list.splice(
        turn % 200 < 100 ? list.length - 1 : random.below(list.length),
        1,
      );
      cost(blocks.pager, () => index.delete(point));
    }
    if (turn % 100 === 0)
      checkStructure(blocks.pager, {
        check: (census) => expect(index.check(census)).toHaveLength(list.length),
      });
    if (turn % 10 > 0) continue;
    const left = random.pick(list).x;
    const window = {
      left,
      right: sides === 2 ? Infinity : left + random.below(300),
      bottom: random.pick(list).y,
    };
    expect(query(window).oids).toEqual(inWindow(list, window));
  }
  expect(Object.entries(index.supernodes.steps).filter(([, count]) => count === 0)).toEqual([]);
});

function scattered(B, count) {
  const { pager, index } = emptyIndex(twoSidedPst, {}, B);
  const points = span(1, count).map((x) => ({ x, y: (x * 7919) % 100_003, oid: x }));
  pager.uncounted(() => index.load(points));
  return { pager, index };
}

test('a leaf that has grown too large is rebuilt without the rest of its supernode', () => {
  // At B = 64 a supernode has 15 regions of 6 blocks. The leaf becomes 3 of them, and all the
  // supernode's caches are less than another 3.
  const { pager, index } = scattered(64, 15 * 6 * 64);
  const pagesOfRegion = pager.pageCount / 15;
  let last;
  for (let oid = 10_000; index.supernodes.steps.subtreeRebuild === 0; oid++)
    last = cost(pager, () => index.insert({ x: oid, y: -1, oid }));
  expect(last.writes).toBeLessThan(6 * pagesOfRegion);
});

test('a supernode is log B - log log B levels high, though its page has room for more', () => {
  // At B = 255 that is 5 levels, or 31 regions of 8 blocks.
  const { pager, index } = scattered(255, 31 * 8 * 255 + 1);
  expect(pager.uncounted(() => index.height())).toBe(2);
});
