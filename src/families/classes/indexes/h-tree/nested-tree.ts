import { bitmapBytes } from '../../../../storage/layout.js';
import { NO_PAGE, type PageId } from '../../../../storage/page.js';
import type { Pager } from '../../../../storage/pager.js';
import { BTree } from '../../../../structures/btree/btree.js';
import {
  ALL_KEYS,
  fanout,
  isInner,
  type Inner,
  type KeyRange,
  type NodeExtension,
  type NodeId,
  type Regrouping,
  type TreeNode,
} from '../../../../structures/btree/nodes.js';
import { plainFormat } from '../../../../structures/records/record-format.js';
import { NO_CLASS, type Hierarchy } from '../../hierarchy.js';
import { LinkStore, type Nesting } from './links.js';
import { hull } from './ranges.js';

/** Where an update has split, merged or redistributed nodes. */
interface Changes {
  /** Links into the tree are out of date here. */
  anyNodes?: KeyRange;
  /** Nodes that can hold links have changed here, and have dropped theirs. */
  holders?: KeyRange;
}

export const ENTRY_THIRDS = 2;
const NO_CHANGES: Changes = Object.freeze({});

/** The tree of one class. It keeps its own nodes right, and notes where links need mending. */
export class NestedTree implements NodeExtension<Nesting> {
  readonly tree: BTree<Nesting>;
  readonly links: LinkStore;
  readonly maxChildren: number;
  readonly subclasses: readonly number[];
  /** Only a tree with links both into it and out of it needs parent pointers and bitmaps. */
  readonly isSearchedUpward: boolean;
  private readonly bitmapBytes: number;
  private changes = NO_CHANGES;

  constructor(
    readonly pager: Pager,
    hierarchy: Hierarchy,
    readonly classId: number,
  ) {
    const format = plainFormat(pager.settings.layout);
    this.subclasses = hierarchy.children[classId];
    this.isSearchedUpward = hierarchy.parents[classId] !== NO_CLASS && this.subclasses.length > 0;
    this.bitmapBytes = this.isSearchedUpward ? bitmapBytes(this.subclasses.length) : 0;
    this.maxChildren = fanout(pager.settings, 0, ENTRY_THIRDS);
    this.links = new LinkStore(pager, format, this.bitmapBytes);
    this.tree = new BTree(pager, format, this);
  }

  takeChanges(): Changes {
    const { changes } = this;
    this.changes = NO_CHANGES;
    return changes;
  }

  fields(): Nesting {
    return { links: [], moreLinks: NO_PAGE, parent: NO_PAGE, linkedAbove: [] };
  }

  extraBytes(node: TreeNode<Nesting>): number {
    return this.links.bytesIn(node) + (isInner(node) ? this.bitmapBytes : 0);
  }

  regrouped({ parentId, leftId, rightId, leftChildrenBefore, range }: Regrouping<Nesting>): void {
    const left = this.pager.write(leftId);
    const right = this.pager.write(rightId);
    this.changes = { ...this.changes, anyNodes: hull(range, this.changes.anyNodes) };
    if (isInner(left) || left.links.length > 0 || left.moreLinks !== NO_PAGE) {
      this.dropLinks([leftId, rightId], range);
    }
    this.setParent([leftId, rightId], parentId);
    if (isInner(left) && isInner(right)) {
      const lost = Math.max(0, leftChildrenBefore - left.children.length);
      this.setParent(left.children.slice(leftChildrenBefore), leftId as PageId<Inner<Nesting>>);
      this.setParent(right.children.slice(0, lost), rightId as PageId<Inner<Nesting>>);
    }
  }

  droppingRoot(rootId: PageId<Inner<Nesting>>): void {
    this.dropLinks([rootId], ALL_KEYS);
    this.setParent(this.pager.read(rootId).children, NO_PAGE);
  }

  private dropLinks(holders: readonly NodeId<Nesting>[], range: KeyRange): void {
    if (this.subclasses.length === 0) return;
    for (const id of holders) this.links.write(id, []);
    this.changes = { ...this.changes, holders: hull(range, this.changes.holders) };
  }

  private setParent(children: readonly NodeId<Nesting>[], parent: PageId<Inner<Nesting>>): void {
    if (this.isSearchedUpward) for (const id of children) this.pager.write(id).parent = parent;
  }
}
