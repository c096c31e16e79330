import { cellOf, tagAt, VALUE, type Items } from './items.js';

/** Receives an answer as it is found. */
export interface ValueSink {
  /** Takes every `stride`th number from `numbers[from]` up to, but not including, `numbers[to]`. */
  addRun(numbers: ArrayLike<number>, from: number, to: number, stride: number): void;
}

/** The tags that a search wants, out of those from 0 to `tagCount - 1`. */
export class TagSet {
  /** Ascending, without repeats. */
  readonly tags: readonly number[];
  private readonly members: Uint8Array;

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
  if (!wanted || wanted.isEverything) {
    emitRun(items, from, to, sink);
    return;
  }
  for (let at = from; at < to; at++) {
    if (!wanted.has(tagAt(items, at))) continue;
    const runStart = at;
    do at++;
    while (at < to && wanted.has(tagAt(items, at)));
    emitRun(items, runStart, at, sink);
  }
}

function emitRun(items: Items, from: number, to: number, sink: ValueSink): void {
  sink.addRun(items.cells, cellOf(items, from) + VALUE, cellOf(items, to), items.width);
}

/** The values of one key, for a caller that needs them all at once. */
export function valuesAt(
  source: { scan(selection: Selection, sink: ValueSink): void },
  key: number,
  wanted = ANY_TAG,
): number[] {
  const values: number[] = [];
  source.scan(
    { low: key, high: key, wanted },
    {
      addRun(numbers, from, to, stride) {
        for (let at = from; at < to; at += stride) values.push(numbers[at]);
      },
    },
  );
  return values;
}
