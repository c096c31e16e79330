import { NO_CLASS } from '../hierarchy.js';
import { ancestry, askedOf, classesOf, inRange, ofClasses, sum, topsOf } from './terms.test-kit.js';

/** Four points to a page, so that a few hundred make several levels of metablocks. */
export const METABLOCK_PAGE_SIZE = 80;
const B = 4;

/**
 * Theorem 5.2.3: a three-sided query for each topmost class, and a copy of an object for each thin
 * edge above it. A metablock tree keeps a point in up to seven blockings, and a query may read a
 * block of several of them on each level. Rebuilding makes an insert's cost an amortised one.
 * A listing pays for its whole range, unless its class has a plain B+-tree.
 * The constants were set from runs.
 */
export function rakeAndContract({ objects, hierarchy }) {
  const { parents, children, subtreeSizes } = hierarchy;
  const thickChild = (parent) =>
    children[parent].toSorted((one, other) => subtreeSizes[other] - subtreeSizes[one])[0];
  const isTop = (classId) =>
    parents[classId] === NO_CLASS || thickChild(parents[classId]) !== classId;
  const copies = classesOf(hierarchy).map(
    (classId) => ancestry(hierarchy, classId).filter(isTop).length,
  );
  const logBn = Math.log(objects.length) / Math.log(B);
  return {
    query: (query) =>
      sum(topsOf(hierarchy, query.classes), (top) => {
        const isPlainTree = isTop(top) && children[top].length === 0;
        const range = isPlainTree ? query : askedOf(query);
        const t = ofClasses(inRange(objects, range), hierarchy.subtree(top)).length;
        return 4.5 * (logBn + Math.log2(B)) + (3 * t) / B;
      }),
    update: (classId) => ({ mean: 4 * copies[classId] * (logBn + logBn ** 2 / B) }),
    // Each half of a split keeps B children, whatever the order of inserts.
    height: 1 + Math.log(objects.length / 2) / Math.log(B),
    space: (7 * sum(objects, ({ classId }) => copies[classId])) / B,
  };
}
