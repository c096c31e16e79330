/** Finds a table that psql, mysql or sqlite3 has drawn, and reads its lines. */
import { looksNumeric } from './csv-dialect.js';
import { forEachLine } from '../text/lines.js';
import { columnCount, cutLine, gridOfRows, gridOfRuler, type Grid } from './printed-grid.js';
import { areSqlValues, PrintedRows, type Habits } from './printed-rows.js';
import {
  EXPORT_AS_CSV,
  isFooter,
  isTiming,
  missingFrom,
  type Layout,
  type RecordReader,
} from './table-layout.js';
import type { TextStream } from '../text/text-file.js';

interface Drawing {
  readonly grid: Grid;
  readonly header: readonly string[];
  readonly headerLine: number;
  /** The lines above the first row. */
  readonly skipped: number;
}

/** `head` is the file's first lines. The table is the first with all the `names`, or else the first. */
export function printedLayout(
  file: TextStream,
  head: readonly string[],
  names: readonly string[],
): Layout | undefined {
  const drawing = names.length > 0 ? findByNames(head, names) : findByLook(head);
  if (!drawing) return undefined;
  const { grid, header, headerLine } = drawing;
  return {
    header,
    headerLine,
    delimiter: '|',
    width: columnCount(grid),
    forEachRecord(reader) {
      if (names.length === 0 && headerLine > 0)
        reader.note(headerLine, 'this line is taken as a header, as a ruler follows it');
      readRows(file, drawing, habitsOf(head, drawing), reader);
    },
  };
}

/** Each line that has a ruler under it. */
function headedDrawings(head: readonly string[]): Drawing[] {
  return head.slice(1).flatMap((ruler, above) => {
    const grid = gridOfRuler(ruler);
    const header = grid && cutLine(head[above], grid)?.cells.map((cell) => cell.trim());
    return header?.some(Boolean) && grid
      ? [{ grid, header, headerLine: above + 1, skipped: above + 2 }]
      : [];
  });
}

function findByNames(head: readonly string[], names: readonly string[]): Drawing | undefined {
  const drawings = headedDrawings(head);
  return drawings.find(({ header }) => missingFrom(header, names).length === 0) ?? drawings.at(0);
}

/** With no names to go by, the table must open the file, but for a title or mysql's echo of the query. */
function findByLook(head: readonly string[]): Drawing | undefined {
  const rulerAt = head.findIndex((line) => gridOfRuler(line));
  const opensFile = rulerAt >= 0 && (rulerAt <= 2 || /^-+$|^\S+[>#] /.test(head[0]));
  const headed = headedDrawings(head).at(0);
  if (opensFile && headed && headed.headerLine <= rulerAt + 2) {
    const { grid, header, skipped } = headed;
    // In a frame, the ruler may also be the one that follows a first row.
    const hasRowBelow = cutLine(head.at(skipped) ?? '', grid) !== undefined;
    if (grid.style !== 'bars' || !grid.isFramed || (hasRowBelow && !header.some(looksNumeric)))
      return headed;
  }
  const ofRows = gridOfRows(head);
  const grid = ofRows ?? (opensFile ? gridOfRuler(head[rulerAt]) : undefined);
  return grid && { grid, header: [], headerLine: 0, skipped: ofRows ? 0 : rulerAt + 1 };
}

function habitsOf(head: readonly string[], drawing: Drawing): Habits {
  const { grid, skipped } = drawing;
  const lines = head.slice(skipped).filter((line) => !isRuler(line, grid));
  const hasSqlValues = areSqlValues(lines.flatMap((line) => cutLine(line, grid) ?? []));
  return { isParted: partsRows(head, drawing), hasSqlValues };
}

/** Once any cell has several lines, sqlite3 parts all the rows by rulers, or by empty lines. */
function partsRows(head: readonly string[], { grid, skipped }: Drawing): boolean {
  const isParting = (line: string): boolean =>
    grid.style === 'gaps' ? line === '' : isRuler(line, grid);
  const body = head.slice(skipped);
  const next = body.at(body.findIndex(isParting) + 1) ?? '';
  return (
    body.some(isParting) &&
    next !== '' &&
    !/^\(\d/.test(next) &&
    !isTiming(next) &&
    !isParting(next) &&
    cutLine(next, grid) !== undefined
  );
}

/** A row whose cells hold only a dash or two is not a ruler. */
function isRuler(line: string, { style }: Grid): boolean {
  const found = /[-─═━]{3}/.test(line) ? gridOfRuler(line) : undefined;
  return found?.style === style && (style === 'bars' || !/(^|[ |])-{1,2}([ |]|$)/.test(line));
}

function readRows(
  file: TextStream,
  { grid, skipped }: Drawing,
  habits: Habits,
  reader: RecordReader,
): void {
  const rows = new PrintedRows(grid, habits, reader);
  const misfit = (line: number): never =>
    reader.fail(line, `the line does not fit the columns of the table. ${EXPORT_AS_CSV}`);
  const secondTable = (line: number): never =>
    reader.fail(line, 'a second table starts here. Keep one table in a file.');
  const isBox = grid.isFramed && grid.style === 'bars';
  let isOver = false;
  let isAfterRuler = false;
  /** mysql prints a cell's line breaks as they are, so a row's text is gathered until it fits. */
  let begun: { text: string; line: number } | undefined;

  forEachLine(file, (text, line) => {
    if (line <= skipped) return;
    if (begun) {
      begun.text += `\n${text}`;
      const cut = cutLine(begun.text, grid);
      if (cut && !cut.joints) {
        rows.add(cut, begun.line);
        begun = undefined;
      } else if (begun.text.length > 2 * (grid.length ?? 0)) misfit(begun.line);
    } else if (isRuler(text, grid)) {
      if (isOver || !isBox || isAfterRuler) secondTable(line);
      rows.finish();
      isAfterRuler = true;
    } else if (isFooter(text.trimEnd(), line, rows.count, reader)) {
      isOver = true;
    } else if (text.trim() === '') {
      if (text === '') rows.finish();
    } else if (!isTiming(text)) {
      const cut = cutLine(text, grid);
      if (isOver) {
        if (cut && !cut.joints && grid.style !== 'gaps') secondTable(line);
      } else if (cut) rows.add(cut, line);
      else if (isBox && text.startsWith('|')) begun = { text, line };
      else if (isAfterRuler) isOver = true;
      else misfit(line);
      isAfterRuler = false;
    }
  });
  if (begun) misfit(begun.line);
  rows.finish();
}
