/** Bad input or usage. The message is all that the user sees: where, the cause and the fix. */
export class InputError extends Error {
  constructor(where: string, problem: string) {
    super(where === '' ? problem : `${where}: ${problem}`);
  }
}

/** Several faults at once. The message has a line for each. */
export class InputErrors extends InputError {
  constructor(readonly lines: readonly string[]) {
    super('', lines.join('\n'));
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

/** Several at once. To code that looks no further, it is the first of them. */
export class SettingErrors extends SettingError {
  constructor(readonly all: readonly SettingError[]) {
    super(all[0].path, all[0].message);
  }
}

/** Does the work for each item, and only then throws the faults that it has found in settings. */
export function mapCheckingAll<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Result,
): Result[] {
  const faults: SettingError[] = [];
  const results = items.flatMap((item) => {
    try {
      return [work(item)];
    } catch (error) {
      // A file's fault waits until the settings are right.
      if (error instanceof InputError && faults.length > 0) return [];
      if (!(error instanceof SettingError)) throw error;
      faults.push(...(error instanceof SettingErrors ? error.all : [error]));
      return [];
    }
  });
  if (faults.length > 0) throw faults.length > 1 ? new SettingErrors(faults) : faults[0];
  return results;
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
