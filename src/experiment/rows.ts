/** The result format: its columns, and how a row is written. */
import { stringify } from 'csv-stringify/sync';

export const RESULT_VERSION = 1;

export const FIXED_IDENTITY = ['experiment', 'index', 'workload'] as const;

export const MEASURES = [
  'operations',
  'results',
  'page_accesses',
  'page_accesses_ci95',
  'page_accesses_max',
  'pages_written',
  'disk_reads',
  'disk_writes',
  'lower_bound',
  'index_pages',
  'height',
] as const;

export type Measure = (typeof MEASURES)[number];

/** Null where there is no such figure, as for the interval of a single operation. */
export type Measures = Readonly<Record<Measure, number | null>>;

export interface Row {
  readonly order: number;
  readonly identity: readonly string[];
  readonly measures: Measures;
}

/** Enough for a mean over a million operations, and short of any machine's rounding noise. */
const DECIMALS = 6;

export function rounded(value: number): number {
  return Number(value.toFixed(DECIMALS));
}

export function identityColumns(swept: {
  cases: readonly string[];
  steps: readonly string[];
}): string[] {
  return [...FIXED_IDENTITY, ...swept.cases, ...swept.steps];
}

/** An apostrophe keeps a spreadsheet from running a name as a formula. */
function asText(cell: string): string {
  return /^'*[=+\-@\t\r]/.test(cell) && !/^-[\d.]+$/.test(cell) ? `'${cell}` : cell;
}

export function csvLine(cells: readonly (string | number | null)[]): string {
  return stringify([cells.map((cell) => (typeof cell === 'string' ? asText(cell) : cell))]);
}

export function rowsAsCsv(identity: readonly string[], rows: readonly Row[]): string {
  const lines = rows.map((row) => [...row.identity, ...MEASURES.map((name) => row.measures[name])]);
  return [[...identity, ...MEASURES], ...lines].map(csvLine).join('');
}
