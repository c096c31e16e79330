import type { Size } from '../../engines/engine.js';
import type { Bins } from '../../results/rows.js';
import type { Reading } from './tally.js';

/** Totals for each run of `size` operations, from which the advisor works out its intervals. */
export class BinTally {
  private readonly operations: number[] = [];
  private readonly accesses: number[] = [];
  private readonly lowerBounds: number[] = [];
  /** At the end of each bin, since the step's start. */
  private readonly diskTotals: number[] = [];
  private table?: Record<'accesses' | 'diskIo', number[]>;
  private storedBefore = 0;
  private indexPagesBefore = 0;

  constructor(private readonly size: number) {}

  /** Deletes may leave an index much smaller than it was for most of the step. */
  start({ storedPages, figures }: Size): void {
    this.storedBefore = storedPages;
    this.indexPagesBefore = Number(figures.index_pages);
  }

  add({ accesses, lowerBound }: Reading, diskTotal: number): void {
    if ((this.operations.at(-1) ?? this.size) === this.size)
      for (const column of [this.operations, this.accesses, this.lowerBounds]) column.push(0);
    const last = this.operations.length - 1;
    this.operations[last]++;
    this.accesses[last] += accesses;
    this.lowerBounds[last] += lowerBound;
    this.diskTotals[last] = diskTotal;
  }

  /** For a page of the table, before the `add` of its operation. */
  addInTable(accesses: number, diskIo: number): void {
    const table = (this.table ??= { accesses: [], diskIo: [] });
    const { length } = this.operations;
    const bin = (this.operations.at(-1) ?? this.size) === this.size ? length : length - 1;
    table.accesses[bin] = (table.accesses.at(bin) ?? 0) + accesses;
    table.diskIo[bin] = (table.diskIo.at(bin) ?? 0) + diskIo;
  }

  finish(storedAfter: number): Bins {
    const { operations, accesses, lowerBounds, diskTotals, indexPagesBefore, table } = this;
    const storedPages = Math.max(this.storedBefore, storedAfter);
    const diskIo = diskTotals.map((total, at) => total - (at > 0 ? diskTotals[at - 1] : 0));
    return { operations, accesses, lowerBounds, diskIo, storedPages, indexPagesBefore, table };
  }
}
