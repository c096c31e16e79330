import type { LogName } from './logs.js';
import { prepareOutput, realPath } from '../results/safe-writing.js';
import type { Plan } from '../plan/plan.js';
import {
  isForeign,
  resultPaths,
  resultStem,
  writeResult,
  type Result,
} from '../results/results.js';
import { InputError } from '../input/errors.js';
import { warn } from '../cli/terminal.js';

export interface OutputFlags {
  readonly out: string;
  readonly operationsOut?: string;
  readonly trace?: string;
  readonly dryRun?: boolean;
}

export function requestedLogs({
  operationsOut,
  trace,
}: OutputFlags): { name: LogName; flag: string; path: string }[] {
  const logs = [
    { name: 'operations', flag: '--operations-out', path: operationsOut },
    { name: 'trace', flag: '--trace', path: trace },
  ] as const;
  return logs.flatMap(({ name, flag, path }) => (path === undefined ? [] : [{ name, flag, path }]));
}

/** Refuses, before any work, an output that cannot be written or would replace another file of the run. */
export function checkOutputs(plans: readonly Plan[], flags: OutputFlags): void {
  const logs = requestedLogs(flags);
  if (logs.length > 0 && plans.length > 1) {
    throw new InputError(
      logs[0].flag,
      'one file cannot serve several specs. Run them one at a time.',
    );
  }
  const uses = new Map<string, string>();
  for (const { specPath, inputs } of plans) {
    uses.set(realPath(specPath), 'a spec');
    for (const { path } of inputs.values()) uses.set(realPath(path), `an input of ${specPath}`);
  }
  const outputs = [
    ...plans.flatMap((plan) =>
      Object.values(resultPaths(flags.out, resultStem(plan))).map((path) => ({
        flag: '--out',
        path,
        use: `a result of ${plan.specPath}`,
      })),
    ),
    ...logs.map(({ flag, path }) => ({ flag, path, use: `the file of ${flag}` })),
  ];
  for (const { flag, path, use } of outputs) {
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
  if (flags.dryRun) return;
  for (const plan of plans) prepareResult(flags.out, resultStem(plan));
  for (const { flag, path } of logs) prepareOutput(path, flag);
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

/** Returns whether there was anything to write. A shard with no rows still has to say so. */
export async function saveResult(out: string, result: Result): Promise<boolean> {
  if (result.rows.length === 0 && !result.shard) return false;
  if (await writeResult(out, result)) {
    const { csv } = resultPaths(out, result.stem);
    warn(`${result.stem}: the earlier, complete result is kept as ${csv}.bak`);
  }
  return true;
}
