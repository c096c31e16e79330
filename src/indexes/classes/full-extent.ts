/**
 * A B+-tree for each class, on its full extent: its own objects and those of all its descendants.
 * A query on a subtree searches one tree, and any other query filters.
 *
 *     leaf record: key, counter, (classId, oid)...     without class ids if there is no subclass
 *
 * 1. An object is in the tree of its class and in that of every ancestor.
 */
import { sumOf } from '../../collections/sum.js';
import { invariant, type Census } from '../../storage/census.js';
import type { Pager } from '../../storage/pager.js';
import type { Selection, ValueSink } from '../parts/records/selection.js';
import { defineIndex, type ClassIndex } from './class-index.js';
import { ClassTree, filterableFormat, tallest } from './class-tree.js';
import { NO_CLASS, type Hierarchy } from './hierarchy.js';

class FullExtent implements ClassIndex {
  private readonly trees: readonly ClassTree[];

  constructor(
    pager: Pager,
    private readonly hierarchy: Hierarchy,
  ) {
    this.trees = hierarchy.subtreeSizes.map(
      (size) => new ClassTree(pager, filterableFormat(pager.settings.layout, size)),
    );
  }

  search(selection: Selection, sink: ValueSink): void {
    const covered = new Set<number>();
    for (const classId of selection.wanted.tags) {
      if (covered.has(classId)) continue;
      this.trees[classId].search(selection, sink);
      for (const below of this.hierarchy.subtree(classId)) covered.add(below);
    }
  }

  insert(classId: number, key: number, oid: number): void {
    for (let owner = classId; owner !== NO_CLASS; owner = this.hierarchy.parents[owner]) {
      this.trees[owner].insert(classId, key, oid);
    }
  }

  delete(classId: number, key: number, oid: number): boolean {
    for (let owner = classId; owner !== NO_CLASS; owner = this.hierarchy.parents[owner]) {
      if (!this.trees[owner].delete(classId, key, oid)) return false;
    }
    return true;
  }

  height(): number {
    return tallest(this.trees);
  }

  copies(): number {
    return sumOf(this.hierarchy.subtreeSizes) / this.hierarchy.classCount;
  }

  check(census: Census): void {
    const extents = this.trees.map((tree) => tree.check(census));
    for (const [classId, parent] of this.hierarchy.parents.entries()) {
      invariant(
        parent === NO_CLASS || [...extents[classId]].every((oid) => extents[parent].has(oid)),
        "a class's extent holds those of its subclasses",
      );
    }
  }
}

export const fullExtent = defineIndex({
  name: 'full-extent',
  summary: 'A B+-tree for each class together with its descendants',
  options: {},
  effort: 3,
  create: (pager, hierarchy) => new FullExtent(pager, hierarchy),
});
