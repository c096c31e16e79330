/**
 * A long record as a packed, linked list. It serves the CH-tree, whose paper prescribes it; entries
 * of one pointer for each class; and pages too small for the directory of `ordered-records.ts`.
 *
 *     head: key, count, directory...  ->  ...directory, items...  ->  ...items
 *
 * 1. With a directory, the entries come first and then the items in tag order, packed from the
 *    head on (Kilger and Moerkotte 1994, section 2.1). An update shifts all that follows it.
 *    With `overflowSplits`, only a delete does.
 * 2. Without one, order is free. Every page but the first overflow page is full, so an insert
 *    touches two or three pages however long the record is. A delete walks the list.
 */
import { countBelow, countUpTo, lastOf, sameNumbers } from '../../../collections/sorted.js';
import { invariant, type Census } from '../../../storage/census.js';
import { capacityBytes } from '../../../storage/layout.js';
import { NO_PAGE, type PageId } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import {
  column,
  copyItems,
  findItem,
  findItems,
  type ItemTest,
  insertItem,
  itemsBefore,
  keyAt,
  moveItems,
  removeItems,
  tagAt,
  valueAt,
} from './items.js';
import type { LongForm, PartVisitor, WholeRecord } from './long-form.js';
import { smallestRecordBytes, type RecordFormat } from './record-format.js';
import {
  countHeaderBytes,
  emptySegment,
  isLong,
  segmentBytes,
  type RecordPage,
  type Segment,
} from './record-page.js';
import { emitItems, type TagSet, type ValueSink } from './selection.js';

export class LongRecords implements LongForm {
  private readonly capacityBytes: number;
  private readonly hasDirectory: boolean;
  private readonly measure = (segment: Segment): number =>
    this.pager.settings.layout.pageHeader + segmentBytes(this.format, segment);

  constructor(
    private readonly pager: Pager,
    private readonly format: RecordFormat,
  ) {
    const filled = Math.floor(capacityBytes(pager.settings) * (format.overflowFill ?? 1));
    this.capacityBytes = Math.max(filled, smallestRecordBytes(format));
    this.hasDirectory = format.tagging === 'directory';
  }

  headerBytes(): number {
    return this.format.recordBytes;
  }

  spill(headId: PageId<RecordPage>): void {
    this.makeHead(headId);
    this.repack(headId);
  }

  /** The list is always packed, so `storage.fill` has no say in it. */
  load(headId: PageId<RecordPage>): void {
    const { format, pager } = this;
    const head = this.makeHead(headId);
    const whole = { ...head };
    const inFullPage = Math.floor(this.capacityBytes / format.itemBytes);
    let [entry, item] = [0, 0];
    for (let segment: Segment = head, page = 0; ; page++) {
      let room = this.roomIn(page === 0);
      const firstEntry = entry;
      for (; entry < whole.directoryTags.length && room >= format.groupBytes; entry++)
        room -= format.groupBytes;
      segment.directoryTags = whole.directoryTags.slice(firstEntry, entry);
      segment.directoryCounts = whole.directoryCounts.slice(firstEntry, entry);

      const rest = whole.count - item;
      let count = Math.min(rest, Math.floor(room / format.itemBytes));
      if (entry < whole.directoryTags.length) count = 0;
      else if (!this.hasDirectory && page === 1) count = rest % inFullPage || count;
      copyItems(whole, item, item + count, segment);
      item += count;
      if (item === whole.count) return;
      this.insertSegmentAfter(segment);
      segment = pager.write(segment.overflow);
    }
  }

  /** Describes the record of an overfull page, which still holds all of it. */
  private makeHead(headId: PageId<RecordPage>): RecordPage {
    const head = this.pager.write(headId);
    head.longKey = keyAt(head, 0);
    head.longCount = head.count;
    head.headerBytes = this.format.recordBytes;
    if (this.hasDirectory) Object.assign(head, this.directoryOf(column(head, tagAt)));
    return head;
  }

