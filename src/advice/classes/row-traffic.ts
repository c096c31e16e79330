/** How soon a step comes back to the pages of the table. No index changes that, so the real table is run once. */
import type { Table } from '../../indexes/contract.js';
import type { ClassOperation, ClassScenario, Update } from '../../kinds/classes/scenario.js';
import { createTable } from '../../kinds/classes/table.js';
import { MemoryDisk } from '../../storage/memory-disk.js';
import { Pager } from '../../storage/pager.js';
import type { TuningData } from '../sample.js';
import type { Returns } from './pool-model.js';

/** Once so many rows are fetched, the rest of the step is taken to be like its start. */
const MOST_FETCHED = 500_000;
/** Gaps are counted in so many classes for each doubling. */
const GAP_CLASSES = 2;

export class RowTraffic {
  private readonly pager: Pager;
  private readonly table?: Table<ClassOperation>;
  private operations = 0;
  private fetched = 0;
  private readonly visits = new Map<number, { first: number; last: number; isWritten: boolean }>();
  private readonly gaps: ({ touches: number; written: number } | undefined)[] = [];

  constructor({ scenario, storage }: TuningData, load: Iterable<ClassOperation>) {
    this.pager = new Pager(storage, new MemoryDisk());
    this.table = createTable(scenario as ClassScenario, this.pager);
    this.pager.uncounted(() => this.table?.load(load));
  }

  /** For an update that is not one of the step's counted operations. */
  hear(update: Update): void {
    this.pager.uncounted(() => this.table?.change(update));
  }

  add(operation: ClassOperation, found: () => readonly number[]): void {
    const { pager, table, visits } = this;
    if (!table || this.fetched > MOST_FETCHED) return;
    const now = this.operations++;
    pager.begin();
    if (operation.op !== 'query') table.change(operation);
    else if (operation.fetch) {
      const oids = found();
      this.fetched += oids.length;
      oids.forEach(table.reader());
    }
    pager.end({
      reference: (id, _, isWritten) => {
        const visit = visits.get(id);
        if (!visit) visits.set(id, { first: now, last: now, isWritten });
        else {
          this.count(now - visit.last, isWritten);
          visit.last = now;
        }
      },
    });
  }

  /** A page's first touch follows its last, as if the step ran again. */
  finish(): Returns[] {
    const { operations } = this;
    for (const { first, last, isWritten } of this.visits.values())
      this.count(operations - last + first, isWritten);
    // Gaps are whole numbers, and each stands for half an operation on either side.
    const edge = (at: number): number => Math.ceil(2 ** (at / GAP_CLASSES)) - 0.5;
    return this.gaps.flatMap((gap, at) =>
      gap
        ? {
            soonest: edge(at),
            latest: edge(at + 1),
            touches: gap.touches / operations,
            written: gap.written / operations,
          }
        : [],
    );
  }

  private count(gap: number, isWritten: boolean): void {
    const own = (this.gaps[Math.floor(GAP_CLASSES * Math.log2(gap))] ??= {
      touches: 0,
      written: 0,
    });
    own.touches++;
    own.written += Number(isWritten);
  }
}
