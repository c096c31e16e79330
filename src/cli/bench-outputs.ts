import type { LogName } from '../experiment/logs.js';
import { prepareOutput, realPath } from '../experiment/output-files.js';
import type { Plan } from '../experiment/plan.js';
import { isForeign, resultPaths } from '../experiment/results.js';
import { InputError } from '../input/errors.js';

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
  if (flags.out === '') throw new InputError('--out', 'the name is empty. Give a folder.');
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
    ...plans.flatMap(({ name, specPath }) =>
      Object.values(resultPaths(flags.out, name)).map((path) => ({
        flag: '--out',
        path,
        use: `a result of ${specPath}`,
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
  for (const { flag, path } of outputs) {
    prepareOutput(path, flag);
    if (flag === '--out' && isForeign(path)) {
      throw new InputError(
        flag,
        `${path} would be overwritten, and it is no result. Move it, or choose another folder.`,
      );
    }
  }
}
