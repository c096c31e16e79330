/**
 * What the paper's Split Node (section 4.2.2) and Delete (section 4.3) do to links, once the
 * B+-tree has divided the entries of two neighbours anew.
 */
import { getOrCreate } from '../../../collections/maps.js';
import { countUpTo } from '../../../collections/sorted.js';
import { NO_PAGE } from '../../../storage/page.js';
import { isInner, type Inner, type Regrouping } from '../../parts/btree/nodes.js';
import { coverOf, readjustCover } from './extremes.js';
import type { InboundLinks, LinkedTree } from './inbound-links.js';
import type { Link } from './links.js';
import { isUnmoved, nest, type Placement } from './nest.js';
import {
  childCovering,
  EVERY_KEY,
  greatestUnder,
  leastUnder,
  rangeValues,
  spanOfLeaf,
  type NestedId,
  type Span,
  type Subtree,
  type Nesting,
} from './ranges.js';

type Change = Regrouping<Nesting>;

/** Split Node, steps 1, 2C and 2D. */
export function splitNode(own: LinkedTree, change: Change): void {
  distributeLinks(own, change);
  const { inbound, pager } = own;
  if (!inbound || staysUnderOneLink(own, inbound, change)) return;
  const left = pager.read(change.leftId);
  const old = isInner(left)
    ? inbound.to(change.leftId)
    : inbound.toLeafWith(spanOfLeaf(left).least);
  if (old) inbound.relink([old], subtreesOf(own, change, old.nested));
  else for (const id of nodesOf(change)) inbound.unite(id);
}

/** Delete, step 4: A where the merged node was split again, and B where it was not. */
export function mergeNodes(own: LinkedTree, change: Change): void {
  distributeLinks(own, change);
  const { inbound } = own;
  if (!inbound || staysUnderOneLink(own, inbound, change)) return;
  const [toLeft, toRight] = linksToSiblings(own, inbound, change);
  if (toLeft && toRight) {
    // Figure 9, cases a and b. Nest finds the holder that covers both, or their common ancestor.
    const span = { least: toLeft.nested.least, greatest: toRight.nested.greatest };
    const old = toLeft.nested.id === toRight.nested.id ? [toLeft] : [toLeft, toRight];
    inbound.relink(old, subtreesOf(own, change, span));
    return;
  }
  const single = toLeft ?? toRight;
  if (single) renestChildren(own, inbound, change, single);
  for (const id of nodesOf(change)) inbound.unite(id);
}

/** Delete, step 5: the only child of the old root takes over its links, in and out. */
export function replaceRoot(own: LinkedTree, oldRoot: NestedId): void {
  const { inbound, pager, tree } = own;
  moveLinks(own, [oldRoot], tree.root, () => true);
  const old = inbound?.to(oldRoot);
  if (old)
    inbound?.relink([old], [{ ...old.nested, id: tree.root, level: pager.read(tree.root).level }]);
}

/** Figure 9, case c: one sibling was linked, and the other only further down. */
function renestChildren(
  { pager }: LinkedTree,
  inbound: InboundLinks,
  { kind, parentId, slot, leftId, rightId, leftChildrenBefore }: Change,
  old: Placement,
): void {
  const [left, right] = [leftId, rightId].map((id) => pager.read(id) as Inner<Nesting>);
  const between = kind === 'merge' ? [] : [pager.read(parentId).keys[slot]];
  const keys = [...left.keys, ...between, ...right.keys];
  const children = [...left.children, ...right.children];
  const [from, to] =
    old.nested.id === leftId ? [0, leftChildrenBefore] : [leftChildrenBefore, children.length];
  const former = { keys: keys.slice(from, to - 1), children: children.slice(from, to) };
  inbound.relink([old], rangeValues({ ...former, level: left.level }, old.nested));
}

