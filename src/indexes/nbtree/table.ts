import type { Census } from '../../storage/census.js';
import type { PageId } from '../../storage/page.js';
import type { Pager } from '../../storage/pager.js';
import { pointerTo, type Pointer } from '../page-view.js';
import type { ValueSink } from '../parts/records/selection.js';
import type { Nbtree } from './nbtree.js';
import { SECOND, VALUE } from './pages.js';
import type { Conditions } from './scan.js';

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

  /** Entries whose second column is below `least` are dropped only after their visibility is known. */
  indexOnlyScan(tree: Nbtree, conditions: Conditions, sink: ValueSink, least = -Infinity): void {
    let isMapRead = false;
    tree.scan(conditions, (_, cells, at) => {
      if (!isMapRead) this.pager.reread(this.visibilityMap);
      isMapRead = true;
      if (cells[at + SECOND] >= least) sink.addRun(cells, at + VALUE, at + VALUE + 1, 1);
    });
  }

  view(): Pointer {
    return pointerTo(this.visibilityMap, () => ({ role: 'visibility map' }));
  }

  check(census: Census): void {
    census.claim(this.visibilityMap);
  }
}
