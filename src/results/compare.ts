import { MEASURES, USUAL_MEASURES } from '../columns/measures.js';
import { InputError } from '../input/errors.js';
import { quote, suggest } from '../input/messages.js';
import type { RecordedFailure } from './failures.js';
import type { Figure, StoredRow, TableRow } from './stored-row.js';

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

/** What has become of one metric over all the matched rows. */
export class Summary {
  changed = 0;
  pastTolerance = 0;
  private ratios = 0;
  private logSum = 0;

  constructor(readonly metric: string) {}

  add(before: Figure, after: Figure, exceedsTolerance: boolean): void {
    if (before !== after) this.changed++;
    if (exceedsTolerance) this.pastTolerance++;
    if (typeof before !== 'number' || typeof after !== 'number' || before * after <= 0) return;
    this.ratios++;
    if (before !== after) this.logSum += Math.log(after / before);
  }

  /** The geometric mean of new over old, less 1, over the rows where both are above 0. */
  get meanChange(): number | undefined {
    return this.ratios === 0 ? undefined : Math.expm1(this.logSum / this.ratios);
  }
}

export interface Comparison {
  /** Columns beyond the usual ones that one side lacks. They are compared only on request. */
  readonly unshared: readonly string[];
  readonly matchedRows: number;
  /** Those past the tolerance, or on request every compared measure of every matched row. */
  readonly changes: readonly Change[];
  /** One for each metric. */
  readonly summaries: readonly Summary[];
  readonly onlyBefore: readonly StoredRow[];
  readonly onlyAfter: readonly StoredRow[];
  /** Of either side. They are shown, but only rows decide whether the sides differ. */
  readonly failures?: readonly RecordedFailure[];
}

/** Keeps a change of exactly the tolerance, such as 100 to 102 at 2%, within it. */
const ROUNDING_SLACK = 1 + 1e-12;

export function compareRows(
  before: readonly TableRow[],
  after: readonly TableRow[],
  options: { tolerance: number; metrics?: readonly string[]; all?: boolean },
): Comparison {
  const { tolerance, metrics: requested, all } = options;
  const columns = [before, after].map(
    (rows) =>
      new Set(
        [...new Set(rows.map(({ table }) => table))].flatMap(({ figures }) => [...figures.keys()]),
      ),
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
    (name) =>
      !USUAL_MEASURES.some((usual) => usual === name) && columns.some((own) => !own.has(name)),
  );
  const metrics =
    requested ??
    known.filter((name) => MEASURES.get(name)?.type !== 'margin' && !unshared.includes(name));
  const { partners, onlyAfter } = matchRows(before, after);
  const summaries = metrics.map((metric) => new Summary(metric));
  const changes: Change[] = [];
  for (const [at, row] of before.entries()) {
    const other = partners[at];
    if (!other) continue;
    for (const summary of summaries) {
      const { metric } = summary;
      const oldColumn = row.table.figures.get(metric);
      const newColumn = other.table.figures.get(metric);
      if (!oldColumn && !newColumn) continue;
      const [old, fresh] = [row.figureIn(oldColumn), other.figureIn(newColumn)];
      const relative = relativeChange(old, fresh);
      const exceedsTolerance = Math.abs(relative) > tolerance * ROUNDING_SLACK;
      summary.add(old, fresh, exceedsTolerance);
      if (exceedsTolerance || all)
        changes.push({ row, metric, before: old, after: fresh, relative, exceedsTolerance });
    }
  }
  const onlyBefore = before.filter((_, at) => !partners[at]);
  return {
    unshared,
    matchedRows: before.length - onlyBefore.length,
    changes,
    summaries,
    onlyBefore,
    onlyAfter,
  };
}

export function differs({ changes, onlyBefore, onlyAfter }: Comparison): boolean {
  return (
    onlyBefore.length + onlyAfter.length > 0 || changes.some((change) => change.exceedsTolerance)
  );
}

function relativeChange(before: Figure, after: Figure): number {
  if (before === after) return 0;
  return typeof before === 'number' && typeof after === 'number'
    ? (after - before) / before
    : Infinity;
}

/** For each old row, the new one of its identity. */
function matchRows(
  before: readonly TableRow[],
  after: readonly TableRow[],
): { partners: (TableRow | undefined)[]; onlyAfter: TableRow[] } {
  const places = placesByIdentity(before);
  const partners = before.map((): TableRow | undefined => undefined);
  const onlyAfter = after.filter((row) => {
    const place = places.get(row.key());
    if (place === undefined) return true;
    const earlier = partners[place];
    if (earlier) throw repeated(row, earlier);
    partners[place] = row;
    return false;
  });
  placesByIdentity(onlyAfter);
  return { partners, onlyAfter };
}

/** Refuses two rows of one identity. */
export function placesByIdentity(rows: readonly TableRow[]): Map<string, number> {
  const places = new Map<string, number>();
  for (const [at, row] of rows.entries()) {
    const key = row.key();
    const earlier = places.get(key);
    if (earlier !== undefined) throw repeated(row, rows[earlier]);
    places.set(key, at);
  }
  return places;
}

function repeated(row: TableRow, earlier: TableRow): InputError {
  return new InputError(
    row.place,
    `the row has the identity of ${earlier.place}. Remove one of the two.`,
  );
}
