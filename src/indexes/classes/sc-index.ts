/**
 * Single-class indexing: a B+-tree for each class, on that class's own objects. A query searches
 * the tree of each class that it covers, from the root.
 *
 *     leaf record: key, counter, oid...
 */
import type { Census } from '../../storage/census.js';
import type { Pager } from '../../storage/pager.js';
import type { Names, Pointer } from '../page-view.js';
import { plainFormat } from '../parts/records/record-format.js';
import type { Selection, ValueSink } from '../parts/records/selection.js';
import { defineIndex, type ClassIndex, type ClassObject } from './class-index.js';
import { ClassTree, packTrees, tallest } from './class-tree.js';
import type { Hierarchy } from './hierarchy.js';

class ScIndex implements ClassIndex {
  private readonly trees: readonly ClassTree[];

  constructor(pager: Pager, hierarchy: Hierarchy) {
    const format = plainFormat(pager.settings.layout);
    this.trees = hierarchy.names.map(() => new ClassTree(pager, format));
  }

  pack(objects: readonly ClassObject[]): void {
    packTrees(this.trees, objects, (classId) => [classId]);
  }

  search(selection: Selection, sink: ValueSink): void {
    for (const classId of selection.wanted.tags) this.trees[classId].search(selection, sink);
  }

  insert(classId: number, key: number, oid: number): void {
    this.trees[classId].insert(classId, key, oid);
  }

  delete(classId: number, key: number, oid: number): boolean {
    return this.trees[classId].delete(classId, key, oid);
  }

  height(): number {
    return tallest(this.trees);
  }

  view(names: Names): Pointer[] {
    return this.trees.flatMap((tree, classId) => tree.view(names, names.classes[classId]));
  }

  check(census: Census): void {
    for (const tree of this.trees) tree.check(census);
  }
}

export const scIndex = defineIndex({
  name: 'sc-index',
  summary: 'A B+-tree for each class',
  options: {},
  create: (pager, hierarchy) => new ScIndex(pager, hierarchy),
  forest: ({ names }) => ({
    trees: names.map((_, classId) => ({ classes: [classId] })),
    cover: (wanted) => wanted.tags.map((classId) => [classId, wanted]),
  }),
});
