import { invariant } from '../../../storage/census.js';
import { bitmapBytes } from '../../../storage/layout.js';
import { NO_PAGE } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import { BTree } from '../../parts/btree/btree.js';
import {
  fanout,
  isInner,
  type Leaf,
  type NodeExtension,
  type Path,
  type Regrouping,
  type TreeNode,
} from '../../parts/btree/nodes.js';
import { plainFormat } from '../../parts/records/record-format.js';
import { firstKey, lastKey } from '../../parts/records/record-page.js';
import { NO_CLASS, type Hierarchy } from '../hierarchy.js';
import { narrow, widen } from './extremes.js';
import { InboundLinks, type LinkedTree } from './inbound-links.js';
import { LinkStore, type Link } from './links.js';
import { NO_KEYS, spanOfLeaf, type NestedId, type Nesting } from './ranges.js';
import { mergeNodes, replaceRoot, splitNode } from './regroup.js';
import { UpwardMarks } from './upward.js';

export const ENTRY_THIRDS = 2;

/** The tree of one class. It hears of each change to its nodes, and has the links mended. */
export class NestedTree implements LinkedTree, NodeExtension<Nesting> {
  readonly tree: BTree<Nesting>;
  readonly links: LinkStore;
  readonly maxChildren: number;
  readonly subclasses: readonly number[];
  readonly superclass?: NestedTree;
  readonly inbound?: InboundLinks;
  /** Only a tree with links both into it and out of it is searched upward. */
  readonly upward?: UpwardMarks;
  private readonly reservedBytes: number;

  /** `trees` is for those of all classes. It has the superclass's already. */
  constructor(
    readonly pager: Pager,
    hierarchy: Hierarchy,
    readonly classId: number,
    private readonly trees: ReadonlyMap<number, NestedTree>,
    hasRecordHeader = false,
  ) {
    const { layout } = pager.settings;
    const format = { ...plainFormat(layout) };
    if (hasRecordHeader) format.recordBytes += layout.recordHeader;
    const parent = hierarchy.parents[classId];
    this.subclasses = hierarchy.children[classId];
    this.reservedBytes =
      parent === NO_CLASS ? 0 : layout.pointer + bitmapBytes(this.subclasses.length);
    this.maxChildren = fanout(pager.settings, 0, ENTRY_THIRDS);
    this.tree = new BTree(pager, format, this);
    this.links = new LinkStore(this.tree.pager, format, this.reservedBytes);
    this.superclass = trees.get(parent);
    if (!this.superclass) return;
    this.inbound = new InboundLinks(this.superclass, this);
    if (this.subclasses.length > 0) this.upward = new UpwardMarks(pager, this.links);
  }

  /** While all trees are empty, the nesting is a link from each root to those of the subclasses. */
  linkRoots(): void {
    this.links.write(this.tree.root, this.subclassTrees.map(emptyLinkTo));
  }

  /** Links the superclass's root to this tree, which is new. */
  nestEmpty(): void {
    this.superclass?.links.add(this.superclass.tree.root, emptyLinkTo(this));
  }

  get subclassTrees(): NestedTree[] {
    return this.subclasses.flatMap((classId) => this.trees.get(classId) ?? []);
  }

  linksInto(subclass: number): InboundLinks {
    const inbound = this.trees.get(subclass)?.inbound;
    invariant(inbound !== undefined, 'a link leads to a subclass');
    return inbound;
  }

  /** The paper's INSERT. */
  insert(key: number, oid: number): void {
    this.tree.insert(key, this.classId, oid);
    this.endUpdate();
  }

  /** The paper's DELETE, for one object. */
  delete(key: number, oid: number): boolean {
    const found = this.tree.delete(key, this.classId, oid);
    this.endUpdate();
    return found;
  }

  fields(): Nesting {
    return {
      links: [],
      moreLinks: NO_PAGE,
      backwardLink: NO_PAGE,
      parent: NO_PAGE,
      linkedAbove: [],
    };
  }

  extraBytes(node: TreeNode<Nesting>): number {
    return this.links.bytesIn(node) + (isInner(node) ? this.reservedBytes : 0);
  }

  adding(_path: Path<Nesting>, _tag: number, leaf: Leaf<Nesting>, key: number): void {
    if (this.inbound && liesOutside(leaf, key)) widen(this, this.inbound, spanOfLeaf(leaf), key);
  }

  removed(_path: Path<Nesting>, leaf: Leaf<Nesting>, _tag: number, key: number): void {
    if (this.inbound && liesOutside(leaf, key)) narrow(this, this.inbound, spanOfLeaf(leaf), key);
  }

  settled(change: Regrouping<Nesting>): void {
    this.upward?.regrouped(change);
    if (change.kind === 'split') splitNode(this, change);
    else mergeNodes(this, change);
    if (change.kind === 'merge') this.upward?.freeing(change.rightId);
  }

  droppingRoot(oldRoot: NestedId): void {
    replaceRoot(this, oldRoot);
    this.upward?.becameRoot(this.tree.root);
    this.upward?.freeing(oldRoot);
  }

  private endUpdate(): void {
    if (this.subclasses.length > 0) this.links.refit(this.tree.root);
    this.upward?.mendBitmaps();
    this.superclass?.upward?.mendBitmaps();
  }
}

/** True of every key if the leaf is empty. */
function liesOutside(leaf: Leaf<Nesting>, key: number): boolean {
  return key > lastKey(leaf) || key < firstKey(leaf);
}

function emptyLinkTo({ classId, tree }: NestedTree): Link {
  return { ...NO_KEYS, classId, id: tree.root };
}
