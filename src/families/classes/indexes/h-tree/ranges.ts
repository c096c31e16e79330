import type { Pager } from '../../../../storage/pager.js';
import {
  ALL_KEYS,
  childRange,
  isInner,
  type KeyRange,
  type NodeId,
} from '../../../../structures/btree/nodes.js';
import { countBelow, countUpTo } from '../../../../structures/sorted.js';
import type { Nesting } from './links.js';

/** A node, with what its parent tells of it. */
export interface Subtree extends KeyRange {
  readonly id: NodeId<Nesting>;
  readonly level: number;
}

export function wholeTree(pager: Pager, root: NodeId<Nesting>): Subtree {
  return { id: root, level: pager.read(root).level, ...ALL_KEYS };
}

/** The children whose ranges meet `range`. Reads the parent alone, and a leaf not at all. */
export function childrenOf(pager: Pager, parent: Subtree, range = ALL_KEYS): Subtree[] {
  const node = parent.level > 0 ? pager.read(parent.id) : undefined;
  if (!node || !isInner(node)) return [];
  const first = countUpTo(node.keys, range.low);
  return node.children.slice(first, countBelow(node.keys, range.high) + 1).map((id, offset) => ({
    id,
    level: parent.level - 1,
    ...childRange(node, parent, first + offset),
  }));
}

export function meets(one: KeyRange, other: KeyRange): boolean {
  return one.low < other.high && other.low < one.high;
}

export function contains(outer: KeyRange, inner: KeyRange): boolean {
  return outer.low <= inner.low && inner.high <= outer.high;
}

export function hull(one: KeyRange, other: KeyRange = one): KeyRange {
  return { low: Math.min(one.low, other.low), high: Math.max(one.high, other.high) };
}
