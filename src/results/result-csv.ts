/** Reads a result's CSV, which may have been through a spreadsheet. */
import { STANDARD } from '../input/tables/csv-records.js';
import { CsvTable } from '../input/tables/csv.js';
import { unlessRefused } from '../input/errors.js';
import { plainName, respelt } from '../input/names.js';
import type { Way } from '../input/values/notation.js';
import type { TextStream } from '../input/text/text-file.js';
import type { Plan } from '../plan/plan.js';
import {
  FIXED_IDENTITY,
  identityColumns as identityColumnsOf,
  RESERVED_COLUMNS,
} from '../spec/columns.js';
import { numberIn, readColumns } from './read-columns.js';
import type { Row } from './rows.js';
import { fromText, rowsAsCsv } from './write-csv.js';
import { TableRow } from './stored-row.js';

/** The columns of results that are still as they were written. */
export interface KnownColumns {
  readonly identity: readonly string[];
  readonly measures: readonly string[];
}

const REQUIRED_COLUMNS = [...FIXED_IDENTITY, 'operations'];

function openTable(file: TextStream): CsvTable {
  const fix = 'Give a CSV that "oodb-index bench" wrote.';
  return new CsvTable(file, REQUIRED_COLUMNS, fix, { dialect: STANDARD });
}

/** Whether a file has the header of a result, unlike a trace or a user's data. */
export function hasResultHeader(file: TextStream): boolean {
  return unlessRefused(() => openTable(file)) !== undefined;
}

/** The identity stands left of `operations`, unless someone has moved or renamed the columns. */
export function columnsAsWritten(file: TextStream): KnownColumns | undefined {
  const { header } = openTable(file);
  const names = header.map(fromText);
  const width = names.indexOf('operations');
  return isInOrder(names)
    ? { identity: names.slice(names.indexOf('experiment'), width), measures: names.slice(width) }
    : undefined;
}

/** The columns of two files, each under one spelling, so that both can be read alike. */
export function jointColumns(
  first?: KnownColumns,
  second?: KnownColumns,
): KnownColumns | undefined {
  if (!first && !second) return undefined;
  const join = (ours: readonly string[], theirs: readonly string[] = []): string[] => [
    ...ours,
    ...theirs.filter((name) => respelt(name, ours) === undefined),
  ];
  return {
    identity: join(first?.identity ?? [], second?.identity),
    measures: join(join(RESERVED_COLUMNS, first?.measures), second?.measures),
  };
}

function isInOrder(names: readonly string[]): boolean {
  const reserved = names
    .slice(0, names.indexOf('operations') + 1)
    .filter((name) => RESERVED_COLUMNS.includes(name));
  return (
    reserved.join() === REQUIRED_COLUMNS.join() &&
    FIXED_IDENTITY.every((name, at) => names[names.indexOf('experiment') + at] === name)
  );
}

export function parseResult(file: TextStream, known?: KnownColumns): TableRow[] {
  const table = openTable(file);
  const spellings = [...(known?.identity ?? []), ...(known?.measures ?? []), ...RESERVED_COLUMNS];
  const headings = table.header.map(fromText);
  const columns = table.header
    .filter((written) => written !== '')
    .map((written) => ({
      name: nameOf(fromText(written), headings, spellings),
      cellOf: table.column(written),
    }));
  const names = columns.map(({ name }) => name);
  const isSwept = (name: string, at: number): boolean => {
    if (RESERVED_COLUMNS.includes(name)) return false;
    if (known?.identity.includes(name)) return true;
    return isInOrder(names)
      ? at > names.indexOf('experiment') && at < names.indexOf('operations')
      : !known;
  };
  const swept = names.filter(isSwept);
  const identityColumns = [...FIXED_IDENTITY, ...swept];
  const named = (name: string): typeof columns =>
    columns.filter((column) => column.name === name).slice(-1);
  const measures = columns.filter(({ name }) => !identityColumns.includes(name));
  const { way, lines, figures, ...read } = readColumns(
    table,
    identityColumns.flatMap(named),
    measures,
  );
  const own = read.names.map((column) => ({
    ...column,
    keyName: looseName(column.name, identityColumns).normalize(),
    keys: (swept.includes(column.name) ? comparable(column.cells, way) : column.cells).map((key) =>
      key.normalize(),
    ),
  }));
  const keyOrder = own.toSorted((one, other) => (one.keyName < other.keyName ? -1 : 1));
  const result = { path: file.path, lines, identityColumns, names: own, keyOrder, figures };
  return Array.from({ length: lines.length }, (_, at) => new TableRow(result, at));
}

export function countRows(file: TextStream): number {
  let count = 0;
  openTable(file).forEachRow(() => count++);
  return count;
}

/** The known spelling of a heading, unless that is the heading of another column. */
function nameOf(heading: string, headings: readonly string[], known: readonly string[]): string {
  const meant = respelt(heading, known);
  return meant === undefined || headings.includes(meant) ? heading : meant;
}

/** Without case and spacing, unless only those tell it from another column. */
function looseName(name: string, names: readonly string[]): string {
  const plain = plainName(name);
  return names.some((other) => other !== name && plainName(other) === plain) ? name : plain;
}

/** Fresh rows, as they would be read back. */
export function asStored(
  { name, sweptColumns }: Pick<Plan, 'name' | 'sweptColumns'>,
  rows: readonly Row[],
): TableRow[] {
  return parseResult({
    path: name,
    pieces: () => [rowsAsCsv(identityColumnsOf(sweptColumns), rows)],
  });
}

/** Gives 0,1 and 10% one spelling, and TRUE and true, unless the column has both as names. */
function comparable(cells: readonly string[], way: Way): readonly string[] {
  const plain = cells.map((cell) =>
    /^(true|false)$/i.test(cell) ? cell.toLowerCase() : String(numberIn(way, cell) ?? cell),
  );
  const isRespelt = plain.some((cell, at) => cell !== cells[at]);
  return isRespelt && new Set(plain).size === plain.length ? plain : cells;
}
