/**
 * A listing in an H-tree. The paper has none. Its SEARCH collects the links of the whole range, which
 * would cost more than the listing, so here each class seeks its next link only when its turn comes.
 * At each node that it passes, it still reads the overflow nodes as far as the whole range.
 */
import { getOrCreate, groupBy } from '../../../collections/maps.js';
import { countUpTo } from '../../../collections/sorted.js';
import { isInner } from '../../parts/btree/nodes.js';
import { startOf, type Cursor, type Entry, type Listing } from '../../parts/records/listing.js';
import type { Link } from './links.js';
import type { NestedTree } from './nested-tree.js';
import { hasKeys, justBelow, type NestedId } from './ranges.js';
import { searchLinks } from './search.js';

/** Yields bare keys on its way, as a cursor does. */
type LinkSearch = Generator<Entry, Link | undefined>;
type LinksByClass = Map<number, Link[]>;

const byClass = (links: readonly Link[]): LinksByClass => groupBy(links, ({ classId }) => classId);

export class NestedListing {
  /** By class: the link that it was entered through, if that holds the listing's start. */
  private readonly entries = new Map<number, Link>();
  /** These two spare each of many subclasses a pass over its siblings' links. */
  private readonly linksAtStart = new Map<NestedTree, LinksByClass>();
  private readonly linksIn = new Map<NestedId, LinksByClass>();

  constructor(private readonly listing: Listing) {}

  /** As in SEARCH, a class is entered through links if its superclass is queried too. */
  *cursor({ tree, classId, superclass }: NestedTree): Cursor {
    const { listing } = this;
    if (!superclass || !listing.wanted.has(superclass.classId)) {
      yield* tree.cursor(listing);
      return;
    }
    const start = startOf(listing);
    let link =
      this.linkAtStart(superclass, classId) ?? (yield* this.seek(superclass, classId, start));
    if (link && link.least <= start && start <= link.greatest) this.entries.set(classId, link);

    if (link && !listing.isDescending) {
      yield { key: link.least };
      yield* tree.forwards(
        link.id,
        listing,
        link.greatest < listing.high ? link.greatest : Infinity,
      );
      return;
    }
    // No chain leads backwards from one link's leaves to the next's.
    while (link) {
      yield { key: link.greatest };
      yield* tree.backwards(link.id, listing);
      if (link.least <= listing.low) return;
      yield { key: link.least, isPassed: true };
      link = yield* this.seek(superclass, classId, justBelow(link.least));
    }
  }

  /** SEARCH for the listing's start, which can skip the root of a superclass that was entered below it. */
  private linkAtStart(superclass: NestedTree, classId: number): Link | undefined {
    const entry = this.entries.get(superclass.classId);
    if (!entry) return undefined;
    const start = startOf(this.listing);
    const point = { low: start, high: start, wanted: this.listing.wanted };
    return getOrCreate(this.linksAtStart, superclass, () =>
      byClass(searchLinks(superclass, [entry], point)),
    ).get(classId)?.[0];
  }

  /** The first link to a class from a key on: under a node of its superclass, or the `nearest` from above. */
  private *seek(
    superclass: NestedTree,
    classId: number,
    from: number,
    id = superclass.tree.root,
    nearest?: Link,
  ): LinkSearch {
    const { low, high, isDescending } = this.listing;
    const reaches = (link: Link, key: number): boolean =>
      isDescending ? link.greatest >= key : link.least <= key;
    const links = this.linksOf(superclass, id).get(classId) ?? [];
    const own = isDescending
      ? links.findLast(({ least }) => least <= from)
      : links.find(({ greatest }) => greatest >= from);
    if (own && !(nearest && reaches(nearest, own.least))) nearest = own;

    const node = superclass.pager.read(id);
    if (!isInner(node) || node.level < 2 || (nearest && reaches(nearest, from))) return nearest;
    for (let slot = countUpTo(node.keys, from); ; slot += isDescending ? -1 : 1) {
      nearest = yield* this.seek(superclass, classId, from, node.children[slot], nearest);
      if (slot === (isDescending ? 0 : node.keys.length)) return nearest;
      const key = isDescending ? justBelow(node.keys[slot - 1]) : node.keys[slot];
      if (key < low || key > high || (nearest && reaches(nearest, key))) return nearest;
      yield { key };
    }
  }

  private linksOf({ links }: NestedTree, id: NestedId): LinksByClass {
    const { low, high } = this.listing;
    return getOrCreate(this.linksIn, id, () =>
      byClass(links.read(id, { least: low, greatest: high }).filter(hasKeys)),
    );
  }
}
