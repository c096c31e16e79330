/** Finds the delimiter and the header of a file such as a CSV, and checks that its lines are rows. */
import { chooseDialect, looksNumeric, mayBeUnquoted, type TableOutline } from './csv-dialect.js';
import { forEachRecord, splitRecord, SQL_VALUE, type Dialect } from './csv-records.js';
import { quote } from '../messages.js';
import {
  EXPORT_AS_CSV,
  isFooter,
  isTiming,
  missingFrom,
  widthOf,
  type Layout,
  type RecordReader,
} from './table-layout.js';
import type { TextStream } from '../text/text-file.js';

const DELIMITERS = [',', ';', '\t', '|'];
/** A comma is the likeliest to stand in every row without being the delimiter. */
const RAREST_FIRST = ['\t', ';', '|', ','];
/** In NCBI's dumps the bar parts the cells, and the tabs only pad it. */
const PADDED_BAR = '\t|\t';

/** sqlite3's quote mode. */
const SQL: Dialect = { quotes: 'sql', backslashes: 'text' };
const SQL_ROW = new RegExp(`^(?=.*')${SQL_VALUE}(?:,${SQL_VALUE})+(?:\n|$)`);

/** psql -e prints the query first, and its list of columns would pass for a header. */
const ECHOED_QUERY = /^select\s.*\sfrom\s/i;

/**
 * `head` is the file's first lines. The header is the first of them that has all the `names`, or else
 * the one that has most. With no names there is no header. With no `dialect` the rows decide it.
 */
export function delimitedLayout(
  file: TextStream,
  head: readonly string[],
  names: readonly string[],
  dialect = SQL_ROW.test(head.join('\n')) ? SQL : undefined,
): Layout {
  const found = names.length > 0 ? findHeader(head, names, dialect) : withoutHeader(head, dialect);
  const outline = { ...found, file, skipped: found.headerLine };
  let chosen: Dialect | undefined;
  return {
    ...found,
    forEachRecord(reader) {
      const dialectOf = dialect ?? (() => (chosen ??= chooseDialect(outline, reader.note)));
      forEachRecord(outline, dialectOf, rowChecker(outline, found.header, reader));
    },
  };
}

type Heading = Omit<Layout, 'forEachRecord'> & Pick<TableOutline, 'hasQuotedHeader'>;

function findHeader(head: readonly string[], names: readonly string[], dialect?: Dialect): Heading {
  let best: Heading | undefined;
  let fewest = Infinity;
  for (const { text, line } of recordsIn(head)) {
    for (const delimiter of DELIMITERS) {
      const cells = splitRecord(text, delimiter, dialect);
      const header = cells.slice(0, widthOf(cells));
      const missing = ECHOED_QUERY.test(text) ? names.length : missingFrom(header, names).length;
      if (best && missing >= fewest) continue;
      const hasQuotedHeader = text.split(delimiter).some((cell) => cell.trim().startsWith('"'));
      const isSpacedOut = !hasQuotedHeader && cells.untrimmed !== undefined;
      const width = cells.length;
      best = { header, delimiter, headerLine: line, width, hasQuotedHeader, isSpacedOut };
      fewest = missing;
      if (missing === 0) return best;
    }
  }
  return best as Heading;
}

