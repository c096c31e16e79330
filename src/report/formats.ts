import type { Plan } from '../plan/plan.js';
import type { Row } from '../results/rows.js';
import { measureColumns, csvLine } from '../results/write-csv.js';
import { FIXED_IDENTITY, identityColumns } from '../spec/columns.js';
import { resultTables } from './result-tables.js';
import { renderHeading, renderTable, type TableFormat } from './table.js';

export interface Finished {
  readonly plan: Pick<Plan, 'name' | 'title' | 'sweptColumns'>;
  readonly rows: readonly Row[];
}

export interface TextStyle {
  readonly width: number;
  readonly bold?: (text: string) => string;
}

export function formatTables(
  { plan, rows }: Finished,
  format: TableFormat,
  { width, bold }: TextStyle,
): string {
  const heading = plan.title === undefined ? plan.name : `${plan.name}: ${plan.title}`;
  const tables = resultTables(plan, rows, width).map((table) => renderTable(table, format));
  return [renderHeading(heading, format, bold), ...tables].join('\n');
}

type Cell = string | number | null;

/** All the experiments in one grid, with every column that any of them has. */
function gridOf(experiments: readonly Finished[]): { columns: string[]; lines: Cell[][] } {
  const identity = [
    ...new Set(experiments.flatMap(({ plan }) => identityColumns(plan.sweptColumns))),
  ];
  const measures = measureColumns(experiments.flatMap(({ rows }) => rows));
  const lines = experiments.flatMap(({ plan, rows }) => {
    const own = identityColumns(plan.sweptColumns);
    return rows.map((row) => [
      ...identity.map((column) => (own.includes(column) ? row.identity[own.indexOf(column)] : '')),
      ...measures.map((measure) => row.measures[measure] ?? null),
    ]);
  });
  return { columns: [...identity, ...measures], lines };
}

export function formatRows(experiments: readonly Finished[], format: 'csv' | 'json'): string {
  if (format === 'json') return `${JSON.stringify(rowObjects(experiments), null, 2)}\n`;
  const { columns, lines } = gridOf(experiments);
  return [columns, ...lines].map(csvLine).join('');
}

export function rowObjects(experiments: readonly Finished[]): Record<string, Cell>[] {
  const { columns, lines } = gridOf(experiments);
  return lines.map((cells) =>
    Object.fromEntries(
      cells.map((cell, at) => [columns[at], at < FIXED_IDENTITY.length ? cell : jsonValue(cell)]),
    ),
  );
}

/** A swept number is a number. */
function jsonValue(cell: Cell): Cell {
  if (cell === '') return null;
  return typeof cell === 'string' && String(Number(cell)) === cell && Number.isFinite(Number(cell))
    ? Number(cell)
    : cell;
}
