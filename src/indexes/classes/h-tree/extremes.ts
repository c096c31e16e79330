/** Keeps the least and greatest key of the link above a leaf, as keys come and go. */
import { countUpTo } from '../../../collections/sorted.js';
import { NO_PAGE } from '../../../storage/page.js';
import { isInner } from '../../parts/btree/nodes.js';
import type { InboundLinks, LinkedTree } from './inbound-links.js';
import { hasKeys, only, type NestedId, type Span } from './ranges.js';

/** What the nodes above a leaf tell of the link that covers it. */
interface Cover {
  /** The inner node that is linked. Without one, the leaf itself is. */
  readonly ancestor: NestedId | undefined;
  /** Whether the leaf is the first, or the last, that the link covers. */
  readonly isFirst: boolean;
  readonly isLast: boolean;
}

/** Reads only the path to the key, which its update has read already. */
export function coverOf({ pager, tree }: LinkedTree, key: number): Cover {
  let ancestor: NestedId | undefined;
  let isFirst = true;
  let isLast = true;
  let id = tree.root;
  for (let node = pager.read(id); isInner(node); node = pager.read(id)) {
    const slot = countUpTo(node.keys, key);
    if (node.backwardLink !== NO_PAGE) ancestor = id;
    isFirst &&= !ancestor || slot === 0;
    isLast &&= !ancestor || slot === node.keys.length;
    id = node.children[slot];
  }
  return { ancestor, isFirst, isLast };
}

/** For a key that is about to become the least or the greatest in a leaf. */
export function widen(own: LinkedTree, inbound: InboundLinks, leaf: Span, key: number): void {
  const cover = coverOf(own, key);
  if (!(key < leaf.least ? cover.isFirst : cover.isLast)) return;
  const widened = { least: Math.min(leaf.least, key), greatest: Math.max(leaf.greatest, key) };
  readjustCover(inbound, cover, hasKeys(leaf) ? leaf.least : undefined, widened);
}

/** For a key that was the least or the greatest in a leaf, and has left it. */
export function narrow(own: LinkedTree, inbound: InboundLinks, leaf: Span, key: number): void {
  const cover = coverOf(own, key);
  if (!hasKeys(leaf) && own.tree.height() > 1) {
    // The leaf is about to merge, and that will give the link above it its new range.
    if (!cover.ancestor) inbound.remove(inbound.toLeafWith(key));
  } else if (key < leaf.least ? cover.isFirst : cover.isLast) {
    readjustCover(inbound, cover, key, leaf);
  }
}

/** Takes a leaf's ends as those of its link, where they are. The link has `oldKey`, if any key. */
export function readjustCover(
  inbound: InboundLinks,
  { ancestor, isFirst, isLast }: Cover,
  oldKey: number | undefined,
  leaf: Span,
): void {
  const viaAncestor = ancestor && oldKey !== undefined && inbound.to(ancestor, only(oldKey));
  const old = viaAncestor ? viaAncestor : inbound.toLeafWith(oldKey);
  inbound.readjust(old, {
    least: isFirst ? leaf.least : old.nested.least,
    greatest: isLast ? leaf.greatest : old.nested.greatest,
  });
}
