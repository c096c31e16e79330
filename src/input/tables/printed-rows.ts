/**
 * Joins the lines of a printed table into rows. psql marks a cell that goes on: "+" or "↵" for a line
 * break, "." or "…" where it wraps. sqlite3 does not show which it is, so such a cell cannot be used.
 */
import { looksNumeric } from './csv-dialect.js';
import { fromSqlString, SQL_STRING, SQL_VALUE, TOO_LONG } from './csv-records.js';
import { MOST_ROW_CHARACTERS } from '../limits.js';
import { displayWidth, type Cut, type Grid } from './printed-grid.js';
import { EXPORT_AS_CSV, type RecordReader } from './table-layout.js';

const JOINTS: Readonly<Record<string, string | undefined>> = {
  '+': '\n',
  '↵': '\n',
  '.': '',
  '…': '',
};
const OLD_JOINTS: Readonly<Record<string, string | undefined>> = { ':': '\n', ';': '' };
/** Where sqlite3 wraps a cell, unless it is told otherwise. */
const WRAP_WIDTH = 60;
const IS_SQL_STRING = new RegExp(`^${SQL_STRING}$`);
const OPENS_SQL_VALUE = new RegExp(`^(?:unistr\\()?'|^${SQL_VALUE}$`);

const isBlank = (cell: string): boolean => cell.trim() === '';

/** How the table is printed, judging by its first rows. */
export interface Habits {
  /** `finish` is called after every row. */
  readonly isParted: boolean;
  /** Text is in single quotes, as in sqlite3's qbox mode. */
  readonly hasSqlValues: boolean;
}

/** A line with an empty cell may continue a row, and shows nothing. */
export function areSqlValues(lines: readonly Cut[]): boolean {
  const cells = lines.flatMap((cut) => (cut.cells.some(isBlank) ? [] : cut.cells));
  return cells.length > 0 && cells.every((cell) => OPENS_SQL_VALUE.test(cell.trim()));
}

export class PrintedRows {
  /** The rows so far, including the one that is still open. */
  count = 0;
  /** The open row: for each of its lines, the padded cells. */
  private lines: Cut[] = [];
  private firstLine = 0;
  private characters = 0;
  private hasDoubted = false;
  /** Without its ruler, Markdown looks like psql's frame. */
  private readonly mayBeMarkdown: boolean;

  constructor(
    private readonly grid: Grid,
    private readonly habits: Habits,
    private readonly reader: RecordReader,
  ) {
    this.mayBeMarkdown = grid.style === 'markdown' || (grid.isFramed && grid.length === undefined);
  }

  add(cut: Cut, line: number): void {
    if (!this.continues(cut)) {
      if (this.mayBeMarkdown && !this.hasDoubted) this.noteIfDoubtful(cut, line);
      this.finish();
      // In sqlite3's column mode, an empty line may also lie within a cell.
      if (this.habits.isParted && this.grid.style === 'gaps' && this.isUnused(cut)) return;
      this.firstLine = line;
      this.count++;
    }
    this.lines.push(cut);
    for (const cell of cut.cells) this.characters += cell.length;
    if (this.characters > MOST_ROW_CHARACTERS) this.reader.fail(this.firstLine, TOO_LONG);
  }

  finish(): void {
    if (this.lines.length === 0) return;
    let cells = this.lines[0].cells.map((_, at) => this.cellAt(at));
    if (this.habits.hasSqlValues)
      cells = cells.map((cell) => (IS_SQL_STRING.test(cell) ? fromSqlString(cell).trim() : cell));
    this.lines = [];
    this.characters = 0;
    this.reader.visit(cells, this.firstLine);
  }

