/**
 * The items of a page, in one flat array: `key, tag, value` for the first, then for the second...
 *
 * This is the decoded form. What a page takes on disk follows from its record format, which stores
 * a key once for a record. An update mostly waits for memory, so all here is to touch little of it.
 */
export interface Items {
  count: number;
  /** The cells of one item: three, and any that its format adds after the value. */
  width: number;
  /** The first item's first cell. There is room on both sides, and the shorter side moves. */
  start: number;
  /** The first key and the last, if there is an item. Each spares a wait for memory. */
  lowKey: number;
  highKey: number;
  /** It is widened for a number that needs more than 32 bits. */
  cells: Int32Array | Float64Array;
}

export const LEAST_WIDTH = 3;
export const KEY = 0;
export const TAG = 1;
export const VALUE = 2;

export const NO_CELLS = new Int32Array(0);

/** Picks the items that start with these numbers: a tag, and then any of a value and those after it. */
export type ItemTest = readonly number[];

export function cellOf({ start, width }: Items, at: number): number {
  return start + at * width;
}

export function keyAt(items: Items, at: number): number {
  return items.cells[cellOf(items, at) + KEY];
}

export function tagAt(items: Items, at: number): number {
  return items.cells[cellOf(items, at) + TAG];
}

export function valueAt(items: Items, at: number): number {
  return items.cells[cellOf(items, at) + VALUE];
}

export function hasKeyAt(items: Items, at: number, key: number): boolean {
  return at >= 0 && at < items.count && keyAt(items, at) === key;
}

/** The first stride away from a guess. */
const NEARBY = 8;

/**
 * How many items come before a key and tag. The default gives the start of the key's items. It
 * guesses the place from the keys at the ends, strides out until it is passed, and halves.
 */
export function itemsBefore(items: Items, key: number, tag = 0): number {
  const { cells, start, width, count, lowKey, highKey } = items;
  if (count === 0) return 0;
  const share = (key - lowKey) / (highKey - lowKey);
  let probe = share > 0 ? (Math.min(share, 1) * (count - 1)) | 0 : 0;
  let low = 0;
  for (let high = count, stride = NEARBY; low < high; stride *= 2) {
    const cell = start + probe * width;
    if (cells[cell] < key || (cells[cell] === key && cells[cell + TAG] < tag)) {
      low = probe + 1;
      probe = Math.min(probe + stride, (low + high) >> 1);
    } else {
      high = probe;
      probe = Math.max(probe - stride, (low + high) >> 1);
    }
  }
  return low;
}

const ABOVE_ALL_TAGS = 2 ** 30 - 1;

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
  if ((value | 0) !== value) widen(items);
  items.cells[cellOf(items, at) + VALUE] = value;
}

export function insertItem(
  items: Items,
  at: number,
  key: number,
  tag: number,
  value: number,
  more?: readonly number[],
): void {
  if ((key | 0) !== key || (value | 0) !== value || more?.some((one) => (one | 0) !== one))
    widen(items);
  openGap(items, at, 1);
  const { cells } = items;
  const cell = cellOf(items, at);
  if (at === 0) items.lowKey = key;
  if (at === items.count - 1) items.highKey = key;
  cells[cell + KEY] = key;
  cells[cell + TAG] = tag;
  cells[cell + VALUE] = value;
  if (more)
    for (let next = 0; next < more.length; next++) cells[cell + LEAST_WIDTH + next] = more[next];
}

export function removeItems(items: Items, from: number, count: number): void {
  if (2 * from + count < items.count) shiftHead(items, from, count);
  else shiftTail(items, from + count, -count);
  if (from === 0 || from === items.count) renewEnds(items);
}

/** The places, from one item up to another, of at most `most` items that pass a test. */
export function findItems(
  items: Items,
  from: number,
  to: number,
  most: number,
  test: ItemTest,
): number[] {
  const places: number[] = [];
  for (let at = from; at < to && places.length < most; at++) {
    const cell = cellOf(items, at) + TAG;
    let same = 0;
    while (same < test.length && items.cells[cell + same] === test[same]) same++;
    if (same === test.length) places.push(at);
  }
  return places;
}

/** From this many cells on, one copy is quicker than a loop. */
const BULK_CELLS = 64;

/** Moves `count` items from `from` on into another page, at its place `to`. */
export function moveItems(
  source: Items,
  from: number,
  count: number,
  target: Items,
  to: number,
): void {
  const read = cellOf(source, from);
  openGap(target, to, count);
  const write = cellOf(target, to);
  const length = count * source.width;
  if (length >= BULK_CELLS && source.cells instanceof Int32Array) {
    target.cells.set(source.cells.subarray(read, read + length), write);
  } else {
    for (let cell = 0; cell < length; cell++) {
      const number = source.cells[read + cell];
      if ((number | 0) !== number) widen(target);
      target.cells[write + cell] = number;
    }
  }
  removeItems(source, from, count);
  renewEnds(target);
}

/** Gives an empty page a copy of the items from one up to another. */
export function copyItems(source: Items, from: number, to: number, target: Items): void {
  target.cells = source.cells.slice(cellOf(source, from), cellOf(source, to));
  target.start = 0;
  target.count = to - from;
  renewEnds(target);
}

function renewEnds(items: Items): void {
  if (items.count === 0) return;
  items.lowKey = keyAt(items, 0);
  items.highKey = keyAt(items, items.count - 1);
}

/** One field of every item. */
export function column(items: Items, field: (items: Items, at: number) => number): number[] {
  const numbers: number[] = [];
  for (let at = 0; at < items.count; at++) numbers.push(field(items, at));
  return numbers;
}

function widen(items: Items): void {
  if (items.cells instanceof Int32Array) items.cells = new Float64Array(items.cells);
}

function openGap(items: Items, at: number, count: number): void {
  const gap = count * items.width;
  const movesHead = 2 * at < items.count;
  const room = movesHead ? items.start : items.cells.length - cellOf(items, items.count);
  if (room < gap) centre(items, gap);
  if (movesHead) shiftHead(items, at, -count);
  else shiftTail(items, at, count);
}

/** So that a small page does not grow at every insert. */
const LEAST_ROOM = 24;

/** Leaves at least `gap` cells on each side of the items, in a larger array if need be. */
function centre(items: Items, gap: number): void {
  const { cells, start } = items;
  const used = items.count * items.width;
  if (cells.length < 1.1 * used + 2 * gap) {
    const length = Math.ceil(1.25 * used) + 2 * gap + LEAST_ROOM;
    items.cells = cells instanceof Int32Array ? new Int32Array(length) : new Float64Array(length);
  }
  items.start = (items.cells.length - used) >> 1;
  if (items.cells === cells) cells.copyWithin(items.start, start, start + used);
  else if (used > 0) items.cells.set(cells.subarray(start, start + used), items.start);
}

/** Shifts the items before `to` by some places. Rightwards, that removes what they cover. */
function shiftHead(items: Items, to: number, places: number): void {
  if (to > 0) items.cells.copyWithin(cellOf(items, places), items.start, cellOf(items, to));
  items.start += places * items.width;
  items.count -= places;
}

/** Shifts the items from `from` on by some places. Leftwards, that removes what they cover. */
function shiftTail(items: Items, from: number, places: number): void {
  if (from < items.count) {
    items.cells.copyWithin(
      cellOf(items, from + places),
      cellOf(items, from),
      cellOf(items, items.count),
    );
  }
  items.count += places;
}
