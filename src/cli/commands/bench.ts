import { planSpec } from '../../plan/plan.js';
import { formatRows, formatTables } from '../../report/formats.js';
import { planText } from '../../report/plan-text.js';
import type { TableFormat } from '../../report/table.js';
import { runPlans, type RunOptions } from '../../run/pipeline.js';
import type { Scheduler } from '../../run/scheduler.js';
import { findSpec, isBundled } from '../../spec/bundled.js';
import { planOptions, shardFlag, type SpecFlags, type WorkFlags } from '../flags.js';
import { terminalObserver } from '../progress.js';
import { bold, EXIT, outputWidth, print } from '../terminal.js';

export interface BenchFlags extends Omit<RunOptions, 'shard'>, SpecFlags, WorkFlags {
  readonly format: TableFormat | 'csv' | 'json';
  readonly shard?: string;
}

export async function bench(
  specs: readonly string[],
  flags: BenchFlags,
  scheduler: Scheduler,
): Promise<number> {
  const { format, quiet, dryRun } = flags;
  const [shard, options] = [shardFlag(flags.shard), planOptions(flags)];
  const plans = specs.map((spec) => planSpec(findSpec(spec), options));
  let gap = '';
  const runs = await runPlans(
    plans,
    scheduler,
    { ...flags, shard },
    {
      ...terminalObserver(scheduler, quiet, true),
      planned(own) {
        if (dryRun) print(planText(own, format));
      },
      async finished(run) {
        if (format === 'csv' || format === 'json' || run.rows.length === 0) return;
        print(gap + formatTables(run, format, { width: outputWidth(), bold }));
        gap = '\n';
        if (isBundled(run.plan.specPath) && run.failures.length === 0)
          print((await import('../../report/published-table.js')).besidePaper(run, format));
      },
    },
  );
  if (!dryRun && (format === 'csv' || format === 'json')) print(formatRows(runs, format));
  return runs.some(({ failures }) => failures.length > 0) ? EXIT.failure : EXIT.success;
}
