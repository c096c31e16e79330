import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findSpec } from '../experiment/bundled.js';
import { joinParts, type LogRequest } from '../experiment/logs.js';
import { jobsThatFit } from '../experiment/memory.js';
import { replaceFiles } from '../experiment/output-files.js';
import { planSpec, type Plan } from '../experiment/plan.js';
import { resultPaths, writeResult } from '../experiment/results.js';
import { identityColumns } from '../experiment/rows.js';
import { Runner, type Outcome } from '../experiment/runner.js';
import { formatRows, formatTables, type Finished } from '../report/formats.js';
import { planText } from '../report/plan-text.js';
import type { TableFormat } from '../report/table.js';
import { checkOutputs, requestedLogs, type OutputFlags } from './bench-outputs.js';
import { jobsFlag, planOptions, type SpecFlags } from './flags.js';
import { withProgress } from './progress.js';
import { bold, EXIT, outputWidth, print, warn } from './terminal.js';

export interface BenchFlags extends OutputFlags, SpecFlags {
  readonly format: TableFormat | 'csv' | 'json';
  readonly jobs?: string;
  readonly audit?: boolean;
  readonly quiet?: boolean;
}

export async function bench(specs: readonly string[], flags: BenchFlags): Promise<number> {
  const { format, quiet } = flags;
  const jobs = jobsFlag(flags.jobs);
  const options = planOptions(flags);
  const plans = specs.map((spec) => planSpec(findSpec(spec), options));
  checkOutputs(plans, flags);
  if (!quiet)
    for (const { name, notes } of plans) for (const note of notes) warn(`${name}: note: ${note}`);
  if (flags.dryRun) {
    print(plans.map(planText).join('\n'));
    return EXIT.success;
  }

  const runner = new Runner(jobsThatFit(plans, jobs));
  const finished: (Finished & Outcome)[] = [];
  try {
    for (const plan of plans) {
      const result = { plan, ...(await runAndSave(runner, plan, flags)) };
      if (format !== 'csv' && format !== 'json') {
        print(
          (finished.length > 0 ? '\n' : '') +
            formatTables(result, format, { width: outputWidth(), bold }),
        );
      }
      for (const failure of result.failures) warn(`${plan.name}: failed: ${failure}`);
      if (!quiet && result.rows.length > 0) warn(`Wrote ${resultPaths(flags.out, plan.name).csv}`);
      finished.push(result);
    }
  } finally {
    await runner.close();
  }
  if (format === 'csv' || format === 'json') print(formatRows(finished, format));
  return finished.some(({ failures }) => failures.length > 0) ? EXIT.failure : EXIT.success;
}

async function runAndSave(runner: Runner, plan: Plan, flags: BenchFlags): Promise<Outcome> {
  const wanted = requestedLogs(flags);
  const logs: LogRequest | undefined =
    wanted.length > 0
      ? { folder: scratchFolder(), names: wanted.map(({ name }) => name) }
      : undefined;
  const outcome = await withProgress(
    plan.name,
    !flags.quiet,
    (update) => runner.run([plan], { audit: flags.audit, logs }, update)[0],
  );
  if (outcome.rows.length === 0) return outcome;
  if (await writeResult(flags.out, plan, outcome)) {
    warn(
      `${plan.name}: the earlier, complete result is kept as ${resultPaths(flags.out, plan.name).csv}.bak`,
    );
  }
  if (logs) {
    const columns = identityColumns(plan.sweptColumns);
    await replaceFiles(
      wanted.map(({ name, path }) => ({
        path,
        content: joinParts(logs.folder, name, columns, outcome.rows),
      })),
    );
  }
  return outcome;
}

function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'oodb-index-'));
  process.once('exit', () => {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  });
  return folder;
}
