import { countUpTo } from '../../../collections/sorted.js';
import type { PageId } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import { levelAbove, type Level } from '../records/bulk-load.js';
import type { ItemTest } from '../records/items.js';
import type { Cursor, Listing } from '../records/listing.js';
import type { RecordFormat } from '../records/record-format.js';
import {
  emptyRecordPage,
  evenBoundary,
  firstKey,
  isEmpty,
  isLong,
  lastKey,
  lastRecordStart,
  moveAll,
  moveBoundary,
  separatorAfterLong,
  separatorBetween,
} from '../records/record-page.js';
import { RecordStore } from '../records/record-store.js';
import type { Selection, ValueSink } from '../records/selection.js';
import type { ItemSource } from '../records/sorted-items.js';
import {
  isInner,
  noExtension,
  type Inner,
  type Leaf,
  type NodeExtension,
  type NodeId,
  type Path,
  type TreeNode,
} from './nodes.js';

export function plainTree(pager: Pager, format: RecordFormat, keyBytes?: number): BTree<object> {
  return new BTree(pager, format, noExtension(pager.settings, keyBytes));
}

/** The B+-tree under every index. `nodes.ts` has its page layout and invariants. */
export class BTree<Extra extends object> {
  root: NodeId<Extra>;
  readonly pager: Pager;
  readonly records: RecordStore;
  readonly minChildren: number;
  /** Scratch space of the running update, reused so that a descent allocates nothing. */
  private readonly path: Path<Extra> = { nodes: [], slots: [], length: 0 };

  constructor(
    pager: Pager,
    format: RecordFormat,
    readonly extension: NodeExtension<Extra>,
  ) {
    this.pager = pager.forTree();
    this.records = new RecordStore(this.pager, format);
    this.minChildren = Math.ceil(extension.maxChildren / 2);
    this.root = this.newLeaf();
  }

  height(): number {
    return this.pager.read(this.root).level + 1;
  }

  /** Builds the empty tree bottom-up, with its pages as full as `storage.fill` asks. */
  load(source: ItemSource): void {
    const { pager, extension } = this;
    const leaves = this.records.load<PageId<Leaf<Extra>>>(source, (previous) =>
      previous ? this.newLeafAfter(previous) : (this.root as PageId<Leaf<Extra>>),
    );
    let level: Level<NodeId<Extra>, number> = {
      ids: leaves,
      separators: leaves
        .slice(1)
        .map((id, before) => separatorBetween(pager.read(leaves[before]), pager.read(id))),
    };
    for (let height = 1; level.ids.length > 0; height++) {
      extension.loaded?.(level.ids);
      this.root = level.ids[0];
      if (level.ids.length === 1) return;
      level = levelAbove(level, extension.maxChildren, pager.settings, ({ ids, separators }) =>
        this.newInner(height, separators, ids),
      );
    }
  }

  /** The leaf whose range holds the key. Reads one page on each level. */
  findLeaf(key: number): PageId<Leaf<Extra>> {
    const { path } = this;
    let id = this.root;
    path.length = 0;
    for (let node = this.pager.read(id); isInner(node); node = this.pager.read(id)) {
      const slot = countUpTo(node.keys, key);
      path.nodes[path.length] = id as PageId<Inner<Extra>>;
      path.slots[path.length++] = slot;
      id = node.children[slot];
    }
    return id as PageId<Leaf<Extra>>;
  }

  /**
   * Reads one page on each level, then the leaves of the range. The search may start at any node
   * with no selected key to its left, given as `fence` a key that none to its right goes below.
   */
  scan(
    selection: Selection,
    sink: ValueSink,
    start: NodeId<Extra> = this.root,
    fence = Infinity,
  ): void {
    let id = start;
    for (let node = this.pager.read(id); isInner(node); node = this.pager.read(id)) {
      const slot = countUpTo(node.keys, selection.low);
      if (slot < node.keys.length) fence = node.keys[slot];
      id = node.children[slot];
    }
    this.records.scan(id as PageId<Leaf<Extra>>, selection, sink, fence);
  }

  /** Reads one page on each level, and then leaves as it is pulled. */
  cursor(listing: Listing): Cursor {
    return listing.isDescending
      ? this.backwards(this.root, listing)
      : this.forwards(this.root, listing);
  }

  /** Down from a node, and on along the chain of leaves. `start` and `fence` are as for `scan`. */
  *forwards(start: NodeId<Extra>, listing: Listing, fence = Infinity): Cursor {
    let id = start;
    for (let node = this.pager.read(id); isInner(node); node = this.pager.read(id)) {
      const slot = countUpTo(node.keys, listing.low);
      fence = node.keys.at(slot) ?? fence;
      id = node.children[slot];
    }
    yield* this.records.forwards(id as PageId<Leaf<Extra>>, listing, fence);
  }

