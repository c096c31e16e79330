/** Seeds are repeats: the rows that differ only in their seed give a mean and its interval. */
import { groupBy } from '../collections/maps.js';
import { marginOfMean, meanOf } from '../collections/statistics.js';
import { SEED } from '../spec/columns.js';
import type { Figure, StoredRow } from './stored-row.js';

export interface Estimate {
  readonly value: Figure;
  /** Half of its 95% interval, if it is the mean of several numbers. */
  readonly margin?: number;
}

export interface MeanRow extends StoredRow {
  readonly margins?: ReadonlyMap<string, number | undefined>;
  readonly seeds?: number;
}

function isKnown(figure: Figure | undefined): figure is number | string {
  return figure !== null && figure !== undefined;
}

/** Text is given with each of its forms. */
export function estimateOf(figures: readonly (Figure | undefined)[]): Estimate {
  // The list can be long, so it is copied only if it has gaps.
  const known = figures.every(isKnown) ? figures : figures.filter(isKnown);
  if (known.length === 0) return { value: null };
  if (!known.every((figure) => typeof figure === 'number'))
    return { value: [...new Set(known)].join(' or ') };
  const margin = marginOfMean(known);
  return { value: margin ? meanOf(known) : known[0], margin };
}

/** With no seed, it has no such column. */
export function withSeed(
  { identity, identityColumns, measures }: StoredRow,
  seed?: number,
): StoredRow {
  const cells = new Map(identity);
  const others = identityColumns.filter((column) => column !== SEED);
  if (seed === undefined) cells.delete(SEED);
  else cells.set(SEED, String(seed));
  return {
    identity: cells,
    identityColumns: seed === undefined ? others : [...others, SEED],
    measures,
  };
}

export function meanRows(rows: readonly StoredRow[]): MeanRow[] {
  if (!rows.some(({ identity }) => identity.has(SEED))) return [...rows];
  const repeats = groupBy(
    rows.map((row) => withSeed(row)),
    ({ identity }) => JSON.stringify([...identity]),
  );
  return [...repeats.values()].map((own) => {
    const estimates = [...own[0].measures.keys()].map(
      (name) => [name, estimateOf(own.map(({ measures }) => measures.get(name)))] as const,
    );
    return {
      ...own[0],
      measures: new Map(estimates.map(([name, { value }]) => [name, value])),
      margins: new Map(estimates.map(([name, { margin }]) => [name, margin])),
      seeds: own.length,
    };
  });
}
