/**
 * An index scan as PostgreSQL runs it from version 18 on. With a list of classes it wants several stretches of the
 * index, and at the end of each leaf it either steps right or descends again from the root. Every
 * visit to a page counts, as it does for EXPLAIN (BUFFERS).
 *
 * A backward scan is written as a forward scan of the negated columns. A leaf has no low key, so
 * its first entry stands in for the high key.
 */
import { countBelow } from '../../collections/sorted.js';
import { NO_PAGE } from '../../storage/page.js';
import type { Pager } from '../../storage/pager.js';
import { runsOf } from '../parts/blocks/point.js';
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
type NextValue = (from: number) => number;

/** For the column as it is, or negated. */
export type Condition = (isNegated: boolean) => NextValue;

export const ANY: Condition = () => (from) => from;

export function between(low: number, high: number): Condition {
  return (isNegated) => {
    const [least, most] = [Math.ceil(isNegated ? -high : low), Math.floor(isNegated ? -low : high)];
    return (from) => (Math.max(from, least) <= most ? Math.max(from, least) : Infinity);
  };
}

export function oneOf(values: readonly number[]): Condition {
  return (isNegated) => {
    const ascending = values.map((value) => (isNegated ? -value : value));
    ascending.sort((one, other) => one - other);
    return (from) => ascending.at(countBelow(ascending, from)) ?? Infinity;
  };
}

export interface Conditions {
  readonly first: Condition;
  readonly second: Condition;
  /** Whether the first column has a range and the second a list, which makes it a skip scan. */
  readonly isSkipScan?: boolean;
  readonly isBackward?: boolean;
}

type Wanted = Readonly<Record<'first' | 'second', NextValue>>;

/** The entries of a leaf that meet the conditions. */
export interface Matches {
  readonly leaf: NodeId;
  readonly cells: readonly number[];
  /** Where each starts among the cells, in the order of the scan. */
  readonly starts: readonly number[];
}

/** A skip scan that moves on more often than this in its first leaf expects to need the next too. */
const MANY_SKIPS = 3;

/** It takes a leaf at a time, and reads no further page until it is pulled again. */
export function* scan(
  pager: Pager,
  format: EntryFormat,
  root: NodeId,
  { first, second, isSkipScan, isBackward = false }: Conditions,
): Generator<Matches, void> {
  const wanted = { first: first(isBackward), second: second(isBackward) };
  const onward = isBackward ? 'previous' : 'next';
  let target = nextWanted(wanted, [CUT, CUT]);
  for (let isFirstDescent = true; target; isFirstDescent = false) {
    let [id, leaf] = descend(pager, format, root, isBackward ? negated(target) : target);
    for (let isFirstLeaf = true; ; isFirstLeaf = false) {
      const edge = edgeOf(leaf, isBackward);
      // A backward descent may end between a leaf's pivot and its first entry.
      const isPassed: boolean = edge !== undefined && compare(format, edge, 0, target) < 0;
      if (!isPassed) yield { leaf: id, cells: leaf.cells, starts: metIn(leaf, wanted, isBackward) };
      if (leaf[onward] === NO_PAGE) return;
      if (!edge || isPassed) {
        leaf = pager.reread((id = leaf[onward]));
        continue;
      }
      const start = target;
      target = nextWanted(wanted, edge);
      if (!target) return;
      const isNext = target[FIRST] === edge[FIRST] && [CUT, target[SECOND]].includes(edge[SECOND]);
      if (!isNext && isFirstLeaf) {
        if (!isSkipScan) break;
        const positions = positionsIn(leaf, isBackward);
        if (skipsIn(positions, start, wanted, isFirstDescent) <= MANY_SKIPS) break;
      }
      // The step may be a guess, and the next leaf's edge shows whether it was wrong.
      leaf = pager.reread((id = leaf[onward]));
      const nextEdge = edgeOf(leaf, isBackward);
      if (nextEdge && compare(format, nextEdge, 0, target) < 0) break;
    }
  }
}

function negated(position: readonly number[]): number[] {
  return position.map((value) => -value);
}

/** How far a leaf reaches, unless it is the scan's last or does not say. */
function edgeOf({ cells, highKey, previous }: Node, isBackward: boolean): number[] | undefined {
  if (!isBackward) return highKey.length > 0 ? highKey : undefined;
  return previous !== NO_PAGE && cells.length > 0 ? negated(cells.slice(0, VALUE)) : undefined;
}

function metIn({ cells }: Node, { first, second }: Wanted, isBackward: boolean): number[] {
  const sign = isBackward ? -1 : 1;
  const starts: number[] = [];
  for (let at = 0; at < cells.length; at += CELLS) {
    const major = sign * cells[at + FIRST];
    const minor = sign * cells[at + SECOND];
    if (first(major) === major && second(minor) === minor) starts.push(at);
  }
  return isBackward ? starts.reverse() : starts;
}

/** All that a scan compares on a leaf, in its order. */
function positionsIn({ cells, highKey }: Node, isBackward: boolean): number[][] {
  const entries = runsOf(cells, CELLS);
  return isBackward ? entries.map(negated).reverse() : [...entries, highKey];
}

/**
 * How often the positions of a leaf set the first column that the scan looks for. Before its first
 * descent it has only a bound there, so the first entry found sets it too.
 */
function skipsIn(
  positions: readonly (readonly number[])[],
  start: readonly number[],
  wanted: Wanted,
  isFirstDescent: boolean,
): number {
  let [skips, position] = [0, start];
  for (const entry of positions) {
    if ((entry[FIRST] - position[FIRST] || entry[SECOND] - position[SECOND]) < 0) continue;
    const next = nextWanted(wanted, entry) ?? position;
    if (next[FIRST] !== position[FIRST] || (isFirstDescent && skips === 0)) skips++;
    position = next;
  }
  return skips;
}

/** The least position from a pivot on that meets the conditions. */
function nextWanted({ first, second }: Wanted, pivot: readonly number[]): number[] | undefined {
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
