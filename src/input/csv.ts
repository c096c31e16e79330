import { CsvError, parse, type Options } from 'csv-parse/sync';
import { InputError, listOf, nearest, quote } from './errors.js';
import type { TextFile } from './text-file.js';

const DELIMITERS = [',', ';', '\t', '|'];
/** How far down the header is looked for, past any title. */
const HEADER_LINES = 20;

const UNCLOSED_QUOTE = 'a quoted cell is never closed. Add the closing quote.';

const PARSING: Options = {
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
  skip_empty_lines: true,
  record_delimiter: '\n',
};

/** A CSV file whose header has been found. Column names match in any case and order. */
export class CsvTable {
  readonly header: readonly string[];
  private readonly delimiter: string;
  /** The header's line, and what follows it. */
  private readonly headerLine: number;
  private readonly body: string;

  constructor(
    readonly file: Omit<TextFile, 'sha256'>,
    required: readonly string[],
    fix = 'Name the columns in the first row.',
  ) {
    const lines = file.text.split('\n', HEADER_LINES);
    const candidates = lines.flatMap((text, at) =>
      DELIMITERS.map((delimiter) => {
        const header = splitLine(text, delimiter);
        const missing = required.filter((name) => !header.some((cell) => sameName(cell, name)));
        return { header, delimiter, line: at + 1, missing };
      }),
    );
    const best = candidates.reduce((one, other) =>
      other.missing.length < one.missing.length ? other : one,
    );
    if (best.missing.length > 0) {
      const found =
        best.header.length > 0 ? `only ${listOf(best.header.map(quote))}` : 'or any other';
      throw new InputError(
        `${file.path}:${best.line}`,
        `there is no column ${quote(best.missing[0])}, ${found}. ${fix}`,
      );
    }
    this.header = best.header;
    this.delimiter = best.delimiter;
    this.headerLine = best.line;
    this.body = file.text.slice(lines.slice(0, best.line).join('\n').length + 1);
  }

  /** Reads one column of a row. A column that the file lacks reads as empty. */
  column(name: string): (row: readonly string[]) => string {
    const at = this.header.findIndex((cell) => sameName(cell, name));
    if (at !== this.header.findLastIndex((cell) => sameName(cell, name))) {
      this.fail(this.headerLine, `two columns are named ${quote(name)}. Rename one.`);
    }
    return (row) => (at >= 0 && at < row.length ? row[at] : '');
  }

  /** Refuses a column that seems meant as one of these, since its values would go unread. */
  refuseMisspelt(names: readonly string[]): void {
    const absent = names.filter((name) => !this.has(name));
    for (const cell of this.header) {
      const meant = names.some((name) => sameName(cell, name))
        ? undefined
        : nearest(cell, absent, 1);
      if (meant === undefined) continue;
      this.fail(
        this.headerLine,
        `the column ${quote(cell)} is unknown. Did you mean ${quote(meant)}?`,
      );
    }
  }

  has(name: string): boolean {
    return this.header.some((cell) => sameName(cell, name));
  }

  /** Visits each row that is not blank, with its cells trimmed. */
  forEachRow(visit: (row: readonly string[], line: number) => void): void {
    let lastLine = this.headerLine;
    const onRecord = (cells: string[], { lines }: { lines: number }): null => {
      // The parser keeps the opening quote of a cell that it finds badly closed.
      if (cells.some((cell) => cell.startsWith('"') && cell.includes('\n'))) {
        this.fail(lastLine + 1, UNCLOSED_QUOTE);
      }
      lastLine = this.headerLine + lines;
      const row = cells.map((cell) => cell.trim());
      const width = row.findLastIndex((cell) => cell !== '') + 1;
      if (width > this.header.length) {
        this.fail(
          lastLine,
          `the row has ${width} cells and the header ${this.header.length}. ` +
            `Put quotes around a value that holds ${quote(this.delimiter)}.`,
        );
      }
      if (width > 0) visit(row, lastLine);
      return null;
    };
    try {
      parse(this.body, { ...PARSING, delimiter: this.delimiter, on_record: onRecord });
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      this.fail(lastLine + 1, UNCLOSED_QUOTE);
    }
  }

  fail(line: number, problem: string): never {
    throw new InputError(`${this.file.path}:${line}`, problem);
  }
}

function sameName(one: string, other: string): boolean {
  return one.normalize().toLowerCase() === other.normalize().toLowerCase();
}

function splitLine(line: string, delimiter: string): string[] {
  try {
    const cells = parse(line, { ...PARSING, delimiter }).at(0) ?? [];
    const names = cells.map((cell) => cell.trim());
    return names.slice(0, names.findLastIndex((name) => name !== '') + 1);
  } catch {
    return [];
  }
}
