import type { RankedKeys } from '../../input/values/keys.js';
import type { TextStream } from '../../input/text/text-file.js';
import type { KeptRows } from '../data/object-rows.js';
import type { OperationRow } from './scenario.js';

/** In place of a coordinate's number: an interval has no bound on that side. */
export const UNBOUNDED = -1;

export interface ItemRows {
  readonly path: string;
  readonly rows: KeptRows;
  /** For each axis. */
  readonly keys: readonly [number[], number[]];
  /** Of the columns for the two coordinates, and then of any for the oid. */
  readonly headings?: readonly string[];
  /** For each axis, true for each item whose end there is not part of it. */
  readonly strict?: readonly [true[], true[]];
}

/**
 * Reads a file of items, and then any files of operations on them. Coordinates come out as
 * numbers of the reader's own, since they can be ranked only when all have been seen.
 */
export interface PlaneReader {
  readItems(file: TextStream): ItemRows;
  readOperations(file: TextStream): OperationRow[];
  /** For each axis. */
  rank(): RankedKeys[];
  /** What was read, in the words that follow "read". `used` has the items' ranks for each axis. */
  summary(items: ItemRows, ranked: readonly RankedKeys[], used: readonly Int32Array[]): string;
}
