import type { Disk, Page, PageId } from './page.js';

/** The fast disk: it hands out the pages themselves, and trusts what is done with them. */
export class MemoryDisk implements Disk {
  private readonly pages: (Page | null)[] = [null];

  create<P extends Page>(id: PageId<P>, page: P): void {
    this.pages[id] = page;
  }

  fetch<P extends Page>(id: PageId<P>): P {
    return this.pages[id] as P;
  }

  release(id: PageId): void {
    this.pages[id] = null;
  }

  commit(): void {
    // Pages are changed in place.
  }
}
