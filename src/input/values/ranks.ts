/** Puts keys in order: nearly all by a number that stands for each, and those that it cannot tell apart exactly. */
import { IntList } from '../../collections/int-list.js';
import { ascendingOrder } from '../../collections/radix-order.js';

export interface Ranking {
  /** By key. */
  readonly ranks: Int32Array;
  /** By rank, the first key that has it. */
  readonly firsts: Int32Array;
}

/** `exactOf` spells out a key whose value others share, for `compare`. Without that, its value stands for it. */
export function rankByValue(
  values: Float64Array,
  exactOf: (key: number) => string | undefined,
  compare: (one: string, other: string) => number,
): Ranking {
  const order = ascendingOrder(values).subarray(0, values.length);
  const ranks = new Int32Array(order.length);
  const firsts = new IntList();
  for (let start = 0, end = 1; start < order.length; start = end++) {
    const value = values[order[start]];
    while (end < order.length && values[order[end]] === value) end++;
    if (end === start + 1) {
      ranks[order[start]] = firsts.length;
      firsts.push(order[start]);
      continue;
    }
    const tied = Array.from(order.subarray(start, end), (key) => ({
      key,
      exact: exactOf(key) ?? String(value),
    }));
    const difference = (one: { exact: string }, other: { exact: string }): number =>
      one.exact === other.exact ? 0 : compare(one.exact, other.exact);
    for (const [at, own] of tied.sort(difference).entries()) {
      if (at === 0 || difference(tied[at - 1], own) !== 0) firsts.push(own.key);
      ranks[own.key] = firsts.length - 1;
    }
  }
  return { ranks, firsts: firsts.toArray() };
}

/** Texts are first sorted by this many bytes, the most that a double holds exactly. */
const LEADING_BYTES = 6;

/** The order of UTF-8 bytes is that of code points, on every machine and in every locale. */
export function rankTexts(count: number, textOf: (key: number) => string): Ranking {
  function bytesOf(key: number): string {
    const text = textOf(key);
    return /^[ -~]*$/.test(text) ? text : Buffer.from(text.normalize()).toString('latin1');
  }
  let common = count > 0 ? bytesOf(0) : '';
  for (let key = 1; key < count && common !== ''; key++) {
    const bytes = bytesOf(key);
    while (!bytes.startsWith(common)) common = common.slice(0, -1);
  }
  const values = new Float64Array(count).map((value, key) => {
    const bytes = bytesOf(key);
    for (let at = 0; at < LEADING_BYTES; at++)
      value = 256 * value + (bytes.charCodeAt(common.length + at) || 0);
    return value;
  });
  return rankByValue(values, bytesOf, (one, other) => (one < other ? -1 : 1));
}
