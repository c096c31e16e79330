/**
 * The pages of PostgreSQL's B-tree, which is called nbtree. Each row has an entry of its own, since
 * an index with included columns never merges duplicates.
 *
 *     leaf:  high key, (first column, second column, row, oid)...
 *     inner: high key, (first column, second column, row, child)...
 *
 * `row` stands for the row's place in the table, and breaks ties. A pivot, which is a high key or an
 * inner entry, keeps only the columns that tell its two sides apart. Those cut off are -Infinity.
 *
 * 1. A page's entries ascend, and lie below its high key. The last page of a level has none.
 * 2. A child holds what lies from its pivot up to the next. An inner page's first pivot is empty.
 * 3. The pages of a level are chained both ways. They never merge, and only an empty leaf is removed.
 */
import { firstWhere } from '../../collections/sorted.js';
import type { PageId } from '../../storage/page.js';

export interface Node {
  /** 0 for a leaf. */
  level: number;
  cells: number[];
  /** Empty on the last page of a level. */
  highKey: number[];
  previous: NodeId;
  next: NodeId;
}

export type NodeId = PageId<Node>;

export const [FIRST, SECOND, ROW, VALUE, CELLS] = [0, 1, 2, 3, 4];
export const CUT = -Infinity;
export const EMPTY_PIVOT: readonly number[] = [CUT, CUT, CUT];

/** What an index's definition says of its entries. */
export interface EntryFormat {
  /** With 1, the second column is only included, and orders nothing. */
  readonly keyColumns: 1 | 2;
  /** Of an entry with this many columns and, if that is one more than `keyColumns`, the oid. */
  bytes(columns: number, first: number, second: number): number;
  readonly largestBytes: number;
}

/** What a pivot adds to keep a row's place: 6 bytes, and padding. */
export const ROW_BYTES = 8;
export const INNER_FILL = 0.7;

export function countIn({ cells }: Node): number {
  return cells.length / CELLS;
}

/** The entry or pivot at `at`, against another. Negative if it comes first. */
export function compare(
  { keyColumns }: EntryFormat,
  cells: readonly number[],
  at: number,
  other: readonly number[],
  otherAt = 0,
): number {
  for (let column = FIRST; column <= ROW; column += column === FIRST ? 3 - keyColumns : 1) {
    const [own, theirs] = [cells[at + column], other[otherAt + column]];
    if (own !== theirs) return own < theirs ? -1 : 1;
  }
  return 0;
}

/** How many of a page's entries do not come after a position. */
export function countUpTo(format: EntryFormat, node: Node, position: readonly number[]): number {
  const isAfter = (slot: number): boolean =>
    compare(format, node.cells, slot * CELLS, position) > 0;
  return firstWhere(0, countIn(node), isAfter);
}

/** How many columns tell an entry from the one before it. One more than `keyColumns` is the row. */
export function tellingColumns(
  { keyColumns }: EntryFormat,
  cells: readonly number[],
  at: number,
  before = at - CELLS,
): number {
  if (cells[at + FIRST] !== cells[before + FIRST]) return 1;
  return keyColumns === 2 && cells[at + SECOND] !== cells[before + SECOND] ? 2 : keyColumns + 1;
}

/** The pivot that goes before an entry of a leaf. */
export function pivotBefore(format: EntryFormat, cells: readonly number[], at: number): number[] {
  const columns = tellingColumns(format, cells, at);
  return [
    cells[at + FIRST],
    Math.min(columns, format.keyColumns) === 2 ? cells[at + SECOND] : CUT,
    columns > format.keyColumns ? cells[at + ROW] : CUT,
  ];
}

export function pivotBytes(format: EntryFormat, cells: readonly number[], at = 0): number {
  const [first, second] = [cells[at + FIRST], cells[at + SECOND]];
  const columns = Number(first !== CUT) + Number(second !== CUT);
  return format.bytes(columns, first, second) + (cells[at + ROW] === CUT ? 0 : ROW_BYTES);
}

export function bytesAt(
  format: EntryFormat,
  level: number,
  cells: readonly number[],
  at: number,
): number {
  return level === 0
    ? format.bytes(format.keyColumns + 1, cells[at + FIRST], cells[at + SECOND])
    : pivotBytes(format, cells, at);
}

/** Without the page's header. */
export function usedBytes(format: EntryFormat, { level, cells, highKey }: Node): number {
  let bytes = highKey.length > 0 ? pivotBytes(format, highKey) : 0;
  for (let at = 0; at < cells.length; at += CELLS) bytes += bytesAt(format, level, cells, at);
  return bytes;
}
