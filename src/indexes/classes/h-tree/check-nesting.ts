import { sameNumbers } from '../../../collections/sorted.js';
import { invariant, type Census } from '../../../storage/census.js';
import { NO_PAGE, type PageId } from '../../../storage/page.js';
import { checkTree } from '../../parts/btree/check-tree.js';
import type { Link } from './links.js';
import type { NestedTree } from './nested-tree.js';
import {
  childCovering,
  childrenOf,
  EVERY_KEY,
  hasKeys,
  spanUnder,
  type NestedId,
  type Subtree,
} from './ranges.js';
import { linkedClasses } from './upward.js';

/** Every link out of one tree with the node that holds it, by the link's target. */
type LinksByTarget = Map<PageId, { readonly link: Link; readonly holder: NestedId }>;

/** Checks one class's tree, and the rules in `h-tree.ts` between it and its subclasses. */
export function checkNesting(
  superclass: NestedTree,
  subclasses: readonly NestedTree[],
  census: Census,
): void {
  checkTree(superclass.tree, census);
  const links = checkHolders(superclass, census);
  for (const subclass of subclasses) checkCoverage(subclass, links);
  invariant(links.size === 0, "a link leads to a node of a subclass's tree");
}

function wholeTree({ tree }: NestedTree): Subtree {
  return { ...EVERY_KEY, id: tree.root, level: tree.height() - 1 };
}

function checkHolders(nested: NestedTree, census: Census): LinksByTarget {
  const { pager, tree } = nested;
  const found: LinksByTarget = new Map();

  function checkNode(holder: Subtree, parent: PageId, linkedAbove: number[]): void {
    const node = pager.read(holder.id);
    if (nested.upward && holder.level > 0) {
      invariant(node.parent === parent, 'an inner node points to its parent');
      invariant(
        sameNumbers(node.linkedAbove, linkedAbove),
        'a bitmap names the subclasses that are linked from above',
      );
    }
    const links = nested.links.check(holder.id, census);
    for (const link of links) {
      invariant(holder.level > 0 || holder.id === tree.root, 'only a root leaf holds links');
      invariant(
        hasKeys(link)
          ? holder.least <= link.least && link.greatest <= holder.greatest
          : holder.id === tree.root,
        "C1: a link's range lies within its holder's",
      );
      invariant(!found.has(link.id), 'E1: a node has one link to it');
      found.set(link.id, { link, holder: holder.id });
    }
    const forChildren = linkedClasses(links, linkedAbove);
    for (const child of childrenOf(pager, holder)) checkNode(child, holder.id, forChildren);
  }

  checkNode(wholeTree(nested), NO_PAGE, []);
  return found;
}

/** Walks a subclass's tree, and takes the links that it meets out of `links`. */
function checkCoverage(subclass: NestedTree, links: LinksByTarget): void {
  const { classId, pager } = subclass;

  /** Returns the holder of the link to this very node, if there is one. */
  function checkNode(node: Subtree, holderAbove?: NestedId): NestedId | undefined {
    const own = links.get(node.id);
    links.delete(node.id);
    if (own) {
      invariant(!holderAbove, 'E1: one path leads to each leaf');
      invariant(own.link.classId === classId, "a link has its target's class");
      checkEnds(subclass, own.link, node);
    }
    invariant(
      pager.read(node.id).backwardLink === (own && node.level > 0 ? own.holder : NO_PAGE),
      'an inner node has a backward link to the node that links to it',
    );
    const holder = own?.holder ?? holderAbove;
    const covered = own ? { ...node, ...own.link } : node;
    if (node.level === 0) {
      invariant(holder !== undefined, 'C2: a link covers every leaf');
      invariant(
        !childCovering(pager.read(holder), covered),
        'E3: no leaf could be linked from lower down',
      );
    } else {
      const holders = new Set(childrenOf(pager, covered).map((child) => checkNode(child, holder)));
      invariant(holders.size > 1 || holders.has(undefined), 'E2: no holder links to all siblings');
    }
    return own?.holder;
  }

  checkNode(wholeTree(subclass));
}

/** Each end of a link is the extreme key under its target, or else its separator. A root has none. */
function checkEnds({ pager }: NestedTree, link: Link, target: Subtree): void {
  const keys = spanUnder(pager, target.id);
  for (const end of ['least', 'greatest'] as const) {
    invariant(
      link[end] === keys[end] || (link[end] === target[end] && Number.isFinite(target[end])),
      `a link has the ${end} key under its target`,
    );
  }
}
