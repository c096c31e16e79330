/**
 * The sizes of PostgreSQL's index entries, from its manual's chapter on database page layout. An
 * entry is a line pointer and a tuple. A tuple is a header and its columns, each at its alignment,
 * and is padded to a multiple of 8 bytes.
 */
import type { Layout } from '../../storage/layout.js';

export interface Field {
  readonly bytes: number;
  readonly alignment: number;
}

const MOST_ALIGNMENT = 8;
/** Text up to this length has a header of one byte, and no alignment. */
const SHORT_TEXT_BYTES = 126;

export const INTEGER: Field = { bytes: 4, alignment: 4 };
export const BIGINT: Field = { bytes: 8, alignment: 8 };
/** GiST keeps a point as a box of four doubles. */
export const BOX: Field = { bytes: 32, alignment: 8 };
/** A header, the range's type, two integers and the flags. */
export const INTEGER_RANGE: Field = { bytes: 14, alignment: 1 };

export function textField(bytes: number): Field {
  return bytes <= SHORT_TEXT_BYTES
    ? { bytes: bytes + 1, alignment: 1 }
    : { bytes: bytes + 4, alignment: 4 };
}

/** The column for a width in `storage.layout`. */
export function fieldOfWidth(bytes: number): Field {
  return [INTEGER, BIGINT].find((field) => bytes <= field.bytes) ?? textField(bytes);
}

function aligned(bytes: number, alignment: number): number {
  return Math.ceil(bytes / alignment) * alignment;
}

export function padded(bytes: number): number {
  return aligned(bytes, MOST_ALIGNMENT);
}

/** Where some columns end, with their padding. */
export function columnBytes(fields: readonly Field[], start = 0): number {
  return padded(fields.reduce((at, { bytes, alignment }) => aligned(at, alignment) + bytes, start));
}

export function entryBytes({ recordHeader, offset }: Layout, fields: readonly Field[]): number {
  return columnBytes(fields, recordHeader) + offset;
}

/** A table's page has a header of 24 bytes. A row has one too, and a line pointer of 4. */
export const HEAP_OVERHEAD = { pageBytes: 24, rowBytes: 24 + 4 };

/** Class names that are all small whole numbers are ids, which a table holds as integers. */
export function areIntegers(values: readonly string[]): boolean {
  return values.every((value) => /^(0|-?[1-9]\d{0,8})$/.test(value));
}

/** The column `integer` holds these keys, and a skip scan steps from one to the next by adding 1. */
export function isIntegerKey(key: number): boolean {
  return (key | 0) === key;
}

export const NO_INTEGER_KEYS = 'insert keys that are no 32-bit integers';
