import type { PageId } from './page.js';
import type { ReferenceListener } from './pager.js';

const ABSENT = 0;
const CLEAN = 1;
const DIRTY = 2;

/** Slot 0, which no page has, closes the recency list into a ring. */
const RING = 0;

/** A write-back LRU pool that counts its disk traffic. With no capacity, all traffic is disk. */
export class LruPool implements ReferenceListener {
  diskReads = 0;
  diskWrites = 0;
  private size = 0;
  // Indexed by page id.
  private states = new Int32Array(1024);
  private older = new Int32Array(1024);
  private newer = new Int32Array(1024);

  constructor(private readonly capacityPages: number) {}

  reference(id: PageId, read: boolean, written: boolean): void {
    if (id >= this.states.length) this.grow(2 * id);
    if (this.states[id] === ABSENT) {
      if (read) this.diskReads++;
      this.states[id] = CLEAN;
      this.size++;
    } else {
      this.unlink(id);
    }
    if (written) this.states[id] = DIRTY;
    this.linkAsNewest(id);
    if (this.size > this.capacityPages) this.evictOldest();
  }

  /** Empties the pool, writing back what is dirty. */
  flush(): void {
    while (this.size > 0) this.evictOldest();
  }

  private evictOldest(): void {
    const oldest = this.newer[RING];
    if (this.states[oldest] === DIRTY) this.diskWrites++;
    this.states[oldest] = ABSENT;
    this.unlink(oldest);
    this.size--;
  }

  private unlink(id: number): void {
    this.newer[this.older[id]] = this.newer[id];
    this.older[this.newer[id]] = this.older[id];
  }

  private linkAsNewest(id: number): void {
    const newest = this.older[RING];
    this.older[id] = newest;
    this.newer[id] = RING;
    this.newer[newest] = id;
    this.older[RING] = id;
  }

  private grow(length: number): void {
    for (const name of ['states', 'older', 'newer'] as const) {
      const grown = new Int32Array(length);
      grown.set(this[name]);
      this[name] = grown;
    }
  }
}
