import { invariant, type Census } from '../../storage/census.js';
import type { Layout } from '../../storage/layout.js';
import type { Pager } from '../../storage/pager.js';
import { plainTree, type BTree } from '../parts/btree/btree.js';
import { checkTree } from '../parts/btree/check-tree.js';
import { plainFormat, taggedFormat, type RecordFormat } from '../parts/records/record-format.js';
import type { Selection, ValueSink } from '../parts/records/selection.js';
import type { ClassIndex } from './class-index.js';

/** A tree that is filtered by class pays for a class id beside each oid. */
export function filterableFormat(layout: Layout, classCount: number): RecordFormat {
  return classCount > 1 ? taggedFormat(layout) : plainFormat(layout);
}

export function tallest(trees: readonly { height(): number }[]): number {
  return trees.reduce((height, tree) => Math.max(height, tree.height()), 0);
}

/** One B+-tree over the objects of some classes: an index itself, and a part of others. */
export class ClassTree implements ClassIndex {
  private readonly tree: BTree<object>;

  constructor(pager: Pager, format: RecordFormat, keyBytes?: number) {
    this.tree = plainTree(pager, format, keyBytes);
  }

  search(selection: Selection, sink: ValueSink): void {
    this.tree.scan(selection, sink);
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
