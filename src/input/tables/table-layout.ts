/** What the readers of delimited and of printed tables have in common. */
import { plainName } from '../names.js';

/** Where a file's header is, and how its rows are split. */
export interface Layout {
  /** Empty if the file has none. */
  readonly header: readonly string[];
  /** The header's last line, or 0 if there is no header. */
  readonly headerLine: number;
  readonly delimiter: string;
  /** The number of columns, including any unnamed ones at the end. */
  readonly width: number;
  /** Whether the header has spaces beside its delimiters, so that those of the rows are no part of a value. */
  readonly isSpacedOut?: boolean;
  forEachRecord(reader: RecordReader): void;
}

export interface RecordReader {
  /** Places from 0: those of the columns that the file must have, and of all that are read. */
  readonly required: readonly number[];
  readonly used: ReadonlySet<number>;
  readonly visit: (cells: string[], line: number) => void;
  readonly note: (line: number, doubt: string) => void;
  readonly fail: (line: number, problem: string) => never;
}

export const EXPORT_AS_CSV =
  'Export the table as CSV, as "psql --csv" and "sqlite3 -csv -header" do, or use "mysql --batch".';

/** psql's "(2 rows)" in any language, and mysql's "2 rows in set". */
const FOOTER = /^\((\d+) ?\p{L}[\p{L}\p{M} ]*\)$|^(\d+) rows? in set\b/u;

/** Whether the line is a client's count of rows. One that differs from the rows read is refused. */
export function isFooter(text: string, line: number, rows: number, reader: RecordReader): boolean {
  const counts: (string | undefined)[] | null = FOOTER.exec(text);
  if (!counts) return false;
  const count = Number(counts[1] ?? counts[2]);
  if (count !== rows) {
    reader.fail(
      line,
      `this line counts ${count} rows, but there are ${rows}, so a cell may hold a line break. ` +
        `If you changed the rows, remove this line. ${EXPORT_AS_CSV}`,
    );
  }
  return true;
}

/** What psql's \timing adds after a table. */
export function isTiming(text: string): boolean {
  return /^\p{L}+ ?[:：] ?[\d.,]+ ms(?: \(.*\))? *$/u.test(text);
}

/** The number of cells, without the empty ones at the end. */
export function widthOf(cells: readonly string[]): number {
  let width = cells.length;
  while (width > 0 && cells[width - 1] === '') width--;
  return width;
}

/** The places of the columns that match a name. Exact spellings win over loose ones. */
export function placesOf(name: string, header: readonly string[]): number[] {
  const plain = plainName(name);
  const alike = [...header.keys()].filter((at) => plainName(header[at]) === plain);
  const exact = alike.filter((at) => header[at] === name);
  return exact.length > 0 ? exact : alike;
}

export function missingFrom(header: readonly string[], names: readonly string[]): string[] {
  return names.filter((name) => placesOf(name, header).length === 0);
}
