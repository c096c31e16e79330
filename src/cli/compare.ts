import { compareRows, differs } from '../experiment/compare.js';
import { replaceFiles } from '../experiment/output-files.js';
import { readResult, type StoredRow } from '../experiment/results.js';
import { InputError } from '../input/errors.js';
import { comparisonText } from '../report/comparison-text.js';
import { listFlag, numberFlag } from './flags.js';
import { preparePage, resultFiles } from './result-files.js';
import { EXIT, print, warn } from './terminal.js';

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
  const runs = [readSide(before), readSide(after)];
  const comparison = compareRows(runs[0], runs[1], {
    tolerance,
    metrics: listFlag(flags.metric),
  });
  if (flags.html !== undefined) {
    preparePage(flags.html, '--html');
    const { comparisonPage } = await import('../report/page/report-page.js');
    const page = comparisonPage(comparison, [before, after], runs);
    await replaceFiles([{ path: flags.html, content: [page] }]);
    warn(`Wrote ${flags.html}`);
  }
  print(comparisonText(comparison, [before, after], flags.all ?? false));
  return differs(comparison) ? EXIT.failure : EXIT.success;
}

function readSide(path: string): StoredRow[] {
  const rows = resultFiles(path).flatMap(readResult);
  if (rows.length === 0)
    throw new InputError(path, 'it holds no results. Give what "oodb-index bench" wrote.');
  return rows;
}
