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
import { invariant, type Census } from '../../storage/census.js';
import type { Pager } from '../../storage/pager.js';
import type { Names, Pointer } from '../page-view.js';
import { TagSet, type Selection, type ValueSink } from '../parts/records/selection.js';
import { defineIndex, type ClassIndex, type ClassObject } from './class-index.js';
import { ClassTree, filterableFormat, packTrees, tallest } from './class-tree.js';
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

class FullExtent implements ClassIndex {
  private readonly trees: readonly ClassTree[];
  private readonly lineages = new Map<number, readonly number[]>();

  constructor(
    pager: Pager,
    private readonly hierarchy: Hierarchy,
  ) {
    this.trees = hierarchy.extentSizes.map(
      (size) => new ClassTree(pager, filterableFormat(pager.settings.layout, size)),
    );
  }

  pack(objects: readonly ClassObject[]): void {
    packTrees(this.trees, objects, (classId) => this.ownersOf(classId));
  }

  search(selection: Selection, sink: ValueSink): void {
    for (const [classId, wanted] of coverOf(this.hierarchy, selection.wanted))
      this.trees[classId].search({ ...selection, wanted }, sink);
  }

  insert(classId: number, key: number, oid: number): void {
    for (const owner of this.ownersOf(classId)) this.trees[owner].insert(classId, key, oid);
  }

  delete(classId: number, key: number, oid: number): boolean {
    return this.ownersOf(classId).every((owner) => this.trees[owner].delete(classId, key, oid));
  }

  height(): number {
    return tallest(this.trees);
  }

  copies(): number {
    return sumOf(this.hierarchy.extentSizes) / this.hierarchy.classCount;
  }

  view(names: Names): Pointer[] {
    return this.trees.flatMap((tree, classId) =>
      tree.view(names, `extent of ${names.classes[classId]}`),
    );
  }

  check(census: Census): void {
    const extents = this.trees.map((tree) => tree.check(census));
    for (const [classId, own] of extents.entries()) {
      invariant(
        this.hierarchy
          .parentsOf(classId)
          .every((parent) => [...own].every((oid) => extents[parent].has(oid))),
        "a class's extent holds those of its subclasses",
      );
    }
  }

  private ownersOf(classId: number): readonly number[] {
    return getOrCreate(this.lineages, classId, () => this.hierarchy.lineage(classId));
  }
}

export const fullExtent = defineIndex({
  name: 'full-extent',
  summary: 'A B+-tree for each class together with its descendants',
  options: {},
  effort: 3,
  create: (pager, hierarchy) => new FullExtent(pager, hierarchy),
  forest: (hierarchy) => ({
    trees: hierarchy.names.map((_, top) => ({ classes: hierarchy.extent(top) })),
    cover: (wanted) => coverOf(hierarchy, wanted),
  }),
});
