import { readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { causeOf, InputError } from '../input/errors.js';
import { OtherFormatError } from '../input/text/other-formats.js';
import { openFile } from '../input/text/text-file.js';
import { LEDGER_CSV } from '../papers/stored-runs.js';
import { hasResultHeader } from '../results/result-csv.js';
import {
  doubtAbout,
  isShardFile,
  metricsIn,
  readExperiments,
  type Experiment,
} from '../results/results.js';
import { prepareOutput } from '../results/safe-writing.js';
import { placesByIdentity } from '../results/match-rows.js';
import { warn } from './terminal.js';
import { quote } from '../input/messages.js';
import { csvMeantBy } from '../results/failures.js';

/** One result's CSV, or all those in a folder. Warns of each that no longer fits its JSON. */
export function resultFiles(path: string): string[] {
  const files = csvFilesAt(path);
  for (const doubt of files.flatMap((file) => doubtAbout(file) ?? [])) warn(`note: ${doubt}`);
  return files;
}

function csvFilesAt(path: string): string[] {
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
    .map((name) => join(path, name))
    .filter((file) => {
      const isResult = !isShardFile(file) && holdsResult(file);
      if (!isResult && basename(file) !== LEDGER_CSV)
        warn(`note: ${file} is not a whole result, and is left out`);
      return isResult;
    });
  if (files.length > 0) return files;
  throw new InputError(path, 'it holds no results. Give what "oodb-index bench" wrote.');
}

function holdsResult(file: string): boolean {
  try {
    return hasResultHeader(openFile(file));
  } catch (error) {
    if (error instanceof OtherFormatError) return false;
    throw error;
  }
}

export function preparePage(path: string, flag: string): void {
  if (/\.(csv|json|ya?ml)$/i.test(path))
    throw new InputError(flag, `${path} would get a web page. Choose a name that ends in .html.`);
  prepareOutput(path, flag);
}

/** Each experiment at a path, once. `metrics` are those that the user has asked for. */
export function experimentsAt(folder: string, metrics?: readonly string[]): Experiment[] {
  const experiments = resultFiles(csvMeantBy(folder)).flatMap(readExperiments);
  const twice = experiments.find(
    ({ plan }, at) => experiments.findIndex((other) => other.plan.name === plan.name) < at,
  );
  if (twice)
    throw new InputError(
      folder,
      `two files hold the experiment ${quote(twice.plan.name)}. Move one away.`,
    );
  for (const { stored } of experiments) placesByIdentity(stored);
  metricsIn(
    experiments.flatMap(({ stored }) => stored),
    metrics,
  );
  return experiments;
}
