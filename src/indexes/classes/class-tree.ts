import { invariant, type Census } from '../../storage/census.js';
import type { Layout } from '../../storage/layout.js';
import type { Pager } from '../../storage/pager.js';
import type { Names, Pointer } from '../page-view.js';
import { plainTree, type BTree } from '../parts/btree/btree.js';
import { checkTree } from '../parts/btree/check-tree.js';
import { treeView } from '../parts/btree/tree-view.js';
import { plainFormat, taggedFormat, type RecordFormat } from '../parts/records/record-format.js';
import { oidRecords } from '../parts/records/record-view.js';
import type { Cursor, Listing } from '../parts/records/listing.js';
import type { Selection, ValueSink } from '../parts/records/selection.js';
import type { ItemSource } from '../parts/records/sorted-items.js';
import type { ClassIndex, ClassObject } from './class-index.js';

/** A tree that is filtered by class pays for a class id beside each oid. */
export function filterableFormat(layout: Layout, classCount: number): RecordFormat {
  return classCount > 1 ? taggedFormat(layout) : plainFormat(layout);
}

export function tallest(trees: readonly { height(): number }[]): number {
  return trees.reduce((height, tree) => Math.max(height, tree.height()), 0);
}

/** The objects as items, tagged by class. */
export function itemsOf(objects: readonly ClassObject[]): ItemSource {
  return (add) => {
    for (const { classId, key, oid } of objects) add(key, classId, oid);
  };
}

/** One B+-tree over the objects of some classes: an index itself, and a part of others. */
export class ClassTree implements ClassIndex {
  private readonly tree: BTree<object>;

  constructor(pager: Pager, format: RecordFormat, keyBytes?: number) {
    this.tree = plainTree(pager, format, keyBytes);
  }

  pack(objects: readonly ClassObject[]): void {
    this.tree.load(itemsOf(objects));
  }

  search(selection: Selection, sink: ValueSink): void {
    this.tree.scan(selection, sink);
  }

  cursors(listing: Listing): Cursor[] {
    return [this.tree.cursor(listing)];
  }

  insert(classId: number, key: number, oid: number): void {
    this.tree.insert(key, classId, oid);
  }

  delete(classId: number, key: number, oid: number): boolean {
    return this.tree.delete(key, classId, oid);
  }

  height(): number {
    return this.tree.height();
  }

  view(names: Names, part?: string): Pointer[] {
    const { root, records } = this.tree;
    return [treeView(root, part, oidRecords('leaf', names, records.format.tagging !== 'none'))];
  }

  /** Returns the oids in the tree. */
  check(census: Census): Set<number> {
    const oids = new Set<number>();
    checkTree(this.tree, census, ({ values }) => {
      for (const oid of values) {
        invariant(!oids.has(oid), 'a tree lists an object once');
        oids.add(oid);
      }
    });
    return oids;
  }
}
