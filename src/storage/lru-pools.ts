/**
 * Write-back LRU pools of several sizes, all in one pass. One list has the pages by their last use,
 * and each pool holds as many of the first as it can. So a pool holds all that a smaller one does.
 *
 * 1. A read goes to disk in each pool that lacks the page.
 * 2. A write costs one write-back, sooner or later, unless the page is in the pool and dirty
 *    already: that is, unless the pool has held it ever since its last write.
 */
import { getOrCreate } from '../collections/maps.js';
import type { PageId } from './page.js';
import type { ReferenceListener } from './pager.js';

/** A page's cells: its neighbours, how many pools hold it, and how many of those hold it dirty. */
const CELLS = 4;
const NEWER = 0;
const OLDER = 1;
const HOLDERS = 2;
const DIRTY_IN = 3;

/** The cells of no page close the list into a ring. A page is named here by its first cell. */
const END = 0;

export class LruPools implements ReferenceListener {
  /** Distinct, ascending and above 0. */
  private readonly capacities: Float64Array;
  /** Each pool's oldest page, once it is full. */
  private readonly oldest: Int32Array;
  /** At k, the number of references that exactly the k largest pools served without the disk. */
  private readonly reads: Float64Array;
  private readonly writes: Float64Array;
  private pages = new Int32Array(16 * CELLS);
  private listed = 0;
  /** For each tree that has pools of its own. Its pages are numbered afresh, to keep those small. */
  private readonly trees = new Map<number, { pools: LruPools; ids: Map<PageId, PageId> }>();

  /** With no capacity, all traffic is disk. A tree's pools count their traffic in the `whole`. */
  constructor(capacitiesInPages: readonly number[], whole?: LruPools) {
    this.capacities = Float64Array.from(
      new Set(capacitiesInPages.filter((pages) => pages > 0)),
    ).sort();
    this.oldest = new Int32Array(this.capacities.length);
    this.reads = whole?.reads ?? new Float64Array(this.capacities.length + 1);
    this.writes = whole?.writes ?? new Float64Array(this.capacities.length + 1);
  }

  reference(id: PageId, read: boolean, written: boolean, tree?: number): void {
    if (tree !== undefined) {
      this.referenceIn(tree, id, read, written);
      return;
    }
    const page = id * CELLS;
    if (page >= this.pages.length) this.grow(2 * page);
    const { pages, oldest } = this;
    const holders = pages[page + HOLDERS];
    if (read) this.reads[holders]++;
    if (holders < pages[page + DIRTY_IN]) pages[page + DIRTY_IN] = holders;
    if (written) {
      this.writes[pages[page + DIRTY_IN]]++;
      pages[page + DIRTY_IN] = oldest.length;
    }
    if (oldest.length > 0 && pages[END + OLDER] !== page) this.makeNewest(page, holders);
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

  private referenceIn(tree: number, id: PageId, read: boolean, written: boolean): void {
    const { pools, ids } = getOrCreate(this.trees, tree, () => ({
      pools: new LruPools([...this.capacities], this),
      ids: new Map<PageId, PageId>(),
    }));
    pools.reference(
      getOrCreate(ids, id, () => (ids.size + 1) as PageId),
      read,
      written,
    );
  }

  private makeNewest(page: number, holders: number): void {
    const { pages, oldest, capacities } = this;
    const lacking = oldest.length - holders;
    if (holders === 0) {
      this.listed++;
    } else {
      if (oldest[lacking] === page) oldest[lacking] = pages[page + NEWER];
      this.link(pages[page + NEWER], pages[page + OLDER]);
    }
    this.link(page, pages[END + OLDER]);
    this.link(END, page);
    pages[page + HOLDERS] = oldest.length;
    for (let pool = 0; pool < lacking; pool++) {
      const evicted = oldest[pool];
      if (evicted === END) {
        if (this.listed === capacities[pool]) oldest[pool] = pages[END + NEWER];
        return;
      }
      oldest[pool] = pages[evicted + NEWER];
      if (--pages[evicted + HOLDERS] === 0) this.link(oldest[pool], END);
    }
  }

  private link(newer: number, older: number): void {
    this.pages[newer + OLDER] = older;
    this.pages[older + NEWER] = newer;
  }

  private totalFor(capacity: number, counts: Float64Array): number {
    const { capacities } = this;
    let total = counts[0];
    for (let k = 1; k <= capacities.length && capacities[capacities.length - k] > capacity; k++)
      total += counts[k];
    return total;
  }

  private grow(length: number): void {
    const grown = new Int32Array(length);
    grown.set(this.pages);
    this.pages = grown;
  }
}
