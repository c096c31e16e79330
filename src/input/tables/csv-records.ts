/** Splits a stream of delimited text into records, holding only a few lines at a time. */
import { InputError } from '../errors.js';
import { MOST_ROW_CHARACTERS } from '../limits.js';
import { lineEndsIn, type TextStream } from '../text/text-file.js';

/** How a file gets a delimiter, a quote or a line break into a cell. */
export interface Dialect {
  readonly quotes: 'double' | 'sql' | 'none';
  readonly backslashes: 'text' | 'escape' | 'escape-in-quotes';
}

/** RFC 4180, as spreadsheets write it. */
export const STANDARD: Dialect = { quotes: 'double', backslashes: 'text' };

/** What was seen in a record that has quotes or backslashes. */
export interface Markup {
  readonly text: string;
  /** Cells that go on after their closing quote. */
  misquoted: number;
  /** A cell that is not in quotes holds one. */
  hasLooseQuote: boolean;
  /** A cell in quotes holds one, written twice. */
  hasDoubledQuote: boolean;
}

/** A record's cells, trimmed. `untrimmed` has those that had spaces around them, at their places. */
export type Cells = string[] & { untrimmed?: (string | undefined)[] };

export type RecordVisitor = (cells: Cells, line: number, markup?: Markup) => void;

/** The rows of a file: what follows its first `skipped` lines. */
export interface Body {
  readonly file: TextStream;
  readonly delimiter: string;
  readonly skipped: number;
}

/** A string as sqlite3 quotes it. */
export const SQL_STRING = String.raw`(?:unistr\('[^']*(?:''[^']*)*'\)|'[^']*(?:''[^']*)*')`;
export const SQL_VALUE = String.raw`(?:${SQL_STRING}|NULL|-?\d[\d.e+-]*|[xX]'\w*')`;

const CONTROLS: Readonly<Record<string, string | undefined>> = {
  0: '\0',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  Z: '\x1a',
  // It stands for no value, which is for the caller to say.
  N: '\\N',
};

/** Whether MySQL or PostgreSQL would write this letter after a backslash. */
export function isControlLetter(letter: string): boolean {
  return letter !== 'N' && letter in CONTROLS;
}

/** `dialectOf` is asked at the first record that dialects differ on, so a plain file is read once. */
export function forEachRecord(
  { file, delimiter, skipped }: Body,
  dialectOf: Dialect | (() => Dialect),
  visit: RecordVisitor,
): void {
  const isSql = typeof dialectOf === 'object' && dialectOf.quotes === 'sql';
  const marks = new RegExp(isSql ? "'" : String.raw`"|\\(?!N[${delimiter}\n])`, 'g');
  let splitter: Splitter | undefined;
  let line = 1;
  const fail = (problem: string): never => {
    throw new InputError(`${file.path}:${line}`, problem);
  };
  const unclosed = (): never =>
    fail('a quoted cell is never closed. Add the closing quote, or export the table as CSV.');

  /** Whole lines without marks. Their cells are cut out directly, with no string made for the line. */
  function visitPlain(text: string): void {
    let parting = text.indexOf(delimiter);
    for (let at = 0; at < text.length;) {
      const end = text.indexOf('\n', at);
      const cells: string[] = [];
      for (; parting >= 0 && parting < end; parting = text.indexOf(delimiter, at)) {
        addCell(cells, text.slice(at, parting));
        at = parting + 1;
      }
      addCell(cells, text.slice(at, end));
      at = end + 1;
      visit(cells, line++);
    }
  }

  /** Takes whole lines, and returns those of a record that goes on beyond them. */
  function consume(text: string): string {
    for (let at = 0; at < text.length;) {
      marks.lastIndex = at;
      const mark = marks.exec(text)?.index;
      const plainEnd = mark === undefined ? text.length : text.lastIndexOf('\n', mark) + 1;
      if (plainEnd > at) {
        visitPlain(text.slice(at, plainEnd));
        at = plainEnd;
        continue;
      }
      splitter ??= new Splitter(delimiter, typeof dialectOf === 'object' ? dialectOf : dialectOf());
      const record = splitter.recordAt(text, at);
      if (record === 'unfinished') return text.slice(at);
      if (record === 'unclosed') return unclosed();
      visit(record.cells, line, record.markup);
      line += lineEndsIn(record.markup.text) + 1;
      at += record.markup.text.length + 1;
    }
    return '';
  }

  let pending = '';
  for (const piece of terminated(file.pieces())) {
    pending += piece;
    const end = pending.lastIndexOf('\n') + 1;
    const start = afterLines(pending, skipped + 1 - line);
    line += lineEndsIn(pending.slice(0, start));
    pending = consume(pending.slice(start, end)) + pending.slice(end);
    if (pending.length <= MOST_ROW_CHARACTERS) continue;
    if (pending.includes('\n')) unclosed();
    fail(TOO_LONG);
  }
  if (pending !== '') unclosed();
}

