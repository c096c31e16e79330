/** Receives an answer as it is found. */
export interface ValueSink {
  /** Takes `values[from]` up to, but not including, `values[to]`. */
  addRun(values: readonly number[], from: number, to: number): void;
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

/** A search for the items with keys from `low` to `high`, both included. */
export interface Selection {
  readonly low: number;
  readonly high: number;
  /** Ignored by records without tags. */
  readonly wanted: TagSet;
}

/** Sends the sink those of a page's items, from `from` up to `to`, whose tags are wanted. */
export function emitItems(
  { tags, values }: { tags: readonly number[]; values: readonly number[] },
  from: number,
  to: number,
  wanted: TagSet,
  sink: ValueSink,
): void {
  if (tags.length === 0 || wanted.isEverything) {
    sink.addRun(values, from, to);
    return;
  }
  for (let at = from; at < to; at++) {
    if (!wanted.has(tags[at])) continue;
    const runStart = at;
    do at++;
    while (at < to && wanted.has(tags[at]));
    sink.addRun(values, runStart, at);
  }
}
