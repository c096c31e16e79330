import { isStrictlyAscending } from '../../../collections/sorted.js';
import { invariant, type Census } from '../../../storage/census.js';
import { NO_PAGE, type PageId } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import type { Pointer } from '../../page-view.js';
import { BTree } from '../../parts/btree/btree.js';
import { checkTree } from '../../parts/btree/check-tree.js';
import { isInner, noExtension, type Leaf, type Regrouping } from '../../parts/btree/nodes.js';
import { treeView } from '../../parts/btree/tree-view.js';
import {
  hasKeyAt,
  itemsBefore,
  itemsUpTo,
  keyAt,
  setValue,
  tagAt,
  valueAt,
} from '../../parts/records/items.js';
import type { LinkedPageId } from '../../parts/records/linked-records.js';
import type { RecordFormat } from '../../parts/records/record-format.js';
import { firstKey, isLong, lastKey, type Segment } from '../../parts/records/record-page.js';
import type { RecordLook } from '../../parts/records/record-view.js';
import type { ItemSource } from '../../parts/records/sorted-items.js';

interface BackLink {
  previous: DirectoryPageId;
}

type DirectoryPageId = PageId<Leaf<BackLink>>;

/** A directory record, where it was found. Adding or clearing any reference may move it. */
export interface DirectoryRecord {
  readonly key: number;
  readonly page: DirectoryPageId;
}

/** A record's references that are not null, by group. */
export type References = Map<number, LinkedPageId>;

/**
 * The levels above the leaves: a B+-tree whose own leaves are the directory pages. A record whose
 * references are all null is not kept; its range falls to the record before it.
 */
export class Directory {
  /** The size of a record with no null reference. */
  readonly fullRecordBytes: number;
  private readonly tree: BTree<BackLink>;

  constructor(
    private readonly pager: Pager,
    groupCount: number,
  ) {
    const { key, pointer } = pager.settings.layout;
    const idBytes = Math.ceil(Math.log2(groupCount)) / 8;
    const format: RecordFormat = {
      tagging: 'directory',
      recordBytes: key + idBytes,
      groupBytes: 0,
      itemBytes: idBytes + pointer,
      fixedGroups: 0,
    };
    this.fullRecordBytes = format.recordBytes + groupCount * format.itemBytes;
    this.tree = new BTree<BackLink>(pager, format, {
      ...noExtension(pager.settings),
      fields: () => ({ previous: NO_PAGE }),
      loaded: (level) => {
        if (isInner(pager.read(level[0]))) return;
        for (let at = 1; at < level.length; at++)
          pager.write(level[at]).previous = level[at - 1] as DirectoryPageId;
      },
      regrouped: (change) => {
        this.mendBackLinks(change);
      },
    });
  }

  /** Bulk-loads the references, each under its record's key and tagged by its group. */
  load(references: ItemSource): void {
    this.tree.load(references);
  }

  height(): number {
    return this.tree.height();
  }

  /**
   * The record whose range holds the key. Reads one page on each level, and the directory page
   * before if the key lies below all in its own, as it can once a first record has been dropped.
   */
  recordFor(key: number): DirectoryRecord | undefined {
    const id = this.tree.findLeaf(key);
    const page = this.pager.read(id);
    if (isLong(page))
      return page.longKey <= key ? { key: page.longKey, page: id } : this.lastIn(page.previous);
    const count = itemsUpTo(page, key);
    return count > 0 ? { key: keyAt(page, count - 1), page: id } : this.lastIn(page.previous);
  }

  /** The record for a key, or the first of all if the key lies below that. */
  recordFrom(key: number): DirectoryRecord | undefined {
    return this.recordFor(key) ?? this.firstIn(this.tree.findLeaf(-Infinity));
  }

  after(record: DirectoryRecord): DirectoryRecord | undefined {
    const key = this.nextKeyInPage(record);
    return key === undefined
      ? this.firstIn(this.pager.read(record.page).next as DirectoryPageId)
      : { key, page: record.page };
  }