export const TOO_LONG = `the row has over ${MOST_ROW_CHARACTERS} characters, which is the limit. Shorten it.`;

/** The cells of one record, or none if it is not whole. */
export function splitRecord(text: string, delimiter: string, dialect = STANDARD): Cells {
  const record = new Splitter(delimiter, dialect).recordAt(`${text}\n`, 0);
  return typeof record === 'string' ? [] : record.cells;
}

/** Reads the records that have quotes or backslashes. No pattern here backtracks. */
class Splitter {
  /** Captures the content and the closing quote. */
  private readonly quoted?: RegExp;
  private readonly bare: RegExp;

  constructor(
    delimiter: string,
    private readonly dialect: Dialect,
  ) {
    const { quotes, backslashes } = dialect;
    const spaces = delimiter === '\t' ? ' *' : '[ \t]*';
    const content =
      backslashes === 'text' ? '[^"]*(?:""[^"]*)*' : String.raw`[^"\\]*(?:(?:""|\\[^])[^"\\]*)*`;
    if (quotes === 'double') this.quoted = new RegExp(`${spaces}"(${content})("?)`, 'y');
    if (quotes === 'sql') this.quoted = /((?:unistr\()?'[^']*(?:''[^']*)*)('\)?|)/y;
    const plain = String.raw`[^${delimiter}\n\\]*`;
    this.bare = new RegExp(
      backslashes === 'escape' ? String.raw`${plain}(?:\\[^]${plain})*` : `[^${delimiter}\n]*`,
      'y',
    );
  }

  /** `text` ends with a line end. */
  recordAt(
    text: string,
    start: number,
  ): { cells: string[]; markup: Markup } | 'unfinished' | 'unclosed' {
    const { quoted, bare, dialect } = this;
    const cells: string[] = [];
    const markup = { text: '', misquoted: 0, hasLooseQuote: false, hasDoubledQuote: false };
    for (let at = start; ;) {
      if (quoted) quoted.lastIndex = at;
      const inQuotes = quoted?.exec(text);
      if (inQuotes?.[2] === '') return 'unfinished';
      const restStart = at + (inQuotes?.[0].length ?? 0);
      bare.lastIndex = restStart;
      bare.test(text);
      const end = bare.lastIndex;
      if (end === text.length) return 'unfinished';
      const rest = text.slice(restStart, end);
      if (!inQuotes) {
        const cell = addCell(cells, dialect.backslashes === 'escape' ? unescaped(rest) : rest);
        markup.hasLooseQuote ||= cell.includes('"') && !rest.includes('\\"');
      } else if (rest.trim() === '') {
        markup.hasDoubledQuote ||= inQuotes[1].includes('""');
        addCell(cells, this.contentOf(inQuotes));
      } else {
        // As in `"Urgent" it says`, the quotes are text. Across lines, they are two stray ones.
        if (inQuotes[1].includes('\n')) return 'unclosed';
        markup.misquoted++;
        cells.push(text.slice(at, end).trim());
      }
      if (text[end] === '\n') {
        markup.text = text.slice(start, end);
        return { cells, markup };
      }
      at = end + 1;
    }
  }

  private contentOf([whole, content]: RegExpExecArray): string {
    if (this.dialect.quotes === 'sql') return fromSqlString(whole);
    if (this.dialect.backslashes === 'text') return content.replaceAll('""', '"');
    return content.replace(/""|\\[^]/g, (pair) => (pair === '""' ? '"' : unescaped(pair)));
  }
}

function unescaped(text: string): string {
  return text.replace(/\\([^])/g, (_, letter: string) => CONTROLS[letter] ?? letter);
}

export function fromSqlString(written: string): string {
  const text = written
    .slice(written.indexOf("'") + 1, written.lastIndexOf("'"))
    .replaceAll("''", "'");
  if (written.startsWith("'")) return text;
  return text.replace(/\\(?:u([\da-f]{4})|\\)/gi, (_, code?: string) =>
    code === undefined ? '\\' : String.fromCharCode(parseInt(code, 16)),
  );
}

/** Adds it without the spaces around it, or the ="007" with which an export keeps a spreadsheet off it. */
function addCell(cells: Cells, written: string): string {
  let text = written.trim();
  if (text.startsWith('="') && text.endsWith('"')) text = text.slice(2, -1);
  else if (text.length < written.length) (cells.untrimmed ??= [])[cells.length] = written;
  cells.push(text);
  return text;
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
