import { stringify } from 'csv-stringify/sync';
import { USUAL_MEASURES } from '../columns/measures.js';
import type { Row } from './rows.js';

/** The usual measures, then those that only a baseline, a model or some indexes give. */
export function measureColumns(rows: readonly Row[]): string[] {
  return [
    ...new Set([...USUAL_MEASURES, ...rows.flatMap(({ measures }) => Object.keys(measures))]),
  ];
}

/** An apostrophe keeps a spreadsheet from running a name as a formula. */
function asText(cell: string): string {
  return /^'*[=+\-@\t\r]/.test(cell) && !/^-[\d.]+$/.test(cell) ? `'${cell}` : cell;
}

/** The name that `asText` was given. */
export function fromText(cell: string): string {
  return /^'+[=+\-@\t\r]/.test(cell) ? cell.slice(1) : cell;
}

export function csvLine(cells: readonly (string | number | null)[]): string {
  return stringify([cells.map((cell) => (typeof cell === 'string' ? asText(cell) : cell))]);
}

export function rowsAsCsv(identity: readonly string[], rows: readonly Row[]): string {
  const measures = measureColumns(rows);
  const lines = rows.map((row) => [
    ...row.identity,
    ...measures.map((name) => row.measures[name] ?? null),
  ]);
  return [[...identity, ...measures], ...lines].map(csvLine).join('');
}
