/**
 * A listing asks for the first few objects of a range, in the order of their keys.
 *
 * An index answers with a cursor for each tree or chain that it must search, and `takeFirst` merges
 * them. A cursor reads a page only when it is pulled. Before it does, it may yield a bare key, which
 * promises that nothing it has left comes earlier. Say that 3 objects are wanted, and one cursor
 * yields 5, 6, 8 and another the bare key 9. The second is never pulled again, so its page is not read.
 */
import TinyQueue from 'tinyqueue';
import type { Selection, ValueSink } from './selection.js';

export interface Listing extends Selection {
  readonly limit: number;
  readonly isDescending: boolean;
}

/** An object, a long record, or a bare key. */
export interface Entry {
  readonly key: number;
  readonly oid?: number;
  /** Sends a long record's oids, page by page, until the sink is full. */
  readonly pour?: (sink: ValueSink) => void;
  /** Of a bare key: nothing that is left has this very key either. */
  readonly isPassed?: boolean;
}

export type Cursor = Generator<Entry, void>;

/** The end of the range at which a listing starts. */
export function startOf({ low, high, isDescending }: Listing): number {
  return isDescending ? high : low;
}

/** Of equal keys, what is at hand goes first, and a cursor that has passed the key goes last. */
function rankOf({ oid, pour, isPassed }: Entry): number {
  if (oid !== undefined) return 0;
  return pour ? 1 : isPassed ? 3 : 2;
}

/** The entries of several cursors in one order. A cursor is pulled only when its turn has come. */
export function* merged(cursors: readonly Cursor[], listing: Listing): Cursor {
  const sign = listing.isDescending ? -1 : 1;
  const heads = new TinyQueue<{ entry: Entry; place: number }>(
    cursors.map((_, place) => ({ entry: { key: startOf(listing) }, place })),
    (one, other) =>
      sign * (one.entry.key - other.entry.key) ||
      rankOf(one.entry) - rankOf(other.entry) ||
      one.place - other.place,
  );
  for (let head = heads.pop(); head; head = heads.pop()) {
    const { entry, place } = head;
    yield entry;
    const next = cursors[place].next();
    if (!next.done) heads.push({ entry: next.value, place });
  }
}

/** Sends the sink the listing's objects, in order. It pulls no cursor after the last of them. */
export function takeFirst(cursors: readonly Cursor[], listing: Listing, sink: ValueSink): void {
  const limited = new LimitedSink(sink, listing.limit);
  for (const entry of merged(cursors, listing)) {
    if (entry.oid !== undefined) limited.addRun([entry.oid], 0, 1, 1);
    entry.pour?.(limited);
    if (limited.isFull) return;
  }
}

/** For a search that finds its objects in no order, and so must find them all first. */
export function* sortedCursor(find: () => Entry[], { isDescending }: Listing): Cursor {
  yield* find().sort((one, other) => (isDescending ? other.key - one.key : one.key - other.key));
}

export class LimitedSink implements ValueSink {
  readonly takesCopies = true;

  constructor(
    private readonly sink: ValueSink,
    private left: number,
  ) {}

  get isFull(): boolean {
    return this.left === 0;
  }

  addRun(numbers: ArrayLike<number>, from: number, to: number, stride: number): void {
    const count = Math.min(this.left, Math.max(0, Math.ceil((to - from) / stride)));
    this.left -= count;
    this.sink.addRun(numbers, from, from + count * stride, stride);
  }
}