/** The delimiter and the width are those that most of the first rows agree on. */
function withoutHeader(head: readonly string[], dialect?: Dialect): Heading {
  const records = [...recordsIn(head)].map(({ text }) => text).filter((text) => text.trim() !== '');
  const escaped = head.join('\n').replace(/\\[^]/g, '_').split('\n');
  const lines = head.filter((text) => text.trim() !== '');
  let best = { delimiter: ',', width: 1, share: 0 };
  const isSpacedOut = lines.filter((text) => text.includes(PADDED_BAR)).length * 2 > lines.length;
  const candidates = isSpacedOut ? ['|'] : RAREST_FIRST;
  for (const delimiter of dialect === SQL ? [','] : candidates) {
    const widthIn = (text: string): number => splitRecord(text, delimiter, dialect).length;
    const bareWidthIn = (text: string): number => text.split(delimiter).length;
    const readings =
      dialect === SQL
        ? [[widthIn(SQL_ROW.exec(head.join('\n'))?.[0] ?? '')]]
        : [records.map(widthIn), lines.map(bareWidthIn), escaped.filter(Boolean).map(bareWidthIn)];
    for (const widths of readings) {
      for (const width of new Set(widths)) {
        const share = widths.filter((other) => other === width).length / widths.length;
        if (width > 1 && share > best.share) best = { delimiter, width, share };
      }
    }
  }
  const { delimiter, width, share } = best;
  // A delimiter that few lines have is part of their text.
  const isCommon =
    share >= 0.5 || lines.filter((text) => text.includes(delimiter)).length * 2 >= lines.length;
  return {
    header: [],
    headerLine: 0,
    hasQuotedHeader: false,
    isSpacedOut,
    delimiter,
    width: isCommon ? width : 1,
  };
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

const SHORT_ROW =
  'this line is taken as a row with empty cells. If a value holds a line break, export the table as CSV';

/** Passes on the records that are rows, and refuses those that a delimiter or a line break has cut up. */
function rowChecker(
  { delimiter, width, skipped }: TableOutline,
  header: readonly string[],
  reader: RecordReader,
): (cells: string[], line: number) => void {
  const { required, used, visit, fail } = reader;
  // People leave out a row's last cells, so an uneven row is mostly suspect beside unread text.
  const hasUnread = used.size < width;
  let hasDoubted = false;
  let lastWhole: readonly string[] | undefined;
  let lastShort: { line: number; count: number; isOdd: boolean } | undefined;
  let rows = 0;
  const isOutOfStep = (cells: readonly string[]): boolean =>
    required.some((at) => {
      if (at >= cells.length) return rows > 0;
      const model = lastWhole?.[at];
      return !!model && !!cells[at] && looksNumeric(model) !== looksNumeric(cells[at]);
    });

  function refuse(line: number, count: number, fix: string): never {
    const others = header.length > 0 ? 'the header' : 'most others';
    return fail(
      line,
      `the row has ${count} ${count === 1 ? 'cell' : 'cells'} and ${others} ${width}. ${fix}`,
    );
  }

  /** Empty cells at the end do no harm, unless a delimiter within a value has pushed them there. */
  const isTooLong = (cells: readonly string[]): boolean =>
    widthOf(cells) > width ||
    (cells.length > width && mayBeUnquoted(delimiter) && hasUnread && isOutOfStep(cells));

  function checkShort(cells: readonly string[], line: number): void {
    const isOdd = hasUnread ? isOutOfStep(cells) : required.some((at) => at >= cells.length);
    const own = { line, count: cells.length, isOdd };
    // A line break within a value leaves a part of that cell on each line.
    if (hasUnread && lastShort?.line === line - 1 && lastShort.count + own.count - 1 === width) {
      const odd = [lastShort, own].find((part) => part.isOdd);
      if (odd)
        refuse(
          odd.line,
          odd.count,
          `Lines ${line - 1} and ${line} make one whole row, so a value may hold a line break with no quotes around it. ${EXPORT_AS_CSV}`,
        );
    }
    lastShort = own;
    if (isOdd && !hasDoubted) reader.note(line, SHORT_ROW);
    hasDoubted ||= isOdd;
  }

  return (cells, line) => {
    if (cells.length === 1) {
      if (cells[0] === '' || isTiming(cells[0])) return;
      if (isFooter(cells[0], line, rows, reader)) {
        rows = 0;
        return;
      }
    }
    if (header.length > 0 && header.every((name, at) => name === cells[at])) return;
    if (line === skipped + 1 && skipped > 0 && cells.every((cell) => /^-{2,}$/.test(cell))) return;
    if (cells.length === width) lastWhole = cells;
    else if (isTooLong(cells))
      refuse(
        line,
        widthOf(cells) > width ? widthOf(cells) : cells.length,
        `Put quotes around a value that holds ${quote(delimiter)}, or name the column.`,
      );
    else if (cells.length < width && widthOf(cells) > 0 && mayBeUnquoted(delimiter))
      checkShort(cells, line);
    rows++;
    visit(cells, line);
  };
}

/** sqlite3's ascii mode parts cells and rows by control characters. It is read as the CSV it stands for. */
export function asCsvIfAscii(file: TextStream, start: string): TextStream {
  const [unit, record] = ['\x1f', '\x1e'];
  if (!start.includes(unit) || !start.includes(record)) return file;
  return {
    path: file.path,
    *pieces() {
      yield '"';
      for (const piece of file.pieces())
        yield piece.replaceAll('"', '""').replaceAll(unit, '","').replaceAll(record, '"\n"');
      yield '"';
    },
  };
}
