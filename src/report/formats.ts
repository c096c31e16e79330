import type { Plan } from '../plan/plan.js';
import type { Row } from '../results/rows.js';
import { measureColumns, csvLine } from '../results/write-csv.js';
import { FIXED_IDENTITY, identityColumns } from '../spec/columns.js';
import { resultTables, type TableStyle } from './result-tables.js';
import { renderHeading, renderTable, type TableFormat } from './table.js';

export interface Finished {
  readonly plan: Pick<Plan, 'name' | 'title' | 'sweptColumns'>;
  readonly rows: readonly Row[];
}

export interface TextStyle extends TableStyle {
  readonly bold?: (text: string) => string;
}

/** About the characters that fit a line of an article. */
const PRINT_WIDTH = 76;

export function formatTables(
  { plan, rows }: Finished,
  format: TableFormat,
  style: TextStyle,
): string {
  const heading = plan.title === undefined ? plan.name : `${plan.name}: ${plan.title}`;
  const isForPrint = format === 'latex';
  const tables = resultTables(
    plan,
    rows,
    isForPrint ? { ...style, isForPrint, width: PRINT_WIDTH } : style,
  ).map((table) =>
    // A float stands apart from the heading, so its caption must say what it belongs to.
    renderTable(
      isForPrint
        ? {
            ...table,
            caption: `${(plan.title ?? plan.name).replace(/\.$/, '')}; ${table.caption}.`,
          }
        : table,
      format,
    ),
  );
  return [renderHeading(heading, format, style.bold), ...tables].join('\n');
}

type Cell = string | number | null;

/** All the experiments in one grid, with every column that any of them has. */
function gridOf(
  experiments: readonly Finished[],
  metrics?: readonly string[],
): { columns: string[]; lines: Cell[][] } {
  const identity = [
    ...new Set(experiments.flatMap(({ plan }) => identityColumns(plan.sweptColumns))),
  ];
  const measures = metrics ?? measureColumns(experiments.flatMap(({ rows }) => rows));
  const lines = experiments.flatMap(({ plan, rows }) => {
    const own = identityColumns(plan.sweptColumns);
    return rows.map((row) => [
      ...identity.map((column) => (own.includes(column) ? row.identity[own.indexOf(column)] : '')),
      ...measures.map((measure) => row.measures[measure] ?? null),
    ]);
  });
  return { columns: [...identity, ...measures], lines };
}

export function formatRows(
  experiments: readonly Finished[],
  format: 'csv' | 'json',
  metrics?: readonly string[],
): string {
  if (format === 'json') return `${JSON.stringify(rowObjects(experiments, metrics), null, 2)}\n`;
  const { columns, lines } = gridOf(experiments, metrics);
  return [columns, ...lines].map(csvLine).join('');
}

export function rowObjects(
  experiments: readonly Finished[],
  metrics?: readonly string[],
): Record<string, Cell>[] {
  const { columns, lines } = gridOf(experiments, metrics);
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
