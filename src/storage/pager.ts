import type { StorageSettings } from './layout.js';
import type { Disk, Page, PageId, PageMeasure } from './page.js';

/** Hears of each page of an operation once, in the order of first touch. */
export interface ReferenceListener {
  /** `pool` is absent for the shared one. */
  reference(id: PageId, read: boolean, written: boolean, pool?: number): void;
}

const ALLOCATED = 1;
const READ = 2;
const WRITTEN = 4;

/**
 * The only way to a page. An operation holds what it has touched until it ends, so it counts a
 * page at most once as read and once as written. A new page is written but not read, and a page
 * that the operation frees is not written.
 */
export class Pager {
  /** ALLOCATED for each page in use; READ and WRITTEN only for those in `touched`. */
  private states = new Uint8Array(1024);
  /** A negative id is a further read of that page. */
  private readonly touched: PageId[] = [];
  private touchedCount = 0;
  private readonly freeIds: PageId[] = [];
  /** Not reused until the operation ends, so that one id is one page throughout. */
  private readonly justFreed: PageId[] = [];
  /** Those that hold objects, and are no part of an index. */
  private readonly tablePages = new Set<PageId>();
  /** By page, for those of a tree that has its own pool. */
  private readonly pools = new Map<PageId, number>();
  private poolCount = 0;
  private isInTable = false;
  private highestId = 0;
  private isOpen = false;
  private readonly isWritten = (id: PageId): boolean => (this.states[id] & WRITTEN) !== 0;

  constructor(
    readonly settings: StorageSettings,
    private readonly disk: Disk,
  ) {}

  get pageCount(): number {
    return this.highestId - this.freeIds.length - this.justFreed.length;
  }

  get indexPageCount(): number {
    return this.pageCount - this.tablePages.size;
  }

  /** Holds for a freed page until its operation has ended. */
  isOfTable(id: PageId): boolean {
    return this.tablePages.has(id);
  }

  /** The pages that the work allocates belong to the table. */
  inTable<T>(work: () => T): T {
    this.isInTable = true;
    const result = work();
    this.isInTable = false;
    return result;
  }

  /** The pager for one B+-tree. With a pool for each tree, it puts its new pages into a new pool. */
  forTree(): this {
    if (!this.settings.poolPer) return this;
    const pool = ++this.poolCount;
    const own: Pick<Pager, 'read' | 'reread' | 'write' | 'free' | 'allocate'> = {
      read: this.read.bind(this),
      reread: this.reread.bind(this),
      write: this.write.bind(this),
      free: this.free.bind(this),
      allocate: (page, measure) => {
        const id = this.allocate(page, measure);
        this.pools.set(id, pool);
        return id;
      },
    };
    return Object.assign(Object.create(this) as this, own);
  }

  pageIds(): PageId[] {
    const ids = Array.from({ length: this.highestId }, (_, at) => (at + 1) as PageId);
    return ids.filter((id) => (this.states[id] & ALLOCATED) !== 0);
  }

  /** The pages that the running operation has touched, and not freed. */
  touchedIds(): PageId[] {
    return this.touched.slice(0, this.touchedCount).filter((id) => this.states[id] & ALLOCATED);
  }

  /** Whether the running operation has written or freed any of some pages. */
  hasChanged(isMeant: (id: PageId) => boolean): boolean {
    for (let at = 0; at < this.touchedCount; at++)
      if (this.isWritten(this.touched[at]) && isMeant(this.touched[at])) return true;
    return this.justFreed.some(isMeant);
  }

  begin(): void {
    if (this.isOpen) throw new Error('an operation began inside another');
    this.isOpen = true;
  }

  end(listener?: ReferenceListener): void {
    this.isOpen = false;
    this.disk.commit(this.isWritten);
    const pools = this.poolCount > 0 ? this.pools : undefined;
    for (let at = 0; at < this.touchedCount; at++) {
      const id = this.touched[at];
      if (id < 0) {
        const again = -(id as number) as PageId;
        listener?.reference(again, true, false, pools?.get(again));
        continue;
      }
      const state = this.states[id];
      if (state !== 0)
        listener?.reference(id, (state & READ) !== 0, (state & WRITTEN) !== 0, pools?.get(id));
      this.states[id] = state & ALLOCATED;
    }
    this.touchedCount = 0;
    if (this.justFreed.length === 0) return;
    for (const id of this.justFreed.splice(0)) {
      this.freeIds.push(id);
      this.tablePages.delete(id);
      pools?.delete(id);
    }
  }

  /** Runs an operation that nobody hears of: creating an index, or checking one. */
  uncounted<T>(operation: () => T): T {
    this.begin();
    const result = operation();
    this.end();
    return result;
  }

  read<P extends Page>(id: PageId<P>): P {
    const state = this.states[id];
    if ((state & ALLOCATED) === 0) throw new Error(`page ${id} is not allocated`);
    if (state === ALLOCATED) this.touch(id, ALLOCATED | READ);
    return this.disk.fetch(id);
  }

  /** Reads a page, and counts that even if the operation has touched it, as PostgreSQL's figures do. */
  reread<P extends Page>(id: PageId<P>): P {
    if (this.states[id] > ALLOCATED) this.touched[this.touchedCount++] = -(id as number) as PageId;
    return this.read(id);
  }

  /** Reads a page and declares that the operation changes it. */
  write<P extends Page>(id: PageId<P>): P {
    const page = this.read(id);
    this.states[id] |= WRITTEN;
    return page;
  }

  allocate<P extends Page>(page: P, measure: PageMeasure<P>): PageId<P> {
    const id = (this.freeIds.pop() ?? ++this.highestId) as PageId<P>;
    if (id === this.states.length) {
      const grown = new Uint8Array(2 * id);
      grown.set(this.states);
      this.states = grown;
    }
    if (this.isInTable) this.tablePages.add(id);
    this.touch(id, ALLOCATED | WRITTEN);
    this.disk.create(id, page, measure);
    return id;
  }

  free(id: PageId): void {
    this.read(id);
    this.states[id] &= READ;
    this.disk.release(id);
    this.justFreed.push(id);
  }

  private touch(id: PageId, state: number): void {
    if (!this.isOpen) throw new Error(`page ${id} was touched outside an operation`);
    this.states[id] = state;
    this.touched[this.touchedCount++] = id;
  }
}
