/**
 * Decides whether a file's quotes and backslashes are markup or text. The whole file is read in each
 * likely way, and the reading with the fewest flaws wins, or the likeliest of those that tie.
 *
 * Quotes:
 * - Among tabs or bars, a quote that never closes is text.
 * - So are two quotes with whole rows between them, unless the header is quoted or another quoted cell
 *   has a `""`. Even a `""` does not count if those rows have their numbers in the right column.
 * - Among commas or semicolons, two such quotes enclose one cell, as the CSV standard says.
 *
 * Backslashes:
 * - They are escapes if the file has `\N`, or has `a\\b` and either tabs or no header.
 * - Before a quote, a delimiter or a line end, they are escapes if that makes more rows whole.
 * - They are text if they stand only before `t` and `n`, or anywhere in a sequence that no database
 *   writes, as in `C:\dir`.
 */
import { lastOf } from '../../collections/sorted.js';
import {
  forEachRecord,
  isControlLetter,
  STANDARD,
  type Body,
  type Dialect,
  type Markup,
} from './csv-records.js';
import { InputError } from '../errors.js';
import { lineEndsIn } from '../text/text-file.js';

/** psql -A, and sqlite3's list mode. */
const BARE: Dialect = { quotes: 'none', backslashes: 'text' };
/** PostgreSQL's COPY, mysql --batch, and INTO OUTFILE. */
const ESCAPED: Dialect = { quotes: 'none', backslashes: 'escape' };
/** INTO OUTFILE with ENCLOSED BY. */
const ENCLOSED: Dialect = { quotes: 'double', backslashes: 'escape' };
/** COPY as CSV with ESCAPE '\'. */
const ESCAPED_IN_QUOTES: Dialect = { quotes: 'double', backslashes: 'escape-in-quotes' };

export interface TableOutline extends Body {
  readonly width: number;
  readonly hasQuotedHeader: boolean;
}

/** Databases write tabs and bars with no quoting. Commas and semicolons are taken to have it. */
export function mayBeUnquoted(delimiter: string): boolean {
  return delimiter === '\t' || delimiter === '|';
}

export function looksNumeric(cell: string): boolean {
  return /^[-+]?\.?\d/.test(cell);
}

export function chooseDialect(
  outline: TableOutline,
  note: (line: number, doubt: string) => void,
): Dialect {
  const standard = new Reading(outline, STANDARD);
  const dialects = likelyDialects(
    outline,
    standard.isWhole ? standard : new Reading(outline, BARE),
  );
  const hasRival = dialects.some(({ quotes }) => quotes === 'none');
  let best = standard;
  let fewest = Infinity;
  for (const dialect of dialects) {
    const reading = dialect === STANDARD ? standard : new Reading(outline, dialect);
    const flaws = reading.flaws(hasRival);
    if (flaws < fewest) [best, fewest] = [reading, flaws];
    if (flaws === 0) break;
  }
  const isQuoted = best.dialect.quotes !== 'none';
  const span = (isQuoted ? best : standard).firstSpan;
  if (span) {
    const reading = isQuoted
      ? `open a cell that ends on line ${span.last}, though these lines look like rows`
      : `be text, as the lines up to the next one, on line ${span.last}, look like rows`;
    note(span.first, `a quote is taken to ${reading}`);
  }
  return best.dialect;
}

/** The likeliest first. */
function likelyDialects(
  { delimiter, skipped, hasQuotedHeader }: TableOutline,
  seen: Reading,
): Dialect[] {
  const { backslashes } = seen;
  const hasTabs = delimiter === '\t';
  const literal = mayBeUnquoted(delimiter) ? [STANDARD, BARE] : [STANDARD];
  // ENCLOSED BY puts all text in quotes.
  const escaping =
    hasTabs && seen.hasBareWords && !seen.hasDoubledQuote
      ? [ESCAPED, ENCLOSED]
      : [ENCLOSED, ESCAPED];
  // A \t or \n shows nothing, as C:\temp\new has both.
  const mayBeDump = (hasTabs || skipped === 0) && !hasQuotedHeader && !seen.hasDoubledQuote;
  const isFromDatabase = backslashes.has('null') || (backslashes.has('doubled') && mayBeDump);
  let dialects = literal;
  if (!backslashes.has('no-escape')) {
    if (isFromDatabase) dialects = [...escaping, ...literal];
    else if (backslashes.has('separator') || backslashes.has('quote'))
      dialects = [...literal, ...escaping];
  }
  if (backslashes.has('quote')) dialects = [...dialects, ESCAPED_IN_QUOTES];
  return dialects.filter(({ quotes }) => quotes !== 'none' || !hasQuotedHeader);
}

