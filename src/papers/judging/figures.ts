/** Computes the figures that a check is about, from result rows. */
import { groupBy } from '../../collections/maps.js';
import type { StoredRow } from '../../results/stored-row.js';
import type { Check, Claim, Reductions, Selection } from '../claims.js';
import { boundAt } from './bound-formula.js';
import { checksOf } from './checks.js';
import { REDUCERS, type ReducerName } from './reducers.js';

export interface Figure {
  /** What is left of a row's identity. */
  readonly cells: ReadonlyMap<string, string>;
  readonly value: number;
}

/** With `isLevelled`, every ratio is 1, every difference 0 and every curve flat. */
export function figuresOf(
  check: Check,
  results: readonly StoredRow[],
  isLevelled = false,
): Figure[] {
  const { rows = {}, first, over, minus, take, bound } = check;
  const changes = over ?? minus;
  if (isLevelled && !changes && !take && !first)
    throw new Error('it compares nothing, so "no-difference" is no control for it');
  const own = select(rows, results, bound);
  if (!changes) {
    const level = isLevelled ? own.map(({ cells }) => ({ cells, value: 1 })) : own;
    return reduce(reduce(level, first), take);
  }
  const changed = Object.keys(changes);
  const others = reduce(select({ ...rows, ...changes }, results, bound), first);
  const partners = groupApartFrom(changed, others);
  const paired = reduce(own, first).flatMap(({ cells, value }) => {
    const found = partners.get(identityOf(cells, changed));
    if (!found) throw new Error(`no row pairs with ${identityOf(cells)}`);
    return found.map((other, at) => ({
      cells: found.length > 1 ? new Map([...cells, [PARTNER, String(at)]]) : cells,
      value: isLevelled ? Number(Boolean(over)) : over ? value / other.value : value - other.value,
    }));
  });
  return reduce(paired, take);
}

/** Keeps apart the figures of a row that is paired with several. */
const PARTNER = 'partner';

/** How the ratios to a bound climb with each column, at the worst values of the other columns. */
export function climbsOf(ratios: Figure[], columns: readonly string[] = []): Figure[] {
  if (columns.length === 0) throw new Error('its bound is tested in no variable');
  return columns.flatMap((column) =>
    reduce(ratios, { max: columns.filter((other) => other !== column), climb: [column] }).map(
      ({ cells, value }) => ({ cells: new Map([...cells, ['in', column]]), value }),
    ),
  );
}

/** Finds the published value of a row's measure, among the claims that give one for plain rows. */
export function publishedPoints(
  claims: readonly Claim[],
  results: readonly StoredRow[],
): (row: StoredRow, measure: string) => number | undefined {
  const points = new Map<string, number>();
  for (const { rows = {}, published, first, over, minus, take } of claims.flatMap(checksOf)) {
    if (published === undefined || (first ?? over ?? minus ?? take)) continue;
    const selected = results.filter(selectedBy(rows));
    for (const [at, { identity: cells }] of selected.entries()) {
      const value = typeof published === 'number' ? published : published[at];
      points.set(measureOf(rows) + identityOf(cells), value);
    }
  }
  return ({ identity }, measure) => points.get(measure + identityOf(identity));
}

export function measureOf(selection: Selection): string {
  return 'measure' in selection ? String(selection.measure[0]) : 'page_accesses';
}

export function selectedBy(selection: Selection): (row: StoredRow) => boolean {
  const wanted = Object.entries(selection)
    .filter(([column]) => column !== 'measure')
    .map(([column, cells]) => ({ column, cells: cells.map(String) }));
  return ({ identity }) =>
    wanted.every(({ column, cells }) => cells.includes(identity.get(column) ?? ''));
}

export function selectCells(
  selection: Selection,
  results: readonly StoredRow[],
): { cells: Figure['cells']; value: number | string; row: StoredRow }[] {
  const measure = measureOf(selection);
  const rows = results.filter(selectedBy(selection));
  if (rows.length === 0) throw new Error(`no row matches ${JSON.stringify(selection)}`);
  return rows.map((row) => {
    const { identity, measures } = row;
    const value = measures.get(measure) ?? null;
    if (value === null) throw new Error(`${identityOf(identity)} has no ${measure}`);
    return { cells: identity, value, row };
  });
}

function select(selection: Selection, results: readonly StoredRow[], bound?: string): Figure[] {
  return selectCells(selection, results).map(({ cells, value, row }) => ({
    cells,
    value: Number(value) / (bound === undefined ? 1 : boundAt(bound, row)),
  }));
}

function reduce(figures: Figure[], reductions: Reductions = {}): Figure[] {
  for (const [name, columns] of Object.entries(reductions)) {
    const unknown = columns.find((column) => !figures.some(({ cells }) => cells.has(column)));
    if (unknown !== undefined) throw new Error(`the rows have no column ${unknown}`);
    figures = [...groupApartFrom(columns, figures).values()].map((curve) => ({
      cells: without(columns, curve[0].cells),
      value: REDUCERS[name as ReducerName](
        curve.map(({ value }) => value),
        curve.map(({ cells }) => Number(cells.get(columns[0]))),
      ),
    }));
  }
  return figures;
}

function groupApartFrom(
  columns: readonly string[],
  figures: readonly Figure[],
): Map<string, Figure[]> {
  return groupBy(figures, ({ cells }) => identityOf(cells, columns));
}

function without(columns: readonly string[], cells: Figure['cells']): Figure['cells'] {
  return new Map([...cells].filter(([column]) => !columns.includes(column)));
}

export function identityOf(cells: Figure['cells'], apartFrom: readonly string[] = []): string {
  const columns = [...cells.keys()].filter((column) => !apartFrom.includes(column)).sort();
  return JSON.stringify(columns.map((column) => [column, cells.get(column)]));
}
