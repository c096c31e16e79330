/** The paper's SEARCH, in one class's tree. `entries` are the links into it that meet the query. */
import { countUpTo, lastOf } from '../../../collections/sorted.js';
import { isInner } from '../../parts/btree/nodes.js';
import type { Selection, ValueSink } from '../../parts/records/selection.js';
import { byLeastKey, type Link } from './links.js';
import type { NestedTree } from './nested-tree.js';
import type { NestedId } from './ranges.js';

/** Step 1: down from the first entry, and along the leaves to the greatest key of the last. */
export function searchLeaves(
  { tree }: NestedTree,
  entries: readonly Link[],
  { low, high, wanted }: Selection,
  sink: ValueSink,
): void {
  if (entries.length === 0) return;
  const within = { low, high: Math.min(high, lastOf(entries).greatest), wanted };
  tree.scan(within, sink, entries[0].id, entries.at(1)?.least);
}

/**
 * Step 2: the links to the selected subclasses that meet the selected keys, in key order. They lie
 * below the entries, or above them.
 */
export function searchLinks(
  nested: NestedTree,
  entries: readonly Link[],
  { low, high, wanted }: Selection,
): Link[] {
  const { pager } = nested;
  const isWanted = (classId: number): boolean => wanted.has(classId);
  if (!nested.subclasses.some(isWanted)) return [];
  const span = { least: low, greatest: high };
  const found: Link[] = [];
  const climbed = new Set<NestedId>();

  function collect(id: NestedId): void {
    for (const link of nested.links.read(id, span)) if (isWanted(link.classId)) found.push(link);
  }

  function searchDown(id: NestedId): void {
    collect(id);
    const node = pager.read(id);
    if (!isInner(node) || node.level < 2) return;
    node.children
      .slice(countUpTo(node.keys, low), countUpTo(node.keys, high) + 1)
      .forEach(searchDown);
  }

  function searchUp(id: NestedId): void {
    const { parent, linkedAbove } = pager.read(id);
    if (!linkedAbove.some(isWanted) || climbed.has(parent)) return;
    climbed.add(parent);
    collect(parent);
    searchUp(parent);
  }

  // A subclass may have keys where this class has none, and a leaf has no way up.
  const reachEveryLink =
    entries.length > 0 &&
    entries[0].least <= low &&
    lastOf(entries).greatest >= high &&
    entries.every(({ id }) => isInner(pager.read(id)));
  for (const id of reachEveryLink ? entries.map((entry) => entry.id) : [nested.tree.root]) {
    searchDown(id);
    searchUp(id);
  }
  return found.sort(byLeastKey);
}
