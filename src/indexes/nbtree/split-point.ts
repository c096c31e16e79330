/** Where a full page divides, by the rules of nbtree's README on choosing a split point. */
import { leastBy } from '../../collections/least.js';
import { sumOf } from '../../collections/sum.js';
import { capacityBytes, type StorageSettings } from '../../storage/layout.js';
import {
  bytesAt,
  CELLS,
  countIn,
  INNER_FILL,
  pivotBytes,
  ROW,
  ROW_BYTES,
  tellingColumns,
  type Node,
  type EntryFormat,
} from './pages.js';

/** The left page's fill when a page of one value splits, since more of it can come only at the right. */
const ONE_VALUE_FILL = 0.96;
/** How far a split may move to find a shorter pivot, as a share of the page's entries. */
const LEEWAY = { leaf: 0.05, inner: 0.075 };
/** Ascending runs are looked for only among entries as small as two bigints. */
const SMALL_ENTRY_BYTES = 28;
/** Of a table with 16 bytes of data in a row. */
const ROWS_IN_TABLE_PAGE = 185;

interface Split {
  /** The entries that stay on the left. */
  readonly kept: number;
  readonly leftFree: number;
  readonly rightFree: number;
}

/** How many entries stay on the left. The page already holds the new one, at `slot`. */
export function splitPoint(
  format: EntryFormat,
  node: Node,
  slot: number,
  settings: StorageSettings,
): number {
  const { level, cells, highKey } = node;
  const { fill = 1 } = settings;
  const splits = possibleSplits(format, node, capacityBytes(settings));
  const nearest = (leftFill: number): Split[] => {
    const gap = ({ leftFree, rightFree }: Split): number =>
      Math.abs(leftFill * leftFree - (1 - leftFill) * rightFree);
    return splits.toSorted((one, other) => gap(one) - gap(other));
  };
  const isLast = highKey.length === 0;
  const inRun = level === 0 && !isLast && continuesRun(format, node, slot);
  if (inRun && slot + 1 <= fill * countIn(node) && splits.some(({ kept }) => kept === slot + 1))
    return slot + 1;

  const sorted = nearest(isLast || inRun ? (level === 0 ? fill : INNER_FILL) : 0.5);
  const leeway = (level === 0 ? LEEWAY.leaf : LEEWAY.inner) * countIn(node);
  const near = sorted.filter(({ kept }) => Math.abs(kept - sorted[0].kept) <= leeway);
  const penalty = ({ kept }: Split): number =>
    level === 0
      ? tellingColumns(format, cells, kept * CELLS)
      : pivotBytes(format, cells, kept * CELLS);
  const best = leastBy(near, penalty) ?? sorted[0];
  if (level > 0 || penalty(best) <= format.keyColumns) return best.kept;

  const betweenValues = sorted.find((split) => penalty(split) <= format.keyColumns);
  if (betweenValues) return betweenValues.kept;
  const endsValue = isLast || highKey[ROW] === -Infinity;
  return (endsValue ? nearest(ONE_VALUE_FILL)[0] : best).kept;
}

function possibleSplits(format: EntryFormat, node: Node, capacity: number): Split[] {
  const { level, cells, highKey } = node;
  const sizes = Array.from({ length: countIn(node) }, (_, at) =>
    bytesAt(format, level, cells, at * CELLS),
  );
  const total = sumOf(sizes) + (highKey.length > 0 ? pivotBytes(format, highKey) : 0);
  let left = 0;
  return sizes
    .slice(1)
    .map((firstRight, before) => {
      left += sizes[before];
      // The left page's high key is not known yet, and may be as large as this.
      const highKeyBytes = firstRight + (level === 0 ? ROW_BYTES : 0);
      return {
        kept: before + 1,
        leftFree: capacity - left - highKeyBytes,
        rightFree: capacity - (total - left),
      };
    })
    .filter(({ leftFree, rightFree }) => leftFree >= 0 && rightFree >= 0);
}

/** Whether the new entry extends an ascending run under one first column, as in a sorted load. */
function continuesRun(format: EntryFormat, node: Node, slot: number): boolean {
  const { cells } = node;
  const at = slot * CELLS;
  if (slot === 0 || format.keyColumns === 1 || tellingColumns(format, cells, at) !== 2)
    return false;
  if (bytesAt(format, 0, cells, at) > SMALL_ENTRY_BYTES) return false;
  const [before, own] = [cells[at - CELLS + ROW], cells[at + ROW]];
  const tablePage = (row: number): number => Math.floor(row / ROWS_IN_TABLE_PAGE);
  return slot === countIn(node) - 1 || tablePage(before) === tablePage(own - 1);
}
