/** Reads a result's CSV, which may have been through a spreadsheet. */
import { STANDARD } from '../input/csv-records.js';
import { CsvTable } from '../input/csv.js';
import { InputError, quote } from '../input/errors.js';
import { plainName, respelt } from '../input/names.js';
import { readIn } from '../input/notation.js';
import { numberReadings, parseNumber } from '../input/numbers.js';
import type { TextStream } from '../input/text-file.js';
import type { Plan } from '../plan/plan.js';
import { FIXED_IDENTITY, identityColumns as identityColumnsOf, RESERVED_COLUMNS } from '../spec/columns.js';
import { fromText, rowsAsCsv, type Row } from './rows.js';

/** A row as read back. Columns that a later release adds are kept like any others. */
export interface StoredRow {
  /** The identity's cells that are not empty, by column. */
  readonly identity: ReadonlyMap<string, string>;
  readonly identityColumns: readonly string[];
  /** Equal for rows of one identity, however their files order and spell it. */
  readonly key: string;
  readonly measures: ReadonlyMap<string, number | string | null>;
  /** The file and line. */
  readonly place: string;
}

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
  try {
    openTable(file);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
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
export function jointColumns(first?: KnownColumns, second?: KnownColumns): KnownColumns | undefined {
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

export function parseResult(file: TextStream, known?: KnownColumns): StoredRow[] {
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
  const keyNames = new Map(identityColumns.map((name) => [name, looseName(name, identityColumns)]));
  const measureNames = names.filter((name) => !identityColumns.includes(name));

  const records: { line: number; cells: Map<string, string> }[] = [];
  const width = table.header.findLastIndex((name) => respelt(name, RESERVED_COLUMNS)) + 1;
  table.forEachRow((row, line) => {
    if (row.length < width) table.fail(line, 'the row is cut short. Run the experiment again.');
    const cells = new Map(columns.map(({ name, cellOf }) => [name, fromText(cellOf(row))]));
    records.push({ line, cells });
    for (const [name, cell] of cells) {
      if (RESERVED_COLUMNS.includes(name) && !identityColumns.includes(name))
        table.notations.number.observe(numberReadings(cell), cell, line);
    }
  });
  const numberOf = numberReader(table);
  const cellKeys = swept.map((name) =>
    comparable(
      records.map(({ cells }) => cells.get(name) ?? ''),
      numberOf,
    ),
  );
  return records.map(({ line, cells }) => {
    const cellOf = (name: string): string => cells.get(name) ?? '';
    const measures = measureNames.map((name) => {
      const cell = cellOf(name);
      const value = cell === '' ? null : numberOf(cell);
      if (value === undefined && RESERVED_COLUMNS.includes(name))
        table.fail(line, `${quote(cell)} under ${name} is not a number. Correct it.`);
      return [name, value === undefined ? cell : value] as const;
    });
    const filled = identityColumns.filter((name) => cellOf(name) !== '');
    const key = filled.map((name) => {
      const cell = cellKeys[swept.indexOf(name)]?.get(cellOf(name)) ?? cellOf(name);
      return JSON.stringify([keyNames.get(name), cell]).normalize();
    });
    return {
      identity: new Map(filled.map((name) => [name, cellOf(name)])),
      identityColumns,
      key: key.sort().join(),
      measures: new Map(measures),
      place: `${file.path}:${line}`,
    };
  });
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
): StoredRow[] {
  return parseResult({
    path: name,
    pieces: () => [rowsAsCsv(identityColumnsOf(sweptColumns), rows)],
  });
}

function numberReader({ notations, delimiter }: CsvTable): (cell: string) => number | undefined {
  const way = notations.number.way() ?? (delimiter === ',' ? 0 : undefined);
  if (way === undefined && notations.number.doubtful)
    notations.number.refuse('Save it with commas between the cells.');
  return (cell) => parseNumber(readIn(way ?? 0, numberReadings(cell)) ?? '');
}

/** Gives 0,1 and 10% one spelling, and TRUE and true, unless the column has both as names. */
function comparable(
  cells: readonly string[],
  numberOf: (cell: string) => number | undefined,
): Map<string, string> | undefined {
  const plain = new Map(
    [...new Set(cells)].map((cell) => [
      cell,
      /^(true|false)$/i.test(cell) ? cell.toLowerCase() : String(numberOf(cell) ?? cell),
    ]),
  );
  return new Set(plain.values()).size === plain.size ? plain : undefined;
}