  add(headId: PageId<RecordPage>, tag: number, value: number, more?: readonly number[]): void {
    const head = this.pager.write(headId);
    const key = head.longKey;
    head.longCount++;
    if (this.format.overflowSplits) {
      this.adjustDirectory(headId, tag, 1);
      const id = this.walk(headId, (other) => lastTag(other) >= tag);
      const segment = this.pager.write(id);
      insertItem(segment, itemsBefore(segment, key, tag), key, tag, value);
      // The directory may have grown too, in a page before this one.
      this.walk(headId, (_, own) => {
        this.relieve(own, own === headId);
        return own === id;
      });
    } else if (this.hasDirectory) {
      this.adjustDirectory(headId, tag, 1);
      const segment = this.pager.write(this.walk(headId, (other) => lastTag(other) > tag));
      insertItem(segment, itemsBefore(segment, key, tag + 1), key, tag, value);
      this.repack(headId);
    } else {
      const firstBytes = segmentBytes(this.format, this.pager.read(head.overflow));
      if (firstBytes + this.format.itemBytes > this.capacityBytes) this.insertSegmentAfter(head);
      const first = this.pager.write(head.overflow);
      insertItem(first, first.count, key, tag, value, more);
    }
  }

  remove(headId: PageId<RecordPage>, tag: number, value: number): boolean {
    if (!this.hasDirectory) return this.removeStarting(headId, [tag, value], 1) > 0;
    const key = this.pager.read(headId).longKey;
    const holderId = this.walk(headId, (segment) => findItem(segment, key, tag, value) >= 0);
    const at = findItem(this.pager.read(holderId), key, tag, value);
    if (at < 0) return false;
    const holder = this.pager.write(holderId);
    const head = this.pager.write(headId);
    this.adjustDirectory(headId, tag, -1);
    removeItems(holder, at, 1);
    if (--head.longCount === 0) {
      // Only a fixed directory can make a record of one item long.
      while (isLong(head)) this.removeSegmentAfter(head);
    } else {
      this.repack(headId);
    }
    this.settle(head);
    return true;
  }

  visitStarting(headId: PageId<RecordPage>, start: ItemTest, visit: PartVisitor): void {
    this.walk(headId, (segment) =>
      findItems(segment, 0, segment.count, Infinity, start).some((at) =>
        visit(segment, at, at + 1),
      ),
    );
  }

  /** Only without a directory. It takes one walk. */
  removeStarting(headId: PageId<RecordPage>, start: ItemTest, most: number): number {
    const holes: { segment: Segment; count: number }[] = [];
    let removed = 0;
    this.walk(headId, (segment, id) => {
      const places = findItems(segment, 0, segment.count, most - removed, start);
      if (places.length > 0) holes.push({ segment: this.pager.write(id), count: places.length });
      for (const at of places.reverse()) removeItems(segment, at, 1);
      return (removed += places.length) === most;
    });
    if (removed === 0) return 0;
    const head = this.pager.write(headId);
    head.longCount -= removed;
    // The holes are filled from the first overflow page, the last hole first.
    for (let hole = holes.at(-1); isLong(head); hole = holes.at(-1)) {
      const first = this.pager.read(head.overflow);
      const own = holes.slice(0, 2).findIndex(({ segment }) => segment === first);
      if (own >= 0) holes.splice(own, 1);
      else if (first.count === 0) this.removeSegmentAfter(head);
      else if (!hole) break;
      else {
        const count = Math.min(hole.count, first.count);
        moveItems(this.pager.write(head.overflow), 0, count, hole.segment, hole.segment.count);
        if ((hole.count -= count) === 0) holes.pop();
      }
    }
    this.settle(head);
    return removed;
  }

  /** A record that has lost its last overflow page is short again. */
  private settle(head: RecordPage): void {
    if (isLong(head)) return;
    Object.assign(head, { directoryTags: [], directoryCounts: [] });
    head.headerBytes = countHeaderBytes(this.format, head);
  }

