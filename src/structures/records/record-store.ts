import { invariant, type Census } from '../../storage/census.js';
import { capacityBytes, requireRoom } from '../../storage/layout.js';
import { NO_PAGE, type PageId } from '../../storage/page.js';
import type { Pager } from '../../storage/pager.js';
import { countBelow, countUpTo, isStrictlyAscending } from '../sorted.js';
import { LongRecords } from './long-record.js';
import { smallestRecordBytes, type RecordFormat } from './record-format.js';
import {
  addItem,
  countGroups,
  findItem,
  findRecord,
  isLong,
  lastKey,
  removeItem,
  startOf,
  usedBytes,
  type RecordPage,
} from './record-page.js';
import { emitItems, type Selection, type ValueSink } from './selection.js';

/** A record as a check sees it. */
export interface WholeRecord {
  readonly key: number;
  readonly tags: readonly number[];
  readonly values: readonly number[];
}

/**
 * Pages of records in one format, short and long alike. What to do with an overfull or an empty
 * page is left to the structure that owns it.
 */
export class RecordStore {
  readonly capacityBytes: number;
  readonly long: LongRecords;

  constructor(
    private readonly pager: Pager,
    readonly format: RecordFormat,
  ) {
    requireRoom(pager.settings, 'a record of one entry', smallestRecordBytes(format));
    this.capacityBytes = capacityBytes(pager.settings);
    this.long = new LongRecords(pager, format);
  }

  /** The page's size with its header, recounted for the audit. */
  measure(page: RecordPage): number {
    const uncached = countGroups(this.format, page) - page.groups;
    const { pageHeader } = this.pager.settings.layout;
    return pageHeader + this.usedBytes(page) + uncached * this.format.groupBytes;
  }

  usedBytes(page: RecordPage): number {
    return usedBytes(this.format, page);
  }

  isOverfull(page: RecordPage): boolean {
    return this.usedBytes(page) > this.capacityBytes;
  }

  /** A long record shares its page with no other key. */
  admits(page: RecordPage, key: number): boolean {
    return !isLong(page) || page.keys[0] === key;
  }

  /**
   * Adds an item to a page that admits its key. If the page is then overfull it holds several
   * records, and any one of them moved away cures it: no record is smaller than the growth.
   */
  add(id: PageId<RecordPage>, key: number, tag: number, value: number): void {
    const page = this.pager.write(id);
    if (isLong(page)) {
      this.long.add(id, tag, value);
      return;
    }
    addItem(this.format, page, key, tag, value);
    if (page.keys.length === 1 && this.isOverfull(page)) this.long.spill(id);
  }

  /** Returns whether the item was there. */
  remove(id: PageId<RecordPage>, key: number, tag: number, value: number): boolean {
    const page = this.pager.read(id);
    const record = findRecord(page, key);
    if (record < 0) return false;
    if (isLong(page)) return this.long.remove(id, tag, value);
    const at = findItem(page, tag, value, startOf(page, record), page.ends[record]);
    if (at >= 0) removeItem(this.format, this.pager.write(id), record, at);
    return at >= 0;
  }

  /**
   * Scans a chain of pages from `first` until a key reaches the selection's upper end. `fence` is
   * a key that no later page goes below, if the caller knows one: it can save reading the second.
   */
  scan(first: PageId<RecordPage>, selection: Selection, sink: ValueSink, fence = -Infinity): void {
    const { low, high, wanted } = selection;
    for (let id = first; id !== NO_PAGE;) {
      const page = this.pager.read(id);
      const from = countBelow(page.keys, low);
      const to = countUpTo(page.keys, high);
      if (from < to) {
        if (isLong(page)) this.long.scan(page, wanted, sink);
        else emitItems(page, startOf(page, from), startOf(page, to), wanted, sink);
      }
      if (high < fence || lastKey(page) >= high) return;
      id = page.next;
    }
  }

  /** Checks a page that the caller has claimed, claims its overflow pages and returns its records. */
  check(page: RecordPage, census: Census): WholeRecord[] {
    const { tagging } = this.format;
    const { tags, values, directoryTags } = isLong(page) ? this.long.check(page, census) : page;
    invariant(isLong(page) || directoryTags.length === 0, 'only long records list a directory');
    invariant(isStrictlyAscending(page.keys), 'keys ascend within a page');
    invariant(
      page.ends.length === page.keys.length && isStrictlyAscending([0, ...page.ends]),
      'each record has an item',
    );
    invariant(startOf(page, page.keys.length) === values.length, 'each item has a record');
    invariant(tags.length === (tagging === 'none' ? 0 : values.length), 'tags follow the format');
    invariant(page.groups === countGroups(this.format, page), 'a page counts its groups');
    invariant(!this.isOverfull(page), 'records fit their page');
    return page.keys.map((key, record) => {
      const span = [startOf(page, record), page.ends[record]];
      const own = tags.slice(...span);
      invariant(
        tagging !== 'directory' || own.every((tag, at) => at === 0 || own[at - 1] <= tag),
        'items are grouped in tag order',
      );
      return { key, tags: own, values: values.slice(...span) };
    });
  }
}
