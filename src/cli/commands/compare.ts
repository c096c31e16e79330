import { basename } from 'node:path';
import { InputError } from '../../input/errors.js';
import { listOf } from '../../input/messages.js';
import { openFile } from '../../input/text/text-file.js';
import { comparisonText } from '../../report/comparison-text.js';
import { compareRows, differs } from '../../results/compare.js';
import { csvMeantBy, failuresBeside } from '../../results/failures.js';
import { columnsAsWritten, jointColumns } from '../../results/result-csv.js';
import { readResult } from '../../results/results.js';
import { replaceFiles } from '../../results/safe-writing.js';
import type { TableRow } from '../../results/stored-row.js';
import { listFlag, numberFlag } from '../flags.js';
import { preparePage, resultFiles } from '../result-files.js';
import { EXIT, print, warn } from '../terminal.js';

export interface CompareFlags {
  readonly tolerance: string;
  readonly metric?: readonly string[];
  readonly all?: boolean;
  readonly html?: string;
}

export async function compare(before: string, after: string, flags: CompareFlags): Promise<number> {
  // A bare 2 is more likely a slip for 2% than a wish for 200%.
  const tolerance = numberFlag(
    '--tolerance',
    flags.tolerance,
    'a share, such as 2% or 0.02',
    (share) => share >= 0 && (share < 1 || flags.tolerance.includes('%')),
  );
  const first = resultFiles(csvMeantBy(before));
  const sides = [first, after === before ? first : resultFiles(csvMeantBy(after))];
  const runs = readSides(sides, [before, after]);
  const comparison = {
    ...compareRows(runs[0], runs[1], {
      tolerance,
      metrics: listFlag(flags.metric),
      all: flags.all,
    }),
    failures: [...new Set(sides.flat())].flatMap(failuresBeside),
  };
  if (comparison.unshared.length > 0)
    warn(`note: columns that only one side has are not compared: ${listOf(comparison.unshared)}`);
  if (flags.html !== undefined) {
    preparePage(flags.html, '--html');
    const { comparisonPage } = await import('../../report/page/report-page.js');
    const page = comparisonPage(comparison, [before, after], runs);
    await replaceFiles([{ path: flags.html, content: [page] }]);
    warn(`Wrote ${flags.html}`);
  }
  print(comparisonText(comparison, [before, after]));
  return differs(comparison) ? EXIT.failure : EXIT.success;
}

/** Reads both sides. If a file's columns were moved or renamed, its twin on the other side names them. */
function readSides(sides: readonly string[][], paths: readonly string[]): TableRow[][] {
  const written = new Map(sides.flat().map((file) => [file, columnsAsWritten(openFile(file))]));
  return sides.map((files, side) => {
    const rows = files.flatMap((file) => {
      const others = sides[1 - side];
      const twin = others.find(
        (other) => others.length === 1 || basename(other) === basename(file),
      );
      const pair = [file, twin ?? file].map((path) => written.get(path));
      return readResult(file, jointColumns(pair[side], pair[1 - side]));
    });
    if (rows.length > 0) return rows;
    for (const { file, text } of files.flatMap(failuresBeside)) warn(`${file}: failed: ${text}`);
    throw new InputError(paths[side], 'it holds no results. Give what "oodb-index bench" wrote.');
  });
}
