/** What the bounds of intervals and of points have in common. None of it asks the structure. */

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
