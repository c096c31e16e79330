/** The right answers, by looking at a plain list. It shares no code with the indexes. */
import { fingerprint, type Digest } from '../answer.js';
import type { PlaneOperation } from './scenario.js';

/** x, y, a sign and the signed fingerprint. A delete is an entry with the opposite sign. */
const WIDTH = 4;
const RUN = 256 * WIDTH;
/** Grouping pays once queries have looked at each entry about this often. */
const GROUP_AFTER = 16;

export class Oracle {
  private entries = new Float64Array(RUN);
  private length = 0;
  /** The first entries are roughly by x, and each whole run of them has its bounds here. */
  private bounds: { least: number; most: number; top: number }[] = [];
  private looks = 0;

  expect(operation: PlaneOperation): Digest | undefined {
    if (operation.op !== 'query') {
      this.post(
        operation.x,
        operation.y,
        operation.op === 'insert' ? 1 : -1,
        fingerprint(operation.oid),
      );
      return undefined;
    }
    this.looks += this.length - this.bounds.length * RUN;
    if (this.looks > GROUP_AFTER * this.length) this.group();
    const { entries, bounds, length } = this;
    const { left, right, bottom, top = Infinity } = operation;
    let [count, checksum] = [0, 0];
    for (let run = 0, start = 0; start < length; run++, start += RUN) {
      const known = bounds.at(run);
      if (known && (known.top < bottom || known.least > right || known.most < left)) continue;
      for (let at = start, end = Math.min(length, start + RUN); at < end; at += WIDTH) {
        if (entries[at] < left || entries[at] > right || entries[at + 1] < bottom) continue;
        if (entries[at + 1] > top) continue;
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

  /** A counting sort into equal stretches of x. */
  private group(): void {
    const { entries: before, length } = this;
    const { least, most } = boundsOf(before, 0, length);
    const starts = new Int32Array(Math.ceil(length / RUN) * 8 + 2);
    const stretchOf = (at: number): number =>
      Math.floor(((before[at] - least) / (most - least + 1)) * (starts.length - 2));
    for (let at = 0; at < length; at += WIDTH) starts[stretchOf(at) + 1] += WIDTH;
    for (let stretch = 1; stretch < starts.length; stretch++)
      starts[stretch] += starts[stretch - 1];
    const entries = new Float64Array(before.length);
    for (let at = 0; at < length; at += WIDTH) {
      const to = (starts[stretchOf(at)] += WIDTH) - WIDTH;
      for (let field = 0; field < WIDTH; field++) entries[to + field] = before[at + field];
    }
    const bounds = Array.from({ length: Math.floor(length / RUN) }, (_, run) =>
      boundsOf(entries, run * RUN, (run + 1) * RUN),
    );
    Object.assign(this, { entries, bounds, looks: 0 });
  }
}

function boundsOf(
  entries: Float64Array,
  from: number,
  to: number,
): { least: number; most: number; top: number } {
  let [least, most, top] = [Infinity, -Infinity, -Infinity];
  for (let at = from; at < to; at += WIDTH) {
    least = Math.min(least, entries[at]);
    most = Math.max(most, entries[at]);
    top = Math.max(top, entries[at + 1]);
  }
  return { least, most, top };
}
