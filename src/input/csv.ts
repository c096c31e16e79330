import { forEachRecord, splitLine } from './csv-records.js';
import { InputError, listOf, nearest, quote } from './errors.js';
import { plainName } from './names.js';
import { Notation } from './notation.js';
import type { TextStream } from './text-file.js';

const DELIMITERS = [',', ';', '\t', '|'];
/** How far down the header is looked for, past any title. */
const HEADER_LINES = 100;
const HEADER_CHARACTERS = 2 ** 18;
const POSITIONS_HINT =
  ' If the file has no header, add one, or give the positions of its columns, from 1, in place of names.';

/** A column's name, or its position from 1. */
export type Column = string | number;

/**
 * A CSV file whose header has been found. Column names match in any case, spacing and order.
 * If only positions are required, the file has no header.
 */
export class CsvTable {
  readonly path: string;
  readonly header: readonly string[];
  readonly delimiter: string;
  /** What the cells that were read as values show of how the file writes them. */
  readonly notations = { number: new Notation('number', this), date: new Notation('date', this) };
  private readonly headerLine: number;
  private readonly width: number;

  constructor(
    private readonly file: TextStream,
    required: readonly Column[],
    fix = 'Name the columns in the first row.',
  ) {
    this.path = file.path;
    const names = required.filter((column) => typeof column === 'string');
    const best = names.length > 0 ? findHeader(file, names) : withoutHeader(file);
    if (best.missing.length > 0) {
      const found =
        best.header.length > 0 ? `only ${listOf(best.header.map(quote))}` : 'or any other';
      const hint = best.header.some((cell) => /^-?\d/.test(cell)) ? POSITIONS_HINT : '';
      this.fail(best.line, `there is no column ${quote(best.missing[0])}, ${found}. ${fix}${hint}`);
    }
    this.header = best.header;
    this.delimiter = best.delimiter;
    this.headerLine = best.line;
    this.width = best.width;
    for (const column of required) if (typeof column === 'number') this.column(column);
  }

  /** Reads one column of a row. A column that the file lacks reads as empty. */
  column(name: Column): (row: readonly string[]) => string {
    if (typeof name === 'number' && !this.has(name))
      this.fail(1, `there is no column ${name}, as the rows have ${this.width}. Count from 1.`);
    const places = typeof name === 'number' ? [name - 1] : placesOf(name, this.header);
    if (places.length > 1)
      this.fail(this.headerLine, `two columns are named ${quote(name)}. Rename one.`);
    const [at = Infinity] = places;
    return (row) => (at < row.length ? row[at] : '');
  }

  /** Another column may be meant as one that is absent, and would go unread. A near miss is refused. */
  expectColumns(names: readonly string[], note: (message: string) => void): void {
    const absent = names.filter((name) => !this.has(name));
    for (const cell of this.header) {
      const meant = placesOf(cell, names).length > 0 ? undefined : nearest(cell, absent, 1);
      if (meant === undefined) continue;
      this.fail(
        this.headerLine,
        `the column ${quote(cell)} is unknown. Did you mean ${quote(meant)}?`,
      );
    }
    const unread = this.header.filter((cell) => cell !== '' && placesOf(cell, names).length === 0);
    if (unread.length > 0 && absent.length > 0)
      note(
        `${this.path} has no column ${absent.join(' or ')}, and these are not read: ${listOf(unread.map(quote))}`,
      );
  }

  has(name: Column): boolean {
    if (typeof name === 'number') return name >= 1 && name <= this.width;
    return placesOf(name, this.header).length > 0;
  }

  /** Visits each row, with its cells trimmed. Blank rows and repeats of the header are no rows. */
  forEachRow(visit: (row: readonly string[], line: number) => void): void {
    const { header, delimiter } = this;
    forEachRecord(this.file, delimiter, this.headerLine, (row, line) => {
      const width = widthOf(row);
      if (width > this.width) {
        this.fail(
          line,
          `the row has ${width} cells and the header ${this.width}. ` +
            `Put quotes around a value that holds ${quote(delimiter)}, or name the column.`,
        );
      }
      const isHeader = header.length > 0 && header.every((name, at) => name === row[at]);
      if (width > 0 && !isHeader) visit(row, line);
    });
  }

  fail(line: number, problem: string): never {
    throw new InputError(`${this.path}:${line}`, problem);
  }
}

interface Header {
  readonly header: string[];
  readonly delimiter: string;
  /** With any unnamed columns at the end. */
  readonly width: number;
  /** Its last. */
  readonly line: number;
  readonly missing: string[];
}

/** The delimiter is the one that gives most of the first rows one width. */
function withoutHeader(file: TextStream): Header {
  const records = [...recordsIn(firstLines(file))].filter(({ text }) => text.trim() !== '');
  const [best] = ['\t', ';', '|', ',']
    .map((delimiter) => {
      const widths = records.map(({ text }) => splitLine(text, delimiter).length);
      const agreeing = widths.filter((width) => width > 1 && width === widths[0]).length;
      return { delimiter, agreeing, width: Math.max(0, ...widths) };
    })
    .sort((one, other) => other.agreeing - one.agreeing);
  return { ...best, header: [], line: 0, missing: [] };
}

function firstLines(file: TextStream): string[] {
  let start = '';
  for (const piece of file.pieces()) if ((start += piece).length > HEADER_CHARACTERS) break;
  return start.split('\n', HEADER_LINES);
}

/** The first line that has all the required columns, or else the one that has most of them. */
function findHeader(file: TextStream, required: readonly string[]): Header {
  let best: Header | undefined;
  for (const { text, line } of recordsIn(firstLines(file))) {
    for (const delimiter of DELIMITERS) {
      const cells = splitLine(text, delimiter);
      const header = cells.slice(0, widthOf(cells));
      const missing = required.filter((name) => placesOf(name, header).length === 0);
      if (!best || missing.length < best.missing.length)
        best = { header, delimiter, line, missing, width: cells.length };
      if (missing.length === 0) return best;
    }
  }
  return best as Header;
}

/** Joins the lines of a quoted cell. A stray quote, as in a title, joins nothing. */
function* recordsIn(lines: readonly string[]): Generator<{ text: string; line: number }> {
  const endsInQuotes = (text: string): boolean =>
    /(^|[,;\t|]) *"[^"]*$/.test(text.replaceAll('""', '')) && text.split('"').length % 2 === 0;
  for (let first = 0, end = 1; first < lines.length; first = end++) {
    const joined = (): string => lines.slice(first, end).join('\n');
    while (end < lines.length && endsInQuotes(joined())) end++;
    if (joined().split('"').length % 2 === 0) end = first + 1;
    yield { text: joined(), line: end };
  }
}

function widthOf(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

/** Those spelt exactly so, if there are any. */
function placesOf(name: string, header: readonly string[]): number[] {
  const plain = plainName(name);
  const alike = [...header.keys()].filter((at) => plainName(header[at]) === plain);
  const exact = alike.filter((at) => header[at] === name);
  return exact.length > 0 ? exact : alike;
}
