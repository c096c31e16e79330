import type { ValueSink } from '../indexes/parts/records/selection.js';

/** Fifteen digits, as in a spreadsheet. It keeps the sum of an answer's oids exact. */
export const LARGEST_OID = 1e15 - 1;

/** Narrow where they can be: a number read from a Float64Array makes V8 box it in every object. */
export type Oids = Int32Array | Float64Array;

export function oidColumn(oids: readonly number[]): Oids {
  return oids.every((oid) => (oid | 0) === oid) ? new Int32Array(oids) : new Float64Array(oids);
}

const CARRY_ABOVE = Number.MAX_SAFE_INTEGER - LARGEST_OID;

/** What is compared of two answers. The checksum adds fingerprints modulo 2^32, in any order. */
export interface Digest {
  readonly count: number;
  readonly checksum: number;
}

/** Not linear in the oid, so that two wrong oids do not cancel as they can in a plain sum. */
export function fingerprint(oid: number): number {
  const high = (oid | 0) === oid ? 0 : Math.imul(oid / 2 ** 32, 0x85ebca6b);
  const mixed = Math.imul((oid + 1) ^ high, 0x9e3779b1);
  return Math.imul(mixed, mixed >>> 15) ^ mixed;
}

/** Digests the answer to one query as the index streams it. */
export class Answer implements ValueSink, Digest {
  readonly takesCopies = true;
  count = 0;
  checksum = 0;
  /** If it is set, the oids are kept there too. */
  kept?: number[];
  private sum = 0;
  private carried = 0n;

  get oidSum(): bigint {
    return this.carried + BigInt(this.sum);
  }

  addRun(oids: ArrayLike<number>, from: number, to: number, stride: number): void {
    if (this.kept) for (let at = from; at < to; at += stride) this.kept.push(oids[at]);
    let { count, checksum, sum } = this;
    for (let at = from; at < to; at += stride) {
      const oid = oids[at];
      checksum = (checksum + fingerprint(oid)) | 0;
      sum += oid;
      count++;
      if (sum > CARRY_ABOVE) {
        this.carried += BigInt(sum);
        sum = 0;
      }
    }
    this.count = count;
    this.checksum = checksum;
    this.sum = sum;
  }

  reset(): void {
    this.count = this.checksum = this.sum = 0;
    this.carried = 0n;
  }
}

/** The oids that some inserts and deletes leave, of those that `matches` accepts. */
export function survivors<Update extends { readonly op: string; readonly oid: number }>(
  operations: Iterable<Update | { readonly op: 'query' }>,
  matches: (update: Update) => boolean,
): { oid: number }[] {
  const oids = new Set<number>();
  for (const operation of operations) {
    if (!('oid' in operation) || !matches(operation)) continue;
    if (operation.op === 'insert') oids.add(operation.oid);
    else oids.delete(operation.oid);
  }
  return [...oids].map((oid) => ({ oid }));
}
