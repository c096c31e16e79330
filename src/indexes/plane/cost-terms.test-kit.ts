/** What the bounds of intervals and of points have in common. None of it asks the structure. */
import { sumOf } from '../../collections/sum.js';

/** The levels of a balanced binary tree of so many nodes. */
export function binaryLevels(nodes) {
  return Math.ceil(Math.log2(Math.ceil(nodes) + 1));
}

/** L. A skeleton page of 16B bytes holds two subtrees of L levels, at under 32 bytes for a node. */
export function levelsOnPage(B) {
  return Math.max(1, Math.floor(Math.log2(B)) - 2);
}

/** The skeleton pages on a path of so many levels. */
export function pagesOnPath(levels, B) {
  return Math.ceil(levels / levelsOnPage(B));
}

/**
 * A B+-tree whose records take `recordBytes` at worst, when no two keys are equal. Leaves are half
 * full, and inner nodes but the root have B children.
 */
export function btreeBounds(recordBytes) {
  const leaves = (items, B) => items / Math.floor((8 * B) / recordBytes);
  const height = ({ n, B }) =>
    2 + Math.floor(Math.log(Math.max(1, leaves(n, B) / 2)) / Math.log(B));
  return {
    // A path, and the range's leaves, of which the last may be wasted.
    scan: (terms, items) => height(terms) + 1 + leaves(items, terms.B),
    // A path, and on each level a split, or a sibling and a merge. A long record is in no order, so
    // a delete may read all of it.
    update: (terms) =>
      3 * height(terms) + 2 + (terms.operation === 'delete' ? terms.sameX / terms.B : 0),
    space: (terms) => (leaves(terms.n, terms.B) * terms.B) / (terms.B - 1) + height(terms),
  };
}

/** The row of a B+-tree on x that filters on y. A record is x, a counter, an oid and y. */
export function xTreeRow(index) {
  const { scan, update, space } = btreeBounds(18);
  return {
    index,
    query: (terms) => scan(terms, terms.spanned),
    update,
    space,
    grownAt: { B: 7, n: 1500 },
  };
}

/** M. A metablock has B² points and, but for the root and just above the leaves, B children. */
export function metablockLevels({ n, B }) {
  return Math.max(1, Math.ceil(Math.log(n) / Math.log(B)) - 1);
}

/**
 * The row of an R-tree, whose nodes are full when loaded and at least 40% full after updates. It has no
 * bound for every input. On these, each of a query's `edges` cuts the nodes of one slice on each level.
 */
export function rTreeRow(edges, options) {
  const fill = ({ isUpdated }) => (isUpdated ? 0.4 : 1);
  /** The nodes on each level. A child takes 20 bytes at most. */
  function levels(terms) {
    const fanOut = Math.ceil(fill(terms) * Math.floor((16 * terms.B) / 20));
    const nodes = [Math.ceil(terms.n / (fill(terms) * terms.B))];
    while (nodes.at(-1) > 1) nodes.push(Math.ceil(nodes.at(-1) / fanOut));
    return nodes;
  }
  const space = (terms) => sumOf(levels(terms));
  const slices = (terms) => sumOf(levels(terms).map((nodes) => Math.ceil(Math.sqrt(nodes))));
  // A delete tries the nodes whose boxes hold its item. On a line that is all, if intervals nest.
  const tried = ({ sameX, n }) => (options?.dimensions === 1 ? 1 : sameX / n);
  return {
    index: 'r-tree',
    options,
    // A node that no edge cuts is all in the answer.
    query: (terms) => edges(terms) * slices(terms) + (space(terms) * terms.t) / terms.n,
    // A path, read and written.
    update: (terms) =>
      2 * levels(terms).length + (terms.operation === 'delete' ? space(terms) * tried(terms) : 0),
    isAmortised: true,
    space,
    grownAt: { B: 16, n: 500 },
  };
}
