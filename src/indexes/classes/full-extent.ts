/**
 * A B+-tree for each class, on its full extent: its own objects and those of all its descendants.
 * A query on a subtree searches one tree, and any other query filters.
 *
 *     leaf record: key, counter, (classId, oid)...     without class ids if there is no subclass
 *
 * 1. An object is in the tree of its class and in that of every ancestor.
 */
import { getOrCreate } from '../../collections/maps.js';
import { sumOf } from '../../collections/sum.js';
import { TagSet } from '../parts/records/selection.js';
import { defineIndex } from './class-index.js';
import { ClassTrees } from './class-trees.js';
import type { Cover } from './forest.js';
import type { Hierarchy } from './hierarchy.js';

/** The trees of the highest classes that a query wants. */
function coverOf(hierarchy: Hierarchy, wanted: TagSet): Cover {
  const { extentSizes, isForest, classCount } = hierarchy;
  const rest = new Set(wanted.tags);
  // An ancestor must come first. With several parents, two extents may also share some classes.
  const ordered = isForest
    ? wanted.tags
    : wanted.tags.toSorted((one, other) => extentSizes[other] - extentSizes[one]);
  const cover: Cover = [];
  for (const classId of ordered) {
    if (!rest.has(classId)) continue;
    cover.push([classId, isForest ? wanted : new TagSet(rest, classCount)]);
    for (const below of hierarchy.extent(classId)) rest.delete(below);
  }
  return cover;
}

export const fullExtent = defineIndex({
  name: 'full-extent',
  summary: 'A B+-tree for each class together with its descendants',
  options: {},
  effort: 3,
  create(pager, hierarchy) {
    const { classCount, extentSizes } = hierarchy;
    const lineages = new Map<number, readonly number[]>();
    const trees = new ClassTrees(pager, classCount, {
      classCounts: extentSizes,
      holdersOf: (classId) => getOrCreate(lineages, classId, () => hierarchy.lineage(classId)),
      cover: (wanted) => coverOf(hierarchy, wanted),
      nameOf: (classId, { classes }) => `extent of ${classes[classId]}`,
    });
    return Object.assign(trees, { copies: () => sumOf(extentSizes) / classCount });
  },
  forest: (hierarchy) => ({
    trees: hierarchy.names.map((_, top) => ({ classes: hierarchy.extent(top) })),
    cover: (wanted) => coverOf(hierarchy, wanted),
  }),
});
