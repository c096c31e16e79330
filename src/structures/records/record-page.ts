/**
 * A page of records in key order: a B+-tree's leaf, or an hcC-tree's oid node.
 *
 *     keys    10       20  30
 *     ends    3        4   6        where each record's items end
 *     tags    0  0  2  1   0  1     empty if the format has none
 *     values  7  9  4  8   3  5
 *
 * 1. Keys ascend strictly, and each record has an item.
 * 2. With a directory, a record's items are in tag order. Otherwise they are in no order.
 * 3. A record that exceeds a page is long. It has its page to itself, and goes on in overflow
 *    pages: see `long-record.ts`. Every other record lies whole in one page.
 */
import { NO_PAGE, type PageId } from '../../storage/page.js';
import { countBelow, lastOf } from '../sorted.js';
import type { RecordFormat } from './record-format.js';

/** The part of a long record that one page holds. */
export interface Segment {
  directoryTags: number[];
  directoryCounts: number[];
  tags: number[];
  values: number[];
  overflow: PageId<Segment>;
}

export interface RecordPage extends Segment {
  keys: number[];
  ends: number[];
  /** The directory entries of the short records, cached so that sizing a page takes no scan. */
  groups: number;
  next: PageId<RecordPage>;
}

export function emptySegment(): Segment {
  return { directoryTags: [], directoryCounts: [], tags: [], values: [], overflow: NO_PAGE };
}

export function emptyRecordPage(): RecordPage {
  return {
    keys: [],
    ends: [],
    tags: [],
    values: [],
    groups: 0,
    next: NO_PAGE,
    overflow: NO_PAGE,
    directoryTags: [],
    directoryCounts: [],
  };
}

export function isLong(page: RecordPage): boolean {
  return page.overflow !== NO_PAGE;
}

/** Where a record's items start; for the record after the last, where they all end. */
export function startOf(page: RecordPage, record: number): number {
  return record === 0 ? 0 : page.ends[record - 1];
}

/** The place of the record with this key, or -1. */
export function findRecord({ keys }: RecordPage, key: number): number {
  const record = countBelow(keys, key);
  return record < keys.length && keys[record] === key ? record : -1;
}

export function segmentBytes(format: RecordFormat, { directoryTags, values }: Segment): number {
  return directoryTags.length * format.groupBytes + values.length * format.itemBytes;
}

/** The bytes in use, without the page header. */
export function usedBytes(format: RecordFormat, page: RecordPage): number {
  const headers = page.keys.length * format.recordBytes + page.groups * format.groupBytes;
  return headers + segmentBytes(format, page);
}

/** Counts the directory entries of the short records from `from` up to `to`. */
export function countGroups(
  format: RecordFormat,
  page: RecordPage,
  from = 0,
  to = page.keys.length,
): number {
  if (format.tagging !== 'directory' || isLong(page)) return 0;
  if (format.fixedGroups > 0) return (to - from) * format.fixedGroups;
  let groups = to - from;
  for (let record = from; record < to; record++) {
    for (let at = startOf(page, record) + 1; at < page.ends[record]; at++) {
      if (page.tags[at] !== page.tags[at - 1]) groups++;
    }
  }
  return groups;
}

export function recordBytes(format: RecordFormat, page: RecordPage, record: number): number {
  const items = page.ends[record] - startOf(page, record);
  const groups = countGroups(format, page, record, record + 1);
  return format.recordBytes + groups * format.groupBytes + items * format.itemBytes;
}

/** Adds an item to a page of short records, which may then be overfull. */
export function addItem(
  format: RecordFormat,
  page: RecordPage,
  key: number,
  tag: number,
  value: number,
): void {
  const { keys, ends, tags } = page;
  const record = countBelow(keys, key);
  const start = startOf(page, record);
  if (record === keys.length || keys[record] !== key) {
    keys.splice(record, 0, key);
    ends.splice(record, 0, start);
    page.groups += format.fixedGroups;
  }
  let at = ends[record];
  if (format.tagging === 'directory') {
    while (at > start && tags[at - 1] > tag) at--;
    if (format.fixedGroups === 0 && (at === start || tags[at - 1] !== tag)) page.groups++;
  }
  if (format.tagging !== 'none') tags.splice(at, 0, tag);
  page.values.splice(at, 0, value);
  for (let later = record; later < ends.length; later++) ends[later]++;
}

