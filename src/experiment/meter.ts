import jStat from 'jstat';
import type { Answer } from '../families/answer.js';
import type { StorageSettings } from '../storage/layout.js';
import { LruPool } from '../storage/lru-pool.js';
import type { PageId } from '../storage/page.js';
import type { ReferenceListener } from '../storage/pager.js';
import { RowLog, type LogRequest } from './logs.js';
import type { PlannedRow } from './plan.js';
import { rounded, type Row } from './rows.js';

/** Measures one step. Its rows differ only in their pools, which all hear the same references. */
export class Meter implements ReferenceListener {
  private readonly pools: readonly LruPool[];
  private readonly logs: readonly RowLog[];
  private operations = 0;
  private queries = 0;
  private results = 0;
  private written = 0;
  private lowerBounds = 0;
  /** Of the running operation. */
  private accesses = 0;
  private accessSum = 0;
  private accessSquares = 0;
  private accessMax = 0;

  constructor(
    private readonly rows: readonly PlannedRow[],
    private readonly storage: StorageSettings,
    logs?: LogRequest,
  ) {
    this.pools = rows.map(({ poolPages }) => new LruPool(poolPages));
    this.logs = logs ? rows.map((row) => new RowLog(logs, row)) : [];
  }

  reference(id: PageId, read: boolean, written: boolean): void {
    this.accesses += Number(read) + Number(written);
    this.written += Number(written);
    for (const pool of this.pools) pool.reference(id, read, written);
    for (const log of this.logs) log.reference(this.operations + 1, id, read, written);
  }

  endOperation(isQuery: boolean, answer: Answer): void {
    const { accesses, storage } = this;
    this.operations++;
    this.queries += Number(isQuery);
    this.results += answer.count;
    this.lowerBounds += Math.max(
      1,
      Math.ceil((answer.count * storage.layout.oid) / storage.pageSize),
    );
    this.accessSum += accesses;
    this.accessSquares += accesses * accesses;
    this.accessMax = Math.max(this.accessMax, accesses);
    this.accesses = 0;
    this.logs.forEach((log, at) => {
      log.operation(this.operations, answer, accesses, this.pools[at].diskReads);
    });
  }

  finish(index: { pages: number; height: number }): Row[] {
    const mean = (total: number): number => rounded(total / this.operations);
    for (const log of this.logs) log.flush();
    return this.rows.map(({ order, identity }, at) => {
      const pool = this.pools[at];
      pool.flush();
      const measures = {
        operations: this.operations,
        results: this.queries === 0 ? 0 : rounded(this.results / this.queries),
        page_accesses: mean(this.accessSum),
        page_accesses_ci95: this.halfInterval(),
        page_accesses_max: this.accessMax,
        pages_written: mean(this.written),
        disk_reads: mean(pool.diskReads),
        disk_writes: mean(pool.diskWrites),
        lower_bound: mean(this.lowerBounds),
        index_pages: index.pages,
        height: index.height,
      };
      return { order, identity, measures };
    });
  }

  /** By Student's t. The sums are whole numbers, so the variance is taken without cancellation. */
  private halfInterval(): number | null {
    const count = this.operations;
    if (count < 2) return null;
    const spread = BigInt(count) * BigInt(this.accessSquares) - BigInt(this.accessSum) ** 2n;
    const variance = Math.max(0, Number(spread)) / (count * (count - 1));
    return rounded(jStat.studentt.inv(0.975, count - 1) * Math.sqrt(variance / count));
  }
}