  before({ key, page: id }: DirectoryRecord): DirectoryRecord | undefined {
    const page = this.pager.read(id);
    const count = isLong(page) ? 0 : itemsBefore(page, key);
    return count > 0 ? { key: keyAt(page, count - 1), page: id } : this.lastIn(page.previous);
  }

  /** Where a record's range ends, if that can be told without another page. */
  nextKeyInPage({ key, page: id }: DirectoryRecord): number | undefined {
    const page = this.pager.read(id);
    return key < lastKey(page) ? keyAt(page, itemsUpTo(page, key)) : undefined;
  }

  leafOf(record: DirectoryRecord, group: number): LinkedPageId {
    const place = this.locate(record, group);
    return place ? (valueAt(this.pager.read(place.id), place.at) as LinkedPageId) : NO_PAGE;
  }

  references({ key, page: id }: DirectoryRecord): References {
    const found: References = new Map();
    for (
      let segment: Segment = this.pager.read(id);
      ;
      segment = this.pager.read(segment.overflow)
    ) {
      for (let at = itemsBefore(segment, key); hasKeyAt(segment, at, key); at++) {
        found.set(tagAt(segment, at), valueAt(segment, at) as LinkedPageId);
      }
      if (segment.overflow === NO_PAGE) return found;
    }
  }

  /** Points a reference that is not null at another leaf. */
  redirect(record: DirectoryRecord, group: number, leaf: LinkedPageId): void {
    const place = this.locate(record, group);
    if (place) setValue(this.pager.write(place.id), place.at, leaf);
  }

  /** Fills a null reference, and makes the record if it is new. */
  add(key: number, group: number, leaf: LinkedPageId): void {
    this.tree.insert(key, group, leaf);
  }

  clear(key: number, group: number, leaf: LinkedPageId): void {
    this.tree.delete(key, group, leaf);
  }

  view(look: RecordLook): Pointer {
    return treeView(this.tree.root, undefined, look);
  }

  /** Returns every record, in key order. */
  check(census: Census): { key: number; references: References }[] {
    const records: { key: number; references: References }[] = [];
    checkTree(this.tree, census, ({ key, tags, values }) => {
      invariant(isStrictlyAscending(tags), 'a record has one reference for each group');
      records.push({
        key,
        references: new Map(tags.map((group, at) => [group, values[at] as LinkedPageId])),
      });
    });
    for (
      let [previous, id] = [NO_PAGE as DirectoryPageId, this.tree.findLeaf(-Infinity)];
      id !== NO_PAGE;
    ) {
      const page = this.pager.read(id);
      invariant(page.previous === previous, 'directory pages are linked both ways');
      [previous, id] = [id, page.next as DirectoryPageId];
    }
    return records;
  }

  private locate(
    { key, page: id }: DirectoryRecord,
    group: number,
  ): { id: PageId<Segment>; at: number } | undefined {
    const page = this.pager.read(id);
    if (isLong(page)) {
      return page.directoryTags.includes(group)
        ? this.tree.records.long.locate(id, group)
        : undefined;
    }
    const at = itemsBefore(page, key, group);
    return hasKeyAt(page, at, key) && tagAt(page, at) === group ? { id, at } : undefined;
  }

  private firstIn(id: DirectoryPageId): DirectoryRecord | undefined {
    const page = id === NO_PAGE ? undefined : this.pager.read(id);
    return page && (isLong(page) || page.count > 0) ? { key: firstKey(page), page: id } : undefined;
  }

  private lastIn(id: DirectoryPageId): DirectoryRecord | undefined {
    return id === NO_PAGE ? undefined : { key: lastKey(this.pager.read(id)), page: id };
  }

  private mendBackLinks({ kind, leftId, rightId }: Regrouping<BackLink>): void {
    const right = this.pager.write(rightId);
    if (isInner(right) || kind === 'redistribute') return;
    right.previous = leftId as DirectoryPageId;
    if (right.next === NO_PAGE) return;
    this.pager.write(right.next as DirectoryPageId).previous = (
      kind === 'split' ? rightId : leftId
    ) as DirectoryPageId;
  }
}
