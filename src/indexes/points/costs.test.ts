import {
  binaryLevels,
  levelsOnPage,
  metablockLevels,
  pagesOnPath,
  rTreeRow,
  xTreeRow,
} from '../plane/cost-terms.test-kit.js';
import { testCosts } from '../plane/costs.test-kit.js';
import { POINT_INDEXES } from './all.js';

const LAWS = {
  random: (_, n, random) => [random.below(n), random.below(n)],
  'a rising diagonal': (i) => [i, i],
  // Its width makes a metablock's leaves split at different times.
  'a rising band': (i, _, random) => [i, i + random.below(60)],
  // Here and in the valley a query can find little, though it passes two regions on every level.
  'a slope, from the right': (i, n) => [n - i, i],
  'a valley, from each rim in turn': (i, n) => [i % 2 ? i : 2 * n - i, n - i],
  // Each goes into the root, and pushes a point down through every level.
  'ever higher': (i, n, random) => [random.below(n), i],
  'few distinct': (i, _, random) => [i % 3 ? 5 : random.below(10), random.below(2)],
};

/** s. Each upright side of a query leads down a path. */
const sides = ({ window }) => (window.right === Infinity ? 1 : 2);

/** k. The blocks of a region on the first of several levels. */
const regionBlocks = (B) => Math.ceil(Math.log2(B));

/** A binary tree of so many nodes: its d levels, and the h skeleton pages on a path. */
function treeOf(nodes, B) {
  const d = binaryLevels(nodes);
  return { d, h: pagesOnPath(d, B) };
}

/** The trees that a search passes, one for each level of regions. Updates can unbalance the first. */
function treesOf(levels, { n, B, isUpdated }) {
  const k = regionBlocks(B);
  const sizes = [k, regionBlocks(k)].slice(0, levels - 1);
  const blocks = [((isUpdated ? 2 : 1) * n) / B, ...sizes];
  return blocks.map((count, level) => treeOf(count / (sizes[level] ?? 1), B));
}

/**
 * A row of a tree of regions. `search` bounds the pages that are wasted in one of its trees, and
 * `copies` is the space over n/B.
 */
function regionRow(index, options, { search, copies, flush }) {
  const levels = options?.levels ?? 2;
  const regions = ({ n, B }) => treeOf(n / B / regionBlocks(B), B);
  return {
    index,
    options,
    query(terms) {
      const trees = treesOf(levels, terms);
      const buffers = terms.isUpdated ? sides(terms) * (trees[0].h + 1) : 0;
      const wasted = trees.map((tree, level) =>
        search({ ...tree, s: sides(terms), isLast: level === levels - 1 }),
      );
      // A block that is all in the answer pays for two children and their skeleton page.
      return wasted.reduce((sum, pages) => sum + pages, buffers) + (3 * terms.t) / terms.B;
    },
    // After deletes, regions may be half empty, and a region's worth of the deletes still pending.
    space({ n, B, isShrunk }) {
      const k = regionBlocks(B);
      return copies({ L: levelsOnPage(B), k, n, B }) * (isShrunk ? (2 * n) / B + k : n / B);
    },
    // The buffer U and its page. In each supernode on the path, a share of a flush and of rebuilds.
    update: (terms) => 3 + flush * regions(terms).h,
    isAmortised: true,
    grownAt: { B: 16, n: options?.caching === false ? 700 : 1500 },
  };
}

/** For each skeleton page, itself and the ends of A and S. Then the corner. */
const twoSided = ({ h }) => 3 * h + 1;

/** On each path, A has an index page too. Where the paths part, each has a table of S and more of A. */
const threeSided = ({ h, s }) => s * (4 * h + 2);

/** On each level an ancestor and a sibling: a block, or a region's page and the start of its list. */
const uncached = ({ d, h, s, isLast }) => s * (h + (isLast ? 2 : 4) * d);