  /** The page and place of the first item with a tag that the record's directory is known to list. */
  locate(headId: PageId<RecordPage>, tag: number): { id: PageId<Segment>; at: number } {
    const id = this.walk(headId, (segment) => lastTag(segment) >= tag);
    return { id, at: itemsBefore(this.pager.read(id), this.pager.read(headId).longKey, tag) };
  }

  /** With a directory, reads only as far as the last item that is wanted. */
  scan(headId: PageId<RecordPage>, wanted: TagSet, sink: ValueSink): void {
    const head = this.pager.read(headId);
    const filter = this.format.tagging === 'none' ? undefined : wanted;
    const total = head.longCount;
    let listed = this.hasDirectory ? 0 : total;
    let needed = listed;
    let seen = 0;
    let isPastWanted = false;
    for (let segment: Segment = head; ; segment = this.pager.read(segment.overflow)) {
      for (const [at, tag] of segment.directoryTags.entries()) {
        listed += segment.directoryCounts[at];
        if (wanted.has(tag) && segment.directoryCounts[at] > 0) needed = listed;
        isPastWanted = tag >= lastOf(wanted.tags);
      }
      emitItems(segment, 0, segment.count, filter, sink);
      seen += segment.count;
      if (sink.isFull || (seen >= needed && (isPastWanted || listed === total))) return;
    }
  }

  /** The first page that `accepts`, or else the last. */
  private walk(
    headId: PageId<RecordPage>,
    accepts: (segment: Segment, id: PageId<Segment>) => boolean,
  ): PageId<Segment> {
    let id: PageId<Segment> = headId;
    for (;;) {
      const segment = this.pager.read(id);
      if (accepts(segment, id) || segment.overflow === NO_PAGE) return id;
      id = segment.overflow;
    }
  }

  check(head: RecordPage, census: Census): WholeRecord {
    const segments: Segment[] = [head];
    while (lastOf(segments).overflow !== NO_PAGE) {
      segments.push(census.claim(lastOf(segments).overflow));
    }
    for (const [at, segment] of segments.entries()) {
      const free = this.roomIn(at === 0) - segmentBytes(this.format, segment);
      invariant(free >= 0, 'a long record fits its pages');
      invariant(at === 0 || !hasNoCells(segment), 'no overflow page is empty');
      if (this.format.overflowSplits) continue;
      if (at === (this.hasDirectory ? segments.length - 1 : 1)) continue;
      const nextCell = this.firstCellBytes(segments.at(at + 1) ?? segment);
      invariant(free < nextCell, 'a long record is packed');
    }
    const tags = segments.flatMap((segment) => column(segment, tagAt));
    const values = segments.flatMap((segment) => column(segment, valueAt));
    const expected = this.hasDirectory ? this.directoryOf(tags) : emptySegment(this.format);
    invariant(
      sameNumbers(
        segments.flatMap((segment) => segment.directoryTags),
        expected.directoryTags,
      ) &&
        sameNumbers(
          segments.flatMap((segment) => segment.directoryCounts),
          expected.directoryCounts,
        ),
      'a directory describes its items',
    );
    invariant(
      segments.every((segment) => column(segment, keyAt).every((key) => key === head.longKey)),
      'a long record has its page to itself',
    );
    invariant(head.longCount === values.length, 'a long record counts its items');
    return { key: head.longKey, tags, values };
  }

  private directoryOf(tags: number[]): Pick<Segment, 'directoryTags' | 'directoryCounts'> {
    const { fixedGroups } = this.format;
    const directoryTags = fixedGroups > 0 ? [...Array(fixedGroups).keys()] : [...new Set(tags)];
    const directoryCounts = directoryTags.map(
      (tag) => countUpTo(tags, tag) - countBelow(tags, tag),
    );
    return { directoryTags, directoryCounts };
  }

