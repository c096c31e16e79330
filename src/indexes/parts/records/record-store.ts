import { isAscending } from '../../../collections/sorted.js';
import { invariant, type Census } from '../../../storage/census.js';
import { capacityBytes, filled, requireRoom } from '../../../storage/layout.js';
import { NO_PAGE, type PageId } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import { pagesOfRecords, type PageEnd } from './bulk-load.js';
import {
  column,
  copyItems,
  findItem,
  findItems,
  type ItemTest,
  itemsBefore,
  itemsUpTo,
  keyAt,
  tagAt,
  valueAt,
} from './items.js';
import type { Cursor, Listing } from './listing.js';
import type { LongForm, WholeRecord } from './long-form.js';
import { LongRecords } from './long-record.js';
import { OrderedRecords } from './ordered-records.js';
import { smallestRecordBytes, type RecordFormat } from './record-format.js';
import {
  addItem,
  countHeaderBytes,
  firstKey,
  isLong,
  lastKey,
  removeItem,
  usedBytes,
  type RecordPage,
} from './record-page.js';
import { emitItems, type Selection, type ValueSink } from './selection.js';
import { sortedItems, type ItemSource } from './sorted-items.js';

/**
 * Pages of records in one format, short and long alike. What to do with an overfull or an empty
 * page is left to the structure that owns it.
 */
export class RecordStore {
  readonly capacityBytes: number;
  /** The packed lists, for an owner whose format has no order. */
  readonly long: LongRecords;
  private readonly form: LongForm;

  constructor(
    protected readonly pager: Pager,
    readonly format: RecordFormat,
  ) {
    requireRoom(pager.settings, 'a record of one entry', smallestRecordBytes(format));
    this.capacityBytes = capacityBytes(pager.settings);
    this.long = new LongRecords(pager, format);
    this.form = OrderedRecords.of(pager, format) ?? this.long;
  }

  /** The page's size with its header, recounted for the audit. */
  measure(page: RecordPage): number {
    const content = usedBytes(this.format, { ...page, headerBytes: this.recountHeaders(page) });
    return this.pager.settings.layout.pageHeader + content;
  }

  usedBytes(page: RecordPage): number {
    return usedBytes(this.format, page);
  }

  isOverfull(page: RecordPage): boolean {
    return this.usedBytes(page) > this.capacityBytes;
  }

  /** A long record shares its page with no other key. */
  admits(page: RecordPage, key: number): boolean {
    return !isLong(page) || page.longKey === key;
  }

  /**
   * Adds an item to a page that admits its key. If the page is then overfull it holds several
   * records, and any one of them moved away cures it: no record is smaller than the growth.
   */
  add(
    id: PageId<RecordPage>,
    key: number,
    tag: number,
    value: number,
    more?: readonly number[],
  ): void {
    const page = this.pager.read(id);
    if (isLong(page)) {
      this.form.add(id, this.stored(tag), value, more);
      return;
    }
    addItem(this.format, this.pager.write(id), key, this.stored(tag), value, more);
    if (this.isOverfull(page) && firstKey(page) === lastKey(page)) this.form.spill(id);
  }

  /**
   * Bulk-loads a chain of pages, and returns them in order. `pageAfter` gives an empty page. A
   * record is cut only if it exceeds a whole page.
   */
  load<Id extends PageId<RecordPage>>(
    source: ItemSource,
    pageAfter: (previous?: Id) => Id,
    pageEnd?: PageEnd,
  ): Id[] {
    const { pager, format } = this;
    const items = sortedItems(format, source);
    const room = filled(pager.settings, this.capacityBytes);
    const ids: Id[] = [];
    for (const { from, to } of pagesOfRecords(format, items, room, pageEnd)) {
      const id = pageAfter(ids.at(-1));
      const page = pager.write<RecordPage>(id);
      copyItems(items, from, to, page);
      page.headerBytes = countHeaderBytes(format, page);
      if (this.isOverfull(page)) this.form.load(id);
      ids.push(id);
    }
    return ids;
  }

  /** Returns whether the item was there. */
  remove(id: PageId<RecordPage>, key: number, tag: number, value: number): boolean {
    const page = this.pager.read(id);
    if (isLong(page)) return page.longKey === key && this.form.remove(id, this.stored(tag), value);
    const at = findItem(page, key, this.stored(tag), value);
    if (at >= 0) removeItem(this.format, this.pager.write(id), at);
    return at >= 0;
  }

  /** For a format without a directory. Removes up to `most` of a key's items, and returns how many. */
  removeWhere(id: PageId<RecordPage>, key: number, most: number, start: ItemTest): number {
    const page = this.pager.read(id);
    if (isLong(page)) return page.longKey === key ? this.form.removeStarting(id, start, most) : 0;
    const places = findItems(page, itemsBefore(page, key), itemsUpTo(page, key), most, start);
    for (const at of places.reverse()) removeItem(this.format, this.pager.write(id), at);
    return places.length;
  }

