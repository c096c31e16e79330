/** Sets one run against another: what has changed, by how much, and whether for the worse. */
import { groupBy } from '../collections/maps.js';
import { marginOfMean } from '../collections/statistics.js';
import { MEASURES, USUAL_MEASURES } from '../columns/measures.js';
import { SEED } from '../spec/columns.js';
import type { RecordedFailure } from './failures.js';
import { matchRows } from './match-rows.js';
import { estimateOf } from './repeats.js';
import { metricsIn } from './results.js';
import type { Figure, TableRow } from './stored-row.js';

/** `noise` is a change whose interval over the seeds holds 0. `changed` is neither a gain nor a loss. */
export type Verdict = 'same' | 'noise' | 'better' | 'worse' | 'changed' | 'answer';

/** One measure of a row that both sides have. With several seeds, the figures are their means. */
export interface Change {
  readonly row: TableRow;
  readonly seeds: number;
  readonly metric: string;
  readonly before: Figure;
  readonly after: Figure;
  /** Relative to `before`. Infinite where that is 0, or where only one side has a figure. */
  readonly relative: number;
  /** Half of its 95% interval, from the differences seed by seed. */
  readonly margin?: number;
  /** New over old, each taken as at least the metric's floor. It is 1 for a change under `minChange`. */
  readonly ratio: number;
  /** On any seed. */
  readonly exceedsTolerance: boolean;
  /** The old rows of the seeds on which it does. */
  readonly rowsPast?: readonly TableRow[];
  readonly verdict: Verdict;
}

/** What has become of one metric over all the matched rows. */
export class Summary {
  changed = 0;
  pastTolerance = 0;
  private ratios = 0;
  private logSum = 0;

  constructor(readonly metric: string) {}

  add({ before, after, ratio, exceedsTolerance }: Change): void {
    if (before !== after || exceedsTolerance) this.changed++;
    if (exceedsTolerance) this.pastTolerance++;
    if (typeof before !== 'number' || typeof after !== 'number' || before * after <= 0) return;
    this.ratios++;
    if (ratio !== 1) this.logSum += Math.log(ratio);
  }

  /** The geometric mean of the ratios, less 1, over the rows where both figures are above 0. */
  get meanChange(): number | undefined {
    return this.ratios === 0 ? undefined : Math.expm1(this.logSum / this.ratios);
  }
}

export const FAIL_ON = ['change', 'regression', 'never'] as const;
export type FailOn = (typeof FAIL_ON)[number];

export interface CompareOptions {
  readonly tolerance: number;
  /** In each metric's own units. */
  readonly minChange?: number;
  readonly metrics?: readonly string[];
  readonly all?: boolean;
  readonly failOn?: FailOn;
}

export interface Comparison {
  /** Columns beyond the usual ones that one side lacks. They are compared only on request. */
  readonly unshared: readonly string[];
  readonly matchedRows: number;
  /** Those past the tolerance, or on request every compared measure of every matched row. */
  readonly changes: readonly Change[];
  /** One for each metric. */
  readonly summaries: readonly Summary[];
  readonly onlyBefore: readonly TableRow[];
  readonly onlyAfter: readonly TableRow[];
  readonly failOn: FailOn;
  /** Of either side. */
  readonly failures?: readonly RecordedFailure[];
  readonly hasNewFailures?: boolean;
}

/** Keeps a change of exactly the tolerance, such as 100 to 102 at 2%, within it. */
const ROUNDING_SLACK = 1 + 1e-12;

/** The rows of one identity on either side, seed by seed. */
type Repeats = readonly [before: readonly TableRow[], after: readonly TableRow[]];

export function compareRows(
  before: readonly TableRow[],
  after: readonly TableRow[],
  options: CompareOptions,
): Comparison {
  const { metrics: requested, all, failOn = 'change' } = options;
  const known = metricsIn([...before, ...after], requested);
  const columns = [before, after].map((rows) => metricsIn(rows));
  const unshared = (requested ? [] : known).filter(
    (name) =>
      !USUAL_MEASURES.some((usual) => usual === name) && columns.some((own) => !own.includes(name)),
  );
  const metrics = new Set([
    ...(requested ??
      known.filter((name) => MEASURES.get(name)?.type !== 'margin' && !unshared.includes(name))),
    ...known.filter((name) => failOn === 'regression' && MEASURES.get(name)?.isAnswer),
  ]);
  const { partners, onlyAfter } = matchRows(before, after);
  const summaries = [...metrics].map((metric) => new Summary(metric));
  const changes: Change[] = [];
  for (const own of repeatsIn(before, partners)) {
    for (const summary of summaries) {
      const change = changeIn(own, summary.metric, options);
      if (!change) continue;
      summary.add(change);
      if (change.exceedsTolerance || all) changes.push(change);
    }
  }
  const onlyBefore = before.filter((_, at) => !partners[at]);
  const matchedRows = before.length - onlyBefore.length;
  return { unshared, matchedRows, changes, summaries, onlyBefore, onlyAfter, failOn };
}

