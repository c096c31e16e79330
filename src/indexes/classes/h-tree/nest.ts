import type { Pager } from '../../../storage/pager.js';
import { childCovering, childrenOf, type NestedId, type Subtree } from './ranges.js';

/** A node of a subclass, and the node of the superclass that links to it, or should. */
export interface Placement {
  readonly holder: NestedId;
  readonly nested: Subtree;
}

/**
 * The paper's Nest: where the links to a subtree belong, at or below a node that covers it. It
 * reads no leaf, since a child's range follows from the entries of its parent.
 */
export function nest(pager: Pager, holder: NestedId, nested: Subtree): Placement[] {
  const lower = childCovering(pager.read(holder), nested);
  if (lower) return nest(pager, lower, nested);
  if (!hasPartThatFitsLower(pager, holder, nested)) return [{ holder, nested }]; // E2
  return childrenOf(pager, nested).flatMap((child) => nest(pager, holder, child)); // E3
}

/** Whether Nest has left a link where it was. */
export function isUnmoved(placements: readonly Placement[], holder: NestedId): boolean {
  return placements.length === 1 && placements[0].holder === holder;
}

function hasPartThatFitsLower(pager: Pager, holder: NestedId, nested: Subtree): boolean {
  const node = pager.read(holder);
  if (node.level < 2) return false;
  const parts = childrenOf(pager, nested);
  return (
    parts.some((part) => childCovering(node, part)) ||
    parts.some((part) => hasPartThatFitsLower(pager, holder, part))
  );
}
