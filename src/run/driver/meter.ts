import { sumOf } from '../../collections/sum.js';
import { USUAL_MEASURES, type Figures, type MeasureName } from '../../columns/measures.js';
import type { CostListener, Engine, Size } from '../../engines/engine.js';
import type { Operation } from '../../indexes/contract.js';
import { Answer } from '../../kinds/answer.js';
import type { PlannedRow } from '../../plan/build.js';
import { roundAll, type Row } from '../../results/rows.js';
import type { StorageSettings } from '../../storage/layout.js';
import { LruPools } from '../../storage/lru-pools.js';
import type { PageId } from '../../storage/page.js';
import { RowLog, type LogRequest } from '../logs.js';
import { BinTally } from './bins.js';
import { Tally, type Reading } from './tally.js';

/** What a trace calls all the operations of a warm-up. The counted ones start from 1. */
const WARMUP_NUMBER = 0;

/** Measures one step. Its rows differ only in their pools, which all hear the same references. */
export class Meter implements CostListener {
  private readonly pools: LruPools;
  private readonly logs: readonly RowLog[];
  private readonly all = new Tally();
  private readonly byGroup = new Map<number, Tally>();
  private readonly reading: Reading = {
    isQuery: false,
    results: 0,
    accesses: 0,
    written: 0,
    lowerBound: 0,
    bound: NaN,
  };
  /** Each query's group and its disk reads under each pool, if any row needs them. */
  private readonly queries?: { group?: number; reads: number[] }[];
  private readsBefore: number[];
  /** The usual columns that stay empty. */
  private readonly unknown: MeasureName[];
  readonly bins?: BinTally;

  /** Listens in the meter's place until `endWarmup`. */
  readonly warmup: CostListener = {
    touched: () => undefined,
    reference: (id, read, written) => {
      this.pools.reference(id, read, written);
      for (const log of this.logs) log.reference(WARMUP_NUMBER, id, read, written);
    },
  };

  constructor(
    private readonly rows: readonly PlannedRow[],
    private readonly storage: StorageSettings,
    private readonly engine: Engine,
    logs?: LogRequest,
  ) {
    this.pools = new LruPools(rows.map(({ poolPages }) => poolPages));
    this.logs = logs ? rows.map((row) => new RowLog(logs, row)) : [];
    this.queries = rows.some(({ baseline, breakdown }) => baseline ?? breakdown) ? [] : undefined;
    this.readsBefore = rows.map(() => 0);
    this.unknown = USUAL_MEASURES.filter((name) => !engine.columns.includes(name));
    this.bins = rows[0].binSize === undefined ? undefined : new BinTally(rows[0].binSize);
  }

  reference(id: PageId, read: boolean, written: boolean): void {
    if (read) this.reading.accesses++;
    if (written) {
      this.reading.accesses++;
      this.reading.written++;
    }
    this.pools.reference(id, read, written);
    for (const log of this.logs) log.reference(this.all.operations + 1, id, read, written);
  }

  touched(pages: number): void {
    this.reading.accesses += pages;
  }

  endWarmup(): void {
    this.pools.restartCounts();
  }

  endOperation({ op, group }: Operation, answer: Answer, bound = NaN): void {
    const { reading, storage } = this;
    reading.bound = bound;
    reading.isQuery = op === 'query';
    reading.results = answer.count;
    reading.lowerBound = Math.max(
      1,
      Math.ceil((answer.count * storage.layout.oid) / storage.pageSize),
    );
    this.all.add(reading);
    this.bins?.add(reading, this.diskIo(this.rows[0].poolPages));
    if (group !== undefined && this.rows[0].breakdown) {
      const tally = this.byGroup.get(group) ?? new Tally();
      this.byGroup.set(group, tally);
      tally.add(reading);
    }
    if (this.queries ?? this.logs.length > 0) {
      const totals = this.rows.map(({ poolPages }) => this.pools.diskReads(poolPages));
      const reads = totals.map((total, at) => total - this.readsBefore[at]);
      this.readsBefore = totals;
      if (reading.isQuery) this.queries?.push({ group, reads });
      for (const [at, log] of this.logs.entries())
        log.operation(
          this.all.operations,
          answer,
          reading.accesses,
          this.engine.hasPages ? reads[at] : '',
        );
    }
    reading.accesses = reading.written = 0;
  }

  /** For a load that was taken all at once. */
  endLoad(objects: number, isUncounted?: boolean): void {
    if (isUncounted) this.unknown.push('page_accesses', 'page_accesses_max', 'lower_bound');
    else this.endOperation({ op: 'insert' }, new Answer());
    this.all.spreadOver(objects);
  }

  /** For each planned row, that row and then those of its groups. Only the first gets the engine's `own` figures. */
  finish({ figures: size, storedPages }: Size, own?: Figures, engineVersion?: string): Row[][] {
    const empty = Object.fromEntries(this.unknown.map((name) => [name, null]));
    for (const log of this.logs) log.flush();
    return this.rows.map(({ order, identity, breakdown, baseline, poolPages }, at) => {
      const disk = {
        reads: this.pools.diskReads(poolPages),
        writes: this.pools.diskWrites(poolPages),
      };
      const readsOf = (group?: number): number[] =>
        (this.queries ?? [])
          .filter((query) => query.group === (group ?? query.group))
          .map(({ reads }) => reads[at]);
      const row = (cells: readonly string[], figures: Figures, group?: number): Row => ({
        order,
        identity: cells,
        measures: roundAll({ ...figures, ...empty, ...size, ...(group === undefined && own) }),
        ...(engineVersion !== undefined && { engineVersion }),
        ...(baseline === undefined ? {} : { versus: { baseline, queryReads: readsOf(group) } }),
      });
      const groups = [...this.byGroup].sort(([one], [other]) => one - other);
      return [
        {
          ...row(identity, this.all.figures(disk)),
          ...(this.bins && { bins: this.bins.finish(storedPages) }),
        },
        ...groups.map(([group, tally]) =>
          row(
            identity.with(breakdown?.cell ?? 0, breakdown?.groups[group] ?? ''),
            tally.figures({ reads: sumOf(readsOf(group)), writes: 0 }),
            group,
          ),
        ),
      ];
    });
  }

  private diskIo(poolPages: number): number {
    return this.pools.diskReads(poolPages) + this.pools.diskWrites(poolPages);
  }
}
