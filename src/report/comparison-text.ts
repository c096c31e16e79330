import { differs, type Change, type Comparison } from '../results/compare.js';
import type { StoredRow } from '../results/stored-row.js';
import { renderTable, type Table } from './table.js';

export function comparisonText(comparison: Comparison, sides: readonly [string, string]): string {
  const tables = comparisonTables(comparison, sides).map((table) => renderTable(table, 'table'));
  return [...tables, `${comparisonVerdict(comparison)}\n`].join('\n');
}

/** The changes, the rows that one side lacks, and then a summary. */
export function comparisonTables(
  comparison: Comparison,
  sides: readonly [string, string],
): Table[] {
  const { changes, onlyBefore, onlyAfter } = comparison;
  return [
    changeTable(changes),
    rowTable(`only in ${sides[0]}`, onlyBefore),
    rowTable(`only in ${sides[1]}`, onlyAfter),
    failureTable(comparison),
    summaryTable(comparison),
  ].filter(({ groups }) => groups[0].length > 0);
}

function identityColumnsOf(rows: readonly StoredRow[]): string[] {
  return [...new Set(rows.flatMap(({ identity }) => [...identity.keys()]))];
}

function identityCells({ identity }: StoredRow, columns: readonly string[]): string[] {
  return columns.map((column) => identity.get(column) ?? '');
}

function changeTable(changes: readonly Change[]): Table {
  const columns = identityColumnsOf(changes.map(({ row }) => row));
  const lines = changes.map(({ row, metric, before, after, relative, exceedsTolerance }) => [
    ...identityCells(row, columns),
    metric,
    String(before ?? '-'),
    String(after ?? '-'),
    percentage(relative),
    exceedsTolerance ? '*' : '',
  ]);
  return {
    caption: 'changes (* is past the tolerance)',
    header: [...columns, 'metric', 'old', 'new', 'change', ''],
    firstFigure: columns.length + 1,
    groups: [lines],
  };
}

function rowTable(caption: string, rows: readonly StoredRow[]): Table {
  const header = identityColumnsOf(rows);
  return {
    caption,
    header,
    firstFigure: header.length,
    groups: [rows.map((row) => identityCells(row, header))],
  };
}

function failureTable({ failures = [] }: Comparison): Table {
  return {
    caption: 'builds that failed, and have no rows',
    header: ['recorded in', 'failure'],
    firstFigure: 2,
    groups: [failures.map(({ file, text }) => [file, text])],
  };
}

function summaryTable({ summaries }: Comparison): Table {
  const lines = summaries
    .filter(({ changed }) => changed > 0)
    .map(({ metric, changed, pastTolerance, meanChange }) => [
      metric,
      String(changed),
      String(pastTolerance),
      percentage(meanChange),
    ]);
  return {
    caption: 'summary of the matched rows',
    header: ['metric', 'changed', 'past the tolerance', 'geometric mean'],
    firstFigure: 1,
    groups: [lines],
  };
}

export function comparisonVerdict(comparison: Comparison): string {
  const { matchedRows, changes, onlyBefore, onlyAfter, failures = [] } = comparison;
  const past = new Set(changes.filter((change) => change.exceedsTolerance).map(({ row }) => row));
  const counts = `Rows matched: ${matchedRows}. Rows past the tolerance: ${past.size}. On one side only: ${onlyBefore.length + onlyAfter.length}.`;
  const failed =
    failures.length > 0 ? ` Failed builds, which are not compared: ${failures.length}.` : '';
  return `${differs(comparison) ? 'The results differ.' : 'The results agree.'} ${counts}${failed}`;
}

function percentage(relative: number | undefined): string {
  if (relative === undefined || !Number.isFinite(relative)) return 'n/a';
  const percent = relative * 100;
  const digits =
    percent !== 0 && Math.abs(percent) < 0.005 ? percent.toPrecision(1) : percent.toFixed(2);
  return `${percent > 0 ? '+' : ''}${digits}%`;
}
