/** An index holds oids as numbers, whatever a user's file has for them. */
import type { CsvTable } from '../../input/tables/csv.js';
import { quote } from '../../input/messages.js';
import { readIn } from '../../input/values/notation.js';
import { numberReadings } from '../../input/values/numbers.js';
import { LARGEST_OID } from '../answer.js';
import type { DataTable } from './data-table.js';

/** Ids are the user's own if all are whole numbers. If any is not, all are names, and count from 1. */
export class Ids {
  /** The highest number that a name has been given so far. */
  highestNumber = 0;
  private readonly numbers?: Map<string, number>;

  constructor(readonly areNames = false) {
    if (areNames) this.numbers = new Map();
  }

  /** NA is an id only among names. */
  isEmpty({ nulls }: DataTable, text: string): boolean {
    return text === '' || (!this.areNames && nulls.amongValues.has(text));
  }

  /** `next` is the number for a name that is new. */
  read(table: DataTable, line: number, text: string, next = this.highestNumber + 1): number {
    if (this.isEmpty(table, text)) table.fail(line, 'the id is empty. Fill it in.');
    refuseRounded(table, line, text);
    if (!this.numbers) {
      const problem = `${quote(text)} is no oid, as those of the data are numbers. Write a whole number of up to 15 digits.`;
      return parseOid(table, text) ?? table.fail(line, problem);
    }
    const name = text.normalize();
    const id = this.numbers.get(name) ?? next;
    this.numbers.set(name, id);
    this.highestNumber = Math.max(this.highestNumber, id);
    return id;
  }

  /** Each name at the place of its number. Empty if the ids are numbers. */
  names(): string[] {
    const names: string[] = [];
    for (const [name, id] of this.numbers ?? []) names[id] = name;
    return names;
  }

  /** For a row of operations. */
  readListed(table: DataTable, line: number, text: string): { oid: number; oidName?: string } {
    const oid = this.read(table, line, text);
    return this.areNames ? { oid, oidName: text } : { oid };
  }
}

/** Whether an id rules out that the others are numbers. */
export function isName(table: DataTable, text: string): boolean {
  return parseOid(table, text) === undefined && text !== '' && !table.nulls.amongValues.has(text);
}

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
