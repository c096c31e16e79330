/**
 * The pages of the B+-tree. A leaf is a page of records. An inner node is
 *
 *     children[0], keys[0], children[1], ..., keys[m - 1], children[m]
 *
 * and takes `(m + 1) * pointer + m * key` bytes.
 *
 * 1. The keys under `children[i]` are at least `keys[i - 1]` and below `keys[i]`.
 * 2. Leaves are at level 0, and a child is one level below its parent.
 * 3. The leaves are chained in key order, and only a root leaf may be empty.
 * 4. An inner node has two children or more. Under the `half` policy, all but the root are at
 *    least half full. Leaves may hold less, because records vary in length and are never cut.
 */
import { capacityBytes, requireRoom, type StorageSettings } from '../../../storage/layout.js';
import type { PageId } from '../../../storage/page.js';
import type { RecordPage } from '../records/record-page.js';

/** `Extra` is what an index adds to each node: see `NodeExtension`. */
export type Leaf<Extra> = RecordPage & Extra;
export type Inner<Extra> = Extra & { level: number; keys: number[]; children: NodeId<Extra>[] };
export type TreeNode<Extra> = Leaf<Extra> | Inner<Extra>;
export type NodeId<Extra> = PageId<TreeNode<Extra>>;

export function isInner<Extra>(node: TreeNode<Extra>): node is Inner<Extra> {
  return node.level > 0;
}

/** The inner nodes above a leaf, from the root down, and the child taken at each. */
export interface Path<Extra> {
  readonly nodes: PageId<Inner<Extra>>[];
  readonly slots: number[];
  length: number;
}

/** Two neighbours whose entries have just been divided anew. Both are declared written. */
export interface Regrouping<Extra> {
  /** A split has made `right`. A merge has emptied it, and will free it. */
  readonly kind: 'split' | 'merge' | 'redistribute';
  readonly parentId: PageId<Inner<Extra>>;
  /** The left node's place in the parent. */
  readonly slot: number;
  readonly leftId: NodeId<Extra>;
  readonly rightId: NodeId<Extra>;
  /** How many children the left node had before, if it is an inner node. */
  readonly leftChildrenBefore: number;
}

/** Lets an index keep fields of its own in the nodes, and keep them right as the tree changes. */
export interface NodeExtension<Extra> {
  readonly maxChildren: number;
  /** The fields of a new node. */
  fields(): Extra;
  extraBytes(node: TreeNode<Extra>): number;
  /** Called with the nodes of each level that a bulk load has built, from the leaves up. */
  loaded?(level: readonly NodeId<Extra>[]): void;
  /** Called before the item goes into its leaf. */
  adding?(path: Path<Extra>, tag: number, leaf: Leaf<Extra>, key: number): void;
  /** Called after the item has left its leaf, and before any rebalancing. */
  removed?(path: Path<Extra>, leaf: Leaf<Extra>, tag: number, key: number): void;
  /** Called while the parent lists both nodes. */
  regrouped?(change: Regrouping<Extra>): void;
  /** Called next, when the tree can be searched again. The parent may be overfull or underfull. */
  settled?(change: Regrouping<Extra>): void;
  /** Called when a root's only child has taken its place, before it is freed. */
  droppingRoot?(rootId: PageId<Inner<Extra>>): void;
}

/** With fewer, a split could leave a node with one child. */
const LEAST_FANOUT = 3;

/** The most children that fit an inner node when its entries may fill `thirds` thirds of it. */
export function fanout(settings: StorageSettings, extraBytesPerChild = 0, thirds = 3): number {
  const { key, pointer } = settings.layout;
  const entryBytes = key + pointer + extraBytesPerChild;
  const leastBytes = Math.ceil(((LEAST_FANOUT * entryBytes - key) * 3) / thirds);
  requireRoom(settings, `an inner node with ${LEAST_FANOUT} children`, leastBytes);
  return Math.floor(((capacityBytes(settings) * thirds) / 3 + key) / entryBytes);
}

/** `keyBytes` is for a tree whose keys are of another field, such as oids. */
export function noExtension(
  settings: StorageSettings,
  keyBytes = settings.layout.key,
): NodeExtension<object> {
  return {
    maxChildren: fanout({ ...settings, layout: { ...settings.layout, key: keyBytes } }),
    fields: () => ({}),
    extraBytes: (node) => (isInner(node) ? node.keys.length * (keyBytes - settings.layout.key) : 0),
  };
}
