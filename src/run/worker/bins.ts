import type { Bins } from '../../results/rows.js';
import type { Reading } from './tally.js';

/** Totals for each run of `size` operations, from which the advisor works out its intervals. */
export class BinTally {
  private readonly operations: number[] = [];
  private readonly accesses: number[] = [];
  private readonly lowerBounds: number[] = [];
  /** At the end of each bin, since the step's start. */
  private readonly diskTotals: number[] = [];

  constructor(private readonly size: number) {}

  add({ accesses, lowerBound }: Reading, diskTotal: number): void {
    if ((this.operations.at(-1) ?? this.size) === this.size)
      for (const column of [this.operations, this.accesses, this.lowerBounds]) column.push(0);
    const last = this.operations.length - 1;
    this.operations[last]++;
    this.accesses[last] += accesses;
    this.lowerBounds[last] += lowerBound;
    this.diskTotals[last] = diskTotal;
  }

  finish(storedPages: number): Bins {
    const { operations, accesses, lowerBounds, diskTotals } = this;
    const diskIo = diskTotals.map((total, at) => total - (at > 0 ? diskTotals[at - 1] : 0));
    return { operations, accesses, lowerBounds, diskIo, storedPages };
  }
}
