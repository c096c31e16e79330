import { looksNumeric } from './csv-dialect.js';
import type { Cells, Dialect } from './csv-records.js';
import { asCsvIfAscii, delimitedLayout } from './delimited-table.js';
import { InputError } from '../errors.js';
import { jsonLinesLayout } from './json-lines.js';
import { listOf, nearest, quote } from '../messages.js';
import { MOST_CSV_LINES } from '../limits.js';
import { Notation } from '../values/notation.js';
import { printedLayout } from './printed-table.js';
import { EXPORT_AS_CSV, missingFrom, placesOf, widthOf, type Layout } from './table-layout.js';
import type { TextStream } from '../text/text-file.js';
import { unreadFormatOf } from './unread-formats.js';

/** How far down the header is looked for, past any title. */
const HEADER_LINES = 100;
const HEADER_CHARACTERS = 2 ** 18;
const TOTAL = /^(grand |sub-?)?totals? ?:?$/i;
const POSITIONS_HINT =
  ' If the file has no header, add one, or give the positions of its columns, from 1, in place of names.';

/** A column's name, or its position from 1. */
export type Column = string | number;

interface TableOptions {
  /** For a file whose writer is known. */
  readonly dialect?: Dialect;
  /** Told of what had to be assumed. */
  readonly note?: (message: string) => void;
}

/**
 * A table in a text file, delimited or as a database client prints it. Column names match in any case,
 * spacing and order. If only positions are required, the file has no header.
 */
export class CsvTable {
  readonly path: string;
  readonly header: readonly string[];
  readonly delimiter: string;
  /** What the cells that were read as values show of how the file writes them. */
  readonly notations = { number: new Notation('number', this), date: new Notation('date', this) };
  private readonly layout: Layout;
  private readonly requiredPlaces: readonly number[];
  /** The places of the columns that are read. */
  private readonly used = new Set<number>();
  /** The rows may be read more than once, and a note is given once. */
  private readonly doubtedLines = new Set<number>();

  constructor(
    file: TextStream,
    required: readonly Column[],
    fix = 'Name the columns in the first row.',
    private readonly options: TableOptions = {},
  ) {
    this.path = file.path;
    const names = required.filter((column) => typeof column === 'string');
    const text = asCsvIfAscii(file, startOf(file));
    const head = startOf(text).split('\n', HEADER_LINES);
    const json = options.dialect ? undefined : jsonLinesLayout(file, head, names);
    this.layout =
      json ??
      likelier(
        delimitedLayout(text, head, names, options.dialect),
        printedLayout(text, head, names),
        names,
      );
    const { header, headerLine, delimiter, width } = this.layout;
    this.header = header;
    this.delimiter = delimiter;

    const missing = missingFrom(header, names);
    if (!json && (missing.length > 0 || names.length === 0)) {
      const format = unreadFormatOf(head, names, width);
      if (format) this.fail(1, `the file has ${format}, which is not read. ${EXPORT_AS_CSV}`);
    }
    if (missing.length > 0) {
      const found = header.length > 0 ? `only ${listOf(header.map(quote))}` : 'or any other';
      const hint = header.some(looksNumeric) ? POSITIONS_HINT : '';
      this.fail(headerLine, `there is no column ${quote(missing[0])}, ${found}. ${fix}${hint}`);
    }
    if (width === 1 && names.length === 0 && required.some((position) => position !== 1))
      this.fail(
        1,
        `no commas, semicolons, tabs or bars part the cells, and spaces are not read. ${EXPORT_AS_CSV}`,
      );
    this.requiredPlaces = required.map((column) => this.placeOf(column));
  }

  /** Reads one column of a row. A named column that the file lacks reads as empty. */
  column(column: Column): (row: readonly string[]) => string {
    const at = this.placeOf(column);
    if (at < Infinity) this.used.add(at);
    return (row) => (at < row.length ? row[at] : '');
  }

  /** Reads a column with any spaces around its values. A cell that has none reads as nothing. */
  untrimmedColumn(column: Column): (row: readonly string[]) => string | undefined {
    const at = this.placeOf(column);
    return (row) => (this.layout.isSpacedOut ? undefined : (row as Cells).untrimmed?.[at]);
  }