/** The place of an item from `from` up to `to`, or -1. */
export function findItem(
  { tags, values }: Segment,
  tag: number,
  value: number,
  from = 0,
  to = values.length,
): number {
  for (let at = from; at < to; at++) {
    if (values[at] === value && (tags.length === 0 || tags[at] === tag)) return at;
  }
  return -1;
}

/** Removes an item of a short record, and the record with its last item. */
export function removeItem(
  format: RecordFormat,
  page: RecordPage,
  record: number,
  at: number,
): void {
  const { keys, ends } = page;
  page.groups -= countGroups(format, page, record, record + 1);
  page.tags.splice(at, 1);
  page.values.splice(at, 1);
  for (let later = record; later < ends.length; later++) ends[later]--;
  if (ends[record] > startOf(page, record)) {
    page.groups += countGroups(format, page, record, record + 1);
  } else {
    keys.splice(record, 1);
    ends.splice(record, 1);
  }
}

/** Moves short records between two neighbours so that the left one holds the first `leftCount`. */
export function moveBoundary(
  format: RecordFormat,
  left: RecordPage,
  right: RecordPage,
  leftCount: number,
): void {
  const surplus = left.keys.length - leftCount;
  if (surplus > 0) moveRecords(format, left, leftCount, surplus, right, 0);
  else moveRecords(format, right, 0, -surplus, left, left.keys.length);
}

function moveRecords(
  format: RecordFormat,
  source: RecordPage,
  first: number,
  count: number,
  target: RecordPage,
  place: number,
): void {
  const groups = countGroups(format, source, first, first + count);
  const from = startOf(source, first);
  const items = startOf(source, first + count) - from;
  const to = startOf(target, place);
  const ends = source.ends.splice(first, count).map((end) => end - from + to);
  for (let later = first; later < source.ends.length; later++) source.ends[later] -= items;
  for (let later = place; later < target.ends.length; later++) target.ends[later] += items;
  insertAll(target.ends, place, ends);
  insertAll(target.keys, place, source.keys.splice(first, count));
  insertAll(target.tags, to, source.tags.splice(from, items));
  insertAll(target.values, to, source.values.splice(from, items));
  source.groups -= groups;
  target.groups += groups;
}

/** In batches, because a large page has more items than a call takes arguments. */
function insertAll(target: number[], place: number, items: number[]): void {
  const batch = 4096;
  for (let at = 0; at < items.length; at += batch) {
    target.splice(place + at, 0, ...items.slice(at, at + batch));
  }
}

/** Moves all of a page's records, short or long, to an empty page. */
export function moveAll(source: RecordPage, target: RecordPage): void {
  const { keys, ends, tags, values, groups, overflow, directoryTags, directoryCounts } = source;
  Object.assign(target, { keys, ends, tags, values, groups });
  Object.assign(target, { overflow, directoryTags, directoryCounts });
  Object.assign(source, emptyRecordPage(), { next: source.next });
}

/** How many of two neighbours' records the left should hold to share the bytes most evenly. */
export function evenBoundary(format: RecordFormat, left: RecordPage, right: RecordPage): number {
  const sizes = [left, right].flatMap((page) =>
    page.keys.map((_, record) => recordBytes(format, page, record)),
  );
  const half = (usedBytes(format, left) + usedBytes(format, right)) / 2;
  let count = 1;
  for (let bytes = sizes[0]; count < sizes.length - 1; bytes += sizes[count++]) {
    if (bytes + sizes[count] / 2 > half) break;
  }
  return count;
}

export function lastKey(page: RecordPage): number {
  return lastOf(page.keys);
}