  /** Within one subtree. Leaves link only forwards, so each is found through the nodes above it. */
  *backwards(id: NodeId<Extra>, listing: Listing): Cursor {
    const node = this.pager.read(id);
    if (!isInner(node)) {
      yield* this.records.entriesIn(id as PageId<Leaf<Extra>>, listing);
      return;
    }
    for (let slot = countUpTo(node.keys, listing.high); ; slot--) {
      yield* this.backwards(node.children[slot], listing);
      if (slot === 0 || node.keys[slot - 1] <= listing.low) return;
      yield { key: node.keys[slot - 1], isPassed: true };
    }
  }

  /** Reads one page on each level and writes the leaf. Each split writes two pages more. */
  insert(key: number, tag: number, value: number, more?: readonly number[]): void {
    const leafId = this.findLeaf(key);
    const leaf = this.pager.read(leafId);
    this.extension.adding?.(this.path, tag, leaf, key);
    if (!this.records.admits(leaf, key)) {
      this.insertBesideLongRecord(leafId, key, tag, value, more);
      return;
    }
    this.records.add(leafId, key, tag, value, more);
    if (this.records.isOverfull(leaf)) this.splitLeaf(leafId, key);
  }

  /** Costs as an insert, and a sibling for each node left under half full. False if not found. */
  delete(key: number, tag: number, value: number): boolean {
    const leafId = this.findLeaf(key);
    if (!this.records.remove(leafId, key, tag, value)) return false;
    this.extension.removed?.(this.path, this.pager.read(leafId), tag, key);
    this.rebalance(leafId, this.path.length);
    return true;
  }

  /**
   * Deletes up to `most` of a key's items that start with some numbers, and returns how many. Not
   * for extended trees.
   */
  deleteWhere(key: number, most: number, start: ItemTest): number {
    const leafId = this.findLeaf(key);
    const removed = this.records.removeWhere(leafId, key, most, start);
    if (removed > 0) this.rebalance(leafId, this.path.length);
    return removed;
  }

  private splitLeaf(leftId: PageId<Leaf<Extra>>, key: number): void {
    const { format } = this.records;
    const rightId = this.newLeafAfter(leftId);
    const left = this.pager.write(leftId);
    const right = this.pager.write(rightId);
    const appending = key === lastKey(left) && this.isAppending();
    const leftCount = appending ? lastRecordStart(left) : evenBoundary(format, left, right);
    moveBoundary(format, left, right, leftCount);
    this.adopt(this.path.length, leftId, rightId, firstKey(right), 0, appending);
  }

  private insertBesideLongRecord(
    leftId: PageId<Leaf<Extra>>,
    key: number,
    tag: number,
    value: number,
    more?: readonly number[],
  ): void {
    const rightId = this.newLeafAfter(leftId);
    const { longKey } = this.pager.read(leftId);
    const goesRight = key > longKey;
    if (!goesRight)
      moveAll(this.records.format, this.pager.write(leftId), this.pager.write(rightId));
    this.records.add(goesRight ? rightId : leftId, key, tag, value, more);
    const separator = goesRight ? separatorAfterLong(longKey, key) : longKey;
    this.adopt(this.path.length, leftId, rightId, separator, 0, goesRight && this.isAppending());
  }

  /** Whether the policy is `append` and the path leads to the last leaf. */
  private isAppending(): boolean {
    const { nodes, slots, length } = this.path;
    return (
      this.pager.settings.split === 'append' &&
      nodes.slice(0, length).every((id, depth) => slots[depth] === this.pager.read(id).keys.length)
    );
  }

  /** Enters the new right half of the node at `depth` in its parent, which may split in turn. */
  private adopt(
    depth: number,
    leftId: NodeId<Extra>,
    rightId: NodeId<Extra>,
    separator: number,
    leftChildrenBefore: number,
    appending: boolean,
  ): void {
    const parentId = depth === 0 ? this.growRoot() : this.path.nodes[depth - 1];
    const slot = depth === 0 ? 0 : this.path.slots[depth - 1];
    const parent = this.pager.write(parentId);
    parent.keys.splice(slot, 0, separator);
    parent.children.splice(slot + 1, 0, rightId);
    const change = { kind: 'split', parentId, slot, leftId, rightId, leftChildrenBefore } as const;
    this.extension.regrouped?.(change);
    this.extension.settled?.(change);

    const count = parent.children.length;
    if (count <= this.extension.maxChildren) return;
    const kept = appending ? count - 2 : Math.ceil(count / 2);
    const [promoted, ...keys] = parent.keys.splice(kept - 1);
    const siblingId = this.newInner(parent.level, keys, parent.children.splice(kept));
    this.adopt(depth - 1, parentId, siblingId, promoted, count, appending);
  }

  private growRoot(): PageId<Inner<Extra>> {
    const rootId = this.newInner(this.height(), [], [this.root]);
    this.root = rootId;
    return rootId;
  }

