/** The bounds of the indexes that are one B+-tree or several. */
import { classDivision } from '../class-division/class-division.js';
import { TagSet } from '../../parts/records/selection.js';
import {
  ALL_KEYS,
  ancestry,
  classesOf,
  fanout,
  partOf,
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
function forest(world, collections, searched, formatOf = filterable) {
  const trees = collections.map((classes) => treeOn(partOf(world, classes), formatOf(classes)));
  return {
    query: (query) => sum(searched(query.classes), (at) => trees[at].Q(query)),
    update: (classId) => updateOf(trees.filter((_, at) => collections[at].includes(classId))),
    space: sum(trees, ({ S }) => S),
  };
}

const singles = (hierarchy) => classesOf(hierarchy).map((classId) => [classId]);

export const scIndex = ({ hierarchy, ...world }) =>
  forest(world, singles(hierarchy), (classes) => classes);

/** A query pays for all classes' objects in its range. */
export const oneTree =
  (formatFor) =>
  ({ hierarchy, ...world }) =>
    forest(
      world,
      [classesOf(hierarchy)],
      () => [0],
      () => formatFor(hierarchy.classCount),
    );

/** A query pays for its own classes' objects alone, and a descent for each of those classes. */
export function compositeIndex({ objects, peak }) {
  const pair = (classId, key) => classId * 2 ** 35 + key;
  const paired = (list) => list.map(({ classId, key }) => ({ classId, key: pair(classId, key) }));
  const pairs = { objects: paired(objects), peak: paired(peak) };
  const tree = treeOn(pairs, { ...PLAIN, key: PLAIN.key + 2 }, fanout(2));
  const within = (key) => Math.max(-(2 ** 33), Math.min(2 ** 33, key));
  const inClass = (own, query) => ({
    ...query,
    low: pair(own, within(query.low)),
    high: pair(own, within(query.high)),
    lastKey: pair(own, query.lastKey),
  });
  return {
    query: (query) => sum(query.classes, (own) => tree.Q(inClass(own, query))),
    update: () => updateOf([tree]),
    space: tree.S,
  };
}

/** A query pays for all that lies below its topmost classes, and an update for each ancestor. */
export function fullExtent({ hierarchy, ...world }) {
  const extents = classesOf(hierarchy).map((top) => hierarchy.subtree(top));
  return forest(world, extents, (classes) => topsOf(hierarchy, classes));
}

/** With a listed plan of each class alone and all together, no query reads an unwanted object. */
export function listedDivision({ hierarchy, ...world }) {
  const all = classesOf(hierarchy);
  return forest(world, [...singles(hierarchy), all], (classes) =>
    classes.length === all.length ? [all.length] : classes,
  );
}

/**
 * No collection's tree is higher than one of all objects, and none is larger than its classes'.
 * Only stray leaves depend on which classes share a record, so only they are taken from the plan.
 */
function divisionTerms({ hierarchy, ...world }, options) {
  const withoutStrays = (classes) => treeOn({ ...partOf(world, classes), peak: [] }, TAGGED);
  const own = singles(hierarchy).map(withoutStrays);
  const all = withoutStrays(classesOf(hierarchy));
  const plan = classDivision.forest(hierarchy, options, Array(own.length).fill(1));
  const planned = plan.trees.map(({ classes }) =>
    treeOn(partOf(world, classes), filterable(classes)),
  );
  const highest = planned.reduce((one, other) => (other.h > one.h ? other : one), all);
  const V = (query) =>
    sum(plan.cover(new TagSet(query.classes, own.length)), ([at]) => planned[at].V(query));
  /** So many trees, which have these leaves in the range between them. */
  const search = (query, trees, leaves) =>
    trees * (highest.h + 1 + highest.P(query, leaves / trees)) + leaves;
  return {
    own,
    whole: { ...all, h: highest.h },
    strays: sum(planned, (tree) => tree.V(ALL_KEYS)),
    isSubtree: (classes) => String(hierarchy.subtree(classes[0])) === String(classes),
    unfiltered: (query, trees) =>
      search(query, trees, sum(query.classes, (classId) => own[classId].L(query)) + V(query)),
    /** A tree may filter out a class that another tree is asked for. */
    filtered: (query, trees) =>
      search(query, trees, trees * all.L({ ...query, classes: [] }) + V(query)),
  };
}

/** Theorem 3.2.4: a copy on each level of a binary tree, and two trees a level for a subtree. */
export function binaryDivision(world) {
  const { own, whole, strays, isSubtree, unfiltered } = divisionTerms(world, { plan: 'binary' });
  const logc = Math.ceil(Math.log2(own.length));
  return {
    query(query) {
      const { length } = query.classes;
      return unfiltered(query, isSubtree(query.classes) ? Math.min(2 * logc, length) : length);
    },
    update: () => updateOf(Array(logc + 1).fill(whole)),
    space: (logc + 1) * sum(own, ({ S }) => S) + strays,
  };
}

/**
 * A subtree takes q trees and filters nothing. Each collection lies within one class's subtree, so
 * an object has no more copies than in `full-extent`. Any other query may filter all classes.
 */
export const optimizedDivision = (q) => (world) => {
  const terms = divisionTerms(world, { maxQueryFactor: q });
  const { own, whole, strays, isSubtree, unfiltered, filtered } = terms;
  const copies = (classId) => ancestry(world.hierarchy, classId).length;
  return {
    query: (query) =>
      isSubtree(query.classes) ? unfiltered(query, q) : filtered(query, query.classes.length),
    update: (classId) => updateOf(Array(copies(classId)).fill(whole)),
    space: sum([...own.keys()], (classId) => copies(classId) * own[classId].S) + strays,
  };
};
