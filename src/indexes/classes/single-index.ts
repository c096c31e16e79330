/**
 * One B+-tree for the whole hierarchy. A query reads every object in its key range and drops
 * those of other classes.
 *
 *     leaf record: key, counter, (classId, oid)...
 */
import { defineIndex } from './class-index.js';
import { ClassTree, filterableFormat } from './class-tree.js';
import { oneTree } from './forest.js';

export const singleIndex = defineIndex({
  name: 'single-index',
  summary: 'One B+-tree for all classes, filtered',
  options: {},
  create: (pager, { classCount }) =>
    new ClassTree(pager, filterableFormat(pager.settings.layout, classCount)),
  forest: ({ names }) => oneTree({ classes: [...names.keys()] }),
});
