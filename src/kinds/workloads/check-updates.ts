/** Finds, before a run, the updates that could not be carried out. */
import type { Operation } from '../../indexes/contract.js';
import { SettingError } from '../../input/errors.js';
import type { Outline, Step } from '../kind.js';

interface Planned {
  readonly outline: Outline;
  readonly workloads: readonly Step[];
  readonly sources: readonly string[];
  /** Whether generated operations have nothing to take their keys from. */
  readonly hasNoKeys: boolean;
  start(): { operations(step: number): Iterator<Operation> };
}

export function checkUpdates(planned: Planned): void {
  const { outline, workloads, sources, hasNoKeys } = planned;
  let live = outline.load;
  for (const [at, { name, workload }] of workloads.entries()) {
    const { insert: inserts = 0, delete: deletes = 0 } = outline.steps[at].counts;
    live += inserts;
    if (sources[at] === 'generator' && deletes > live) {
      const problem = `it would delete ${deletes} objects, and only ${live} are left. Lower the count.`;
      throw new SettingError(['workloads', name, 'count'], problem);
    }
    live -= deletes;
    if (workload.type === 'build' ? outline.load === 0 : hasNoKeys && sources[at] !== 'file') {
      const problem =
        'the data has no objects for it to work from. Add some, or remove the workload.';
      throw new SettingError(['workloads', name], problem);
    }
  }

  // Whether a file's update is valid depends on all that came before, so play it through.
  const last = outline.steps.findLastIndex(
    ({ counts }, at) => sources[at] === 'file' && [counts.insert, counts.delete].some(Boolean),
  );
  if (last < 0) return;
  const source = planned.start();
  for (let step = 0; step <= last; step++) {
    const operations = source.operations(step);
    while (!operations.next().done);
  }
}
