import { invariant, type Census } from '../../../../storage/census.js';
import { NO_PAGE, type PageId } from '../../../../storage/page.js';
import { checkTree } from '../../../../structures/btree/check-tree.js';
import { sameNumbers } from '../../../../structures/sorted.js';
import type { Link } from './links.js';
import { linkedClasses } from './nest.js';
import type { NestedTree } from './nested-tree.js';
import { childrenOf, contains, wholeTree, type Subtree } from './ranges.js';

/** Every link out of one tree with the node that holds it, by the link's target. */
type LinksByTarget = Map<PageId, { readonly link: Link; readonly holder: Subtree }>;

/** Checks one class's tree, and the paper's rules between it and its subclasses. */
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

function checkHolders(nested: NestedTree, census: Census): LinksByTarget {
  const { pager, tree } = nested;
  const found: LinksByTarget = new Map();

  function checkNode(holder: Subtree, parent: PageId, linkedAbove: number[]): void {
    const node = pager.read(holder.id);
    if (nested.isSearchedUpward) {
      invariant(node.parent === parent, 'a node points to its parent');
      invariant(
        holder.level === 0 || sameNumbers(node.linkedAbove, linkedAbove),
        'a bitmap names the subclasses that are linked from above',
      );
    }
    const links = nested.links.check(holder.id, census);
    for (const link of links) {
      invariant(holder.level > 0 || holder.id === tree.root, 'only a root leaf holds links');
      invariant(contains(holder, link), "C1: a link's range lies within its holder's");
      invariant(!found.has(link.target), 'E1: a node has one link to it');
      found.set(link.target, { link, holder });
    }
    const forChildren = linkedClasses(links, linkedAbove);
    for (const child of childrenOf(pager, holder)) checkNode(child, holder.id, forChildren);
  }

  checkNode(wholeTree(pager, tree.root), NO_PAGE, []);
  return found;
}

/** Walks a subclass's tree, and takes the links that it meets out of `links`. */
function checkCoverage({ classId, pager, tree }: NestedTree, links: LinksByTarget): void {
  /** Returns the holder of the link to this very node, if there is one. */
  function checkNode(node: Subtree, holderAbove?: Subtree): PageId | undefined {
    const own = links.get(node.id);
    links.delete(node.id);
    if (own) {
      invariant(!holderAbove, 'E1: one path leads to each leaf');
      invariant(
        own.link.classId === classId && contains(own.link, node) && contains(node, own.link),
        "a link has its target's class and range",
      );
    }
    const holder = own?.holder ?? holderAbove;
    if (node.level === 0) {
      invariant(holder !== undefined, 'C2: a link covers every leaf');
      invariant(
        holder.level < 2 || !childrenOf(pager, holder, node).some((child) => contains(child, node)),
        'E3: no leaf could be linked from lower down',
      );
    } else {
      const holders = new Set(childrenOf(pager, node).map((child) => checkNode(child, holder)));
      invariant(holders.size > 1 || holders.has(undefined), 'E2: no holder links to all siblings');
    }
    return own?.holder.id;
  }

  checkNode(wholeTree(pager, tree.root));
}