/** One at a time, since a run may have a million rows. */
function* repeatsIn(
  before: readonly TableRow[],
  partners: readonly (TableRow | undefined)[],
): Generator<Repeats> {
  const matched = [...before.keys()].filter((at) => partners[at]);
  const rowsAt = (places: readonly number[]): Repeats => [
    places.map((at) => before[at]),
    places.flatMap((at) => partners[at] ?? []),
  ];
  if (before.some(({ identityColumns }) => identityColumns.includes(SEED)))
    for (const places of groupBy(matched, (at) => before[at].key(SEED)).values())
      yield rowsAt(places);
  else for (const at of matched) yield rowsAt([at]);
}

/** Nothing if neither side has the column. */
function changeIn(
  [oldRows, newRows]: Repeats,
  metric: string,
  options: CompareOptions,
): Change | undefined {
  const [row, other] = [oldRows[0], newRows[0]];
  if (!row.table.figures.has(metric) && !other.table.figures.has(metric)) return undefined;
  const figureOf = (own: TableRow): Figure => own.figureIn(own.table.figures.get(metric));
  const olds = oldRows.map(figureOf);
  const seeds = olds.length;
  const before = seeds > 1 ? estimateOf(olds).value : olds[0];
  if (olds.every((old, at) => old === figureOf(newRows[at])))
    return {
      row,
      seeds,
      metric,
      before,
      after: before,
      relative: 0,
      ratio: 1,
      exceedsTolerance: false,
      verdict: 'same',
    };

  const news = newRows.map(figureOf);
  const after = estimateOf(news).value;
  const { better, floor = 0, isAnswer } = MEASURES.get(metric) ?? {};
  const { tolerance, minChange = 0 } =
    isAnswer && options.failOn === 'regression' ? { tolerance: 0 } : options;
  const isSlight = (old: Figure, fresh: Figure): boolean =>
    typeof old === 'number' &&
    typeof fresh === 'number' &&
    Math.abs(fresh - old) * ROUNDING_SLACK < minChange;
  const exceeds = (old: Figure, fresh: Figure): boolean =>
    Math.abs(relativeChange(old, fresh)) > tolerance * ROUNDING_SLACK && !isSlight(old, fresh);
  const rowsPast = oldRows.filter((_, at) => exceeds(olds[at], news[at]));
  const exceedsTolerance = rowsPast.length > 0;
  const common = {
    row,
    seeds,
    metric,
    before,
    after,
    relative: relativeChange(before, after),
    exceedsTolerance,
    rowsPast,
  };
  const plain = !exceedsTolerance ? 'same' : isAnswer ? 'answer' : 'changed';
  if (typeof before !== 'number' || typeof after !== 'number')
    return { ...common, ratio: 1, verdict: plain };

  const margin = marginOfMean(olds.map((old, at) => Number(news[at]) - Number(old)));
  const direction = better && (after < before === (better === 'less') ? 'better' : 'worse');
  const isNoise = margin !== undefined && Math.abs(after - before) <= margin;
  return {
    ...common,
    margin: margin === undefined ? undefined : margin / before,
    ratio: isSlight(before, after) ? 1 : Math.max(after, floor) / Math.max(before, floor),
    verdict:
      plain !== 'changed'
        ? plain
        : isNoise
          ? 'noise'
          : exceeds(before, after)
            ? (direction ?? plain)
            : 'same',
  };
}

export function differs({ changes, onlyBefore, onlyAfter }: Comparison): boolean {
  return (
    onlyBefore.length + onlyAfter.length > 0 || changes.some((change) => change.exceedsTolerance)
  );
}

export function isRegression({ verdict }: Change): boolean {
  return verdict === 'worse' || verdict === 'answer';
}

export function fails(comparison: Comparison): boolean {
  const { failOn, changes, onlyBefore, hasNewFailures = false } = comparison;
  if (failOn !== 'regression') return failOn === 'change' && differs(comparison);
  return hasNewFailures || onlyBefore.length > 0 || changes.some(isRegression);
}

function relativeChange(before: Figure, after: Figure): number {
  if (before === after) return 0;
  return typeof before === 'number' && typeof after === 'number'
    ? (after - before) / before
    : Infinity;
}