  private adjustDirectory(headId: PageId<RecordPage>, tag: number, change: number): void {
    const { directoryTags, directoryCounts } = this.pager.write(
      this.walk(headId, (segment) => segment.count > 0 || lastOf(segment.directoryTags) >= tag),
    );
    const at = countBelow(directoryTags, tag);
    if (directoryTags[at] !== tag) {
      directoryTags.splice(at, 0, tag);
      directoryCounts.splice(at, 0, 0);
    }
    directoryCounts[at] += change;
    if (directoryCounts[at] === 0 && this.format.fixedGroups === 0) {
      directoryTags.splice(at, 1);
      directoryCounts.splice(at, 1);
    }
  }

  /** Shifts cells (directory entries and items) along the list until each page is just full. */
  private repack(headId: PageId<RecordPage>): void {
    const { pager, format } = this;
    for (let id: PageId<Segment> = headId; id !== NO_PAGE; id = pager.read(id).overflow) {
      const segment = pager.read(id);
      const room = this.roomIn(id === headId);
      while (segmentBytes(format, segment) > room) {
        if (segment.overflow === NO_PAGE) this.insertSegmentAfter(segment);
        moveLastCell(pager.write(id), pager.write(segment.overflow));
      }
      while (segment.overflow !== NO_PAGE) {
        const next = pager.read(segment.overflow);
        if (hasNoCells(next)) this.removeSegmentAfter(pager.write(id));
        else if (segmentBytes(format, segment) + this.firstCellBytes(next) > room) break;
        else moveFirstCell(pager.write(segment.overflow), pager.write(id));
      }
    }
  }

  /** An overfull page hands its last cell to the next. If that one is full, it splits in half. */
  private relieve(id: PageId<Segment>, isHead: boolean): void {
    const { pager, format } = this;
    const segment = pager.read(id);
    const cellBytes = Math.max(format.itemBytes, format.groupBytes);
    const hasRoom = (next: PageId<Segment>): boolean =>
      next !== NO_PAGE && segmentBytes(format, pager.read(next)) + cellBytes <= this.capacityBytes;
    while (segmentBytes(format, segment) > this.roomIn(isHead)) {
      const splits = !hasRoom(segment.overflow);
      if (splits) this.insertSegmentAfter(pager.write(id));
      const next = pager.write(segment.overflow);
      do moveLastCell(pager.write(id), next);
      while (splits && segmentBytes(format, next) + 2 * cellBytes <= segmentBytes(format, segment));
    }
  }

  private roomIn(isHead: boolean): number {
    return this.capacityBytes - (isHead ? this.format.recordBytes : 0);
  }

  private firstCellBytes(segment: Segment): number {
    return segment.directoryTags.length > 0 ? this.format.groupBytes : this.format.itemBytes;
  }

  private insertSegmentAfter(segment: Segment): void {
    const added = emptySegment(this.format);
    added.overflow = segment.overflow;
    segment.overflow = this.pager.allocate(added, this.measure);
  }

  private removeSegmentAfter(segment: Segment): void {
    const removed = segment.overflow;
    segment.overflow = this.pager.read(removed).overflow;
    this.pager.free(removed);
  }
}

function lastTag(segment: Segment): number {
  return segment.count === 0 ? -1 : tagAt(segment, segment.count - 1);
}

function hasNoCells({ directoryTags, count }: Segment): boolean {
  return directoryTags.length + count === 0;
}

function moveLastCell(source: Segment, next: Segment): void {
  if (source.count > 0) {
    moveItems(source, source.count - 1, 1, next, 0);
  } else {
    next.directoryTags.unshift(...source.directoryTags.splice(-1));
    next.directoryCounts.unshift(...source.directoryCounts.splice(-1));
  }
}

function moveFirstCell(source: Segment, previous: Segment): void {
  if (source.directoryTags.length === 0) {
    moveItems(source, 0, 1, previous, previous.count);
  } else {
    previous.directoryTags.push(...source.directoryTags.splice(0, 1));
    previous.directoryCounts.push(...source.directoryCounts.splice(0, 1));
  }
}
