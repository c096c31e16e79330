/** PostgreSQL's types of columns: which values each holds, and in how many bytes. */
import type { KeyType } from '../../input/values/keys.js';

/** A spec holds no SQL, so a column's type is one of these words. `enum` stands for any of the user's own. */
export const COLUMN_TYPES = [
  'smallint',
  'integer',
  'bigint',
  'numeric',
  'real',
  'double precision',
  'text',
  'uuid',
  'date',
  'timestamp',
  'timestamptz',
  'enum',
  'ltree',
] as const;

export type ColumnType = (typeof COLUMN_TYPES)[number];

/** Only as PostgreSQL prints it: 007 can only have come from text. */
const WHOLE = /^(0|-?[1-9]\d*)$/;
const DECIMAL = /^(-?(0|[1-9]\d*)(\.\d+)?|NaN|-?Infinity)$/;
const FLOAT = /^-?\d(\.\d+)?e[+-]?\d+$/;
const DAY = String.raw`\d{4}-\d\d-\d\d`;
const TIME = String.raw`${DAY}[ T]\d\d:\d\d(:\d\d(\.\d+)?)?`;

function isWholeOf(bits: number): (text: string) => boolean {
  const isShort = (text: string): boolean => text.length < Math.log10(2) * (bits - 1) - 1;
  return (text) =>
    WHOLE.test(text) && (isShort(text) || BigInt.asIntN(bits, BigInt(text)) === BigInt(text));
}

function matches(pattern: string): (text: string) => boolean {
  const whole = new RegExp(`^(?:${pattern})$`, 'u');
  return (text) => whole.test(text);
}

const isFloat = (text: string): boolean => DECIMAL.test(text) || FLOAT.test(text);

interface TypeFacts {
  /** Nothing if its values vary in width. */
  readonly bytes?: number;
  readonly holds: (text: string) => boolean;
}

export const TYPES: Readonly<Record<ColumnType, TypeFacts>> = {
  smallint: { bytes: 2, holds: isWholeOf(16) },
  integer: { bytes: 4, holds: isWholeOf(32) },
  bigint: { bytes: 8, holds: isWholeOf(64) },
  numeric: { holds: (text) => DECIMAL.test(text) },
  real: { bytes: 4, holds: isFloat },
  'double precision': { bytes: 8, holds: isFloat },
  uuid: { bytes: 16, holds: matches(String.raw`[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}`) },
  date: { bytes: 4, holds: matches(`${DAY}( BC)?|-?infinity`) },
  timestamp: { bytes: 8, holds: matches(`${TIME}( BC)?|-?infinity`) },
  timestamptz: {
    bytes: 8,
    holds: matches(String.raw`${TIME}(Z|[+-]\d\d(:?\d\d){0,2})( BC)?|-?infinity`),
  },
  enum: { bytes: 4, holds: (text) => Buffer.byteLength(text) < 64 },
  ltree: { holds: matches(String.raw`[\p{L}\p{N}_-]+(\.[\p{L}\p{N}_-]+)*`) },
  text: { holds: () => true },
};

/** The likeliest first. Values cannot tell an enum or an ltree from text. */
const INFERRED = [
  'integer',
  'bigint',
  'numeric',
  'double precision',
  'uuid',
  'date',
  'timestamp',
  'timestamptz',
] as const;

export function typeOfValues(values: readonly string[]): ColumnType {
  if (values.length === 0) return 'text';
  return INFERRED.find((type) => values.every(TYPES[type].holds)) ?? 'text';
}

/** How the keys of such a column are put in order. */
export function keyTypeOf(type: ColumnType): KeyType {
  if (['date', 'timestamp', 'timestamptz'].includes(type)) return 'date';
  return ['text', 'uuid', 'enum', 'ltree'].includes(type) ? 'text' : 'number';
}

/** Without the header that tells its length. A numeric has 2 bytes for its scale and for every 4 digits. */
export function valueBytes(type: ColumnType, text: string): number {
  if (type !== 'numeric') return TYPES[type].bytes ?? Buffer.byteLength(text);
  const [whole, fraction = ''] = text.replace(/[^\d.]/g, '').split('.');
  const parts = [whole.replace(/^0+/, ''), fraction.replace(/0+$/, '')];
  return 2 + 2 * (Math.ceil(parts[0].length / 4) + Math.ceil(parts[1].length / 4));
}

/** PostgreSQL moves values out of a row until it has at most this many bytes, besides its header. */
export const MOST_INLINE_BYTES = 2008;
/** What stays in the row of a value that is moved out. */
export const POINTER_BYTES = 18;

/** The bytes of a row's columns, each aligned as PostgreSQL does. An empty cell is a null. */
export function rowWidth(types: readonly ColumnType[], cells: readonly string[]): number {
  let width = 0;
  for (const [at, type] of types.entries()) {
    if (!cells[at]) continue;
    const bytes = valueBytes(type, cells[at]);
    const after = (alignment: number): number => Math.ceil(width / alignment) * alignment;
    if (TYPES[type].bytes) width = after(type === 'uuid' ? 1 : bytes) + bytes;
    else if (bytes > MOST_INLINE_BYTES) width += POINTER_BYTES;
    else width = bytes < 127 ? width + 1 + bytes : after(4) + 4 + bytes;
  }
  return Math.min(width, MOST_INLINE_BYTES);
}
