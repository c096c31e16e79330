/** A listing in one class's tree. The paper has none, so this follows its SEARCH as far as it can. */
import { startOf, type Cursor, type Listing } from '../../parts/records/listing.js';
import type { Selection } from '../../parts/records/selection.js';
import type { Link } from './links.js';
import type { NestedTree } from './nested-tree.js';
import { justBelow, spanOfLeaf } from './ranges.js';

/** The keys from a listing's start to the end of the first leaf that it reads in a top class. */
export function firstKeysOf({ tree, pager, subclasses }: NestedTree, listing: Listing): Selection {
  const { low, high, wanted, isDescending } = listing;
  if (!subclasses.some((classId) => wanted.has(classId))) return listing;
  const { least, greatest } = spanOfLeaf(pager.read(tree.findLeaf(startOf(listing))));
  const within = (key: number): number => Math.max(low, Math.min(high, key));
  return isDescending
    ? { low: within(least), high, wanted }
    : { low, high: within(greatest), wanted };
}

/** `entries` are all the links into the tree that meet the `first` keys. Beyond them, it starts at the root. */
export function* listLeaves(
  { tree }: NestedTree,
  entries: readonly Link[],
  first: Selection,
  listing: Listing,
): Cursor {
  if (!listing.isDescending) {
    if (entries.length === 0) {
      if (first.high === listing.high) return;
      yield { key: first.high };
    }
    yield* tree.forwards(entries.at(0)?.id ?? tree.root, listing);
    return;
  }
  for (const { id, greatest } of entries.toReversed()) {
    yield { key: Math.min(greatest, listing.high) };
    yield* tree.backwards(id, listing);
  }
  const covered = Math.min(first.low, entries.at(0)?.least ?? Infinity);
  if (covered <= listing.low) return;
  yield { key: covered };
  yield* tree.backwards(tree.root, { ...listing, high: justBelow(covered) });
}
