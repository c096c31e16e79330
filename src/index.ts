/** The library. Each export is kept for good, so there are few. */
import { planSpec } from './plan/plan.js';
import { rowObjects } from './report/formats.js';
import { readExperiments } from './results/results.js';
import { doubtsAbout } from './run/module-doubts.js';
import { runPlans } from './run/pipeline.js';
import { withScheduler } from './run/scheduler.js';
import { findSpec } from './spec/bundled.js';

export type {
  BTree,
  CreateIndex,
  Kinds,
  OwnIndex,
  PageId,
  Pages,
} from './kinds/own-index/types.js';
export { InputError } from './input/errors.js';

/** A result row by column, as `bench --format json` prints it. An empty cell is null. */
export type ResultRow = Readonly<Record<string, string | number | null>>;

export interface RunOptions {
  /** Builds to run at once. By default, one for each core. */
  readonly jobs?: number;
  /** As `bench --audit`. */
  readonly audit?: boolean;
  /** As `bench --index`: names of indexes, or paths of modules, in place of the spec's list. */
  readonly indexes?: readonly string[];
}

export interface RunResult {
  readonly rows: ResultRow[];
  /** A line for each build that failed or gave a wrong answer. Such a build has no rows. */
  readonly failures: string[];
  readonly notes: string[];
}

/**
 * Runs a spec, and writes nothing. The spec is a file, a bundled experiment's name, or an object
 * whose file names are relative to the working folder. Bad input rejects with an `InputError`.
 */
export async function runSpec(spec: string | object, options: RunOptions = {}): Promise<RunResult> {
  const { jobs, audit, indexes } = options;
  const plan = planSpec(
    typeof spec === 'string'
      ? findSpec(spec)
      : { path: 'spec', text: JSON.stringify(spec, null, 2) },
    { indexes },
  );
  const [run] = await withScheduler(jobs, (scheduler) => runPlans([plan], scheduler, { audit }));
  return {
    rows: rowObjects([run]),
    failures: [...run.failures],
    notes: [...plan.notes, ...(audit ? [] : doubtsAbout(run))],
  };
}

/** Reads a result's CSV. */
export function readResults(path: string): ResultRow[] {
  return rowObjects(readExperiments(path));
}
