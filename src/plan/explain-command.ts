/** The command line that explains the operations of one row, for the message of a wrong answer. */
import { basename } from 'node:path';
import { isBundled } from '../spec/bundled.js';
import type { Override } from '../spec/spec-source.js';

export function explainCommand(
  specPath: string,
  overrides: readonly Override[] = [],
  scale?: number,
): string {
  const spec = isBundled(specPath) ? basename(specPath, '.yaml') : specPath;
  return [
    `oodb-index explain ${quoted(spec)}`,
    ...overrides.map(({ setting, value }) => flag('set', `${setting}=${value}`)),
    ...(scale === undefined ? [] : [flag('scale', String(scale))]),
  ].join(' ');
}

/** `swept` has each swept column with its cell. */
export function rowFlags(
  index: string,
  workload: string,
  swept: Iterable<readonly [string, string]>,
): string {
  const cells = [...swept].map(([column, cell]) => flag('at', `${column}=${cell}`));
  return [flag('index', index), flag('workload', workload), ...cells].join(' ');
}

function flag(name: string, value: string): string {
  return `--${name}${value.startsWith('-') ? '=' : ' '}${quoted(value)}`;
}

/** For a POSIX shell. */
export function quoted(word: string): string {
  return /^[\w%+,./:=@-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
