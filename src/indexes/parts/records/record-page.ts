/**
 * A page of records in key order: a B+-tree's leaf, or an hcC-tree's oid node.
 *
 *     key     10 10 10 20 30 30     three records
 *     tag      0  0  2  1  0  1     five groups; every tag is 0 if the format has none
 *     value    7  9  4  8  3  5     six items
 *
 * 1. Items are in key order. With a directory, those of one record are in tag order.
 * 2. A record that exceeds a page is long. It has its page to itself, and goes on in overflow
 *    pages: see `long-form.ts`. Every other record lies whole in one page.
 */
import { NO_PAGE, type PageId } from '../../../storage/page.js';
import {
  column,
  hasKeyAt,
  insertItem,
  itemsBefore,
  itemsUpTo,
  keyAt,
  LEAST_WIDTH,
  moveItems,
  NO_CELLS,
  removeItems,
  tagAt,
  type Items,
} from './items.js';
import type { RecordFormat } from './record-format.js';

/** The part of a long record that one page holds. */
export interface Segment extends Items {
  /** A packed list's directory entries. Any other record's groups follow from its items. */
  directoryTags: number[];
  directoryCounts: number[];
  overflow: PageId<Segment>;
}

/** A node of an ordered long record's directory: see `page-directory.ts`. */
export interface DirectoryNode {
  listed: PageId[];
  /** Their numbers, one separator after another. */
  separators: number[];
  directoryLevel: number;
}

export interface RecordPage extends Segment, DirectoryNode {
  /** Always 0. A descent reads it first, so it stands beside what is read next. */
  level: number;
  /** The bytes of its records' headers and directories, but for `directoryTags`. Cached, for speed. */
  headerBytes: number;
  /** A long record's key: its first page may hold only its directory. */
  longKey: number;
  /** The items of a long record that is a packed list. */
  longCount: number;
  next: PageId<RecordPage>;
}

export function emptySegment({ moreNumbers = 0 }: RecordFormat): Segment {
  return {
    count: 0,
    width: LEAST_WIDTH + moreNumbers,
    start: 0,
    lowKey: 0,
    highKey: 0,
    cells: NO_CELLS,
    overflow: NO_PAGE,
    directoryTags: [],
    directoryCounts: [],
  };
}

/** Spelt out, since V8 keeps the fields of a literal within the object, and those of a spread beside it. */
export function emptyRecordPage({ moreNumbers = 0 }: RecordFormat): RecordPage {
  return {
    level: 0,
    count: 0,
    width: LEAST_WIDTH + moreNumbers,
    start: 0,
    lowKey: 0,
    highKey: 0,
    cells: NO_CELLS,
    overflow: NO_PAGE,
    headerBytes: 0,
    next: NO_PAGE,
    longKey: 0,
    longCount: 0,
    listed: [],
    separators: [],
    directoryLevel: 0,
    directoryTags: [],
    directoryCounts: [],
  };
}

export function isLong(page: RecordPage): boolean {
  return page.overflow !== NO_PAGE;
}

export function isEmpty(page: RecordPage): boolean {
  return page.count === 0 && !isLong(page);
}

/** Of a page that is not empty. */
export function firstKey(page: RecordPage): number {
  return isLong(page) ? page.longKey : page.lowKey;
}

/** Below every key if the page is empty. */
export function lastKey(page: RecordPage): number {
  if (isLong(page)) return page.longKey;
  return page.count === 0 ? -Infinity : page.highKey;
}

/** A long record keeps as narrow a range as it can, or each new key in it would get its own page. */
export function separatorAfterLong(longKey: number, nextKey: number): number {
  return longKey + 1 > longKey ? Math.min(longKey + 1, nextKey) : nextKey;
}

/** What a bulk load puts between two neighbours. */
export function separatorBetween(left: RecordPage, right: RecordPage): number {
  return isLong(left) ? separatorAfterLong(left.longKey, firstKey(right)) : firstKey(right);
}

/** The key of each record. */
export function keysOf(page: RecordPage): number[] {
  if (isLong(page)) return [page.longKey];
  return column(page, keyAt).filter((key, at) => !hasKeyAt(page, at - 1, key));
}

export function hasRecord(page: RecordPage, key: number): boolean {
  return isLong(page) ? page.longKey === key : hasKeyAt(page, itemsBefore(page, key), key);
}

