/** Reads the cells that the files of all kinds have. */
import type { CsvTable } from '../input/csv.js';
import { quote, suggest } from '../input/errors.js';
import { parseNumber } from '../input/values.js';
import { LARGEST_OID } from './answer.js';

export function parseOid(text: string): number | undefined {
  const oid = parseNumber(text) ?? NaN;
  return Number.isInteger(oid) && oid >= 0 && oid <= LARGEST_OID ? oid : undefined;
}

export function readOid(table: CsvTable, line: number, text: string): number {
  return (
    parseOid(text) ??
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
