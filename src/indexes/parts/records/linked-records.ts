import { invariant, type Census } from '../../../storage/census.js';
import { NO_PAGE, type PageId } from '../../../storage/page.js';
import type { PageEnd } from './bulk-load.js';
import type { Cursor, Listing } from './listing.js';
import type { WholeRecord } from './long-form.js';
import { emptyRecordPage, firstKey, isEmpty, isLong, type RecordPage } from './record-page.js';
import { RecordStore } from './record-store.js';
import type { ItemSource } from './sorted-items.js';

export interface LinkedPage extends RecordPage {
  previous: LinkedPageId;
  next: LinkedPageId;
}

export type LinkedPageId = PageId<LinkedPage>;

/** Chains of record pages, linked both ways so that a page leaves its chain without a search. */
export class LinkedRecords extends RecordStore {
  private readonly measurePage = (page: LinkedPage): number => this.measure(page);

  /** Whether there is such a page, and it can take more short records. */
  hasRoom(id: LinkedPageId, bytes: number): boolean {
    if (id === NO_PAGE) return false;
    const page = this.pager.read(id);
    return !isLong(page) && this.usedBytes(page) + bytes <= this.capacityBytes;
  }

  newPage(previous: LinkedPageId, next: LinkedPageId): LinkedPageId {
    const page = Object.assign(emptyRecordPage(this.format), { previous, next });
    const id = this.pager.allocate<LinkedPage>(page, this.measurePage);
    this.link(previous, id);
    this.link(id, next);
    return id;
  }

  /** Bulk-loads a new chain, and returns its pages in order. */
  loadChain(source: ItemSource, pageEnd?: PageEnd): LinkedPageId[] {
    return this.load<LinkedPageId>(
      source,
      (last = NO_PAGE) => this.newPage(last, NO_PAGE),
      pageEnd,
    );
  }

  dropPage(id: LinkedPageId): void {
    const { previous, next } = this.pager.read(id);
    this.link(previous, next);
    this.pager.free(id);
  }

  /**
   * A listing along a chain, from the page that holds its first key, if any does. `fence` is a key
   * that separates that page from the next in the listing's direction, if the caller knows one.
   */
  cursor(first: LinkedPageId, listing: Listing, fence?: number): Cursor {
    return listing.isDescending
      ? this.backwards(first, listing, fence)
      : this.forwards(first, listing, fence);
  }

  /** Claims a chain's pages, and returns each with its records. */
  checkChain(first: LinkedPageId, census: Census): { id: LinkedPageId; records: WholeRecord[] }[] {
    const pages: { id: LinkedPageId; records: WholeRecord[] }[] = [];
    for (let id = first; id !== NO_PAGE; id = this.pager.read(id).next) {
      const page = census.claim(id);
      invariant(
        page.previous === (pages.at(-1)?.id ?? NO_PAGE),
        'a page points back to the one before it',
      );
      invariant(!isEmpty(page), 'no page of a chain is empty');
      pages.push({ id, records: this.check(page, census) });
    }
    return pages;
  }

  private *backwards(first: LinkedPageId, listing: Listing, fence = Infinity): Cursor {
    for (let id = first; ;) {
      yield* this.entriesIn(id, listing);
      const page = this.pager.read(id);
      const key = Math.min(firstKey(page), fence);
      if (key <= listing.low || page.previous === NO_PAGE) return;
      yield { key, isPassed: true };
      id = page.previous;
    }
  }

  private link(left: LinkedPageId, right: LinkedPageId): void {
    if (left !== NO_PAGE) this.pager.write(left).next = right;
    if (right !== NO_PAGE) this.pager.write(right).previous = left;
  }
}
