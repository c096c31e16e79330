import { drawLength, drawRun, type RunStreams, type Share } from '../workloads/workloads.js';
import { drawZipf } from '../../sampling/zipf.js';
import type { DataSet } from './data-set.js';

/** The keys that generated queries choose from: those of the data, and then each that has risen above them. */
export class KeyDomain {
  private readonly risen: number[] = [];

  constructor(
    private readonly data: DataSet,
    private highest: number,
  ) {}

  /** A new key, above all others. */
  rise(): number {
    this.risen.push((this.highest = Math.floor(this.highest) + 1));
    return this.highest;
  }

  /** For a key that a file's operation gives an object. */
  stayAbove(key: number): void {
    this.highest = Math.max(this.highest, key);
  }

  drawRange(
    { range, skew, isLatest }: { range: Share; skew?: number; isLatest?: boolean },
    streams: RunStreams,
  ): { low: number; high: number } {
    const count = this.data.keyCount + this.risen.length;
    if (isLatest && skew !== undefined) {
      const length = drawLength(range, count, streams.forWidths);
      const last = count - drawZipf(count, skew, streams.forPlaces);
      return this.between(Math.max(0, last - length + 1), last);
    }
    // Hot keys are among the data's own, so that a new key does not change which are hot.
    const { first, length } = drawRun(
      range,
      skew === undefined ? count : this.data.keyCount,
      streams,
      skew,
    );
    return this.between(first, first + length - 1);
  }

  private between(first: number, last: number): { low: number; high: number } {
    const { data, risen } = this;
    const keyAt = (place: number): number =>
      place < data.keyCount ? data.keyAt(place) : risen[place - data.keyCount];
    return { low: keyAt(first), high: keyAt(last) };
  }
}
