/**
 * The rules leave one right nesting for any two trees, and the paper's Nest finds it. So the
 * paper's cases for splits and deletions are all served by running Nest again over the keys whose
 * nodes have changed, and writing the links that come out differently.
 */
import type { Pager } from '../../../../storage/pager.js';
import type { KeyRange, NodeId } from '../../../../structures/btree/nodes.js';
import { sameNumbers } from '../../../../structures/sorted.js';
import type { Link, Nesting } from './links.js';
import type { NestedTree } from './nested-tree.js';
import { childrenOf, contains, hull, meets, wholeTree, type Subtree } from './ranges.js';

type HolderId = NodeId<Nesting>;

/** A node of the subclass, and the node of the superclass that should link to it. */
interface Placement {
  readonly holder: HolderId;
  readonly nested: Subtree;
}

/** Restores the rules between a class and some of its subclasses, given where nodes changed. */
export function renest(
  superclass: NestedTree,
  subclasses: readonly NestedTree[],
  changed: KeyRange,
): void {
  const draft = new Draft(superclass);
  let reach = changed;
  for (const subclass of subclasses) reach = hull(reach, draft.relink(subclass, changed));
  const relinked = draft.save();
  if (superclass.isSearchedUpward) updateBitmaps(superclass, draft.root, [], reach, relinked);
}

/** The paper's Nest, for the part of `nested` that meets `range`. */
function nest(pager: Pager, outer: Subtree, nested: Subtree, range: KeyRange): Placement[] {
  const lower = childCovering(pager, outer, nested);
  if (lower) return nest(pager, lower, nested, range);
  if (!hasPartThatFitsLower(pager, outer, nested)) return [{ holder: outer.id, nested }]; // E2
  return childrenOf(pager, nested, range).flatMap((child) => nest(pager, outer, child, range)); // E3
}

/** The child that may hold a link with this range, if there is one. */
function childCovering(pager: Pager, outer: Subtree, range: KeyRange): Subtree | undefined {
  if (outer.level < 2) return undefined;
  const children = childrenOf(pager, outer, range);
  return children.length === 1 ? children[0] : undefined;
}

function hasPartThatFitsLower(pager: Pager, outer: Subtree, nested: Subtree): boolean {
  if (outer.level < 2) return false;
  const parts = childrenOf(pager, nested);
  return (
    parts.some((part) => childCovering(pager, outer, part)) ||
    parts.some((part) => hasPartThatFitsLower(pager, outer, part))
  );
}

/** The links of the superclass's nodes while they are being changed. */
class Draft {
  readonly root: Subtree;
  private readonly stored = new Map<HolderId, readonly Link[]>();
  /** By subclass, of which there may be thousands. */
  private readonly edited = new Map<HolderId, Map<number, Link[]>>();

  constructor(private readonly superclass: NestedTree) {
    this.root = wholeTree(superclass.pager, superclass.tree.root);
  }

  /** Replaces the links to one subclass around `changed`, and returns how far that reached. */
  relink({ classId, pager, tree }: NestedTree, changed: KeyRange): KeyRange {
    // Old and new links each tile the keys. Widen the range until its ends cut neither.
    for (let range = changed; ;) {
      const isReplaced = (link: Link): boolean => meets(link, range);
      const holders = this.holdersMeeting(this.root, range);
      const placements = nest(pager, this.root, wholeTree(pager, tree.root), range);
      const widened = [
        ...holders.flatMap((id) => this.linksOf(id, classId).filter(isReplaced)),
        ...placements.map(({ nested }) => nested),
      ].reduce((all: KeyRange, one) => hull(all, one), range);
      if (!contains(range, widened)) {
        range = widened;
        continue;
      }
      for (const id of holders) {
        const kept = this.linksOf(id, classId).filter((link) => !isReplaced(link));
        this.edited.get(id)?.set(classId, kept);
      }
      for (const { holder, nested } of placements) {
        this.linksOf(holder, classId).push({
          low: nested.low,
          high: nested.high,
          classId,
          target: nested.id,
        });
      }
      return range;
    }
  }

  /** Returns the nodes that now link to other subclasses than before. */
  save(): Set<HolderId> {
    const relinked = new Set<HolderId>();
    for (const [id, before] of this.stored) {
      const links = [...(this.edited.get(id)?.values() ?? [])].flat();
      this.superclass.links.write(id, links);
      if (!sameNumbers(linkedClasses(before), linkedClasses(links))) relinked.add(id);
    }
    return relinked;
  }

  private holdersMeeting(node: Subtree, range: KeyRange): HolderId[] {
    const children = node.level < 2 ? [] : childrenOf(this.superclass.pager, node, range);
    return [node.id, ...children.flatMap((child) => this.holdersMeeting(child, range))];
  }

  private linksOf(id: HolderId, classId: number): Link[] {
    let byClass = this.edited.get(id);
    if (!byClass) {
      const links = this.superclass.links.read(id);
      this.stored.set(id, links);
      this.edited.set(id, (byClass = new Map<number, Link[]>()));
      for (const link of links) this.linksOf(id, link.classId).push(link);
    }
    let own = byClass.get(classId);
    if (!own) byClass.set(classId, (own = []));
    return own;
  }
}

/** The classes of some links, with some more, in ascending order. */
export function linkedClasses(links: readonly Link[], more: readonly number[] = []): number[] {
  const classes = new Set([...more, ...links.map(({ classId }) => classId)]);
  return [...classes].sort((one, other) => one - other);
}

/** Mends the bitmaps in `range`, and outside it below each node whose bits may have changed. */
function updateBitmaps(
  nested: NestedTree,
  node: Subtree,
  linkedAbove: readonly number[],
  range: KeyRange,
  relinked: ReadonlySet<HolderId>,
): void {
  const { pager } = nested;
  const isStale = !sameNumbers(pager.read(node.id).linkedAbove, linkedAbove);
  if (isStale) pager.write(node.id).linkedAbove = [...linkedAbove];
  if (node.level < 2) return;
  const forChildren = linkedClasses(nested.links.read(node.id), linkedAbove);
  for (const child of childrenOf(pager, node)) {
    if (isStale || relinked.has(node.id) || meets(child, range)) {
      updateBitmaps(nested, child, forChildren, range, relinked);
    }
  }
}
