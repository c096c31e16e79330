import { firstWhere } from '../../../collections/sorted.js';
import { cellOf, TAG, tagAt, type Items } from './items.js';

/**
 * Names an item of one record: its tag, its value and as many of the numbers after that as the
 * format orders by. A shorter one stands for the run of items that start with it.
 */
export type Rank = readonly number[];

/**
 * The order within a long record. Groups, if there are any, go by rising tag. Values fall, so that
 * the newest oid belongs in the record's first page, which an insert has read anyway.
 */
export class ItemOrder {
  constructor(
    /** The length of a whole rank. */
    readonly width: number,
    private readonly isGrouped: boolean,
  ) {}

  /** Below 0 if the rank that starts at `numbers[from]` comes first, and 0 if it starts with `rank`. */
  compare(numbers: ArrayLike<number>, from: number, rank: Rank): number {
    if (this.isGrouped && numbers[from] !== rank[0]) return numbers[from] - rank[0];
    for (let at = 1; at < rank.length; at++) {
      if (numbers[from + at] !== rank[at]) return rank[at] - numbers[from + at];
    }
    return 0;
  }

  compareItem(items: Items, at: number, rank: Rank): number {
    return this.compare(items.cells, cellOf(items, at) + TAG, rank);
  }

  rankAt(items: Items, at: number): number[] {
    const from = cellOf(items, at) + TAG;
    const rank: number[] = [];
    for (let cell = from; cell < from + this.width; cell++) rank.push(items.cells[cell]);
    return rank;
  }

  itemsBefore(items: Items, rank: Rank): number {
    return firstWhere(0, items.count, (at) => this.compareItem(items, at, rank) >= 0);
  }

  itemsUpTo(items: Items, rank: Rank): number {
    return firstWhere(0, items.count, (at) => this.compareItem(items, at, rank) > 0);
  }

  /** The place of each group's first item. */
  groupStarts(items: Items): number[] {
    const starts: number[] = [];
    for (let at = 0; this.isGrouped && at < items.count;) {
      starts.push(at);
      at = this.itemsUpTo(items, [tagAt(items, at)]);
    }
    return starts;
  }

  /** Sorts a page's items in place. */
  sort(items: Items): void {
    const { cells, width, count } = items;
    const rows = Array.from({ length: count }, (_, at) => ({
      rank: this.rankAt(items, at),
      row: cells.slice(cellOf(items, at), cellOf(items, at) + width),
    }));
    rows.sort((one, other) => this.compare(one.rank, 0, other.rank));
    rows.forEach(({ row }, at) => {
      cells.set(row, cellOf(items, at));
    });
  }
}
