/** The builds that a stored result lacks because they failed. Only its JSON knows of them. */
import { existsSync } from 'node:fs';
import { InputError } from '../input/errors.js';
import { valueAt } from '../spec/settings-tree.js';
import { readJson } from './results.js';

export interface RecordedFailure {
  /** The JSON that records it. */
  readonly file: string;
  readonly text: string;
}

export function failuresBeside(csv: string): RecordedFailure[] {
  const file = csv.replace(/\.csv(?:\.gz)?(\.bak)?$/i, '.json$1');
  const failures = file === csv ? undefined : valueAt(readJson(file), ['failures']);
  return Array.isArray(failures) ? failures.map((text) => ({ file, text: String(text) })) : [];
}

/** A result's JSON stands for the CSV beside it, which has the rows. Another path stays as it is. */
export function csvMeantBy(path: string): string {
  const csv = path.replace(/\.json(\.bak)?$/i, '.csv$1');
  if (csv === path || valueAt(readJson(path), ['formatVersion']) === undefined) return path;
  if (existsSync(csv)) return csv;
  throw new InputError(path, `its rows are in ${csv}, which is missing. Put the two side by side.`);
}
