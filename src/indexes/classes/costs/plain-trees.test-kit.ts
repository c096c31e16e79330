/** The bounds of the indexes that are one B+-tree or several. */
import {
  ancestry,
  classesOf,
  fanout,
  ofClasses,
  PLAIN,
  sum,
  TAGGED,
  topsOf,
  treeOn,
} from './terms.test-kit.js';

/**
 * At worst an update reads h pages, and writes two on each level and a new root. On average it
 * reads h, writes the leaf and may read a sibling, and every B/2 updates write two pages more.
 */
const updateOf = (trees) => ({
  worst: sum(trees, ({ h, R }) => 3 * h + 1 + R.worst),
  mean: sum(trees, ({ h, R, share }) => h + 2 + 4 * share + R.mean),
});

const filterable = (classes) => (classes.length > 1 ? TAGGED : PLAIN);

/** A tree for each collection of classes. `searched` gives the collections that a query reads. */
function forest(objects, collections, searched, formatOf = filterable) {
  const trees = collections.map((classes) =>
    treeOn(ofClasses(objects, classes), formatOf(classes)),
  );
  return {
    query: (query) => sum(searched(query.classes), (at) => trees[at].Q(query)),
    update: (classId) => updateOf(trees.filter((_, at) => collections[at].includes(classId))),
    space: sum(trees, ({ S }) => S),
  };
}

const singles = (hierarchy) => classesOf(hierarchy).map((classId) => [classId]);

export const scIndex = ({ objects, hierarchy }) =>
  forest(objects, singles(hierarchy), (classes) => classes);

/** A query pays for all classes' objects in its range. */
export const oneTree =
  (formatFor) =>
  ({ objects, hierarchy }) =>
    forest(
      objects,
      [classesOf(hierarchy)],
      () => [0],
      () => formatFor(hierarchy.classCount),
    );

/** A query pays for its own classes' objects alone, and a descent for each of those classes. */
export function compositeIndex({ objects }) {
  const pair = (classId, key) => classId * 2 ** 35 + key;
  const pairs = objects.map(({ classId, key }) => ({ classId, key: pair(classId, key) }));
  const tree = treeOn(pairs, { ...PLAIN, key: PLAIN.key + 2 }, fanout(2));
  const within = (key) => Math.max(-(2 ** 33), Math.min(2 ** 33, key));
  return {
    query: ({ classes, low, high }) =>
      sum(classes, (own) => tree.Q({ low: pair(own, within(low)), high: pair(own, within(high)) })),
    update: () => updateOf([tree]),
    space: tree.S,
  };
}

/** A query pays for all that lies below its topmost classes, and an update for each ancestor. */
export function fullExtent({ objects, hierarchy }) {
  const extents = classesOf(hierarchy).map((top) => hierarchy.subtree(top));
  return forest(objects, extents, (classes) => topsOf(hierarchy, classes));
}

/** With a listed plan of each class alone and all together, no query reads an unwanted object. */
export function listedDivision({ objects, hierarchy }) {
  const all = classesOf(hierarchy);
  return forest(objects, [...singles(hierarchy), all], (classes) =>
    classes.length === all.length ? [all.length] : classes,
  );
}

/** No collection's tree is higher than one of all objects, and none is larger than its classes'. */
function divisionTerms({ objects, hierarchy }) {
  const own = singles(hierarchy).map((classes) => treeOn(ofClasses(objects, classes), TAGGED));
  return {
    own,
    whole: treeOn(objects, TAGGED),
    isSubtree: (classes) => String(hierarchy.subtree(classes[0])) === String(classes),
    answer: (query) => sum(query.classes, (classId) => own[classId].L(query)),
  };
}

/** Theorem 3.2.4: a copy on each level of a binary tree, and two trees a level for a subtree. */
export function binaryDivision(world) {
  const { own, whole, isSubtree, answer } = divisionTerms(world);
  const logc = Math.ceil(Math.log2(own.length));
  return {
    query(query) {
      const { length } = query.classes;
      const trees = isSubtree(query.classes) ? Math.min(2 * logc, length) : length;
      return trees * (whole.h + 1) + answer(query);
    },
    update: () => updateOf(Array(logc + 1).fill(whole)),
    space: (logc + 1) * sum(own, ({ S }) => S),
  };
}

/**
 * A subtree takes q trees and filters nothing. Each collection lies within one class's subtree, so
 * an object has no more copies than in `full-extent`. Any other query may filter all classes.
 */
export const optimizedDivision = (q) => (world) => {
  const { own, whole, isSubtree, answer } = divisionTerms(world);
  const copies = (classId) => ancestry(world.hierarchy, classId).length;
  return {
    query: (query) =>
      isSubtree(query.classes)
        ? q * (whole.h + 1) + answer(query)
        : query.classes.length * whole.Q(query),
    update: (classId) => updateOf(Array(copies(classId)).fill(whole)),
    space: sum([...own.keys()], (classId) => copies(classId) * own[classId].S),
  };
};
