/** Sets a run's figures beside those that its paper prints. */
import { dirname } from 'node:path';
import type { Claim } from '../papers/claims.js';
import { publishedPoints } from '../papers/judging/figures.js';
import { REDUCERS } from '../papers/judging/reducers.js';
import { paperIn } from '../papers/papers.js';
import { matcherOf } from '../papers/stored-runs.js';
import { asStored } from '../results/result-csv.js';
import type { StoredRow } from '../results/stored-row.js';
import type { FinishedRun } from '../run/pipeline.js';
import { groupRows, shownIn, varyingColumns } from './page/chart-recipes.js';
import { renderTable, type Table, type TableFormat } from './table.js';
import { meanRows, type MeanRow } from '../results/repeats.js';
import { shownEstimate, signedPercent } from './cells.js';

const MEASURE = 'page_accesses';

/** For a whole run of a bundled spec, on any seed: its figures beside the published ones. */
export function besidePaper({ plan, rows }: FinishedRun, format: TableFormat): string {
  if (plan.shard || !matcherOf({ path: plan.specPath })(plan.spec)) return '';
  const table = publishedTable(
    meanRows(asStored(plan, rows)),
    paperIn(dirname(plan.specPath)).claims,
  );
  return table ? `\n${renderTable(table, format)}` : '';
}

/** Nothing, unless the paper gives page accesses for this experiment. */
export function publishedTable(
  stored: readonly MeanRow[],
  claims: readonly Claim[],
): Table | undefined {
  const publishedFor = publishedPoints(claims, stored);
  const printed = stored.filter((row) => publishedFor(row, MEASURE));
  if (printed.length === 0) return undefined;
  const ours = (row: StoredRow): number => Number(row.measures.get(MEASURE));
  const theirs = (row: StoredRow): number => publishedFor(row, MEASURE) ?? NaN;
  const error = (row: StoredRow): number => ours(row) / theirs(row) - 1;
  const LINES = {
    measured: (row: MeanRow) =>
      shownEstimate({ value: ours(row), margin: row.margins?.get(MEASURE) }, MEASURE),
    published: (row: StoredRow) => String(theirs(row)),
    error: (row: StoredRow) => signedPercent(error(row)),
  };

  const swept = varyingColumns(printed).filter((column) => column !== 'index');
  const across = swept.pop() ?? 'workload';
  const down = ['index', ...swept];
  const headings = groupRows(printed, [across]).map(([row]) => shownIn(row, across));
  const linesOf = (line: readonly StoredRow[]): string[][] =>
    Object.entries(LINES).map(([label, cellOf], place) => [
      ...down.map((column) => (place === 0 ? shownIn(line[0], column) : '')),
      label,
      ...headings.map((heading) => {
        const row = line.find((one) => shownIn(one, across) === heading);
        return row ? cellOf(row) : '-';
      }),
    ]);
  const sizes = printed.map((row) => 100 * Math.abs(error(row)));
  return {
    caption: `page accesses beside the paper's: off by ${REDUCERS.mean(sizes).toFixed(1)}% on average, ${REDUCERS.max(sizes).toFixed(1)}% at most`,
    label: `${shownIn(printed[0], 'experiment')} published`,
    header: [...down, '', ...headings],
    firstFigure: down.length + 1,
    groups: groupRows(printed, ['index']).map((own) => groupRows(own, down).flatMap(linesOf)),
  };
}