  /** Sends the sink up to `most` of a key's items that start with some numbers. */
  find(id: PageId<RecordPage>, key: number, start: ItemTest, most: number, sink: ValueSink): void {
    const page = this.pager.read(id);
    if (!isLong(page)) {
      for (const at of findItems(page, itemsBefore(page, key), itemsUpTo(page, key), most, start))
        emitItems(page, at, at + 1, undefined, sink);
    } else if (page.longKey === key) {
      this.form.visitStarting(id, start, (items, from, to) => {
        emitItems(items, from, Math.min(to, from + most), undefined, sink);
        return (most -= to - from) <= 0;
      });
    }
  }

  /**
   * Scans a chain of pages until a key reaches the selection's upper end. Only the `first` may
   * hold keys below the selection. `fence` is a key that no later page goes below, if the caller
   * knows one: it can save reading the second.
   */
  scan(first: PageId<RecordPage>, selection: Selection, sink: ValueSink, fence = -Infinity): void {
    const { low, high, wanted } = selection;
    const filter = this.format.tagging === 'none' ? undefined : wanted;
    for (let id = first; id !== NO_PAGE;) {
      const page = this.pager.read(id);
      const last = lastKey(page);
      if (!isLong(page)) {
        const from = id === first ? itemsBefore(page, low) : 0;
        emitItems(page, from, last > high ? itemsUpTo(page, high) : page.count, filter, sink);
      } else if (low <= last && last <= high) {
        this.form.scan(id, wanted, sink);
      }
      if (high < fence || last >= high) return;
      id = page.next;
    }
  }

  /** What one page has of a listing, in its direction. */
  *entriesIn(id: PageId<RecordPage>, { low, high, wanted, isDescending }: Listing): Cursor {
    const page = this.pager.read(id);
    if (isLong(page)) {
      const pour = (sink: ValueSink): void => {
        this.form.scan(id, wanted, sink);
      };
      if (low <= page.longKey && page.longKey <= high) yield { key: page.longKey, pour };
      return;
    }
    const isFiltered = this.format.tagging !== 'none';
    const [from, to] = [itemsBefore(page, low), itemsUpTo(page, high)];
    for (let done = 0; done < to - from; done++) {
      const at = isDescending ? to - 1 - done : from + done;
      if (!isFiltered || wanted.has(tagAt(page, at)))
        yield { key: keyAt(page, at), oid: valueAt(page, at) };
    }
  }

  /** An ascending listing along a chain. `first` and `fence` are as for `scan`. */
  *forwards(first: PageId<RecordPage>, listing: Listing, fence = -Infinity): Cursor {
    for (let id = first; ;) {
      yield* this.entriesIn(id, listing);
      const page = this.pager.read(id);
      if (listing.high < fence || lastKey(page) >= listing.high || page.next === NO_PAGE) return;
      yield fence > lastKey(page) ? { key: fence } : { key: lastKey(page), isPassed: true };
      id = page.next;
    }
  }

  /** Checks a page that the caller has claimed, claims its overflow pages and returns its records. */
  check(page: RecordPage, census: Census): WholeRecord[] {
    invariant(page.headerBytes === this.recountHeaders(page), 'a page knows its size');
    invariant(!this.isOverfull(page), 'records fit their page');
    const records = isLong(page) ? [this.form.check(page, census)] : shortRecords(page);
    invariant(
      this.format.tagging !== 'directory' || records.every(({ tags }) => isAscending(tags)),
      'items are grouped in tag order',
    );
    return records;
  }

  private recountHeaders(page: RecordPage): number {
    return isLong(page) ? this.form.headerBytes(page) : countHeaderBytes(this.format, page);
  }

  /** A format without tags must not remember them. */
  private stored(tag: number): number {
    return this.format.tagging === 'none' ? 0 : tag;
  }
}

function shortRecords(page: RecordPage): WholeRecord[] {
  const [keys, tags, values] = [keyAt, tagAt, valueAt].map((field) => column(page, field));
  invariant(isAscending(keys), 'keys ascend within a page');
  invariant(
    page.count === 0 || (page.lowKey === keys[0] && page.highKey === keys.at(-1)),
    'a page knows its first key and its last',
  );
  invariant(
    page.directoryTags.length + page.listed.length === 0,
    'only a long record lists its directory',
  );
  return [...new Set(keys)].map((key) => {
    const [from, to] = [itemsBefore(page, key), itemsUpTo(page, key)];
    return { key, tags: tags.slice(from, to), values: values.slice(from, to) };
  });
}
