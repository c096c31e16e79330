import { InputError, quote, suggest } from '../input/errors.js';
import { MEASURES } from '../spec/columns.js';
import type { RecordedFailure } from './failures.js';
import type { StoredRow } from './result-csv.js';

type Figure = number | string | null;

/** One measure of a row that both sides have. */
export interface Change {
  readonly row: StoredRow;
  readonly metric: string;
  readonly before: Figure;
  readonly after: Figure;
  /** Relative to `before`. Infinite where that is 0, or where only one side has a figure. */
  readonly relative: number;
  readonly exceedsTolerance: boolean;
}

export interface Comparison {
  readonly metrics: readonly string[];
  /** Columns beyond the usual ones that one side lacks. They are compared only on request. */
  readonly unshared: readonly string[];
  readonly matchedRows: number;
  /** Every compared measure of every matched row, changed or not. */
  readonly changes: readonly Change[];
  readonly onlyBefore: readonly StoredRow[];
  readonly onlyAfter: readonly StoredRow[];
  /** Of either side. They are shown, but only rows decide whether the sides differ. */
  readonly failures?: readonly RecordedFailure[];
}

/** It describes the noise in a mean, and is no cost of its own. */
const NOT_COMPARED_BY_DEFAULT = 'page_accesses_ci95';

/** Keeps a change of exactly the tolerance, such as 100 to 102 at 2%, within it. */
const ROUNDING_SLACK = 1 + 1e-12;

export function compareRows(
  before: readonly StoredRow[],
  after: readonly StoredRow[],
  { tolerance, metrics: requested }: { tolerance: number; metrics?: readonly string[] },
): Comparison {
  const columns = [before, after].map(
    (rows) => new Set(rows.flatMap(({ measures }) => [...measures.keys()])),
  );
  const known = [...new Set([...columns[0], ...columns[1]])];
  const unknown = requested?.find((metric) => !known.includes(metric));
  if (unknown !== undefined) {
    throw new InputError(
      '--metric',
      `the results have no ${quote(unknown)}. ${suggest(unknown, known)}`,
    );
  }
  const unshared = (requested ? [] : known).filter(
    (name) => !MEASURES.includes(name) && columns.some((own) => !own.has(name)),
  );
  const metrics =
    requested ??
    known.filter((name) => name !== NOT_COMPARED_BY_DEFAULT && !unshared.includes(name));
  const [olds, news] = [byIdentity(before), byIdentity(after)];
  const changes: Change[] = [];
  let matchedRows = 0;
  for (const [identity, row] of olds) {
    const other = news.get(identity);
    if (!other) continue;
    matchedRows++;
    for (const metric of metrics) {
      if (!row.measures.has(metric) && !other.measures.has(metric)) continue;
      const [old, fresh] = [row, other].map(({ measures }) => measures.get(metric) ?? null);
      const relative = relativeChange(old, fresh);
      const exceedsTolerance = Math.abs(relative) > tolerance * ROUNDING_SLACK;
      changes.push({ row, metric, before: old, after: fresh, relative, exceedsTolerance });
    }
  }
  return {
    metrics,
    unshared,
    matchedRows,
    changes,
    onlyBefore: missingFrom(news, olds),
    onlyAfter: missingFrom(olds, news),
  };
}

export function differs({ changes, onlyBefore, onlyAfter }: Comparison): boolean {
  return (
    onlyBefore.length + onlyAfter.length > 0 || changes.some((change) => change.exceedsTolerance)
  );
}

/** The geometric mean of new over old, less 1, over the changes where both are above 0. */
export function meanChange(changes: readonly Change[]): number | undefined {
  const logs = changes.flatMap(({ before, after }) =>
    typeof before === 'number' && typeof after === 'number' && before * after > 0
      ? [Math.log(after / before)]
      : [],
  );
  return logs.length === 0
    ? undefined
    : Math.expm1(logs.reduce((sum, log) => sum + log) / logs.length);
}

function relativeChange(before: Figure, after: Figure): number {
  if (before === after) return 0;
  return typeof before === 'number' && typeof after === 'number'
    ? (after - before) / before
    : Infinity;
}

/** Refuses two rows of one identity. */
export function byIdentity(rows: readonly StoredRow[]): Map<string, StoredRow> {
  const found = new Map<string, StoredRow>();
  for (const row of rows) {
    const earlier = found.get(row.key);
    if (earlier) {
      throw new InputError(
        row.place,
        `the row has the identity of ${earlier.place}. Remove one of the two.`,
      );
    }
    found.set(row.key, row);
  }
  return found;
}

function missingFrom(
  these: ReadonlyMap<string, StoredRow>,
  those: ReadonlyMap<string, StoredRow>,
): StoredRow[] {
  return [...those].filter(([identity]) => !these.has(identity)).map(([, row]) => row);
}
