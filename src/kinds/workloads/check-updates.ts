/** Finds, before a run, the updates that could not be carried out. */
import type { Operation } from '../../indexes/contract.js';
import { SettingError, type SettingPath } from '../../input/errors.js';
import type { Counts, Outline, Step } from '../kind.js';

/** `start` gives a fresh source of the scenario's operations. */
export function checkUpdates(
  scenario: { data: { source: string }; steps: readonly { source: string }[] },
  outline: Outline,
  workloads: readonly Step[],
  start: () => { operations(step: number): Iterator<Operation> },
): void {
  const sources = scenario.steps.map(({ source }) => source);
  // Generated operations take their keys from the file's objects.
  const hasNoKeys = scenario.data.source === 'file' && outline.load === 0;
  let live = outline.load;
  for (const [at, { name, workload }] of workloads.entries()) {
    const { counts, warmup = {} } = outline.steps[at];
    if (sources[at] === 'generator') {
      checkDeletes(warmup, live, ['workloads', name, 'warmup'], 'Lower it.');
      const fix = warmup.delete
        ? 'Lower the count or the warm-up, which deletes too.'
        : 'Lower the count.';
      checkDeletes(counts, live, ['workloads', name, 'count'], fix);
      if (counts.update && (counts.delete ?? 0) >= live)
        throw new SettingError(
          ['workloads', name],
          'no object may be left for it to update. Delete fewer, or load more.',
        );
    }
    live += (counts.insert ?? 0) - (counts.delete ?? 0);
    if (workload.type === 'build' ? outline.load === 0 : hasNoKeys && sources[at] !== 'file') {
      const problem =
        'the data has no objects for it to work from. Add some, or remove the workload.';
      throw new SettingError(['workloads', name], problem);
    }
  }

  // Whether a file's update is valid depends on all that came before, so play it through.
  const last = outline.steps.findLastIndex(
    ({ counts }, at) =>
      sources[at] === 'file' && [counts.insert, counts.delete, counts.update].some(Boolean),
  );
  if (last < 0) return;
  const source = start();
  for (let step = 0; step <= last; step++) {
    const operations = source.operations(step);
    while (!operations.next().done);
  }
}

function checkDeletes(counts: Counts, live: number, setting: SettingPath, fix: string): void {
  const { insert: inserts = 0, delete: deletes = 0 } = counts;
  if (deletes <= live + inserts) return;
  const problem = `it would delete ${deletes} objects, and only ${live + inserts} are left.`;
  throw new SettingError(setting, `${problem} ${fix}`);
}
