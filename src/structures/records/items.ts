/**
 * The items of a page, in one flat array: `key, tag, value` for the first, then for the second...
 *
 * This is the decoded form. What a page takes on disk follows from its record format, which stores
 * a key once for a record. One array, not three, because an update mostly waits for memory.
 */
export interface Items {
  count: number;
  /** Has spare room at its end. It is widened for a number that needs more than 32 bits. */
  cells: Int32Array | Float64Array;
}

export const CELLS_PER_ITEM = 3;
const KEY = 0;
const TAG = 1;
export const VALUE = 2;

export const NO_CELLS = new Int32Array(0);

export function keyAt({ cells }: Items, at: number): number {
  return cells[at * CELLS_PER_ITEM + KEY];
}

export function tagAt({ cells }: Items, at: number): number {
  return cells[at * CELLS_PER_ITEM + TAG];
}

export function valueAt({ cells }: Items, at: number): number {
  return cells[at * CELLS_PER_ITEM + VALUE];
}

export function hasKeyAt(items: Items, at: number, key: number): boolean {
  return at >= 0 && at < items.count && keyAt(items, at) === key;
}

/** How many items come before a key and tag. The default gives the start of the key's items. */
export function itemsBefore(items: Items, key: number, tag = 0): number {
  let low = 0;
  for (let high = items.count; low < high;) {
    const middle = (low + high) >>> 1;
    const other = keyAt(items, middle);
    if (other < key || (other === key && tagAt(items, middle) < tag)) low = middle + 1;
    else high = middle;
  }
  return low;
}

const ABOVE_ALL_TAGS = 2 ** 31 - 1;

/** How many items have this key or a lower one. */
export function itemsUpTo(items: Items, key: number): number {
  return itemsBefore(items, key, ABOVE_ALL_TAGS);
}

/** The place of an item, or -1. */
export function findItem(items: Items, key: number, tag: number, value: number): number {
  for (let at = itemsBefore(items, key); hasKeyAt(items, at, key); at++) {
    if (valueAt(items, at) === value && tagAt(items, at) === tag) return at;
  }
  return -1;
}

export function setValue(items: Items, at: number, value: number): void {
  setCell(items, at * CELLS_PER_ITEM + VALUE, value);
}

export function insertItem(
  items: Items,
  at: number,
  key: number,
  tag: number,
  value: number,
): void {
  openGap(items, at, 1);
  setCell(items, at * CELLS_PER_ITEM + KEY, key);
  setCell(items, at * CELLS_PER_ITEM + TAG, tag);
  setValue(items, at, value);
}

export function removeItems(items: Items, from: number, count: number): void {
  shiftTail(items, from + count, -count);
}

/** Moves `count` items from `from` on into another page, at its place `to`. */
export function moveItems(
  source: Items,
  from: number,
  count: number,
  target: Items,
  to: number,
): void {
  openGap(target, to, count);
  for (let cell = 0; cell < count * CELLS_PER_ITEM; cell++) {
    setCell(target, to * CELLS_PER_ITEM + cell, source.cells[from * CELLS_PER_ITEM + cell]);
  }
  removeItems(source, from, count);
}

/** One field of every item. */
export function column(items: Items, field: (items: Items, at: number) => number): number[] {
  const numbers: number[] = [];
  for (let at = 0; at < items.count; at++) numbers.push(field(items, at));
  return numbers;
}

function setCell(items: Items, cell: number, number: number): void {
  if ((number | 0) !== number && items.cells instanceof Int32Array) {
    items.cells = new Float64Array(items.cells);
  }
  items.cells[cell] = number;
}

function openGap(items: Items, at: number, count: number): void {
  const { cells } = items;
  const needed = (items.count + count) * CELLS_PER_ITEM;
  if (needed > cells.length) {
    const length = 2 * needed;
    items.cells = cells instanceof Int32Array ? new Int32Array(length) : new Float64Array(length);
    items.cells.set(cells);
  }
  shiftTail(items, at, count);
}

/** Shifts the items from `from` on by some places, and the count with them. */
function shiftTail(items: Items, from: number, places: number): void {
  if (from < items.count) {
    const start = from * CELLS_PER_ITEM;
    items.cells.copyWithin(start + places * CELLS_PER_ITEM, start, items.count * CELLS_PER_ITEM);
  }
  items.count += places;
}