  /** Another column may be meant as one that is absent, and would go unread. A near miss is refused. */
  expectColumns(
    names: readonly string[],
    note: (message: string) => void,
    optional: readonly string[] = [],
  ): void {
    const absent = names.filter((name) => !this.has(name));
    for (const cell of this.header) {
      const meant =
        placesOf(cell, [...names, ...optional]).length > 0 ? undefined : nearest(cell, absent, 1);
      if (meant === undefined) continue;
      this.fail(
        this.layout.headerLine,
        `the column ${quote(cell)} is unknown. Did you mean ${quote(meant)}?`,
      );
    }
    const unread = this.header.filter(
      (cell) => cell !== '' && placesOf(cell, [...names, ...optional]).length === 0,
    );
    const lack = absent.length > 0 ? `no column ${absent.join(' or ')}` : 'other columns too';
    if (unread.length > 0)
      note(`${this.path} has ${lack}, and these are not read: ${listOf(unread.map(quote))}`);
  }

  has(column: Column): boolean {
    return typeof column === 'number'
      ? column >= 1 && column <= this.layout.width
      : placesOf(column, this.header).length > 0;
  }

  /** Visits each row, with its cells trimmed. Blank rows, rulers and repeats of the header are no rows. */
  forEachRow(visit: (row: readonly string[], line: number) => void): void {
    const required = this.requiredPlaces;
    const note = (line: number, doubt: string): void => {
      if (!this.doubtedLines.has(line)) this.options.note?.(`${this.path}:${line}: ${doubt}`);
      this.doubtedLines.add(line);
    };
    let lastRow: readonly string[] = [];
    let lastLine = 0;
    this.layout.forEachRecord({
      required,
      used: new Set([...required, ...this.used]),
      visit: (row, line) => {
        // A file whose rows end in no line break has passed the count of its lines.
        if (line > MOST_CSV_LINES + 1)
          this.fail(line, `the limit is ${MOST_CSV_LINES} lines. Shorten the file.`);
        // A table copied from Markdown may end in its fence.
        if (widthOf(row) === 0 || (widthOf(row) === 1 && row[0] === '```')) return;
        lastRow = row;
        lastLine = line;
        visit(row, line);
      },
      note,
      fail: (line, problem) => this.fail(line, problem),
    });
    const labels = [lastRow.find(Boolean), ...required.map((at) => lastRow.at(at))];
    const total = labels.find((label) => TOTAL.test(label ?? ''));
    if (total !== undefined)
      note(
        lastLine,
        `the last row is named ${quote(total)}, and is read like any other. If it sums up the others, remove it`,
      );
  }

  /** As the file spells it, if the column has a heading. */
  headingOf(column: Column | undefined): string | undefined {
    const heading = column === undefined ? undefined : this.header.at(this.placeOf(column));
    return heading === '' ? undefined : heading;
  }

  fail(line: number, problem: string): never {
    throw new InputError(`${this.path}:${line}`, problem);
  }

  /** From 0. It is infinite for a named column that the file lacks. */
  placeOf(column: Column): number {
    const { headerLine, width } = this.layout;
    if (typeof column === 'number') {
      if (this.has(column)) return column - 1;
      this.fail(
        headerLine || 1,
        `there is no column ${column}, as the rows have ${width}. Count from 1.`,
      );
    }
    const places = placesOf(column, this.header);
    if (places.length > 1)
      this.fail(headerLine, `two columns are named ${quote(column)}. Rename one.`);
    return places.at(0) ?? Infinity;
  }
}

function startOf(file: TextStream): string {
  let start = '';
  for (const piece of file.pieces()) if ((start += piece).length > HEADER_CHARACTERS) break;
  return start.slice(0, 2 * HEADER_CHARACTERS);
}

/** Chooses between the two layouts. A drawn table below a complete CSV header is only some cell's text. */
function likelier(
  delimited: Layout,
  printed: Layout | undefined,
  names: readonly string[],
): Layout {
  if (!printed || names.length === 0) return printed ?? delimited;
  const [lacks, printedLacks] = [delimited, printed].map(
    ({ header }) => missingFrom(header, names).length,
  );
  if (lacks !== printedLacks) return lacks < printedLacks ? delimited : printed;
  return lacks === 0 && delimited.headerLine < printed.headerLine ? delimited : printed;
}
