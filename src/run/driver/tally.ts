import { halfInterval } from '../../collections/statistics.js';
import type { Figures } from '../../columns/measures.js';

/** What one operation came to. */
export interface Reading {
  isQuery: boolean;
  results: number;
  accesses: number;
  written: number;
  /** Those of the accesses, or NaN if they are not counted apart. */
  inTable: number;
  lowerBound: number;
  /** What the index's theorem allows it, or NaN. */
  bound: number;
}

/** Pages between a pool and the disk. */
export interface Traffic {
  reads: number;
  writes: number;
}

/** Running totals over some operations. */
export class Tally {
  operations = 0;
  private queries = 0;
  private results = 0;
  private written = 0;
  private inTable = 0;
  private lowerBounds = 0;
  private accessSum = 0;
  private accessSquares = 0;
  private accessMax = 0;
  private bounds = 0;
  private boundRatioMax = 0;
  private isOneBuild = false;

  add({ isQuery, results, accesses, written, inTable, lowerBound, bound }: Reading): void {
    this.operations++;
    if (isQuery) this.queries++;
    this.results += results;
    this.written += written;
    this.inTable += inTable;
    this.lowerBounds += lowerBound;
    this.accessSum += accesses;
    this.accessSquares += accesses * accesses;
    if (accesses > this.accessMax) this.accessMax = accesses;
    this.bounds += bound;
    // A theorem's bound is on the index alone.
    const inIndex = accesses - (inTable || 0);
    if (inIndex > this.boundRatioMax * bound) this.boundRatioMax = inIndex / bound;
  }

  /** The one operation so far was the build of an index from this many objects. */
  spreadOver(objects: number): void {
    this.operations = this.lowerBounds = objects;
    this.isOneBuild = true;
  }

  figures(disk: Traffic): Figures {
    const { operations } = this;
    const mean = (total: number): number | null => (operations === 0 ? null : total / operations);
    return {
      operations,
      results: this.queries === 0 ? 0 : this.results / this.queries,
      page_accesses: mean(this.accessSum),
      page_accesses_ci95: this.halfInterval(),
      page_accesses_max: this.accessMax,
      pages_written: mean(this.written),
      disk_reads: mean(disk.reads),
      disk_writes: mean(disk.writes),
      lower_bound: mean(this.lowerBounds),
      ...(operations > 0 && !Number.isNaN(this.inTable) && { table_accesses: mean(this.inTable) }),
      ...(this.bounds > 0
        ? {
            bound_ratio: (this.accessSum - (this.inTable || 0)) / this.bounds,
            bound_ratio_max: this.boundRatioMax,
          }
        : {}),
    };
  }

  /** By Student's t. The sums are whole numbers, so the variance is taken without cancellation. */
  private halfInterval(): number | null {
    const count = this.operations;
    if (count < 2 || this.isOneBuild) return null;
    const spread = BigInt(count) * BigInt(this.accessSquares) - BigInt(this.accessSum) ** 2n;
    const variance = Math.max(0, Number(spread)) / (count * (count - 1));
    return halfInterval(variance, count);
  }
}
