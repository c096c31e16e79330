import type { Index, Operation } from '../../indexes/contract.js';
import type { ValueSink } from '../../indexes/parts/records/selection.js';
import { AuditDisk } from '../../storage/audit-disk.js';
import { checkStructure } from '../../storage/census.js';
import type { Disk } from '../../storage/page.js';
import { Pager, type ReferenceListener } from '../../storage/pager.js';
import type { OpenBuild, Size, Target } from '../engine.js';

/** An index on an empty disk. On the audit disk, its structure is checked after each phase. */
export class SimulatedBuild implements OpenBuild {
  readonly pager: Pager;
  readonly index: Index<Operation>;
  readonly load: OpenBuild['load'];
  readonly boundOf: OpenBuild['boundOf'];

  constructor(
    { kind, scenario, storage, choice }: Target,
    private readonly disk: Disk,
  ) {
    const pager = (this.pager = new Pager(storage, disk));
    const index = (this.index = pager.uncounted(() => kind.createIndex(scenario, choice, pager)));
    this.boundOf = index.boundOf?.bind(index);
    if (choice.bulkLoad === false) pager.uncounted(() => index.load?.([]));
    else if (index.load)
      this.load = (inserts, listener) => {
        pager.begin();
        index.load?.([...inserts]);
        pager.end(listener);
      };
  }

  apply(operation: Operation, answer: ValueSink, listener?: ReferenceListener): void {
    this.pager.begin();
    this.index.apply(operation, answer);
    this.pager.end(listener);
  }

  endPhase(): undefined {
    if (this.disk instanceof AuditDisk) checkStructure(this.pager, this.index);
  }

  size(): Size {
    const { pager, index } = this;
    return pager.uncounted(() => ({
      figures: { index_pages: pager.pageCount, height: index.height(), ...index.figures?.() },
      storedPages: pager.pageCount,
    }));
  }
}
