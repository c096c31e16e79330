import type { Census } from '../../storage/census.js';
import type { PageId } from '../../storage/page.js';
import type { Pager } from '../../storage/pager.js';
import type { RowReader } from '../contract.js';
import { pointerTo, type Pointer } from '../page-view.js';

/**
 * All that an index-only scan needs of its table: the visibility map, which says that no row must be
 * fetched. One page of the map covers 255 MiB of table, and a larger table is taken to have one too.
 */
export class Table {
  private readonly visibilityMap: PageId;
  private rows = 0;

  constructor(private readonly pager: Pager) {
    this.visibilityMap = pager.allocate({}, () => pager.settings.layout.pageHeader);
  }

  /** Returns the place of the first new row. */
  addRows(count: number): number {
    return (this.rows += count) - count;
  }

  /** What one index-only scan does with each row that it finds. */
  visibilityCheck(): RowReader {
    let isMapRead = false;
    return () => {
      if (!isMapRead) this.pager.reread(this.visibilityMap);
      isMapRead = true;
    };
  }

  view(): Pointer {
    return pointerTo(this.visibilityMap, () => ({ role: 'visibility map' }));
  }

  check(census: Census): void {
    census.claim(this.visibilityMap);
  }
}
