import {
  binaryLevels,
  btreeBounds,
  levelsOnPage,
  metablockLevels,
  pagesOnPath,
  rTreeRow,
  xTreeRow,
} from '../plane/cost-terms.test-kit.js';
import { testCosts } from '../plane/costs.test-kit.js';
import { INTERVAL_INDEXES } from './all.js';

const from = (low, length) => [low, low + length];

const LAWS = {
  'rising and disjoint': (i) => from(4 * i, 2),
  // As in a log. Varied lengths make a metablock's leaves split at different times.
  'rising and overlapping': (i, _, random) => from(i, random.below(60)),
  'falling and overlapping': (i, n) => from(n - i, 20),
  'alternating between the ends': (i, n) => from(i % 2 ? i : 2 * n - i, 5),
  'nested, the outermost last': (i, n) => [n - i, n + i],
  'few distinct': (i, _, random) => from(i % 3 ? 5 : random.below(10), random.below(2)),
  // A few intervals of every scale hold each value, so every list on a path has some and none is full.
  'of every length': (i, n, random) => from(random.below(n), 2 * (i & -i)),
};

/** The B+-tree on the low ends, beside a structure for stabs. A record is x, a counter and an oid. */
const lows = btreeBounds(14);

/** A stab does not read the B+-tree. An answer from there costs less than one from the structure. */
function besideLows({ query, update, space, ...row }) {
  return {
    ...row,
    query: (terms) =>
      query(terms) + (terms.window.right > terms.window.bottom ? lows.scan(terms, 0) : 0),
    update: (terms) => update(terms) + lows.update(terms),
    space: (terms) => space(terms) + lows.space(terms),
  };
}

/** d. Every Bth of the 2n endpoints divides two leaves. */
const levels = ({ n, B }) => binaryLevels((4 * n) / B + 1);
const pages = (terms) => pagesOnPath(levels(terms), terms.B);

/** The skeleton, and a list on each level. */
const uncachedQuery = (terms) => pages(terms) + levels(terms) + (2 * terms.t) / terms.B;

testCosts(INTERVAL_INDEXES, true, LAWS, [
  xTreeRow('endpoint-btree'),
  rTreeRow(() => 2),
  rTreeRow(() => 2, { dimensions: 1 }),
  ...[
    {
      index: 'metablock-tree',
      // On each level: the control page, two of children, two update blocks, and the ends of a
      // blocking, a TS and a TD. A corner structure reads two blocks for each in its answer.
      query: (terms) => 8 * metablockLevels(terms) + (2 * terms.t) / terms.B,
      // Every B inserts rewrite a metablock and a TD. On each level there are a control page and
      // the children to read, and every B² inserts may rewrite the children's TS.
      update: (terms) => 8 + 7 * metablockLevels(terms),
      isAmortised: true,
      // Two blockings, a corner structure's answers, a TS, a TD, and control pages.
      space: ({ n, B }) => (6 * n) / B,
      grownAt: { B: 4, n: 1500 },
    },
    {
      index: 'segment-tree',
      // For each skeleton page, itself and the end of a cache; and the leaf's list. A list outside
      // the caches has a full block, which pays for its last.
      query: (terms) => 2 * pages(terms) + 1 + (2 * terms.t) / terms.B,
      // The lists as below, and for each of 2n/B leaves a cache in place of its short lists.
      space: (terms) => ((levels(terms) + 2 * levelsOnPage(terms.B)) * terms.n) / terms.B,
    },
    {
      index: 'segment-tree',
      options: { caching: false },
      query: uncachedQuery,
      // Half the turns towards either end of an interval pass a list of it. Lists have last blocks.
      space: (terms) => ((levels(terms) + 2) * terms.n) / terms.B,
    },
    {
      index: 'interval-tree',
      // For each skeleton page, itself and the ends of two caches; and the leaf's list. A first block
      // that is all in the answer is read from the cache, and again on the way to the next.
      query: (terms) => 3 * pages(terms) + 1 + (3 * terms.t) / terms.B,
      // The lists as below, and for each of 2n/B leaves two caches, of L first blocks together.
      space: ({ n, B }) => ((8 + 2 * (levelsOnPage(B) + 1)) * n) / B,
    },
    {
      index: 'interval-tree',
      options: { caching: false },
      query: uncachedQuery,
      // Two lists, and the last blocks of the three for each of 2n/B centres and leaves.
      space: ({ n, B }) => (8 * n) / B,
    },
  ].map(besideLows),
]);
