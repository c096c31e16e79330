import { getOrCreate } from '../../collections/maps.js';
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
import { Tally, type Reading, type Traffic } from './tally.js';

/** What a trace calls all the operations of a warm-up. The counted ones start from 1. */
const WARMUP_NUMBER = 0;

/** Measures one step. Its rows differ only in their pools, which all hear the same references. */
export class Meter implements CostListener {
  private readonly pools: LruPools;
  private readonly logs: readonly RowLog[];
  private readonly all = new Tally();
  private readonly byGroup = new Map<number, { tally: Tally; disk: Traffic[] }>();
  private readonly reading: Reading = {
    isQuery: false,
    results: 0,
    accesses: 0,
    written: 0,
    inTable: NaN,
    lowerBound: 0,
    bound: NaN,
  };
  /** Each query's group and its disk reads under each pool, for a baseline. */
  private readonly queries?: { group?: number; reads: number[] }[];
  /** Under each pool, up to the operation before. */
  private trafficBefore: Traffic[];
  /** The usual columns that stay empty. */
  private readonly unknown: MeasureName[];
  readonly bins?: BinTally;
  /** For the bins: up to the latest reference, which may turn out to be the table's. */
  private diskIoBefore = 0;

  /** Listens in the meter's place until `endWarmup`. */
  readonly warmup: CostListener = {
    touched: () => undefined,
    reference: (id, read, written, pool) => {
      this.pools.reference(id, read, written, pool);
      for (const log of this.logs) log.reference(WARMUP_NUMBER, id, read, written);
    },
  };

  constructor(
    private readonly rows: readonly PlannedRow[],
    private readonly storage: StorageSettings,
    private readonly engine: Engine,
    private readonly rowBytes?: number,
    logs?: LogRequest,
  ) {
    if (rowBytes !== undefined && engine.hasPages) this.reading.inTable = 0;
    this.pools = new LruPools(rows.map(({ poolPages }) => poolPages));
    this.logs = logs ? rows.map((row) => new RowLog(logs, row)) : [];
    this.queries = rows.some(({ baseline }) => baseline) ? [] : undefined;
    this.trafficBefore = this.traffic();
    this.unknown = USUAL_MEASURES.filter((name) => !engine.columns.includes(name));
    this.bins = rows[0].binSize === undefined ? undefined : new BinTally(rows[0].binSize);
  }

  reference(id: PageId, read: boolean, written: boolean, pool?: number): void {
    if (read) this.reading.accesses++;
    if (written) {
      this.reading.accesses++;
      this.reading.written++;
    }
    if (this.bins && this.rowBytes) this.diskIoBefore = this.diskIo(this.rows[0].poolPages);
    this.pools.reference(id, read, written, pool);
    for (const log of this.logs) log.reference(this.all.operations + 1, id, read, written);
  }

  touched(pages: number): void {
    this.reading.accesses += pages;
  }

  endWarmup(): void {
    this.pools.restartCounts();
  }

  inTable(accesses: number): void {
    this.reading.inTable = (this.reading.inTable || 0) + accesses;
    this.bins?.addInTable(accesses, this.diskIo(this.rows[0].poolPages) - this.diskIoBefore);
  }

  endOperation(operation: Operation, answer: Answer, bound = NaN): void {
    const { reading, rows } = this;
    const { op, fetch } = operation;
    const { pageSize, layout } = this.storage;
    const pagesFor = (bytes = 0): number => Math.ceil((answer.count * bytes) / pageSize);
    reading.bound = bound;
    reading.isQuery = op === 'query';
    reading.results = answer.count;
    reading.lowerBound = Math.max(1, pagesFor(layout.oid)) + (fetch ? pagesFor(this.rowBytes) : 0);
    this.all.add(reading);
    this.bins?.add(reading, this.diskIo(rows[0].poolPages));
    if (this.queries ?? rows[0].breakdown ?? this.logs.length > 0)
      this.attribute(operation, answer);
    if (reading.inTable > 0) reading.inTable = 0;
    reading.accesses = reading.written = 0;
  }

  /** For a load that was taken all at once. */
  endLoad(objects: number, isUncounted?: boolean): void {
    if (isUncounted) this.unknown.push('page_accesses', 'page_accesses_max', 'lower_bound');
    else this.endOperation({ op: 'insert' }, new Answer());
    this.all.spreadOver(objects);
  }

  /** For each planned row, that row and then those of its groups. Only the first gets the engine's `own` figures. */
  finish(
    { figures: size, storedPages, doubt }: Size,
    own?: Figures,
    engineVersion?: string,
  ): Row[][] {
    const empty = Object.fromEntries(this.unknown.map((name) => [name, null]));
    const traffic = this.traffic();
    for (const log of this.logs) log.flush();
    return this.rows.map(({ order, identity, breakdown, baseline }, at) => {
      const readsOf = (group?: number): number[] =>
        (this.queries ?? [])
          .filter((query) => query.group === (group ?? query.group))
          .map(({ reads }) => reads[at]);
      const row = (cells: readonly string[], figures: Figures, group?: number): Row => ({
        order,
        identity: cells,
        measures: roundAll({ ...figures, ...empty, ...size, ...(group === undefined && own) }),
        ...(engineVersion !== undefined && { engineVersion }),
        ...(doubt !== undefined && { doubt }),
        ...(baseline === undefined ? {} : { versus: { baseline, queryReads: readsOf(group) } }),
      });
      const groups = [...this.byGroup].sort(([one], [other]) => one - other);
      return [
        {
          ...row(identity, this.all.figures(traffic[at])),
          ...(this.bins && { bins: this.bins.finish(storedPages) }),
        },
        ...groups.map(([group, { tally, disk }]) =>
          row(
            identity.with(breakdown?.cell ?? 0, breakdown?.groups[group] ?? ''),
            tally.figures(disk[at]),
            group,
          ),
        ),
      ];
    });
  }

  /** Charges the disk traffic since the operation before to this one, its group and its logs. */
  private attribute({ op, group }: Operation, answer: Answer): void {
    const { reading, rows, trafficBefore } = this;
    const own = (this.trafficBefore = this.traffic()).map(({ reads, writes }, at) => ({
      reads: reads - trafficBefore[at].reads,
      writes: writes - trafficBefore[at].writes,
    }));
    if (reading.isQuery) this.queries?.push({ group, reads: own.map(({ reads }) => reads) });
    if (group !== undefined && rows[0].breakdown) {
      const { tally, disk } = getOrCreate(this.byGroup, group, () => ({
        tally: new Tally(),
        disk: rows.map(() => ({ reads: 0, writes: 0 })),
      }));
      tally.add(reading);
      for (const [at, { reads, writes }] of own.entries()) {
        disk[at].reads += reads;
        disk[at].writes += writes;
      }
    }
    for (const [at, log] of this.logs.entries()) {
      const [reads, written, writes] = this.engine.hasPages
        ? [own[at].reads, reading.written, own[at].writes]
        : ['', '', ''];
      log.operation([
        this.all.operations,
        answer.count,
        answer.oidSum,
        reading.accesses,
        reads,
        op,
        written,
        writes,
      ]);
    }
  }

  private traffic(): Traffic[] {
    const { pools } = this;
    return this.rows.map(({ poolPages }) => ({
      reads: pools.diskReads(poolPages),
      writes: pools.diskWrites(poolPages),
    }));
  }

  private diskIo(poolPages: number): number {
    return this.pools.diskReads(poolPages) + this.pools.diskWrites(poolPages);
  }
}