  /** Merges an underfull node with a sibling, or else shares their entries evenly. */
  private rebalance(id: NodeId<Extra>, depth: number): void {
    const node = this.pager.read(id);
    if (depth === 0) {
      if (isInner(node) && node.children.length === 1) this.dropRoot(node.children[0]);
      return;
    }
    if (!this.isUnderfull(node)) return;

    const parentId = this.path.nodes[depth - 1];
    const parent = this.pager.read(parentId);
    const slot = Math.max(0, this.path.slots[depth - 1] - 1);
    const [leftId, rightId] = parent.children.slice(slot, slot + 2);
    const left = this.pager.read(leftId);
    const right = this.pager.read(rightId);
    const leftChildrenBefore = isInner(left) ? left.children.length : 0;
    const separator = isInner(left)
      ? this.regroupInners(left, parent.keys[slot], right as Inner<Extra>)
      : this.regroupLeaves(left, parent.keys[slot], right as Leaf<Extra>);
    if (separator === parent.keys[slot]) return;

    for (const changed of [parentId, leftId, rightId]) this.pager.write(changed);
    const kind = separator === undefined ? 'merge' : 'redistribute';
    if (separator !== undefined) parent.keys[slot] = separator;
    const change = { kind, parentId, slot, leftId, rightId, leftChildrenBefore } as const;
    this.extension.regrouped?.(change);
    if (kind === 'merge') {
      parent.keys.splice(slot, 1);
      parent.children.splice(slot + 1, 1);
    }
    this.extension.settled?.(change);
    if (kind === 'merge') {
      this.pager.free(rightId);
      this.rebalance(parentId, depth - 1);
    }
  }

  private isUnderfull(node: TreeNode<Extra>): boolean {
    if (isInner(node)) return node.children.length < this.minChildren;
    return !isLong(node) && 2 * this.records.usedBytes(node) < this.records.capacityBytes;
  }

  /** Returns the separator between the two afterwards, or nothing if they have merged. */
  private regroupLeaves(
    left: Leaf<Extra>,
    separator: number,
    right: Leaf<Extra>,
  ): number | undefined {
    const { records } = this;
    const { format } = records;
    if (isEmpty(left)) {
      moveAll(format, right, left);
    } else if (!isEmpty(right)) {
      if (isLong(left) || isLong(right)) return separator;
      const fitsOne = records.usedBytes(left) + records.usedBytes(right) <= records.capacityBytes;
      const leftCount = fitsOne ? left.count + right.count : evenBoundary(format, left, right);
      if (leftCount === left.count) return separator;
      moveBoundary(format, left, right, leftCount);
      if (!fitsOne) return firstKey(right);
    }
    left.next = right.next;
    return undefined;
  }

  /** Returns the separator between the two afterwards, or nothing if they have merged. */
  private regroupInners(
    left: Inner<Extra>,
    separator: number,
    right: Inner<Extra>,
  ): number | undefined {
    const keys = [...left.keys, separator, ...right.keys];
    const children = [...left.children, ...right.children];
    const count = children.length;
    const kept = count <= this.extension.maxChildren ? count : Math.ceil(count / 2);
    left.keys = keys.slice(0, kept - 1);
    left.children = children.slice(0, kept);
    right.keys = keys.slice(kept);
    right.children = children.slice(kept);
    return keys.at(kept - 1);
  }

  private dropRoot(onlyChild: NodeId<Extra>): void {
    const oldRoot = this.root as PageId<Inner<Extra>>;
    this.root = onlyChild;
    this.extension.droppingRoot?.(oldRoot);
    this.pager.free(oldRoot);
  }

  private newLeaf(): PageId<Leaf<Extra>> {
    const leaf = Object.assign(emptyRecordPage(this.records.format), this.extension.fields());
    return this.pager.allocate<Leaf<Extra>>(leaf, this.measure);
  }

  private newLeafAfter(leftId: PageId<Leaf<Extra>>): PageId<Leaf<Extra>> {
    const left = this.pager.write(leftId);
    const rightId = this.newLeaf();
    this.pager.write(rightId).next = left.next;
    left.next = rightId;
    return rightId;
  }

  private newInner(level: number, keys: number[], children: NodeId<Extra>[]): PageId<Inner<Extra>> {
    const inner = Object.assign({ keys, children, level }, this.extension.fields());
    return this.pager.allocate<Inner<Extra>>(inner, this.measure);
  }

  private readonly measure = (node: TreeNode<Extra>): number => {
    const { pageHeader, key, pointer } = this.pager.settings.layout;
    const ownBytes = isInner(node)
      ? pageHeader + node.keys.length * key + node.children.length * pointer
      : this.records.measure(node);
    return ownBytes + this.extension.extraBytes(node);
  };
}