  private continues(next: Cut): boolean {
    const last = this.lines.at(-1);
    if (!last) return false;
    if (this.habits.isParted || next.joints) return true;
    if (last.cells.some((_, at) => this.jointAfter(last, next, at) !== undefined)) return true;
    const { mayBeMarkdown } = this;
    if (this.grid.style === 'bars' && !mayBeMarkdown) return false;
    // Nothing marks the line, so its empty cells must tell.
    return (
      (this.isUnused(next) && !next.cells.every(isBlank)) ||
      (mayBeMarkdown &&
        (next.cells.every(isBlank) ||
          (next.cells.some(isBlank) &&
            next.cells.every((cell, at) => isBlank(cell) || this.isWrapped(last.cells[at])))))
    );
  }

  /** Words with no number beside them are a row with nulls, or the rest of the row above. */
  private noteIfDoubtful({ cells }: Cut, line: number): void {
    const above = this.lines.at(0)?.cells.map((cell) => cell.trim()) ?? [];
    const lacksNeeded = this.reader.required.some((at) => isBlank(cells[at]));
    this.hasDoubted =
      (above.some(looksNumeric) || (above.length > 0 && lacksNeeded)) &&
      above.every((cell, at) => !looksNumeric(cell) || isBlank(cells[at]));
    if (this.hasDoubted)
      this.reader.note(
        line,
        'this line is taken as a row. If it continues the one above, export the table as CSV',
      );
  }

  private isWrapped(cell: string): boolean {
    return displayWidth(cell) === WRAP_WIDTH + 2 && cell.trim().length >= WRAP_WIDTH - 1;
  }

  private isUnused({ cells }: Cut): boolean {
    return [...this.reader.used].every((at) => isBlank(cells[at]));
  }

  /** What psql's mark at the end of a cell stands for, if it has one. */
  private jointAfter({ cells }: Cut, next: Cut, at: number): string | undefined {
    const { style, isFramed, hasMarks, stops, length } = this.grid;
    const joint = hasMarks ? JOINTS[cells[at].slice(-1)] : undefined;
    if (joint === undefined || isFramed || at < cells.length - 1) return joint;
    // The last cell is padded only if it has a mark, so "C++" is told from one by its place.
    if (length !== undefined) {
      const markPlace = style === 'gaps' ? length : length - 1;
      return stops[at - 1] + displayWidth(cells[at]) >= markPlace ? joint : undefined;
    }
    const othersAreDone = next.cells
      .slice(0, at)
      .every((cell, other) => isBlank(cell) || cells[other].slice(-1) in JOINTS);
    const goesOn =
      joint === ''
        ? next.cells[at].startsWith(cells[at].slice(-1))
        : !isBlank(next.cells[at]) || next.cells.every(isBlank);
    return othersAreDone && goesOn ? joint : undefined;
  }

  private cellAt(at: number): string {
    const { lines, reader } = this;
    if (lines.length === 1) return lines[0].cells[at].trim();
    const padding = this.grid.style === 'gaps' ? 0 : 1;
    let text = '';
    for (const [index, cut] of lines.entries()) {
      const piece = cut.cells[at].slice(padding);
      const next = lines.at(index + 1);
      const marked = next && this.jointAfter(cut, next, at);
      const joint = marked ?? OLD_JOINTS[next?.joints?.[at] ?? ''];
      if (joint === undefined && next && !isBlank(next.cells[at]) && reader.used.has(at)) {
        reader.fail(
          this.firstLine,
          `the cell in column ${at + 1} takes several lines, and this format does not show whether it was wrapped. ${EXPORT_AS_CSV}`,
        );
      }
      if (joint === '' && next)
        text += withoutFiller(
          piece.replace(marked === undefined ? / $/ : /.$/, ''),
          next.cells[at].slice(padding),
        );
      else text += `${(marked === undefined ? piece : piece.slice(0, -1)).trimEnd()}\n`;
    }
    return text.trim();
  }
}

/** A space fills the end of a wrapped line where a wide character did not fit. */
function withoutFiller(piece: string, next: string): string {
  const [first = ''] = next;
  return displayWidth(first) > 1 ? piece.replace(/ $/, '') : piece;
}
