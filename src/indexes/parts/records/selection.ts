import type { NumberSet } from '../../../collections/number-set.js';
import { cellOf, TAG, tagAt, VALUE, type Items } from './items.js';

/** Receives an answer as it is found. */
export interface ValueSink {
  /** Set if it never looks at the cells beside a value, and so may be given a copy of the values. */
  readonly takesCopies?: boolean;
  /** Set if it looks at each value's tag itself, and so may be given unwanted ones of the same page. */
  readonly checksTags?: boolean;
  /** Once it is, the scan of a long record reads no further page. */
  readonly isFull?: boolean;
  /** Takes every `stride`th number from `numbers[from]` up to, but not including, `numbers[to]`. */
  addRun(numbers: ArrayLike<number>, from: number, to: number, stride: number): void;
}

/** The tags that a search wants, out of those from 0 to `tagCount - 1`. */
export class TagSet {
  /** Ascending, without repeats. */
  readonly tags: readonly number[];
  /** By tag: 1 if it is wanted, and else 0. */
  readonly members: Uint8Array;

  constructor(tags: Iterable<number>, tagCount: number) {
    this.tags = [...new Set(tags)].sort((one, other) => one - other);
    this.members = new Uint8Array(tagCount);
    for (const tag of this.tags) this.members[tag] = 1;
  }

  get isEverything(): boolean {
    return this.tags.length === this.members.length;
  }

  has(tag: number): boolean {
    return this.members[tag] === 1;
  }
}

/** For records without tags. */
export const ANY_TAG = new TagSet([0], 1);

/** A search for the items with keys from `low` to `high`, both included. */
export interface Selection {
  readonly low: number;
  readonly high: number;
  /** Ignored by records without tags. */
  readonly wanted: TagSet;
}

/** Sends the sink the values from one item up to another: all, or those whose tags are wanted. */
export function emitItems(
  items: Items,
  from: number,
  to: number,
  wanted: TagSet | undefined,
  sink: ValueSink,
): void {
  if (!wanted || wanted.isEverything || sink.checksTags) emitRun(items, from, to, sink);
  else if (sink.takesCopies) emitGathered(items, from, to, wanted, sink);
  else
    for (let at = from; at < to; at++)
      if (wanted.has(tagAt(items, at))) emitRun(items, at, at + 1, sink);
}

let gathered = new Float64Array(0);

/** Wanted items mostly stand alone, so they are gathered without a branch, for one call. */
function emitGathered(
  items: Items,
  from: number,
  to: number,
  wanted: TagSet,
  sink: ValueSink,
): void {
  const { cells, width } = items;
  if (gathered.length < to - from) gathered = new Float64Array(2 * (to - from));
  let count = 0;
  for (let cell = cellOf(items, from), end = cellOf(items, to); cell < end; cell += width) {
    gathered[count] = cells[cell + VALUE];
    count += wanted.members[cells[cell + TAG]];
  }
  sink.addRun(gathered, 0, count, 1);
}

function emitRun(items: Items, from: number, to: number, sink: ValueSink): void {
  sink.addRun(items.cells, cellOf(items, from) + VALUE, cellOf(items, to), items.width);
}

export class OidList implements ValueSink {
  readonly oids: number[] = [];

  addRun(oids: ArrayLike<number>, from: number, to: number, stride: number): void {
    for (let at = from; at < to; at += stride) this.oids.push(oids[at]);
  }
}

/** The values of one key, for a caller that needs them all at once. */
export function valuesAt(
  source: { scan(selection: Selection, sink: ValueSink): void },
  key: number,
  wanted = ANY_TAG,
): number[] {
  const list = new OidList();
  source.scan({ low: key, high: key, wanted }, list);
  return list.oids;
}

/** The same for several keys, without repeats. `found` is empty before and after. */
export function distinctValuesAt(
  source: { scan(selection: Selection, sink: ValueSink): void },
  keys: readonly number[],
  found: NumberSet,
  wanted = ANY_TAG,
): number[] {
  if (keys.length === 1) return valuesAt(source, keys[0], wanted);
  for (const key of keys) source.scan({ low: key, high: key, wanted }, found);
  return found.take();
}
