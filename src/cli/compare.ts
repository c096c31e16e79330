import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { compareRows, differs } from '../experiment/compare.js';
import { isResultFile, readResult, type StoredRow } from '../experiment/results.js';
import { causeOf, InputError } from '../input/errors.js';
import { comparisonText } from '../report/comparison-text.js';
import { listFlag, numberFlag } from './flags.js';
import { EXIT, print, warn } from './terminal.js';

export interface CompareFlags {
  readonly tolerance: string;
  readonly metric?: readonly string[];
  readonly all?: boolean;
}

export function compare(before: string, after: string, flags: CompareFlags): number {
  // A bare 2 is more likely a slip for 2% than a wish for 200%.
  const tolerance = numberFlag(
    '--tolerance',
    flags.tolerance,
    'a share, such as 2% or 0.02',
    (share) => share >= 0 && (share < 1 || flags.tolerance.includes('%')),
  );
  const comparison = compareRows(readSide(before), readSide(after), {
    tolerance,
    metrics: listFlag(flags.metric),
  });
  print(comparisonText(comparison, [before, after], flags.all ?? false));
  return differs(comparison) ? EXIT.failure : EXIT.success;
}

function readSide(path: string): StoredRow[] {
  const rows = resultFiles(path).flatMap(readResult);
  if (rows.length === 0)
    throw new InputError(path, 'it holds no results. Give what "oodb-index bench" wrote.');
  return rows;
}

function resultFiles(path: string): string[] {
  let names: string[];
  try {
    if (!statSync(path).isDirectory()) return [path];
    names = readdirSync(path);
  } catch (error) {
    throw new InputError('', `cannot read ${path}: ${causeOf(error)}. Check the name.`);
  }
  const files = names
    .filter((name) => /\.csv$/i.test(name))
    .sort()
    .map((name) => join(path, name));
  return files.filter((file) => {
    const isResult = isResultFile(file);
    if (!isResult) warn(`note: ${file} is not a result, and is left out`);
    return isResult;
  });
}
