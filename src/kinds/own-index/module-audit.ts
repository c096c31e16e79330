/** What `--audit` asks of a module beyond the audit disk: that its data really is in its pages. */
import type { Pager } from '../../storage/pager.js';
import { counted } from '../data/summary.js';
import { countNumbers, dearestColumnBits, leastBits, mostBits, setBits } from './information.js';

/** The estimates are rough, so a module fails only where it is off by this factor. */
const MARGIN = 1.5;
const SLACK_BYTES = 32;

/** Which page a query turns to says something too. */
const PAGE_ID_BITS = 32;

/** A page is estimated anew when it has grown by this factor, which keeps the audit linear. */
const GROWTH = 1.1;

/** Or when it has been written this often, for one whose arrays have a fixed length. */
const WRITES_BETWEEN = 64;

/** One page's `sizeOf`, which also throws if the page holds far more than it says. */
export function checkedSize<P extends object>(sizeOf: (page: P) => number): (page: P) => number {
  // A page may keep stale numbers in its spare room, so it is held to the most that it has stated.
  let mostStated = 0;
  let [numbersSeen, writesSince] = [0, 0];
  return (page) => {
    const stated = sizeOf(page);
    if (typeof stated !== 'number' || !(stated >= 0))
      throw new Error(`audit: sizeOf gave ${String(stated)}, which is no number of bytes`);
    mostStated = Math.max(mostStated, stated);
    const allowedBits = 8 * (MARGIN * mostStated + SLACK_BYTES);
    const numbers = countNumbers(page);
    if (numbers <= GROWTH * numbersSeen && ++writesSince < WRITES_BETWEEN) return stated;
    [numbersSeen, writesSince] = [numbers, 0];
    const bits = mostBits(page) > allowedBits ? leastBits(page) : 0;
    if (bits <= allowedBits) return stated;
    throw new Error(
      `audit: a page holds far more than its stated size allows: sizeOf gives ${stated} bytes, but its ${numbers} numbers need at least ${Math.floor(bits / 8)}, even compressed. Count every field in sizeOf`,
    );
  };
}

/** Throws if the pages that a query has read cannot be where its answer came from. */
export function checkAnswerSource(
  oids: readonly number[],
  pages: ReadonlySet<object>,
  pageSize: number,
): void {
  if (oids.length === 0) return;
  let held = 0;
  for (const page of pages) held += roomIn(page, pageSize);
  // No set needs more bits for each oid than it takes to number them.
  if (pages.size > 0 && oids.length * Math.log2(oids.length) <= MARGIN * held) return;
  const needed = setBits(oids);
  if (pages.size > 0 && needed <= MARGIN * held) return;
  const read =
    pages.size === 0
      ? 'the query read no page'
      : `they need at least ${Math.floor(needed / 8)} bytes, even compressed, and the ${counted(pages.size, 'page')} that it read can hold ${Math.ceil(held / 8)}`;
  throw new Error(
    `audit: the pages read could not have held the answer of ${counted(oids.length, 'oid')}: ${read}. Keep the index's data in its pages`,
  );
}

function roomIn(page: object, pageSize: number): number {
  return PAGE_ID_BITS + Math.min(8 * pageSize, mostBits(page));
}

function rowOf(item: object): number[] {
  return Object.values(item).map(Number);
}

/** These fill several pages, and more would only take memory. */
const MOST_REMEMBERED = 20_000;

/** Some of the items that an index should have. Its pages together must be able to hold them. */
export class LiveItems {
  private readonly rows = new Map<string, number[]>();

  insert(item: object): void {
    // An object of a path that has no value is in no answer, and need not be stored.
    if (this.rows.size >= MOST_REMEMBERED || Object.values(item).includes(null)) return;
    const row = rowOf(item);
    this.rows.set(row.join(), row);
  }

  delete(item: object): void {
    this.rows.delete(rowOf(item).join());
  }

  checkAgainst(pager: Pager): void {
    const rows = [...this.rows.values()];
    let held = 8 * SLACK_BYTES;
    // No column needs more bits for each row than it takes to number them.
    const isPlenty = (): boolean => rows.length * Math.log2(1 + rows.length) <= MARGIN * held;
    for (const id of pager.indexPageIds())
      if (!isPlenty()) held += roomIn(pager.read(id), pager.settings.pageSize);
    if (isPlenty()) return;
    const needed = dearestColumnBits(rows[0].map((_, at) => rows.map((row) => row[at])));
    if (needed <= MARGIN * held) return;
    const room =
      pager.indexPageCount === 0
        ? 'it has no page'
        : `its ${counted(pager.indexPageCount, 'page')} can hold ${Math.ceil(held / 8)}`;
    throw new Error(
      `audit: the pages could not have held the index's data: ${counted(rows.length, 'item')} need at least ${Math.floor(needed / 8)} bytes, even compressed, and ${room}. Keep the data in its pages`,
    );
  }
}
