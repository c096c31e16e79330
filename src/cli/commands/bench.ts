import { findSpec, isBundled } from '../../spec/bundled.js';
import { Checkpoint } from '../../run/checkpoint.js';
import { joinParts } from '../../run/logs.js';
import { refuseWhatCannotFit } from '../../plan/memory.js';
import type { Outcome } from '../../results/outcome.js';
import { replaceFiles } from '../../results/safe-writing.js';
import { planSpec, type Plan } from '../../plan/plan.js';
import { resultOf, resultPaths } from '../../results/results.js';
import { finishedEarlier } from '../../run/resume.js';
import type { Scheduler } from '../../run/scheduler.js';
import { shardOf } from '../../run/shards.js';
import { formatRows, formatTables, type Finished } from '../../report/formats.js';
import { planText } from '../../report/plan-text.js';
import type { TableFormat } from '../../report/table.js';
import { checkOutputs, requestedLogs, saveResult, type OutputFlags } from '../../run/outputs.js';
import { planOptions, shardFlag, type SpecFlags } from '../flags.js';
import { withProgress } from '../progress.js';
import { bold, EXIT, outputWidth, print, warn } from '../terminal.js';
import { handleInterrupts, RESUME_ADVICE } from '../workers.js';

export interface BenchFlags extends OutputFlags, SpecFlags {
  readonly format: TableFormat | 'csv' | 'json';
  readonly jobs?: string;
  readonly shard?: string;
  readonly resume?: boolean;
  readonly audit?: boolean;
  readonly quiet?: boolean;
}

export async function bench(
  specs: readonly string[],
  flags: BenchFlags,
  scheduler: Scheduler,
): Promise<number> {
  const { out, format, quiet, resume, audit } = flags;
  const [shard, options] = [shardFlag(flags.shard), planOptions(flags)];
  const plans = specs
    .map((spec) => planSpec(findSpec(spec), options))
    .map((plan) => (shard ? shardOf(plan, shard) : plan));
  checkOutputs(plans, flags);
  if (!quiet)
    for (const { name, notes } of plans) for (const note of notes) warn(`${name}: note: ${note}`);
  if (flags.dryRun) print(planText(plans, format));
  refuseWhatCannotFit(plans);
  if (flags.dryRun) return EXIT.success;

  const logs = requestedLogs(flags).map(({ name }) => name);
  const runs = plans.map((plan) => {
    const checkpoint = new Checkpoint(out, plan);
    const earlier = resume ? finishedEarlier(out, plan, checkpoint) : undefined;
    // A finished result does not say whether it was audited or logged.
    return { plan, checkpoint, earlier: audit || logs.length > 0 ? undefined : earlier };
  });
  for (const { checkpoint, earlier } of runs)
    if (!earlier) checkpoint.open({ resume, audit, logs });
  handleInterrupts(scheduler, RESUME_ADVICE);

  const finished: (Finished & Outcome)[] = [];
  for (const { plan, checkpoint, earlier } of runs) {
    if (earlier && !quiet) warn(`${plan.name}: it has finished already`);
    const result = { plan, ...(earlier ?? (await runAndSave(scheduler, plan, checkpoint, flags))) };
    if (format !== 'csv' && format !== 'json') {
      print(
        (finished.length > 0 ? '\n' : '') +
          formatTables(result, format, { width: outputWidth(), bold }),
      );
      if (isBundled(plan.specPath) && result.failures.length === 0)
        print((await import('../../report/beside-paper.js')).besidePaper(plan, result.rows, format));
    }
    for (const failure of result.failures) warn(`${plan.name}: failed: ${failure}`);
    finished.push(result);
  }
  if (format === 'csv' || format === 'json') print(formatRows(finished, format));
  return finished.some(({ failures }) => failures.length > 0) ? EXIT.failure : EXIT.success;
}

async function runAndSave(
  scheduler: Scheduler,
  plan: Plan,
  checkpoint: Checkpoint,
  flags: BenchFlags,
): Promise<Outcome> {
  const { out, quiet } = flags;
  if (flags.resume && !quiet) {
    const done = plan.builds.filter((build) => checkpoint.rowsOf(build)).length;
    warn(`${plan.name}: ${done} of ${plan.builds.length} builds have finished already`);
  }
  const outcome = await withProgress(
    plan.name,
    !quiet,
    (update) => scheduler.run([{ ...plan, checkpoint }], checkpoint.options, update)[0],
  );
  const result = resultOf(plan, outcome);
  if (await saveResult(out, result)) {
    await replaceFiles(
      requestedLogs(flags).map(({ name, path }) => ({
        path,
        content: joinParts(
          (order) => checkpoint.logFolderOf(order),
          name,
          result.columns,
          outcome.rows,
        ),
      })),
    );
    if (!quiet) warn(`Wrote ${resultPaths(out, result.stem).csv}`);
  }
  // After a failure the rest stays saved, so that --resume tries only the builds that failed.
  if (outcome.failures.length === 0 || outcome.rows.length === 0) checkpoint.remove();
  for (const folder of quiet ? [] : checkpoint.namesakes())
    if (folder !== checkpoint.folder)
      warn(`note: ${folder} holds a run of an earlier spec. It can be deleted`);
  return outcome;
}
