/**
 * The R-tree against `rbush`, which shares no code with it, at the same fan-out. At seed 1, a query
 * reads these pages on average, and visits these nodes of `rbush`:
 *
 *     shape          loaded        grown
 *     0.001 by 1     19.1, 19.5    24.2, 26.4
 *     0.01 by 0.1     4.2,  4.2     5.6,  5.9
 *     0.1 by 0.1      7.4,  7.3    10.4, 10.1
 *     0.3 by 0.01     8.3,  8.3    11.6, 11.3
 *     0.3 by 0.5     53.9, 54.6    73.3, 77.5
 */
import RBush from 'rbush';
import { expect, test } from 'vitest';
import { Random } from '../../../sampling/random.js';
import { DEFAULT_LAYOUT } from '../../../storage/layout.js';
import { MemoryDisk } from '../../../storage/memory-disk.js';
import { Pager } from '../../../storage/pager.js';
import { cost, span } from '../../../storage/storage.test-kit.js';
import { Blocks } from '../../parts/blocks/blocks.js';
import { RTree } from './r-tree.js';
import { POINT } from './box-mappings.js';

const KEYS = 1_000_000;
const FAN_OUT = 16;
const POINTS = FAN_OUT ** 3;

/** A point and a child both take 20 bytes, since `rbush` has one fan-out for all levels. */
const SETTINGS = {
  pageSize: 16 + 20 * FAN_OUT,
  split: 'half',
  layout: { ...DEFAULT_LAYOUT, oid: 12 },
};

/** Shares of x and of y. */
const SHAPES = [
  [0.001, 1],
  [0.01, 0.1],
  [0.1, 0.1],
  [0.3, 0.01],
  [0.3, 0.5],
];

/** A search looks at the `children` of each node that it visits. This notes those nodes. */
function watch(node, visited) {
  const { children, leaf } = node;
  if (!leaf) for (const child of children) watch(child, visited);
  Object.defineProperty(node, 'children', { get: () => (visited.add(node), children) });
}

test.for(['loaded', 'grown'])('%s, it reads within a quarter of what rbush does', (how) => {
  const random = new Random(Number(process.env.PROPERTY_SEED ?? 1), 'points');
  const points = span(1, POINTS).map((oid) => ({
    x: random.below(KEYS),
    y: random.below(KEYS),
    oid,
  }));
  const boxes = points.map(({ x, y }) => ({ minX: x, maxX: x, minY: y, maxY: y }));
  const pager = new Pager(SETTINGS, new MemoryDisk());
  const ours = new RTree(new Blocks(pager), POINT);
  const theirs = new RBush(FAN_OUT);
  if (how === 'loaded') {
    pager.uncounted(() => ours.load(points));
    theirs.load(boxes);
  } else {
    for (const point of points) pager.uncounted(() => ours.insert(point));
    for (const box of boxes) theirs.insert(box);
  }
  const visited = new Set();
  watch(theirs.toJSON(), visited);

  for (const [width, depth] of SHAPES) {
    let [pages, nodes] = [0, 0];
    for (let query = 0; query < 100; query++) {
      const left = random.below((1 - width) * KEYS);
      const [right, bottom] = [left + width * KEYS, (1 - depth) * KEYS];
      let answers = 0;
      pages += cost(pager, () =>
        ours.search({ left, right, bottom }, { addRun: () => answers++ }),
      ).reads;
      visited.clear();
      expect(theirs.search({ minX: left, maxX: right, minY: bottom, maxY: KEYS })).toHaveLength(
        answers,
      );
      nodes += visited.size;
    }
    expect(Math.abs(pages / nodes - 1), `${width} by ${depth}`).toBeLessThan(0.25);
  }
});
