import { NO_PAGE } from '../../../../storage/page.js';
import { isInner, type NodeId } from '../../../../structures/btree/nodes.js';
import type { Selection } from '../../../../structures/records/selection.js';
import { countUpTo } from '../../../../structures/sorted.js';
import type { Link, Nesting } from './links.js';
import type { NestedTree } from './nested-tree.js';

/**
 * Step 2 of the paper's SEARCH: the links from a tree to the selected subclasses that meet the
 * selected keys, in key order. They lie below the nodes where the search entered, or above them.
 */
export function searchLinks(
  nested: NestedTree,
  entries: readonly Link[],
  { low, high, wanted }: Selection,
): Link[] {
  const { pager } = nested;
  const isWanted = (classId: number): boolean => wanted.has(classId);
  if (!nested.subclasses.some(isWanted)) return [];
  const found: Link[] = [];
  const climbed = new Set<NodeId<Nesting>>();

  function collect(id: NodeId<Nesting>): void {
    for (const link of nested.links.read(id, high)) {
      if (link.high > low && isWanted(link.classId)) found.push(link);
    }
  }

  function searchDown(id: NodeId<Nesting>): void {
    collect(id);
    const node = pager.read(id);
    if (!isInner(node) || node.level < 2) return;
    node.children
      .slice(countUpTo(node.keys, low), countUpTo(node.keys, high) + 1)
      .forEach(searchDown);
  }

  function searchUp(id: NodeId<Nesting>): void {
    const node = pager.read(id);
    if (node.parent === NO_PAGE || climbed.has(node.parent)) return;
    if (isInner(node) && !node.linkedAbove.some(isWanted)) return;
    climbed.add(node.parent);
    collect(node.parent);
    searchUp(node.parent);
  }

  for (const { target } of entries) {
    searchDown(target);
    searchUp(target);
  }
  return found.sort((one, other) => (one.low === other.low ? 0 : one.low - other.low));
}
