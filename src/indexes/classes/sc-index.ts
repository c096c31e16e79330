/**
 * Single-class indexing: a B+-tree for each class, on that class's own objects. A query searches
 * the tree of each class that it covers, from the root.
 *
 *     leaf record: key, counter, oid...
 */
import type { TagSet } from '../parts/records/selection.js';
import { defineIndex } from './class-index.js';
import { ClassTrees } from './class-trees.js';
import type { Cover } from './forest.js';

const cover = (wanted: TagSet): Cover => wanted.tags.map((classId) => [classId, wanted]);

export const scIndex = defineIndex({
  name: 'sc-index',
  summary: 'A B+-tree for each class',
  options: {},
  create: (pager, { names }) =>
    new ClassTrees(pager, names.length, {
      classCounts: names.map(() => 1),
      holdersOf: (classId) => [classId],
      cover,
      nameOf: (classId, { classes }) => classes[classId],
    }),
  forest: ({ names }) => ({ trees: names.map((_, classId) => ({ classes: [classId] })), cover }),
});
