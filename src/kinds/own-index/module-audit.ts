/** What `--audit` asks of a module beyond the audit disk: that its data really is in its pages. */
import type { PageId } from '../../storage/page.js';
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

/** Throws if the pages that a query has read, and the declared memory, cannot be where its answer came from. */
export function checkAnswerSource(
  oids: readonly number[],
  pager: Pager,
  memoryBytes: number,
): void {
  if (oids.length === 0) return;
  const pages = pager.touchedIds();
  let held = 8 * memoryBytes;
  for (const id of pages) held += roomIn(pager.read(id), pager.settings.pageSize);
  // No set needs more bits for each oid than it takes to number them.
  if (held > 0 && oids.length * Math.log2(oids.length) <= MARGIN * held) return;
  const needed = setBits(oids);
  if (held > 0 && needed <= MARGIN * held) return;
  const read =
    held === 0
      ? 'the query read no page'
      : `they need at least ${Math.floor(needed / 8)} bytes, even compressed, and the ${counted(pages.length, 'page')} that it read${andMemory(memoryBytes)} can hold ${Math.ceil(held / 8)}`;
  throw new Error(
    `audit: the pages read could not have held the answer of ${counted(oids.length, 'oid')}: ${read}. Keep the index's data in its pages`,
  );
}

function roomIn(page: object, pageSize: number): number {
  return PAGE_ID_BITS + Math.min(8 * pageSize, mostBits(page));
}

function andMemory(memoryBytes: number): string {
  return memoryBytes > 0 ? ' and its memory' : '';
}

/** Nothing for an object of a path that has no value: it is in no answer, and need not be stored. */
export function rowOf(item: object): number[] | undefined {
  const values = Object.values(item);
  return values.includes(null) ? undefined : values.map(Number);
}

/** No column needs more bits for each row than it takes to number them. */
function isPlenty(heldBits: number, rowCount: number): boolean {
  return rowCount * Math.log2(1 + rowCount) <= MARGIN * heldBits;
}

/** The bits that some rows need, if that is clearly more than there is. */
export function bitsBeyond(rows: readonly number[][], heldBits: number): number | undefined {
  if (isPlenty(heldBits, rows.length)) return undefined;
  const needed = dearestColumnBits(rows[0].map((_, at) => rows.map((row) => row[at])));
  return needed <= MARGIN * heldBits ? undefined : needed;
}

/** These fill several pages, and more would only take memory. */
const MOST_REMEMBERED = 20_000;

/** Some of the items that an index should have. Its pages together must be able to hold them. */
export class LiveItems {
  private readonly rows = new Map<string, number[]>();

  insert(item: object): void {
    const row = rowOf(item);
    if (row && this.rows.size < MOST_REMEMBERED) this.rows.set(row.join(), row);
  }

  delete(item: object): void {
    this.rows.delete(String(rowOf(item)));
  }

  checkAgainst(pager: Pager, pages: readonly PageId[], memoryBytes: number): void {
    const rows = [...this.rows.values()];
    let held = 8 * (SLACK_BYTES + memoryBytes);
    for (const id of pages)
      if (!isPlenty(held, rows.length)) held += roomIn(pager.read(id), pager.settings.pageSize);
    const needed = bitsBeyond(rows, held);
    if (needed === undefined) return;
    const room =
      pages.length + memoryBytes === 0
        ? 'it has no page'
        : `its ${counted(pages.length, 'page')}${andMemory(memoryBytes)} can hold ${Math.ceil(held / 8)}`;
    throw new Error(
      `audit: the pages could not have held the index's data: ${counted(rows.length, 'item')} need at least ${Math.floor(needed / 8)} bytes, even compressed, and ${room}. Keep the data in its pages`,
    );
  }
}
