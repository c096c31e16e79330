/** Whole numbers as values of a column's type, in the same order and about as wide as the user's. */
import type { ColumnType } from '../../kinds/classes/user-table.js';

export interface TypedValues {
  readonly type: string;
  readonly cell: (value: number) => string;
  /** The inverse of `cell`, from the text that PostgreSQL prints. Not for dates and times. */
  readonly numberOf: (text: string) => number;
}

const USUAL_TEXT_BYTES = 12;
const JULIAN_2000 = 2_451_545;
const SECONDS_TO_2000 = 946_684_800;
/** A type gives way to a wider one if it has too few whole numbers. */
const WIDER: Partial<Record<ColumnType, readonly [most: number, wider: ColumnType]>> = {
  smallint: [2 ** 15 - 1, 'integer'],
  integer: [2 ** 31 - 1, 'bigint'],
  real: [2 ** 24, 'double precision'],
  date: [2 ** 30, 'timestamp'],
};

/** For the numbers from `least` to `most`. */
export function typedValues(
  type: ColumnType,
  [least, most]: readonly [number, number],
  textBytes = USUAL_TEXT_BYTES,
): TypedValues {
  const [largest, wider] = WIDER[type] ?? [Infinity, type];
  if (Math.max(-least, most) > largest) return typedValues(wider, [least, most]);
  const hex = (value: number, digits: number): string =>
    (value - least).toString(16).padStart(digits, '0');
  const digits = hex(most, 1).length;
  switch (type) {
    case 'uuid':
      return {
        type,
        cell: (value) => hex(value, 32),
        numberOf: (text) => least + parseInt(text.replaceAll('-', ''), 16),
      };
    case 'text':
    case 'ltree':
      // Real keys differ early, and a long common start would slow each comparison.
      return {
        type: 'text',
        cell: (value) => hex(value, digits).padEnd(Math.round(textBytes), 'x'),
        numberOf: (text) => least + parseInt(text.slice(0, digits), 16),
      };
    case 'date':
      return { type, cell: (value) => `J${JULIAN_2000 + value - least}`, numberOf: Number };
    case 'timestamp':
    case 'timestamptz': {
      const cell = (value: number): string =>
        new Date(1000 * (SECONDS_TO_2000 + value - least)).toISOString();
      return { type, cell, numberOf: Number };
    }
    default:
      return { type: type === 'enum' ? 'integer' : type, cell: String, numberOf: Number };
  }
}
