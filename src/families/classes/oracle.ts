/**
 * The right answers, by running totals over each class's keys. It has no pages and no trees, and
 * shares no code with the indexes: even its binary search is its own.
 */
import { fingerprint, type Digest } from '../answer.js';
import type { ClassOperation } from './scenario.js';

export class Oracle {
  private readonly ledgers: readonly Ledger[];

  constructor(classCount: number) {
    this.ledgers = Array.from({ length: classCount }, () => new Ledger());
  }

  expect(operation: ClassOperation): Digest | undefined {
    if (operation.op !== 'query') {
      const { op, classId, key, oid } = operation;
      this.ledgers[classId].post(key, op === 'insert' ? 1 : -1, fingerprint(oid));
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

/** One class. A delete is an entry with the opposite sign; nothing is ever looked up to remove. */
class Ledger {
  /** Distinct and ascending. `counts[i]` and `checksums[i]` total the keys before `keys[i]`. */
  private keys = new Float64Array(0);
  private counts = new Int32Array(1);
  private checksums = new Int32Array(1);
  private pending = { keys: [] as number[], counts: [] as number[], checksums: [] as number[] };

  post(key: number, count: number, checksum: number): void {
    this.pending.keys.push(key);
    this.pending.counts.push(count);
    this.pending.checksums.push((count * checksum) | 0);
  }

  addTo(total: { count: number; checksum: number }, low: number, high: number): void {
    if (this.pending.keys.length > PENDING_FACTOR * Math.sqrt(this.keys.length)) this.settle();
    const from = placeOf(this.keys, low);
    let to = placeOf(this.keys, high);
    if (to < this.keys.length && this.keys[to] === high) to++;
    total.count += this.counts[to] - this.counts[from];
    total.checksum = (total.checksum + this.checksums[to] - this.checksums[from]) | 0;
    const { keys, counts, checksums } = this.pending;
    for (let at = 0; at < keys.length; at++) {
      if (keys[at] < low || keys[at] > high) continue;
      total.count += counts[at];
      total.checksum = (total.checksum + checksums[at]) | 0;
    }
  }

  /** Folds the pending entries into the running totals. */
  private settle(): void {
    const { pending } = this;
    this.keys.forEach((key, at) => {
      pending.keys.push(key);
      pending.counts.push(this.counts[at + 1] - this.counts[at]);
      pending.checksums.push((this.checksums[at + 1] - this.checksums[at]) | 0);
    });
    const sorted = new Float64Array(pending.keys).sort();
    const keys = sorted.filter((key, at) => at === 0 || key !== sorted[at - 1]);
    const counts = new Int32Array(keys.length + 1);
    const checksums = new Int32Array(keys.length + 1);
    pending.keys.forEach((key, at) => {
      const after = placeOf(keys, key) + 1;
      counts[after] += pending.counts[at];
      checksums[after] += pending.checksums[at];
    });
    for (let at = 1; at <= keys.length; at++) {
      counts[at] += counts[at - 1];
      checksums[at] += checksums[at - 1];
    }
    Object.assign(this, { keys, counts, checksums });
    this.pending = { keys: [], counts: [], checksums: [] };
  }
}

/** The place of the first key that is not below `key`. */
function placeOf(keys: Float64Array, key: number): number {
  let place = 0;
  for (let stride = 1 << (31 - Math.clz32(keys.length || 1)); stride > 0; stride >>= 1) {
    if (place + stride <= keys.length && keys[place + stride - 1] < key) place += stride;
  }
  return place;
}
