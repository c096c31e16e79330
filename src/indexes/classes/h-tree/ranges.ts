import { countUpTo, lastOf } from '../../../collections/sorted.js';
import type { PageId } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import { isInner, type NodeId, type TreeNode } from '../../parts/btree/nodes.js';
import { firstKey, isEmpty, lastKey, type RecordPage } from '../../parts/records/record-page.js';

/** A tree node's share of its links, or an overflow node. */
export interface LinkPage {
  /** `least, greatest, classId, id` for each link, packed from the node on, by `least` and class. */
  links: number[];
  moreLinks: PageId<LinkPage>;
}

/** What an H-tree adds to each node. A leaf uses none of it, but for the links of a root. */
export interface Nesting extends LinkPage {
  /** The node of the superclass that links to this one, if one does. */
  backwardLink: NestedId;
  parent: NestedId;
  /** The bitmap, as the classes whose bits are set. */
  linkedAbove: number[];
}

export type NestedId = NodeId<Nesting>;

/** The paper's range values. Both ends are included. */
export interface Span {
  readonly least: number;
  readonly greatest: number;
}

export const EVERY_KEY: Span = { least: -Infinity, greatest: Infinity };

/** The range of an empty tree. It meets no query, and sorts after every other. */
export const NO_KEYS: Span = { least: Infinity, greatest: -Infinity };

export interface Subtree extends Span {
  readonly id: NestedId;
  readonly level: number;
}

export function hasKeys({ least, greatest }: Span): boolean {
  return least <= greatest;
}

export function only(key: number): Span {
  return { least: key, greatest: key };
}

export function spanOfLeaf(leaf: RecordPage): Span {
  return isEmpty(leaf) ? NO_KEYS : { least: firstKey(leaf), greatest: lastKey(leaf) };
}

/** Reads one page on each level from the node down. */
export function leastUnder(pager: Pager, id: NestedId): number {
  const node = pager.read(id);
  return isInner(node) ? leastUnder(pager, node.children[0]) : firstKey(node);
}

/** Reads one page on each level from the node down. */
export function greatestUnder(pager: Pager, id: NestedId): number {
  const node = pager.read(id);
  return isInner(node) ? greatestUnder(pager, lastOf(node.children)) : lastKey(node);
}

/** The least and the greatest key under a node. Reads the way down to each. */
export function spanUnder(pager: Pager, id: NestedId): Span {
  const node = pager.read(id);
  return isInner(node)
    ? { least: leastUnder(pager, id), greatest: greatestUnder(pager, id) }
    : spanOfLeaf(node);
}

/** The paper's RangeValues for neighbours that share `span`, from the separators between them. */
export function rangeValues(
  { keys, children, level }: { keys: number[]; children: NestedId[]; level: number },
  span: Span,
): Subtree[] {
  return children.map((id, slot) => ({
    least: slot === 0 ? span.least : keys[slot - 1],
    greatest: slot === keys.length ? span.greatest : justBelow(keys[slot]),
    id,
    level: level - 1,
  }));
}

/** Reads the parent alone, and a leaf not at all. */
export function childrenOf(pager: Pager, parent: Subtree): Subtree[] {
  const node = parent.level > 0 ? pager.read(parent.id) : undefined;
  return node && isInner(node) ? rangeValues(node, parent) : [];
}

/** The child that may hold a link with this range, if there is one. */
export function childCovering(node: TreeNode<Nesting>, span: Span): NestedId | undefined {
  if (!isInner(node) || node.level < 2 || !hasKeys(span)) return undefined;
  const slot = countUpTo(node.keys, span.least);
  const fits = slot === node.keys.length || span.greatest < node.keys[slot];
  return fits ? node.children[slot] : undefined;
}

const asFloat = new Float64Array(1);
const asBits = new BigInt64Array(asFloat.buffer);

/** The greatest key that can lie to the left of a separator. Keys need not be whole. */
export function justBelow(separator: number): number {
  if (separator === 0) return -Number.MIN_VALUE;
  asFloat[0] = separator;
  asBits[0] += separator > 0 ? -1n : 1n;
  return asFloat[0];
}
