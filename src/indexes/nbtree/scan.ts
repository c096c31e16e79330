/**
 * An index scan as PostgreSQL runs it from version 18 on. With a list of classes it wants several stretches of the
 * index, and at the end of each leaf it either steps right or descends again from the root. Every
 * visit to a page counts, as it does for EXPLAIN (BUFFERS).
 */
import { countBelow } from '../../collections/sorted.js';
import type { Pager } from '../../storage/pager.js';
import {
  CELLS,
  compare,
  countUpTo,
  CUT,
  FIRST,
  SECOND,
  VALUE,
  type Node,
  type NodeId,
  type EntryFormat,
} from './pages.js';

/** The least value from this one on that a column may have, or Infinity. Values are whole numbers. */
export type Condition = (from: number) => number;

export const ANY: Condition = (from) => from;

export function between(low: number, high: number): Condition {
  const [least, most] = [Math.ceil(low), Math.floor(high)];
  return (from) => (Math.max(from, least) <= most ? Math.max(from, least) : Infinity);
}

export function oneOf(ascending: readonly number[]): Condition {
  return (from) => ascending.at(countBelow(ascending, from)) ?? Infinity;
}

export interface Conditions {
  readonly first: Condition;
  readonly second: Condition;
  /** Whether the first column has a range and the second a list, which makes it a skip scan. */
  readonly isSkipScan?: boolean;
}

/** A skip scan that moves on more often than this in its first leaf expects to need the next too. */
const MANY_SKIPS = 3;

/** `visit` gets each entry that meets the conditions, and ends the scan by returning true. */
export function scan(
  pager: Pager,
  format: EntryFormat,
  root: NodeId,
  conditions: Conditions,
  visit: (leaf: NodeId, cells: readonly number[], at: number) => unknown,
): void {
  const { first, second, isSkipScan } = conditions;
  let target = nextWanted(conditions, [CUT, CUT]);
  for (let isFirstDescent = true; target; isFirstDescent = false) {
    let [id, leaf] = descend(pager, format, root, target);
    for (let isFirstLeaf = true; ; isFirstLeaf = false) {
      const { cells, highKey } = leaf;
      for (let at = 0; at < cells.length; at += CELLS) {
        const isMet =
          first(cells[at]) === cells[at] && second(cells[at + SECOND]) === cells[at + SECOND];
        if (isMet && visit(id, cells, at) === true) return;
      }
      const start = target;
      target = highKey.length > 0 ? nextWanted(conditions, highKey) : undefined;
      if (!target) return;
      const isNext =
        target[FIRST] === highKey[FIRST] && [CUT, target[SECOND]].includes(highKey[SECOND]);
      if (
        !isNext &&
        isFirstLeaf &&
        !(isSkipScan && skipsIn(leaf, start, conditions, isFirstDescent) > MANY_SKIPS)
      )
        break;
      // The step may be a guess, and the next high key shows whether it was wrong.
      leaf = pager.reread((id = leaf.next));
      if (leaf.highKey.length > 0 && compare(format, leaf.highKey, 0, target) < 0) break;
    }
  }
}

/**
 * How often the entries of a leaf, and its high key, set the first column that the scan looks for.
 * Before its first descent it has only a bound there, so the first entry found sets it too.
 */
function skipsIn(
  { cells, highKey }: Node,
  start: readonly number[],
  conditions: Conditions,
  isFirstDescent: boolean,
): number {
  let [skips, position] = [0, start];
  for (let at = 0; at <= cells.length; at += CELLS) {
    const entry = at < cells.length ? cells.slice(at, at + CELLS) : highKey;
    if ((entry[FIRST] - position[FIRST] || entry[SECOND] - position[SECOND]) < 0) continue;
    const next = nextWanted(conditions, entry) ?? position;
    if (next[FIRST] !== position[FIRST] || (isFirstDescent && skips === 0)) skips++;
    position = next;
  }
  return skips;
}

/** The least position from a pivot on that meets the conditions. */
function nextWanted({ first, second }: Conditions, pivot: readonly number[]): number[] | undefined {
  if (second(CUT) === Infinity) return undefined;
  const isHere = first(pivot[FIRST]) === pivot[FIRST];
  if (isHere && second(pivot[SECOND]) < Infinity) return [pivot[FIRST], second(pivot[SECOND]), CUT];
  const later = first(pivot[FIRST] + Number(isHere));
  return later < Infinity ? [later, second(CUT), CUT] : undefined;
}

function descend(
  pager: Pager,
  format: EntryFormat,
  root: NodeId,
  position: readonly number[],
): [NodeId, Node] {
  for (let id = root; ;) {
    const node = pager.reread(id);
    if (node.level === 0) return [id, node];
    id = node.cells[(countUpTo(format, node, position) - 1) * CELLS + VALUE] as NodeId;
  }
}
