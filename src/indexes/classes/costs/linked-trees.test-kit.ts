/** The bounds of the indexes whose classes have leaves of their own under a shared way in. */
import {
  ALL_KEYS,
  ancestry,
  askedOf,
  classesOf,
  CONTENT,
  fanout,
  GROUPED,
  heightOver,
  inRange,
  PACKED,
  partOf,
  PLAIN,
  sum,
  treeOn,
} from './terms.test-kit.js';

const LINK_BYTES = 14;
const LEAST_LEAF_KEYS = 4;

/**
 * A query reads no leaf of a subclass whose keys all lie to one side of the range. To find links it
 * reads the inner nodes over the range. An update works on its own tree and its superclass's, and a
 * split of an inner node rewrites its links, and its F children or the inner nodes on two edges of
 * each subclass's tree. The constants of an update were set from runs.
 */
export function hTree({ hierarchy, ...world }) {
  const { parents, children } = hierarchy;
  const all = classesOf(hierarchy);
  const own = all.map((classId) => partOf(world, [classId]));
  const F = fanout(0, 2 / 3);
  const trees = own.map((part) => treeOn(part, PLAIN, F));
  /** K: the overflow nodes of a node, at a link for each level of each subclass. */
  const K = children.map((below) => sum(below, (child) => trees[child].h * LINK_BYTES) / CONTENT);
  const inner = (classId, range) => trees[classId].L(range) / 4;

  function queryOn(classId, query) {
    const isAsked = (other) => query.classes.includes(other);
    const isSpanned =
      own[classId].objects.some(({ key }) => key <= query.high) &&
      own[classId].objects.some(({ key }) => key >= query.low);
    const scan = isSpanned || !isAsked(parents[classId]) ? trees[classId].Q(query) : 0;
    if (!children[classId].some(isAsked)) return scan;
    return (
      Math.max(scan, trees[classId].h) +
      K[classId] * trees[classId].h +
      (1 + K[classId]) * inner(classId, query)
    );
  }

  return {
    query: (query) => sum(query.classes, (classId) => queryOn(classId, query)),
    update(classId) {
      const near = ancestry(hierarchy, classId).slice(0, 2);
      const [h, links] = [sum(near, (at) => trees[at].h), sum(near, (at) => K[at])];
      const { R } = trees[classId];
      const edges = sum(children[classId], (child) => 2 * (trees[child].h - 1));
      return {
        worst: 7 * h + 2 * links + 2 * Math.max(F, edges) + R.worst,
        mean: h + 3 + links + R.mean,
      };
    },
    space: sum(all, (classId) => trees[classId].S + K[classId] * (1 + inner(classId, ALL_KEYS))),
  };
}

/**
 * An overfull oid node passes its last key on, so two neighbours fill a page between them. The
 * paper never merges oid nodes: deletes may leave one for each key, though no more than there were.
 */
function oidChain(world, classes, format) {
  // Oid nodes do not split as leaves do, so none is stray.
  const { objects, peak } = partOf(world, classes);
  const { reached, R } = treeOn({ objects, peak: [] }, format);
  const { L, records } = treeOn({ objects: peak, peak: [] }, format);
  // A long record keeps two pages while both are half full, even if one could hold it.
  const onceLong = new Set(records.filter(({ pages }) => pages > 1).map(({ key }) => key));
  const nodes = (range) =>
    sum(reached(range), ({ key, pages }) => (onceLong.has(key) ? Math.max(1, 2 * pages) : 1));
  return { R, N: (range) => Math.min(nodes(range), L(range) + 2) };
}

/**
 * A point takes one descent and one chain. A range may take a second path for each chain. An update
 * takes a B+-tree's cost, the paper's three more traversals, and in each of two chains at most six
 * accesses on average: a node, the next one, and the leaf that points to the key passed between them.
 */
export function hccTree(world) {
  const all = classesOf(world.hierarchy);
  const bitmap = Math.ceil(all.length / 8);
  const entries = { key: 8 + bitmap, group: 4, oid: 0, packedBytes: CONTENT };
  const { h, R, S } = treeOn(world, entries, fanout(bitmap));
  const own = all.map((classId) => oidChain(world, [classId], PLAIN));
  const whole = oidChain(world, all, GROUPED);
  return {
    query(query) {
      const { classes, low, high } = askedOf(query);
      const isShared = low === high ? classes.length > 1 : classes.length === all.length;
      const chains = isShared ? [whole] : classes.map((classId) => own[classId]);
      return h + sum(chains, ({ N }) => (low === high ? 0 : h) + R.mean / 2 + N(query));
    },
    update(classId) {
      const long = (kind) => sum([R, whole.R, own[classId].R], (cost) => cost[kind]);
      return { worst: 6 * h + 13 + long('worst'), mean: h + 14 + long('mean') };
    },
    space: S + sum([whole, ...own], ({ N }) => N(ALL_KEYS)),
  };
}

/**
 * The directory has at most a record for each leaf, with at most g references. A range may cross
 * the directory to find a list's first leaf. A new record reads a leaf of each of the g lists, and
 * a null reference is filled by a walk along the directory, at worst over all its D pages. The paper
 * walks right first, so a list that grows at its end crosses all higher keys once for each record.
 * The constants of an update were set from runs.
 */
export const cgTree =
  (groupsOf) =>
  ({ hierarchy, ...world }) => {
    const groups = groupsOf(classesOf(hierarchy));
    const lists = groups.map((classes) =>
      treeOn(partOf(world, classes), classes.length > 1 ? PACKED : PLAIN),
    );
    const g = groups.length;
    const cellPages = (4 + Math.ceil(Math.log2(g)) / 8) / CONTENT;
    function D(range) {
      const references = sum(lists, ({ records }) => inRange(records, range).length);
      const records = Math.min(
        references,
        sum(lists, ({ L }) => L(range)),
      );
      return 2 * cellPages * (records + Math.min(references, g * records));
    }
    const directory = D(ALL_KEYS);
    const h = heightOver(directory);
    /** The overflow pages of a directory record. */
    const w = Math.floor((g + 1) * cellPages);
    return {
      query(query) {
        const wanted = lists.filter((_, group) =>
          groups[group].some((classId) => query.classes.includes(classId)),
        );
        const isPoint = askedOf(query).low === askedOf(query).high;
        return (
          h +
          1 +
          w +
          (isPoint ? 0 : D(query)) +
          sum(wanted, ({ L }) => L(query) + (isPoint ? 1 : 2))
        );
      },
      update(classId) {
        const { R, records } = lists[groups.findIndex((classes) => classes.includes(classId))];
        const low = records.reduce((most, { key }) => Math.max(most, key), -Infinity) + 1;
        const walk = D({ low, high: Infinity }) / LEAST_LEAF_KEYS;
        return { worst: 3 * h + 8 + g + directory + R.worst, mean: h + 5 + g / 8 + walk + R.mean };
      },
      space: sum(lists, ({ L }) => L(ALL_KEYS) + 1) + (7 / 6) * directory + 1,
    };
  };
