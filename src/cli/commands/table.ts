import type { Seeds } from '../../papers/judging/evidence.js';
import { bundledPapers } from '../../papers/papers.js';
import { evidenceAmong } from '../../papers/stored-runs.js';
import { formatRows, formatTables, type Finished } from '../../report/formats.js';
import type { TableFormat } from '../../report/table.js';
import { withSeed } from '../../results/repeats.js';
import { type Experiment, rowsFrom } from '../../results/results.js';
import { SEED } from '../../spec/columns.js';
import { listFlag } from '../flags.js';
import { experimentsAt } from '../result-files.js';
import { bold, outputWidth, print } from '../terminal.js';

export interface TableFlags {
  readonly metric?: readonly string[];
  readonly format: TableFormat | 'csv' | 'json';
}

export function table(path: string, { metric, format }: TableFlags): void {
  const metrics = listFlag(metric);
  const stored = experimentsAt(path, metrics);
  const evidence = evidenceAmong(stored, bundledPapers(), path);
  const experiments = stored.map((own) => withAllSeeds(own, evidence.get(own.plan.name)));
  const style = { width: outputWidth(), bold, metrics };
  print(
    format === 'csv' || format === 'json'
      ? formatRows(experiments, format, metrics)
      : experiments.map((own) => formatTables(own, format, style)).join('\n'),
  );
}

/** `reproduce` keeps each further seed in a folder of its own. */
function withAllSeeds(experiment: Experiment, seeds: Seeds = []): Finished {
  const { plan } = experiment;
  const { cases, steps } = plan.sweptColumns;
  if (seeds.length < 2 || cases.includes(SEED)) return experiment;
  const sweptColumns = { cases: [...cases, SEED], steps };
  const all = seeds.flatMap((rows, at) => rows.map((row) => withSeed(row, at + 1)));
  return { plan: { ...plan, sweptColumns }, rows: rowsFrom(all, sweptColumns) };
}
