/** Reads the cells of a result's CSV into columns. */
import { IntList } from '../collections/int-list.js';
import type { CsvTable } from '../input/tables/csv.js';
import { quote } from '../input/messages.js';
import { respelt } from '../input/names.js';
import { readIn, type Way } from '../input/values/notation.js';
import { numberReadings, parseNumber } from '../input/values/numbers.js';
import { RESERVED_COLUMNS } from '../spec/columns.js';
import { fromText } from './write-csv.js';
import type { FigureColumn } from './stored-row.js';

export interface Heading {
  readonly name: string;
  readonly cellOf: (row: readonly string[]) => string;
}

export interface Columns {
  readonly lines: IntList;
  readonly names: readonly { name: string; cells: string[]; places: IntList }[];
  readonly figures: ReadonlyMap<string, FigureColumn>;
  readonly way: Way;
}

/** As we write a figure. */
const PLAIN = /^-?\d{1,15}(?:\.\d{1,15})?$/;

export function numberIn(way: Way, cell: string): number | undefined {
  if (way === 0 && PLAIN.test(cell)) return Number(cell);
  return parseNumber(readIn(way, numberReadings(cell)) ?? '');
}

/** A file is read once, unless it turns out to have decimal commas. */
export function readColumns(
  table: CsvTable,
  identity: readonly Heading[],
  measures: readonly Heading[],
): Columns {
  const { number: notation } = table.notations;
  let columns = readInWay(0, table, identity, measures);
  const way = notation.way() ?? (table.delimiter === ',' ? 0 : undefined);
  if (way === undefined && notation.doubtful)
    notation.refuse('Save it with commas between the cells.');
  if (way === 1) columns = readInWay(way, table, identity, measures);
  const faults = [...columns.figures]
    .filter(([name]) => RESERVED_COLUMNS.includes(name))
    .flatMap(([name, { words }]) =>
      [...words].slice(0, 1).map(([at, cell]) => ({ name, at, cell })),
    );
  for (const { name, at, cell } of faults.sort((one, other) => one.at - other.at))
    table.fail(columns.lines.at(at), `${quote(cell)} under ${name} is not a number. Correct it.`);
  return columns;
}

function readInWay(
  way: Way,
  table: CsvTable,
  identity: readonly Heading[],
  measures: readonly Heading[],
): Columns {
  const { number: notation } = table.notations;
  const width = table.header.findLastIndex((name) => respelt(name, RESERVED_COLUMNS)) + 1;
  const lines = new IntList();
  const names = identity.map((heading) => ({
    ...heading,
    known: new Map<string, number>(),
    places: new IntList(),
  }));
  const figures = measures.map((heading) => ({
    ...heading,
    isReserved: RESERVED_COLUMNS.includes(heading.name),
    numbers: [] as number[],
    words: new Map<number, string>(),
  }));
  table.forEachRow((row, line) => {
    if (row.length < width) table.fail(line, 'the row is cut short. Run the experiment again.');
    for (const { cellOf, known, places } of names) {
      const cell = fromText(cellOf(row));
      const place = known.get(cell) ?? known.size;
      if (place === known.size) known.set(cell, place);
      places.push(place);
    }
    for (const { cellOf, isReserved, numbers, words } of figures) {
      const written = cellOf(row);
      // Once the file has shown a decimal point, a plain figure can tell nothing new.
      if (
        written === '' ||
        (way === 0 && PLAIN.test(written) && (notation.shown === 0 || !written.includes('.')))
      ) {
        numbers.push(written === '' ? NaN : Number(written));
        continue;
      }
      const cell = fromText(written);
      if (isReserved) notation.observe(numberReadings(cell), cell, line);
      const number = numberIn(way, cell);
      if (number === undefined) words.set(lines.length, cell);
      numbers.push(number ?? NaN);
    }
    lines.push(line);
  });
  return {
    lines,
    way,
    names: names.map(({ name, known, places }) => ({ name, cells: [...known.keys()], places })),
    figures: new Map(figures.map(({ name, numbers, words }) => [name, { numbers, words }])),
  };
}
