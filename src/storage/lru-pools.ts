/**
 * Write-back LRU pools of several sizes, all in one pass. A pool holds a page exactly if fewer
 * other pages than its capacity have been used since: that count is the page's stack distance.
 *
 * 1. A read goes to disk in each pool that its distance exceeds.
 * 2. A write costs one write-back, sooner or later, unless the page is in the pool and dirty
 *    already: that is, unless all its distances since its last write fit the pool.
 */
import type { PageId } from './page.js';
import type { ReferenceListener } from './pager.js';

/** A page's cells: when it was last used, and how many of the pools have let it go since its last write. */
const CELLS = 2;
const NEVER = 0;
const LEAST_TIMES = 2 ** 12;

export class LruPools implements ReferenceListener {
  /** Ascending. */
  private readonly capacities: readonly number[];
  /** At k, how many went to disk in exactly the k smallest pools. */
  private readonly reads: Float64Array;
  private readonly writes: Float64Array;
  private pages = new Int32Array(1024 * CELLS);
  private lastUses = new Timeline(LEAST_TIMES);
  private now = 0;

  /** With no capacity, all traffic is disk. */
  constructor(capacitiesInPages: readonly number[]) {
    this.capacities = capacitiesInPages.toSorted((one, other) => one - other);
    this.reads = new Float64Array(capacitiesInPages.length + 1);
    this.writes = new Float64Array(capacitiesInPages.length + 1);
  }

  reference(id: PageId, read: boolean, written: boolean): void {
    const cell = id * CELLS;
    if (cell >= this.pages.length) this.grow(2 * cell);
    if (this.now + 1 === this.lastUses.length) this.renumber();
    const { pages, lastUses, capacities } = this;
    let misses = capacities.length;
    if (pages[cell] !== NEVER) {
      const distance = lastUses.countBetween(pages[cell], this.now, capacities[misses - 1]);
      misses = 0;
      while (misses < capacities.length && capacities[misses] <= distance) misses++;
      lastUses.change(pages[cell], -1);
    }
    lastUses.change((pages[cell] = ++this.now), 1);
    if (read) this.reads[misses]++;
    if (misses > pages[cell + 1]) pages[cell + 1] = misses;
    if (!written) return;
    this.writes[pages[cell + 1]]++;
    pages[cell + 1] = 0;
  }

  /**
   * Forgets the traffic so far, but not what the pools hold. By rule 2 a write-back is charged to the
   * write that dirtied the page, so those still owed are forgotten too.
   */
  restartCounts(): void {
    this.reads.fill(0);
    this.writes.fill(0);
  }

  diskReads(capacity: number): number {
    return this.totalFor(capacity, this.reads);
  }

  /** Counts the pages that are still dirty as written back. */
  diskWrites(capacity: number): number {
    return this.totalFor(capacity, this.writes);
  }

  private totalFor(capacity: number, counts: Float64Array): number {
    let total = 0;
    for (let pools = this.capacities.indexOf(capacity) + 1; pools < counts.length; pools++)
      total += counts[pools];
    return total;
  }

  private grow(length: number): void {
    const grown = new Int32Array(length);
    grown.set(this.pages);
    this.pages = grown;
  }

  /** Closes the gaps between the pages' times, which keeps the timeline as short as the disk. */
  private renumber(): void {
    const { pages } = this;
    const ranks = this.lastUses.ranks();
    this.now = ranks[ranks.length - 1];
    this.lastUses = new Timeline(Math.max(LEAST_TIMES, 2 * pages.length));
    for (let time = 1; time <= this.now; time++) this.lastUses.change(time, 1);
    for (let cell = 0; cell < pages.length; cell += CELLS) pages[cell] = ranks[pages[cell]];
  }
}

const WORD_BITS = 5;
const BLOCK_BITS = 9;
const REGION_BITS = 14;

/** A bit for each time, with the counts of its blocks and regions. A recent time is quick to count from. */
class Timeline {
  private readonly words: Int32Array;
  private readonly blocks: Int32Array;
  private readonly regions: Int32Array;

  constructor(readonly length: number) {
    this.words = new Int32Array((length >> WORD_BITS) + 1);
    this.blocks = new Int32Array((length >> BLOCK_BITS) + 1);
    this.regions = new Int32Array((length >> REGION_BITS) + 1);
  }

  change(time: number, by: 1 | -1): void {
    this.words[time >> WORD_BITS] ^= 1 << time;
    this.blocks[time >> BLOCK_BITS] += by;
    this.regions[time >> REGION_BITS] += by;
  }

  /** The marks after one time, of which none is past `now`. It may stop once it has `enough`. */
  countBetween(time: number, now: number, enough: number): number {
    const { words, blocks, regions } = this;
    let count = 0;
    for (let at = now >> REGION_BITS; at > time >> REGION_BITS && count < enough; at--)
      count += regions[at];
    const lastBlock = Math.min(now, time | (2 ** REGION_BITS - 1)) >> BLOCK_BITS;
    for (let at = lastBlock; at > time >> BLOCK_BITS && count < enough; at--) count += blocks[at];
    const lastWord = Math.min(now, time | (2 ** BLOCK_BITS - 1)) >> WORD_BITS;
    for (let at = lastWord; at > time >> WORD_BITS && count < enough; at--)
      count += bitsIn(words[at]);
    return count + bitsIn((words[time >> WORD_BITS] >>> time) >>> 1);
  }

  /** For each time, the marks up to it. */
  ranks(): Int32Array {
    const ranks = new Int32Array(this.length);
    for (let time = 1; time < ranks.length; time++)
      ranks[time] = ranks[time - 1] + ((this.words[time >> WORD_BITS] >>> time) & 1);
    return ranks;
  }
}

function bitsIn(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
