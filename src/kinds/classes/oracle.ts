/**
 * The right answers, by running totals over each class's keys. It has no pages and no trees, and
 * shares no code with the indexes: even its binary search is its own.
 */
import { fingerprint, type Digest } from '../answer.js';
import type { ClassOperation } from './scenario.js';

export class Oracle {
  private readonly ledgers: readonly Ledger[];

  /** `sizes` are about how many objects each class will get. */
  constructor(sizes: readonly number[]) {
    this.ledgers = sizes.map((size) => new Ledger(Math.ceil(1.1 * size)));
  }

  expect(operation: ClassOperation): Digest | undefined {
    if (operation.op !== 'query') {
      const { op, classId, key, oid } = operation;
      const sign = op === 'insert' ? 1 : -1;
      this.ledgers[classId].post(key, sign, sign * fingerprint(oid));
      if (operation.op === 'update')
        this.ledgers[classId].post(operation.newKey, 1, fingerprint(oid));
      return undefined;
    }
    const total = { count: 0, checksum: 0 };
    for (const classId of operation.wanted.tags) {
      this.ledgers[classId].addTo(total, operation.low, operation.high);
    }
    return total;
  }
}

/** A query scans up to this many times the root of the settled keys, which balances the costs. */
const PENDING_FACTOR = 16;
const WIDTH = 3;
/** Whole keys that span no more than this many times their number are sorted by counting. */
const DENSE_SPAN = 16;

/** One class. A delete is an entry with the opposite sign; nothing is ever looked up to remove. */
class Ledger {
  /** Distinct and ascending. `counts[i]` and `checksums[i]` total the keys before `keys[i]`. */
  private keys = new Float64Array(0);
  private counts = new Int32Array(1);
  private checksums = new Int32Array(1);
  /** A key, a count and a checksum for each entry that is not in those totals yet. */
  private pending: Float64Array;
  private length = 0;

  constructor(room: number) {
    this.pending = new Float64Array(room * WIDTH);
  }

  post(key: number, count: number, checksum: number): void {
    if (this.length === this.pending.length) {
      const grown = new Float64Array(2 * this.length + WIDTH);
      grown.set(this.pending);
      this.pending = grown;
    }
    this.pending[this.length++] = key;
    this.pending[this.length++] = count;
    this.pending[this.length++] = checksum;
  }

  addTo(total: { count: number; checksum: number }, low: number, high: number): void {
    if (this.length / WIDTH > PENDING_FACTOR * Math.sqrt(this.keys.length)) this.settle();
    const from = placeOf(this.keys, low);
    let to = placeOf(this.keys, high);
    if (to < this.keys.length && this.keys[to] === high) to++;
    total.count += this.counts[to] - this.counts[from];
    total.checksum = (total.checksum + this.checksums[to] - this.checksums[from]) | 0;
    const { pending, length } = this;
    for (let at = 0; at < length; at += WIDTH) {
      if (pending[at] < low || pending[at] > high) continue;
      total.count += pending[at + 1];
      total.checksum = (total.checksum + pending[at + 2]) | 0;
    }
  }

  /** Folds the pending entries into the running totals. */
  private settle(): void {
    this.keys.forEach((key, at) => {
      this.post(
        key,
        this.counts[at + 1] - this.counts[at],
        this.checksums[at + 1] - this.checksums[at],
      );
    });
    const { pending, length } = this;
    const { keys, findKey } = distinctKeys(pending, length);
    const counts = new Int32Array(keys.length + 1);
    const checksums = new Int32Array(keys.length + 1);
    for (let at = 0; at < length; at += WIDTH) {
      const after = findKey(pending[at]) + 1;
      counts[after] += pending[at + 1];
      checksums[after] += pending[at + 2];
    }
    for (let at = 1; at <= keys.length; at++) {
      counts[at] += counts[at - 1];
      checksums[at] += checksums[at - 1];
    }
    Object.assign(this, { keys, counts, checksums, pending: new Float64Array(0), length: 0 });
  }
}

/** In ascending order, with the way to a key's place among them. */
function distinctKeys(
  entries: Float64Array,
  length: number,
): { keys: Float64Array; findKey: (key: number) => number } {
  const all = new Float64Array(length / WIDTH);
  let [least, most, isWhole] = [Infinity, -Infinity, true];
  for (let at = 0; at < all.length; at++) {
    const key = (all[at] = entries[at * WIDTH]);
    least = Math.min(least, key);
    most = Math.max(most, key);
    isWhole &&= (key | 0) === key;
  }
  let count = 0;
  if (!isWhole || most - least > DENSE_SPAN * all.length) {
    for (const key of all.sort()) if (count === 0 || key !== all[count - 1]) all[count++] = key;
    const keys = all.slice(0, count);
    return { keys, findKey: (key) => placeOf(keys, key) };
  }
  const places = new Int32Array(most - least + 1);
  for (const key of all) places[key - least] = 1;
  for (let offset = 0; offset < places.length; offset++)
    if (places[offset] === 1) all[(places[offset] = count++)] = least + offset;
  return { keys: all.slice(0, count), findKey: (key) => places[key - least] };
}

/** The place of the first key that is not below `key`. */
function placeOf(keys: Float64Array, key: number): number {
  let place = 0;
  for (let stride = 1 << (31 - Math.clz32(keys.length || 1)); stride > 0; stride >>= 1) {
    if (place + stride <= keys.length && keys[place + stride - 1] < key) place += stride;
  }
  return place;
}