/** Half the nodes have an A and half an S, of up to L blocks. */
const twoSidedCopies = ({ L }) => 1 + L;

/** A node with j siblings on its page has j lists S, of j (j + 1) / 2 blocks, and a table of them. */
const threeSidedCopies = ({ L }) => 2 + L / 2 + (L * L + 5 * L + 2) / 8;

/** Whole blocks, and a skeleton. */
const ONE_LIST = { search: uncached, copies: () => 1.25 };

/** X, Y and the inner tree's blocks, and a few pages for each region. */
const THREE_LISTS = { search: uncached, copies: ({ k }) => 3 + 6 / k, flush: 10 };

testCosts(POINT_INDEXES, false, LAWS, [
  xTreeRow('x-btree'),
  rTreeRow((terms) => sides(terms) + 1),
  {
    index: 'priority-search-tree',
    // On each level of a path, its node and a sibling. A full block pays for its two children.
    query: (terms) => 2 * sides(terms) * binaryLevels(terms.n / terms.B) + (2 * terms.t) / terms.B,
    space: ({ n, B }) => Math.ceil(n / B),
  },
  {
    index: 'three-sided-metablock-tree',
    // On each level: the control page, two of children, two update blocks, and the ends of a
    // blocking, a TS and a TD. For each side, a path of a priority search tree over B² blocks.
    // After inserts, each level's TD is such a tree too.
    query: (terms) =>
      (8 + (terms.isUpdated ? Math.log2(terms.B) : 0)) * metablockLevels(terms) +
      2 * sides(terms) * Math.log2(terms.B) +
      (3 * terms.t) / terms.B,
    // Every B inserts rewrite a metablock and a TD. On each level there are a control page and the
    // children to read, and every B² inserts may rewrite both TS and the tree over the children.
    update: (terms) => 14 * metablockLevels(terms),
    isAmortised: true,
    // Two blockings, two priority search trees, two TS, and a TD with the control pages.
    space: ({ n, B }) => (7 * n) / B,
    grownAt: { B: 4, n: 1500 },
  },

  regionRow('two-sided-pst', { levels: 1 }, { search: twoSided, copies: twoSidedCopies }),
  regionRow(
    'two-sided-pst',
    { levels: 1, caches: 'path' },
    // One A and one S. Half the nodes have an A of under d blocks, and half an S of about d/2.
    { search: ({ h }) => h + 3, copies: ({ n, B }) => 1 + 0.75 * binaryLevels(n / B) },
  ),
  regionRow('two-sided-pst', undefined, {
    search: twoSided,
    // X, Y and the inner tree's blocks; its caches; and a block's share of the region's.
    copies: ({ k }) => 4 + Math.log2(k),
    flush: 14,
  }),
  // A further level adds an X and a Y, and the pages of its small regions.
  regionRow(
    'two-sided-pst',
    { levels: 3 },
    { search: twoSided, copies: ({ k }) => 8 + Math.log2(k) },
  ),
  regionRow('two-sided-pst', { levels: 1, caching: false }, ONE_LIST),
  regionRow('two-sided-pst', { caching: false }, THREE_LISTS),

  regionRow('three-sided-pst', { levels: 1 }, { search: threeSided, copies: threeSidedCopies }),
  regionRow('three-sided-pst', undefined, {
    search: threeSided,
    // Y and the inner tree's blocks; its caches; and whole regions in A.
    copies: ({ L, k }) => 3 + 1.5 * Math.log2(k) + L / 2,
    flush: 18,
  }),
  regionRow(
    'three-sided-pst',
    { levels: 3 },
    // A further level adds a Y, and the pages of its small regions.
    { search: threeSided, copies: ({ L, k }) => 5 + 1.5 * Math.log2(k) + L / 2 },
  ),
  regionRow('three-sided-pst', { levels: 1, caching: false }, ONE_LIST),
  regionRow('three-sided-pst', { caching: false }, THREE_LISTS),
]);
