import { distance } from 'fastest-levenshtein';

/** Bad input or usage. The message is all that the user sees: where, the cause and the fix. */
export class InputError extends Error {
  constructor(where: string, problem: string) {
    super(where === '' ? problem : `${where}: ${problem}`);
  }
}

/** A file could not be written after the work had begun. It is no fault of the input. */
export class OutputError extends Error {
  /** `aftermath` says what has become of the files, or what to do. */
  constructor(path: string, cause: string, aftermath = '') {
    super(`cannot write ${path}: ${cause}. ${aftermath}`.trimEnd());
  }
}

export type SettingPath = readonly (string | number)[];

/** A fault in a spec, from code that knows the setting but not the line that it came from. */
export class SettingError extends Error {
  constructor(
    readonly path: SettingPath,
    problem: string,
  ) {
    super(problem);
  }
}

const LONGEST_QUOTE = 60;
const LONGEST_LIST = 16;

/** A user's value for a message: on one line, and of bounded length. */
export function quote(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : JSON.stringify(value ?? null);
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text;
}

/** The same for a key, which needs no quotes if it is a plain number. */
export function quoteKey(key: string | number): string {
  return /^-?\d{1,20}(\.\d{1,20})?$/.test(String(key)) ? String(key) : quote(key);
}

export function listOf(names: readonly (string | number)[], most = LONGEST_LIST): string {
  const more = names.length - most;
  return names.slice(0, most).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** The one known name that is closest, if it is within some edits. */
export function nearest(
  name: string,
  known: readonly string[],
  edits = Math.max(2, name.length / 3),
): string | undefined {
  // Case only breaks ties.
  const distances = known.map(
    (other) => distance(name.toLowerCase(), other.toLowerCase()) + distance(name, other) / 1000,
  );
  const least = distances.reduce((one, other) => Math.min(one, other), Infinity);
  const isClear = distances.indexOf(least) === distances.lastIndexOf(least);
  return Math.floor(least) <= edits && least < name.length && isClear
    ? known[distances.indexOf(least)]
    : undefined;
}

/** The fix for an unknown name: the nearest known one if any is near, and otherwise the choice. */
export function suggest(name: string, known: readonly string[]): string {
  const meant = nearest(name, known);
  return meant === undefined ? `Use one of: ${listOf(known)}.` : `Did you mean ${quote(meant)}?`;
}

/** For a list where one value is wanted. */
export function sweepHint(written: unknown): string {
  return Array.isArray(written) ? ' To run several values, list them under "sweep".' : '';
}

const SYSTEM_CAUSES: Readonly<Record<string, string | undefined>> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is a file, not a folder',
  EEXIST: 'it exists already',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be too large',
  ERR_WORKER_OUT_OF_MEMORY: 'its worker ran out of memory',
  ENAMETOOLONG: 'the name is too long',
};

/** Why something failed, in plain words where it is a file-system error. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return SYSTEM_CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? error.message;
}

export function describeBytes(bytes: number): string {
  return bytes < 2 ** 30
    ? `${Math.ceil(bytes / 2 ** 20)} MiB`
    : `${(bytes / 2 ** 30).toFixed(1)} GiB`;
}
