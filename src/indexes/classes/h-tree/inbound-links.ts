import { countUpTo, lastOf } from '../../../collections/sorted.js';
import { invariant } from '../../../storage/census.js';
import { NO_PAGE } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import type { BTree } from '../../parts/btree/btree.js';
import { isInner } from '../../parts/btree/nodes.js';
import type { Link, LinkStore } from './links.js';
import { isUnmoved, nest, type Placement } from './nest.js';
import {
  childCovering,
  EVERY_KEY,
  hasKeys,
  leastUnder,
  only,
  type NestedId,
  type Nesting,
  type Span,
  type Subtree,
} from './ranges.js';
import type { UpwardMarks } from './upward.js';

/** What the code that mends links needs of one class's tree. */
export interface LinkedTree {
  readonly pager: Pager;
  readonly classId: number;
  readonly subclasses: readonly number[];
  readonly tree: BTree<Nesting>;
  readonly links: LinkStore;
  readonly inbound?: InboundLinks;
  readonly upward?: UpwardMarks;
  linksInto(subclass: number): InboundLinks;
}

/** The links into one class's tree, which lie in the nodes of its superclass's. */
export class InboundLinks {
  private readonly pager: Pager;

  constructor(
    private readonly superclass: LinkedTree,
    private readonly subclass: LinkedTree,
  ) {
    this.pager = subclass.pager;
  }

  /** The link to an inner node, by its backward link. `near` is a part of its range, if known. */
  to(id: NestedId, near = EVERY_KEY): Placement | undefined {
    const { backwardLink: holder, level } = this.pager.read(id);
    if (holder === NO_PAGE) return undefined;
    const link = this.heldBy(holder, near).find((one) => one.id === id);
    invariant(link !== undefined, 'a backward link leads to the holder of a link');
    return { holder, nested: { least: link.least, greatest: link.greatest, id, level } };
  }

  /** The link to the leaf that has or had a key. With no key, to the root of an empty tree. */
  toLeafWith(key: number | undefined): Placement {
    const { holder, link } = this.descendTo(key === undefined ? EVERY_KEY : only(key));
    return {
      holder,
      nested: { least: link.least, greatest: link.greatest, id: link.id, level: 0 },
    };
  }

  /** What a link leads to. Reads the nodes above that, to learn its level without reading it. */
  subtreeOf({ least, greatest, id }: Link): Subtree {
    const level = this.subclass.tree.height() - 1 - this.ancestorsOf(id, least).length;
    return { least, greatest, id, level };
  }

  /** Puts links to some subtrees in place of some old links, from whose holders it starts. */
  relink(old: readonly Placement[], subtrees: readonly Subtree[]): void {
    for (const placement of old) this.remove(placement);
    this.add(subtrees.flatMap((part) => nest(this.pager, this.nodeCovering(part, old), part)));
  }

  /** Gives a link a new range, and moves it up or down, or divides it, if the rules then say so. */
  readjust(old: Placement, { least, greatest }: Span): void {
    const nested = { least, greatest, id: old.nested.id, level: old.nested.level };
    const placements = nest(this.pager, this.nodeCovering(nested, [old]), nested);
    if (!isUnmoved(placements, old.holder)) {
      this.remove(old);
      this.add(placements);
    } else if (least !== old.nested.least || greatest !== old.nested.greatest) {
      this.superclass.links.replace(old.holder, this.linkTo(old.nested), this.linkTo(nested));
      if (hasKeys(nested) !== hasKeys(old.nested)) this.superclass.upward?.relinked(old.holder);
    }
  }

  add(placements: readonly Placement[]): void {
    for (const placement of placements) this.store(placement);
    let last: { holder: NestedId; parentId: NestedId } | undefined;
    for (const { holder, nested } of placements) {
      const parentId = this.ancestorsOf(nested.id, nested.least).at(-1);
      if (!parentId || (last?.holder === holder && last.parentId === parentId)) continue;
      last = { holder, parentId };
      this.uniteIn(holder, parentId);
    }
  }

  remove(placement: Placement): void {
    this.superclass.links.remove(placement.holder, this.linkTo(placement.nested));
    this.release(placement);
  }

  /** What is left to do for a link that has been taken out of its holder. */
  release({ holder, nested }: Placement): void {
    if (nested.level > 0) this.pager.write(nested.id).backwardLink = NO_PAGE;
    this.superclass.upward?.relinked(holder);
  }

  /** Rule E2, for an inner node with no link to it or above it, whose children have changed. */
  unite(id: NestedId): void {
    this.uniteIn(this.descendTo(only(leastUnder(this.pager, id))).holder, id);
  }

  /** Rule E2: if `holder` links to every child of a node, it links to the node instead. */
  private uniteIn(holder: NestedId, id: NestedId): void {
    const node = this.pager.read(id);
    if (!isInner(node)) return;
    const held = this.heldBy(holder, EVERY_KEY);
    const first = held.findIndex((link) => link.id === node.children[0]);
    if (first < 0 || !node.children.every((child, slot) => held.at(first + slot)?.id === child))
      return;
    const parts = held.slice(first, first + node.children.length);
    for (const part of parts) this.remove({ holder, nested: { ...part, level: node.level - 1 } });
    const span = { least: parts[0].least, greatest: lastOf(parts).greatest };
    this.add([{ holder, nested: { ...span, id, level: node.level } }]);
  }

  /** A leaf has no backward link, so its link is found from the root of the superclass. */
  private descendTo(span: Span): { holder: NestedId; link: Link } {
    for (let holder = this.superclass.tree.root; ;) {
      const link = this.heldBy(holder, span).at(0);
      if (link) return { holder, link };
      const lower = childCovering(this.pager.read(holder), span);
      invariant(lower !== undefined, 'C2: a link covers every leaf');
      holder = lower;
    }
  }

  private store({ holder, nested }: Placement): void {
    this.superclass.links.add(holder, this.linkTo(nested));
    if (nested.level > 0) this.pager.write(nested.id).backwardLink = holder;
    this.superclass.upward?.relinked(holder);
  }

  /**
   * Where Nest may start for a range: at an old link's holder, if that link or the holder's own
   * separators show that it covers the range. A node does not know its range, so else at the root.
   */
  private nodeCovering(span: Span, old: readonly Placement[]): NestedId {
    const covering = old.find(({ holder, nested }) => {
      const node = this.pager.read(holder);
      if (!isInner(node) || !hasKeys(span)) return false;
      return (
        (span.least >= nested.least || span.least >= node.keys[0]) &&
        (span.greatest <= nested.greatest || span.greatest < lastOf(node.keys))
      );
    });
    return covering?.holder ?? this.superclass.tree.root;
  }

  /** From the root down, given a key in the node's range. */
  private ancestorsOf(id: NestedId, key: number): NestedId[] {
    const ancestors: NestedId[] = [];
    for (let above = this.subclass.tree.root; above !== id;) {
      const node = this.pager.read(above);
      invariant(isInner(node), "a link's range lies within its target's");
      ancestors.push(above);
      above = node.children[countUpTo(node.keys, key)];
    }
    return ancestors;
  }

  private heldBy(holder: NestedId, span: Span): Link[] {
    return this.superclass.links.read(holder, span, this.subclass.classId);
  }

  private linkTo({ least, greatest, id }: Subtree): Link {
    return { least, greatest, classId: this.subclass.classId, id };
  }
}