export function segmentBytes(format: RecordFormat, { directoryTags, count }: Segment): number {
  return directoryTags.length * format.groupBytes + count * format.itemBytes;
}

/** The bytes in use, without the page header. */
export function usedBytes(format: RecordFormat, page: RecordPage): number {
  return (
    page.headerBytes + (isLong(page) ? segmentBytes(format, page) : page.count * format.itemBytes)
  );
}

/** What the item at a place adds to `headerBytes` by opening a record or a group. */
function openingBytes(format: RecordFormat, page: Items, at: number): number {
  if (at >= page.count) return 0;
  const { recordBytes, groupBytes, fixedGroups } = format;
  if (!hasKeyAt(page, at - 1, keyAt(page, at)))
    return recordBytes + Math.max(1, fixedGroups) * groupBytes;
  return fixedGroups === 0 && tagAt(page, at - 1) !== tagAt(page, at) ? groupBytes : 0;
}

/** Counts `headerBytes` afresh, for the short records from one item up to another. */
export function countHeaderBytes(
  format: RecordFormat,
  page: Items,
  from = 0,
  to = page.count,
): number {
  let bytes = 0;
  for (let at = from; at < to; at++) bytes += openingBytes(format, page, at);
  return bytes;
}

/** The bytes of the whole short records from one item up to another. */
export function bytesOf(format: RecordFormat, page: Items, from: number, to: number): number {
  return countHeaderBytes(format, page, from, to) + (to - from) * format.itemBytes;
}

/** Adds an item to a page of short records, which may then be overfull. */
export function addItem(
  format: RecordFormat,
  page: RecordPage,
  key: number,
  tag: number,
  value: number,
  more?: readonly number[],
): void {
  const at =
    format.tagging === 'directory' ? itemsBefore(page, key, tag + 1) : itemsUpTo(page, key);
  page.headerBytes -= countHeaderBytes(format, page, at, at + 1);
  insertItem(page, at, key, tag, value, more);
  page.headerBytes += countHeaderBytes(format, page, at, at + 2);
}

/** Removes an item of a short record. */
export function removeItem(format: RecordFormat, page: RecordPage, at: number): void {
  page.headerBytes -= countHeaderBytes(format, page, at, at + 2);
  removeItems(page, at, 1);
  page.headerBytes += countHeaderBytes(format, page, at, at + 1);
}

/** Where the last short record of a page starts. */
export function lastRecordStart(page: RecordPage): number {
  const key = lastKey(page);
  let start = page.count - 1;
  while (hasKeyAt(page, start - 1, key)) start--;
  return start;
}

/** Moves whole short records between two neighbours so that the left one holds `leftCount` items. */
export function moveBoundary(
  format: RecordFormat,
  left: RecordPage,
  right: RecordPage,
  leftCount: number,
): void {
  const surplus = left.count - leftCount;
  const bytes =
    surplus > 0
      ? countHeaderBytes(format, left, leftCount)
      : -countHeaderBytes(format, right, 0, -surplus);
  if (surplus > 0) moveItems(left, leftCount, surplus, right, 0);
  else moveItems(right, 0, -surplus, left, left.count);
  left.headerBytes -= bytes;
  right.headerBytes += bytes;
}

/** Moves all of a page's records, short or long, to an empty page. */
export function moveAll(format: RecordFormat, source: RecordPage, target: RecordPage): void {
  const empty = emptyRecordPage(format);
  const fields = (Object.keys(empty) as (keyof RecordPage)[]).filter((field) => field !== 'next');
  Object.assign(target, Object.fromEntries(fields.map((field) => [field, source[field]])));
  Object.assign(source, empty, { next: source.next });
}

/** The boundary between records, as items on the left, that shares two neighbours' bytes best. */
export function evenBoundary(format: RecordFormat, left: RecordPage, right: RecordPage): number {
  const half = (usedBytes(format, left) + usedBytes(format, right)) / 2;
  let boundary = 0;
  let imbalance = Infinity;
  let bytes = 0;
  for (let before = 0; before < left.count + right.count; before++) {
    const page = before < left.count ? left : right;
    const at = before < left.count ? before : before - left.count;
    if (before > 0 && !hasKeyAt(page, at - 1, keyAt(page, at))) {
      if (Math.abs(bytes - half) > imbalance) break;
      boundary = before;
      imbalance = Math.abs(bytes - half);
    }
    bytes += openingBytes(format, page, at) + format.itemBytes;
  }
  return boundary;
}
