/** What `--audit` asks of a module beyond the audit disk: that its data really is in its pages. */
import { counted } from '../data/summary.js';
import { countNumbers, leastBits, mostBits, setBits } from './information.js';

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
  for (const page of pages) held += PAGE_ID_BITS + Math.min(8 * pageSize, mostBits(page));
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