/** If one leaf was emptied, it has lost its link, and the other's is given twice. */
function linksToSiblings(
  { pager }: LinkedTree,
  inbound: InboundLinks,
  change: Change,
): (Placement | undefined)[] {
  const { kind, leftId, rightId } = change;
  if (isInner(pager.read(leftId))) return [inbound.to(leftId), inbound.to(rightId)];
  const ends = [
    leastUnder(pager, leftId),
    greatestUnder(pager, kind === 'merge' ? leftId : rightId),
  ];
  return ends.map((key) => inbound.toLeafWith(key));
}

/** Whether an ancestor is linked. New leaves may then move that link's ends, or fit lower (E3). */
function staysUnderOneLink(own: LinkedTree, inbound: InboundLinks, change: Change): boolean {
  const { pager, tree } = own;
  const left = pager.read(change.leftId);
  if (!isInner(left)) {
    const leaf = spanOfLeaf(left);
    const cover = coverOf(own, leaf.least);
    if (cover.ancestor) readjustCover(inbound, cover, leaf.least, leaf);
    return cover.ancestor !== undefined;
  }
  for (let node = pager.read(tree.root); isInner(node) && node.level > left.level;) {
    if (node.backwardLink !== NO_PAGE) return true;
    node = pager.read(node.children[countUpTo(node.keys, left.keys[0])]);
  }
  return false;
}

function nodesOf({ kind, leftId, rightId }: Change): NestedId[] {
  return kind === 'merge' ? [leftId] : [leftId, rightId];
}

/** The one or two nodes that a change leaves, given the range that they have together. */
function subtreesOf({ pager }: LinkedTree, change: Change, together: Span): Subtree[] {
  const ids = nodesOf(change);
  const { level } = pager.read(change.leftId);
  return ids.map((id, at) => ({
    least: level > 0 && at === 0 ? together.least : leastUnder(pager, id),
    greatest: level > 0 && at === ids.length - 1 ? together.greatest : greatestUnder(pager, id),
    id,
    level,
  }));
}

/**
 * Split Node 2C, and the end of Delete 4A and 4B. Each link of the two nodes goes to the one that
 * covers it, or else up to their parent. Where a separator has gone, the parent's may come down.
 */
function distributeLinks(own: LinkedTree, change: Change): void {
  const { kind, parentId, slot, leftId, rightId } = change;
  if (own.subclasses.length === 0) return;
  const parent = own.pager.read(parentId);
  const comesDown = kind !== 'split' && parent.level > 1;
  const pair = {
    least: slot > 0 ? parent.keys[slot - 1] : EVERY_KEY.least,
    greatest: parent.keys.at(kind === 'merge' ? slot : slot + 1) ?? EVERY_KEY.greatest,
  };
  moveLinks(own, [leftId, rightId, ...(comesDown ? [parentId] : [])], parentId, (link, holder) =>
    holder === parentId
      ? link.least < pair.greatest && link.greatest >= pair.least
      : childCovering(parent, link) !== holder,
  );
}

/** Nests anew from `start` those links of some holders that may belong elsewhere. */
function moveLinks(
  own: LinkedTree,
  holders: readonly NestedId[],
  start: NestedId,
  mayMove: (link: Link, holder: NestedId) => boolean,
): void {
  const arrivals = new Map<InboundLinks, Placement[]>();

  function leaves(link: Link, holder: NestedId): boolean {
    const inbound = own.linksInto(link.classId);
    const nested = inbound.subtreeOf(link);
    const placements = nest(own.pager, start, nested);
    if (isUnmoved(placements, holder)) return false;
    inbound.release({ holder, nested });
    const all = getOrCreate(arrivals, inbound, () => []);
    for (const placement of placements) all.push(placement);
    return true;
  }

  for (const holder of holders) {
    const links = own.links.read(holder);
    const kept = links.filter((link) => !(mayMove(link, holder) && leaves(link, holder)));
    if (kept.length < links.length) own.links.write(holder, kept);
  }
  for (const [inbound, placements] of arrivals) inbound.add(placements);
}
