import { basename } from 'node:path';
import { InputError } from '../../input/errors.js';
import { listOf } from '../../input/messages.js';
import { openFile } from '../../input/text/text-file.js';
import { comparisonMarkdown, comparisonText } from '../../report/comparison-text.js';
import { compareRows, fails, type FailOn } from '../../results/compare.js';
import { csvMeantBy, failuresBeside } from '../../results/failures.js';
import { columnsAsWritten, jointColumns } from '../../results/result-csv.js';
import { readResult, specBeside } from '../../results/results.js';
import { replaceFiles } from '../../results/safe-writing.js';
import type { TableRow } from '../../results/stored-row.js';
import { listFlag, numberFlag } from '../flags.js';
import { preparePage, resultFiles } from '../result-files.js';
import { EXIT, print, warn } from '../terminal.js';
import { differenceBetween } from '../../results/spec-differences.js';
import { comparisonCsv, comparisonJson } from '../../report/comparison-data.js';
import { valueAt } from '../../spec/settings-tree.js';

export interface CompareFlags {
  readonly tolerance: string;
  readonly metric?: readonly string[];
  readonly all?: boolean;
  readonly html?: string;
  readonly minChange: string;
  readonly failOn: FailOn;
  readonly format: keyof typeof WRITERS;
}

const WRITERS = {
  table: comparisonText,
  markdown: comparisonMarkdown,
  csv: comparisonCsv,
  json: comparisonJson,
};

export async function compare(names: readonly string[], flags: CompareFlags): Promise<number> {
  // A bare 2 is more likely a slip for 2% than a wish for 200%.
  const tolerance = numberFlag(
    '--tolerance',
    flags.tolerance,
    'a share, such as 2% or 0.02',
    (share) => share >= 0 && (share < 1 || flags.tolerance.includes('%')),
  );
  const minChange = numberFlag(
    '--min-change',
    flags.minChange,
    "a number from 0, in the metric's own units",
    (least) => least >= 0 && !flags.minChange.includes('%'),
  );
  const files = new Map([...new Set(names)].map((name) => [name, resultFiles(csvMeantBy(name))]));
  const [base, ...later] = names.map((name) => files.get(name) ?? []);
  const { failOn, all, html } = flags;
  const options = {
    tolerance,
    minChange,
    failOn,
    metrics: listFlag(flags.metric),
    all: all ?? later.length > 1,
  };
  const pairs = later.map((own, at) => readSides([base, own], [names[0], names[at + 1]]));
  const comparisons = pairs.map(([before, after], at) => ({
    ...compareRows(before, after, options),
    failures: [...new Set([...base, ...later[at]])].flatMap(failuresBeside),
    hasNewFailures: later[at].some((file) => failuresBeside(file).length > 0),
  }));
  const unshared = [...new Set(comparisons.flatMap((own) => own.unshared))];
  const notes = [
    ...(unshared.length > 0
      ? [`columns that only one side has are not compared: ${listOf(unshared)}`]
      : []),
    ...later.flat().flatMap((file) => {
      const twin = twinOf(file, base);
      const [old, fresh] = [twin ?? file, file].map(specBeside);
      const difference =
        valueAt(old, ['name']) === valueAt(fresh, ['name']) && differenceBetween(old, fresh);
      return difference ? `${twin} and ${file} differ in ${difference}` : [];
    }),
  ];
  for (const note of notes) warn(`note: ${note}`);
  const compared = { names, comparisons, all, notes };
  if (html !== undefined) {
    preparePage(html, '--html');
    const { comparisonPage } = await import('../../report/page/comparison-page.js');
    const page = comparisonPage(compared, [pairs[0][0], ...pairs.map(([, after]) => after)]);
    await replaceFiles([{ path: html, content: [page] }]);
    warn(`Wrote ${html}`);
  }
  print(WRITERS[flags.format](compared));
  return comparisons.some(fails) ? EXIT.failure : EXIT.success;
}

function twinOf(file: string, others: readonly string[]): string | undefined {
  return others.find((other) => others.length === 1 || basename(other) === basename(file));
}

/** Reads both sides. If a file's columns were moved or renamed, its twin on the other side names them. */
function readSides(sides: readonly string[][], paths: readonly string[]): TableRow[][] {
  const written = new Map(sides.flat().map((file) => [file, columnsAsWritten(openFile(file))]));
  return sides.map((files, side) => {
    const rows = files.flatMap((file) => {
      const pair = [file, twinOf(file, sides[1 - side]) ?? file].map((path) => written.get(path));
      return readResult(file, jointColumns(pair[side], pair[1 - side]));
    });
    if (rows.length > 0) return rows;
    for (const { file, text } of files.flatMap(failuresBeside)) warn(`${file}: failed: ${text}`);
    throw new InputError(paths[side], 'it holds no results. Give what "oodb-index bench" wrote.');
  });
}