/** What a backslash stands before. */
type Backslash = 'null' | 'doubled' | 'quote' | 'separator' | 'no-escape';

/** What one pass over the file in one dialect has shown. */
class Reading {
  readonly isWhole: boolean = true;
  readonly backslashes = new Set<Backslash>();
  hasBareWords = false;
  hasDoubledQuote = false;
  /** The first record whose lines would also pass as rows of their own. */
  firstSpan?: { first: number; last: number };
  private spannedLines = 0;
  /** Those of records that enclose a whole row with its numbers, as the text of a cell hardly does. */
  private swallowedLines = 0;
  private unsound = 0;
  private hasLooseQuote = false;

  constructor(
    private readonly outline: TableOutline,
    readonly dialect: Dialect,
  ) {
    try {
      forEachRecord(outline, dialect, (cells, line, markup) => {
        if (cells.length !== outline.width && (cells.length > 1 || cells[0] !== '')) this.unsound++;
        if (cells.includes('\\N')) this.backslashes.add('null');
        if (markup) this.observe(markup, line);
        else this.hasBareWords ||= cells.some((cell) => /^\p{L}/u.test(cell));
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.isWhole = false;
    }
  }

  /** `hasRival` is whether the file may have no quoting, so that odd quotes count against it. */
  flaws(hasRival: boolean): number {
    if (!this.isWhole) return Infinity;
    if (!hasRival || this.dialect.quotes === 'none') return this.unsound;
    if (this.hasDoubledQuote) return this.unsound + this.swallowedLines;
    // A loose quote only breaks a tie.
    return this.unsound + this.spannedLines + (this.hasLooseQuote ? 0.5 : 0);
  }

  private observe(markup: Markup, line: number): void {
    const { text } = markup;
    this.unsound += markup.misquoted;
    this.hasLooseQuote ||= markup.hasLooseQuote;
    if (text.includes('\\')) this.observeBackslashes(text);
    const plain = this.dialect.backslashes === 'escape' ? text.replace(/\\[^]/g, '_') : text;
    const lines = plain.includes('\n') ? plain.split('\n') : undefined;
    if (lines && this.dialect.quotes !== 'none' && this.lookLikeRows(lines[0], lastOf(lines))) {
      this.firstSpan ??= { first: line, last: line + lineEndsIn(text) };
      this.spannedLines += lines.length - 1;
      if (lines.length > 2 && this.lookLikeRows(lines[0], lines[1], true))
        this.swallowedLines += lines.length - 1;
    } else this.hasDoubledQuote ||= markup.hasDoubledQuote;
  }

  private observeBackslashes(text: string): void {
    const { delimiter } = this.outline;
    const isEdge = (at: number): boolean => [delimiter, '\n', ''].includes(text.charAt(at));
    for (const { 1: next, index } of text.matchAll(/\\([^]?)/g)) {
      if (next === '\\') {
        // A network path opens with two.
        if (!isEdge(index - 1) && text[index - 1] !== '"') this.backslashes.add('doubled');
      } else if (next === '"') this.backslashes.add('quote');
      else if (isEdge(index + 1)) this.backslashes.add('separator');
      else if (next === 'N' && isEdge(index - 1) && isEdge(index + 2)) this.backslashes.add('null');
      else if (!isControlLetter(next)) this.backslashes.add('no-escape');
    }
  }

  /** Prose has commas too, so with those the lines must also have a number in the same column. */
  private lookLikeRows(
    one: string,
    other: string,
    needsNumber = !mayBeUnquoted(this.outline.delimiter),
  ): boolean {
    const { delimiter, width } = this.outline;
    const [first, last] = [one, other].map((text) => text.split(delimiter));
    if (first.length !== width || last.length !== width) return false;
    return !needsNumber || first.some((cell, at) => looksNumeric(cell) && looksNumeric(last[at]));
  }
}
