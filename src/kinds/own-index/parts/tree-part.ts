/** The B+-tree and the merge that a module is handed. */
import { inspect } from 'node:util';
import type { Structure } from '../../../indexes/contract.js';
import { numberText, type Names, type Pointer } from '../../../indexes/page-view.js';
import { plainTree, type BTree } from '../../../indexes/parts/btree/btree.js';
import { checkTree } from '../../../indexes/parts/btree/check-tree.js';
import { treeView } from '../../../indexes/parts/btree/tree-view.js';
import {
  LimitedSink,
  merged,
  type Cursor,
  type Listing,
} from '../../../indexes/parts/records/listing.js';
import { plainFormat } from '../../../indexes/parts/records/record-format.js';
import { oidRecords } from '../../../indexes/parts/records/record-view.js';
import { ANY_TAG, OidList } from '../../../indexes/parts/records/selection.js';
import { Census } from '../../../storage/census.js';
import type { Pager } from '../../../storage/pager.js';
import type * as Public from '../types.js';

type Entry = Parameters<Public.BTree['insert']>[0];
type Range = Parameters<Public.BTree['cursor']>[0];

export class TreePart implements Structure {
  private tree: BTree<object>;
  private isUsed = false;
  /** Whether its keys are the spec's, as far as can be told: every entry was an item of a class. */
  private holdsItems = true;

  /** All that the module sees of it. */
  readonly handle: Public.BTree = {
    insert: (entry) => {
      this.admit(entry);
      this.tree.insert(entry.key, 0, entry.oid);
    },
    delete: ({ key, oid }) => this.tree.delete(key, 0, oid),
    load: (entries) => {
      // They may come from a cursor on this very tree.
      const all = [...entries];
      if (this.isUsed) this.clear();
      for (const entry of all) this.admit(entry);
      this.tree.load((add) => {
        for (const { key, oid } of all) add(key, 0, oid);
      });
    },
    cursor: (range) => {
      const listing = listingOf(range);
      return new Entries(() => this.tree.cursor(listing), listing);
    },
  };

  constructor(
    private readonly pager: Pager,
    private readonly name: string,
  ) {
    this.tree = this.emptyTree();
  }

  height(): number {
    return this.tree.height();
  }

  check(census: Census): void {
    checkTree(this.tree, census);
  }

  view(names: Names): Pointer[] {
    const look = oidRecords('leaf', this.holdsItems ? names : { ...names, key: numberText });
    return [{ ...treeView(this.tree.root, this.name, look), hasOwnKeys: !this.holdsItems }];
  }

  private admit(entry: Entry): void {
    if (!Number.isSafeInteger(entry.key) || !Number.isSafeInteger(entry.oid))
      throw new Error(
        `a B+-tree takes a whole "key" and "oid", and got ${inspect(entry, { breakLength: Infinity })}`,
      );
    this.isUsed = true;
    this.holdsItems &&= 'classId' in entry;
  }

  private clear(): void {
    const census = new Census(this.pager);
    this.check(census);
    for (const id of census.claimed) this.pager.free(id);
    this.tree = this.emptyTree();
    this.isUsed = false;
  }

  private emptyTree(): BTree<object> {
    return plainTree(this.pager, plainFormat(this.pager.settings.layout));
  }
}

/** A cursor as a module sees it: objects alone. `merge` looks behind it, at the bare keys. */
class Entries implements Iterable<Entry> {
  constructor(
    readonly open: () => Cursor,
    readonly listing: Listing,
  ) {}

  *[Symbol.iterator](): Iterator<Entry> {
    let left = this.listing.limit;
    if (left <= 0) return;
    for (const { key, oid, pour } of this.open()) {
      const found = new OidList();
      if (oid !== undefined) found.oids.push(oid);
      pour?.(new LimitedSink(found, left));
      for (const own of found.oids) yield { key, oid: own };
      if ((left -= found.oids.length) === 0) return;
    }
  }
}

export function merge(lists: readonly Iterable<Entry>[], order?: Range): Iterable<Entry> {
  const listing = listingOf(order);
  function* cursorOn(list: Iterable<Entry>): Cursor {
    const own = list instanceof Entries ? list : undefined;
    if (own && own.listing.isDescending !== listing.isDescending)
      throw new Error('merge needs the same "direction" as its cursors');
    yield* own && own.listing.limit >= listing.limit ? own.open() : list;
  }
  return new Entries(() => merged(lists.map(cursorOn), listing), listing);
}

function listingOf(range: Range = {}): Listing {
  const { low = -Infinity, high = Infinity, limit = Infinity, direction } = range;
  return { low, high, limit, isDescending: direction === 'descending', wanted: ANY_TAG };
}
