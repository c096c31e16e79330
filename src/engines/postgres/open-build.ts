import { sumOf } from '../../collections/sum.js';
import type { Figures } from '../../columns/measures.js';
import type { OpenBuild, Target } from '../engine.js';
import { designOf } from './designs.js';
import type { Execution } from './explain.js';
import { IndexedTable } from './indexed-table.js';
import type { Session } from './session.js';

export async function openOn(session: Session, target: Target): Promise<OpenBuild> {
  const design = designOf(target);
  const table = new IndexedTable(session, design);
  const how = { fill: target.storage.fill ?? 1, isBulk: target.choice.bulkLoad !== false };
  /** For each counted operation of this phase. The load has none. */
  let counted: Execution[][] | undefined;
  let hasChanged = false;
  return {
    engineVersion: String(await session.batch(['SELECT version()'])),
    isLoadUncounted: true,
    load: (inserts, _, onProgress) => table.load(inserts, how, onProgress),
    async apply(operation, answer, listener) {
      const executions = await table.apply(operation, answer);
      listener?.touched(sumOf(executions.map(({ buffers }) => buffers)));
      for (const { tableBuffers } of executions)
        if (tableBuffers !== undefined) listener?.inTable?.(tableBuffers);
      counted?.push(executions);
      hasChanged ||= operation.op !== 'query';
    },
    endWarmup: () => (counted = []),
    async endPhase() {
      await table.release();
      if (hasChanged) await table.vacuum();
      const figures = counted && figuresOf(counted, design.isPlannerFree);
      [counted, hasChanged] = [[], false];
      return figures;
    },
    async size() {
      const pages = await table.pages();
      if (!design.rows) return { figures: { index_pages: pages }, storedPages: pages };
      const rows = await table.tablePages();
      return { figures: { index_pages: pages, object_pages: rows }, storedPages: pages + rows };
    },
  };
}

/** Times and a free planner's choices differ from run to run, so only advice gets them. */
function figuresOf(operations: readonly Execution[][], isPlannerFree?: boolean): Figures {
  const executions = operations.flat();
  const mean = (figure: (execution: Execution) => number): number =>
    sumOf(executions.map(figure)) / Math.max(1, operations.length);
  return {
    heap_fetches: mean(({ heapFetches }) => heapFetches),
    ...(isPlannerFree && {
      planning_ms: mean(({ planningMs }) => planningMs),
      scanned: [...new Set(executions.flatMap(({ scanned }) => scanned))].join(),
    }),
  };
}
