/** Splits a stream of text into records, holding only a few lines at a time. */
import { CsvError, parse, type Options } from 'csv-parse/sync';
import { InputError } from './errors.js';
import { MOST_ROW_CHARACTERS } from './limits.js';
import { lineEndsIn, type TextStream } from './text-file.js';

const PARSING: Options = {
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
  record_delimiter: '\n',
};

/** The cells of one line, or none if it is no record. */
export function splitLine(line: string, delimiter: string): string[] {
  try {
    return (parse(line, { ...PARSING, delimiter }).at(0) ?? []).map(clean);
  } catch {
    return [];
  }
}

/** Without the spaces around it, or the ="007" with which an export keeps a spreadsheet off it. */
function clean(cell: string): string {
  const text = cell.trim();
  return text.startsWith('="') && text.endsWith('"') ? text.slice(2, -1) : text;
}

/** Visits each record after the first `skipped` lines, with the line on which it starts. */
export function forEachRecord(
  file: TextStream,
  delimiter: string,
  skipped: number,
  visit: (cells: string[], line: number) => void,
): void {
  let line = 1;
  const fail = (problem: string): never => {
    throw new InputError(`${file.path}:${line}`, problem);
  };
  const unclosed = (): never => fail('a quoted cell is never closed. Add the closing quote.');

  /** Takes whole lines, and returns those of a record that goes on beyond them. */
  function consume(text: string): string {
    if (!text.includes('"')) {
      for (const record of text.slice(0, -1).split('\n'))
        visit(record.split(delimiter).map(clean), line++);
      return '';
    }
    const first = line;
    const onRecord = (cells: string[]): null => {
      // The parser keeps the opening quote of a cell that it finds badly closed.
      if (cells.some((cell) => cell.startsWith('"') && cell.includes('\n'))) unclosed();
      visit(cells.map(clean), line);
      line += cells.reduce((count, cell) => count + lineEndsIn(cell), 1);
      return null;
    };
    try {
      parse(text, { ...PARSING, delimiter, on_record: onRecord });
      return '';
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      if (error.code !== 'CSV_QUOTE_NOT_CLOSED')
        fail('there is text after a closing quote. Put the whole cell in quotes.');
      return text.slice(afterLines(text, line - first));
    }
  }

  let pending = '';
  for (const piece of terminated(file.pieces())) {
    pending += piece;
    const end = pending.lastIndexOf('\n') + 1;
    const start = afterLines(pending, skipped + 1 - line);
    line += lineEndsIn(pending.slice(0, start));
    pending = (start < end ? consume(pending.slice(start, end)) : '') + pending.slice(end);
    if (pending.length <= MOST_ROW_CHARACTERS) continue;
    if (pending.includes('\n')) unclosed();
    fail(`the row has over ${MOST_ROW_CHARACTERS} characters, which is the limit. Shorten it.`);
  }
  if (pending !== '') unclosed();
}

function* terminated(pieces: Iterable<string>): Generator<string> {
  yield* pieces;
  yield '\n';
}

/** Where the text goes on after `count` whole lines, or after as many as it has. */
function afterLines(text: string, count: number): number {
  let at = 0;
  for (let left = count; left > 0 && text.includes('\n', at); left--)
    at = text.indexOf('\n', at) + 1;
  return at;
}
