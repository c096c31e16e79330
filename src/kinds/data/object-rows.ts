/** Reads the cells that the files of all kinds have. */
import { CsvTable } from '../../input/csv.js';
import { quote, suggest } from '../../input/errors.js';
import { readIn } from '../../input/notation.js';
import { numberReadings } from '../../input/numbers.js';
import type { TextStream } from '../../input/text-file.js';
import { LARGEST_OID } from '../answer.js';
import type { PlanContext } from '../kind.js';

/** An oid is whole, so 2.000 is two thousand, unless the file's keys have shown a decimal point. */
export function parseOid({ notations }: CsvTable, text: string): number | undefined {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  const readings = numberReadings(text);
  const way = notations.number.shown;
  const oids = (way === undefined ? readings : [readIn(way, readings)])
    .map(Number)
    .filter((oid) => Number.isInteger(oid) && oid >= 0 && oid <= LARGEST_OID);
  return oids.length === 0 ? undefined : Math.max(...oids);
}

/** A spreadsheet writes a number of twelve digits or more with only its first few. */
export function refuseRounded(table: CsvTable, line: number, text: string): void {
  const [, fraction = '', exponent = 0] = /^\d[.,](\d+)e\+?(\d+)$/i.exec(text) ?? [];
  if (Number(exponent) > Math.max(10, fraction.length))
    table.fail(
      line,
      `the id ${quote(text)} has lost digits. Save the column as text, or with all its digits.`,
    );
}

export function readOid(table: CsvTable, line: number, text: string): number {
  refuseRounded(table, line, text);
  return (
    parseOid(table, text) ??
    table.fail(line, `${quote(text)} is no oid. Write a whole number of up to 15 digits.`)
  );
}

export function readWord<Word extends string>(
  table: CsvTable,
  line: number,
  column: string,
  text: string,
  words: readonly Word[],
): Word {
  const word = words.find((other) => other === text.toLowerCase());
  return word ?? table.fail(line, `${quote(text)} is no ${column}. ${suggest(text, words)}`);
}

/** A file with an object in each row. Its oid is in a column, or else is its place among the rows. */
export class ObjectRows {
  readonly table: CsvTable;
  /** Of the rows that were kept. */
  readonly oids: number[] = [];
  highestOid = 0;
  private readonly headers: readonly string[];
  private readonly oidHeader: string;

  /** `renamed` is the spec's `data.columns`. */
  constructor(
    file: TextStream,
    names: readonly string[],
    renamed: Readonly<Record<string, string | undefined>> = {},
  ) {
    this.headers = names.map((name) => renamed[name] ?? name);
    this.oidHeader = renamed.oid ?? 'oid';
    this.table = new CsvTable(
      file,
      [...this.headers, ...(renamed.oid === undefined ? [] : [renamed.oid])],
      `Say which column to use in the spec, as in "data: {columns: {${names[names.length - 1]}: salary}}".`,
    );
  }

  /** `keep` sees the named cells. The rows that it refuses, for the given reason, are counted in a note. */
  forEach(
    context: PlanContext,
    reason: string,
    keep: (cells: string[], line: number) => boolean,
  ): void {
    const { table, oids } = this;
    const columns = this.headers.map((header) => table.column(header));
    const oidOf = table.column(this.oidHeader);
    const oidLines = table.has(this.oidHeader) ? new Map<number, number>() : undefined;
    const leftOut: number[] = [];
    table.forEachRow((row, line) => {
      if (!oidLines) this.highestOid++;
      if (
        !keep(
          columns.map((column) => column(row)),
          line,
        )
      ) {
        leftOut.push(line);
        return;
      }
      const oid = oidLines ? readOid(table, line, oidOf(row)) : this.highestOid;
      const earlier = oidLines?.get(oid);
      if (earlier)
        table.fail(line, `the oid ${oid} is also on line ${earlier}. Give each object its own.`);
      oidLines?.set(oid, line);
      oids.push(oid);
      this.highestOid = Math.max(this.highestOid, oid);
    });
    if (leftOut.length > 0) {
      context.note(
        `${table.path}: rows left out for ${reason}: ${leftOut.length}, the first on line ${leftOut[0]}`,
      );
    }
  }
}
