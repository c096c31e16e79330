/**
 * How much some numbers say, however they are coded. The audit holds a module to these estimates and
 * not to the spec's field widths, so that an index which really compresses passes. Each errs on the
 * module's side.
 */
import { deflateRawSync } from 'node:zlib';
import { groupBy } from '../../collections/maps.js';
import { sumOf } from '../../collections/sum.js';

type Numbers = readonly number[] | Int32Array | Float64Array;

/** A flat array may hold rows of up to this many numbers. */
const WIDEST_ROW = 4;

/** What it takes to tell where a number ends, and its sign. */
const FRAME_BITS = 2;

function fieldsOf(page: object): Numbers[] {
  return Object.values(page).map((value: unknown) =>
    typeof value === 'object' && value !== null && 'length' in value
      ? (value as Numbers)
      : [Number(value)],
  );
}

export function countNumbers(page: object): number {
  return sumOf(fieldsOf(page).map(({ length }) => length));
}

/** The most that a page can say: each number written out. */
export function mostBits(page: object): number {
  let bits = 0;
  for (const field of fieldsOf(page)) {
    for (const value of field)
      bits += (value | 0) === value ? FRAME_BITS + 32 - Math.clz32(Math.abs(value)) : 64;
  }
  return bits;
}

/** The least that a page can be coded in. Arrays of one length are taken as the columns of a table. */
export function leastBits(page: object): number {
  const tables = groupBy(fieldsOf(page), ({ length }) => length);
  return sumOf(
    [...tables].map(([length, fields]) => {
      let least = Infinity;
      for (let width = 1; width <= WIDEST_ROW; width++) {
        if (length % width === 0)
          least = Math.min(least, tableBits(fields.flatMap((field) => columnsOf(field, width))));
      }
      return least;
    }),
  );
}

/** The least that some oids can be coded in, in any order. */
export function setBits(oids: readonly number[]): number {
  return columnBits(oids.toSorted((one, other) => one - other));
}

/** Less than some rows can be coded in: only their dearest column counts, since others may follow from it. */
export function dearestColumnBits(columns: readonly number[][]): number {
  return tableBits(columns, (bits) => Math.max(...bits));
}

function columnsOf(field: Numbers, width: number): number[][] {
  return Array.from({ length: width }, (_, column) =>
    Array.from({ length: field.length / width }, (__, row) => field[row * width + column]),
  );
}

/** The rows may be coded as they stand, or sorted by any column. */
function tableBits(
  columns: readonly number[][],
  total: (bits: number[]) => number = sumOf,
): number {
  const rows = [...columns[0].keys()];
  const orders = columns.map((by) => rows.toSorted((one, other) => by[one] - by[other]));
  return Math.min(
    ...[rows, ...orders].map((order) =>
      total(columns.map((column) => columnBits(order.map((row) => column[row])))),
    ),
  );
}

/** By its values or their differences. Deflate finds the patterns that repeat. */
function columnBits(values: readonly number[]): number {
  const differences = values.slice(1).map((value, at) => value - values[at]);
  const deflated = 8 * deflateRawSync(Float64Array.from(differences)).length;
  return Math.min(entropy(values), entropy(differences), deflated);
}

/** Shannon's bound for a code that is fitted to these very numbers, with its table for free. */
function entropy(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return sumOf([...counts.values()].map((count) => count * Math.log2(values.length / count)));
}
