/** The right answers, by looking at a plain list. It shares no code with the indexes. */
import { fingerprint, type Digest } from '../answer.js';
import type { PairOperation } from './scenario.js';

/** x, y, a sign and the signed fingerprint. A delete is an entry with the opposite sign. */
const WIDTH = 4;
const RUN = 256 * WIDTH;
/** Sorting pays once queries have looked at the unsorted entries this many times as often as there are entries. */
const SORT_AFTER = 64;

export class Oracle {
  private entries = new Float64Array(RUN);
  private length = 0;
  /** The first entries are by x, and `tops` has the greatest y of each run of them. */
  private tops: number[] = [];
  private looks = 0;

  expect(operation: PairOperation): Digest | undefined {
    if (operation.op !== 'query') {
      this.post(
        operation.x,
        operation.y,
        operation.op === 'insert' ? 1 : -1,
        fingerprint(operation.oid),
      );
      return undefined;
    }
    this.looks += this.length - this.tops.length * RUN;
    if (this.looks > SORT_AFTER * this.length) this.sort();
    const { entries, tops, length } = this;
    const { left, right, bottom } = operation;
    let [count, checksum] = [0, 0];
    for (let run = 0, start = 0; start < length; run++, start += RUN) {
      if (
        run < tops.length &&
        (tops[run] < bottom || entries[start] > right || entries[start + RUN - WIDTH] < left)
      )
        continue;
      for (let at = start, end = Math.min(length, start + RUN); at < end; at += WIDTH) {
        if (entries[at] < left || entries[at] > right || entries[at + 1] < bottom) continue;
        count += entries[at + 2];
        checksum = (checksum + entries[at + 3]) | 0;
      }
    }
    return { count, checksum };
  }

  private post(x: number, y: number, sign: number, print: number): void {
    if (this.length === this.entries.length) {
      const grown = new Float64Array(2 * this.length);
      grown.set(this.entries);
      this.entries = grown;
    }
    const { entries } = this;
    entries[this.length++] = x;
    entries[this.length++] = y;
    entries[this.length++] = sign;
    entries[this.length++] = sign * print;
  }

  private sort(): void {
    const before = this.entries;
    const xs = new Float64Array(this.length / WIDTH).map((_, at) => before[at * WIDTH]);
    const order = Array.from(xs.keys()).sort((one, other) => xs[one] - xs[other]);
    const entries = new Float64Array(before.length);
    const tops = Array<number>(Math.floor(this.length / RUN)).fill(-Infinity);
    order.forEach((from, to) => {
      for (let field = 0; field < WIDTH; field++)
        entries[to * WIDTH + field] = before[from * WIDTH + field];
      const run = Math.floor((to * WIDTH) / RUN);
      if (run < tops.length) tops[run] = Math.max(tops[run], entries[to * WIDTH + 1]);
    });
    Object.assign(this, { entries, tops, looks: 0 });
  }
}
