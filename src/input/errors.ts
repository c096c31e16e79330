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

/** The result of `work`, or undefined if it throws. */
export function ifPossible<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** The result of `work`, or undefined if it refuses its input. Any other error is thrown on. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
