import type { Index, Operation } from '../../indexes/contract.js';
import type { ValueSink } from '../../indexes/parts/records/selection.js';
import { AuditDisk } from '../../storage/audit-disk.js';
import { checkStructure } from '../../storage/census.js';
import type { Disk } from '../../storage/page.js';
import { Pager } from '../../storage/pager.js';
import type { CostListener, OpenBuild, Size, Target } from '../engine.js';
import { withTable } from './with-table.js';

/** An index on an empty disk. On the audit disk, its structure is checked after each phase. */
export class SimulatedBuild implements OpenBuild {
  readonly pager: Pager;
  readonly index: Index<Operation>;
  /** Whether the accesses to the table are counted apart. */
  readonly hasTable: boolean;
  readonly load: OpenBuild['load'];
  readonly boundOf: OpenBuild['boundOf'];

  constructor(
    { kind, scenario, storage, choice }: Target,
    private readonly disk: Disk,
    isTryOut = false,
  ) {
    const pager = (this.pager = new Pager(storage, disk));
    const bare = pager.uncounted(() => kind.createIndex(scenario, choice, pager));
    const table = kind.createTable?.(scenario, pager);
    if (table && !isTryOut)
      pager.uncounted(() => {
        table.load(kind.start(scenario).load());
      });
    const index = (this.index = table ? withTable(bare, table, pager) : bare);
    this.hasTable = kind.outline(scenario).rowBytes !== undefined;
    this.boundOf = index.boundOf?.bind(index);
    if (choice.bulkLoad === false) pager.uncounted(() => index.load?.([]));
    else if (index.load)
      this.load = (inserts, listener) => {
        pager.begin();
        index.load?.([...inserts]);
        this.end(listener);
      };
  }

  apply(operation: Operation, answer: ValueSink, listener?: CostListener): void {
    this.pager.begin();
    this.index.apply(operation, answer);
    this.end(listener);
  }

  endPhase(): undefined {
    if (this.disk instanceof AuditDisk) checkStructure(this.pager, this.index);
  }

  size(): Size {
    const { pager, index } = this;
    return pager.uncounted(() => ({
      figures: { index_pages: pager.indexPageCount, height: index.height(), ...index.figures?.() },
      storedPages: pager.pageCount,
      doubt: index.doubt?.(),
    }));
  }

  private end(listener?: CostListener): void {
    const { pager } = this;
    if (!listener || !this.hasTable) {
      pager.end(listener);
      return;
    }
    pager.end({
      reference(id, read, written, pool) {
        listener.reference(id, read, written, pool);
        if (pager.isOfTable(id)) listener.inTable?.(Number(read) + Number(written));
      },
    });
  }
}
