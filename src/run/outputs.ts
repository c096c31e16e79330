/** The files that a run writes: checked before it starts, and saved when it ends. */
import { existsSync } from 'node:fs';
import { InputError } from '../input/errors.js';
import { recordedHash } from '../plan/input-places.js';
import type { Plan } from '../plan/plan.js';
import {
  isForeign,
  readJson,
  resultPaths,
  resultStem,
  writeResult,
  type Result,
} from '../results/results.js';
import { prepareOutput, realPath, type NewFile } from '../results/safe-writing.js';
import { valueAt } from '../spec/settings-tree.js';
import type { LogName } from './logs.js';

export interface Outputs {
  readonly out: string;
  readonly operationsOut?: string;
  readonly trace?: string;
  readonly dryRun?: boolean;
}

export function requestedLogs({
  operationsOut,
  trace,
}: Partial<Outputs>): { name: LogName; flag: string; path: string }[] {
  const logs = [
    { name: 'operations', flag: '--operations-out', path: operationsOut },
    { name: 'trace', flag: '--trace', path: trace },
  ] as const;
  return logs.flatMap(({ name, flag, path }) => (path === undefined ? [] : [{ name, flag, path }]));
}

/** Refuses, before any work, an output that cannot be written or would replace another file of the run. */
export function checkOutputs(plans: readonly Plan[], outputs: Outputs): void {
  const logs = requestedLogs(outputs);
  if (logs.length > 0 && plans.length > 1) {
    throw new InputError(
      logs[0].flag,
      'one file cannot serve several specs. Run them one at a time.',
    );
  }
  const uses = new Map<string, string>();
  for (const plan of plans) {
    const { specPath, inputs } = plan;
    if (!isOwnResult(plan, outputs.out)) uses.set(realPath(specPath), 'a spec');
    for (const { path } of inputs.values()) uses.set(realPath(path), `an input of ${specPath}`);
  }
  const files = [
    ...plans.flatMap((plan) =>
      Object.values(resultPaths(outputs.out, resultStem(plan))).map((path) => ({
        flag: '--out',
        path,
        use: `a result of ${plan.specPath}`,
      })),
    ),
    ...logs.map(({ flag, path }) => ({ flag, path, use: `the file of ${flag}` })),
  ];
  for (const { flag, path, use } of files) {
    const other = uses.get(realPath(path));
    if (other !== undefined) {
      const fix =
        flag === '--out'
          ? 'Choose another folder, or another "name" in the spec.'
          : 'Choose another file.';
      throw new InputError(flag, `${path} would be overwritten, and it is ${other}. ${fix}`);
    }
    uses.set(realPath(path), use);
  }
  if (outputs.dryRun) return;
  for (const plan of plans) prepareResult(outputs.out, resultStem(plan));
  for (const { flag, path } of logs) prepareOutput(path, flag);
}

/** A result's JSON may be written anew by a run of its own spec on its own inputs, since neither is lost. */
function isOwnResult(plan: Plan, out: string): boolean {
  const { json } = resultPaths(out, resultStem(plan));
  if (realPath(json) !== realPath(plan.specPath)) return false;
  const stored = readJson(json);
  return (
    JSON.stringify(valueAt(stored, ['spec'])) === JSON.stringify(plan.spec) &&
    [...plan.inputs].every(
      ([name, { sha256 }]) => (recordedHash(stored, name) ?? sha256) === sha256,
    )
  );
}

/** The files that only one run at a time may write. A result's CSV stands for its JSON and checkpoints too. */
export function lockedFiles(plans: readonly Plan[], outputs: Partial<Outputs>): string[] {
  const { out } = outputs;
  if (out === undefined) return [];
  return [
    ...plans.map((plan) => resultPaths(out, resultStem(plan)).csv),
    ...requestedLogs(outputs).map(({ path }) => path),
  ];
}

export function prepareResult(out: string, stem: string): void {
  if (out === '') throw new InputError('--out', 'the name is empty. Give a folder.');
  for (const path of Object.values(resultPaths(out, stem))) {
    prepareOutput(path, '--out');
    if (!isForeign(path)) continue;
    throw new InputError(
      '--out',
      `${path} would be overwritten, and it is no result. Move it, or choose another folder.`,
    );
  }
}

/** Returns the CSV's path, if there was anything to write. A shard with no rows still has to say so. */
export async function saveResult(
  out: string,
  result: Result,
  warn?: (message: string) => void,
  logs: readonly NewFile[] = [],
): Promise<string | undefined> {
  const { csv } = resultPaths(out, result.stem);
  if (result.rows.length === 0 && !result.shard) {
    if (existsSync(csv))
      warn?.(`${result.stem}: there are no rows, so ${csv} is still that of an earlier run`);
    return undefined;
  }
  if (await writeResult(out, result, logs))
    warn?.(`${result.stem}: the earlier, complete result is kept as ${csv}.bak`);
  return csv;
}
