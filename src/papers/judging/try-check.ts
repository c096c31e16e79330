/** Tries one check on every seed, and puts what it found into words. */
import { groupBy } from '../../collections/maps.js';
import type { Check } from '../claims.js';
import { areEnough, conditionsOf, type Condition } from './conditions.js';
import type { Seeds } from './evidence.js';
import { climbsOf, figuresOf, identityOf, selectCells, type Figure } from './figures.js';
import { REDUCERS } from './reducers.js';

export interface CheckResult {
  /** For each seed. */
  readonly holds: readonly boolean[];
  /** False if "above" or "below" holds by less than the figures move from seed to seed. */
  readonly hasMargin: boolean;
  readonly published: string;
  readonly measured: string;
}

/** With `isLevelled`, the figures are those that no difference at all would give. */
export function tryCheck(check: Check, seeds: Seeds, isLevelled = false): CheckResult {
  if (check.matches !== undefined) return tryText(check, new RegExp(check.matches), seeds);
  const conditions = conditionsOf(check);
  if (conditions.length === 0) throw new Error('it has nothing to meet');
  const { published, bound } = check;
  const plain = seeds.map((rows) => figuresOf(check, rows, isLevelled));
  const judged = bound === undefined ? plain : plain.map((own) => climbsOf(own, check.in));
  const uneven = Array.isArray(published) && judged.find((own) => own.length !== published.length);
  if (uneven) throw new Error(`it has ${uneven.length} figures`);

  const passes = judged.map((own) =>
    own.map(({ value }, at) => conditions.every(({ holds }) => holds(value, at))),
  );
  const overSeeds = valuesOverSeeds(judged);
  const wanted = [
    ...(published === undefined ? [] : [listed([published].flat().map((value) => [value]))]),
    ...conditions.flatMap(({ words }) => words ?? []),
  ];
  return {
    holds: passes.map((own) => areEnough(check, own)),
    hasMargin: areEnough(
      check,
      overSeeds.map((values) => conditions.every((condition) => clears(condition, values))),
    ),
    published: (check.mostly ? 'mostly ' : '') + wanted.join(', '),
    measured:
      bound === undefined
        ? figuresInWords(check, overSeeds) + tally(passes)
        : boundInWords(plain.flat(), judged.flat()),
  };
}

function tryText({ rows = {} }: Check, pattern: RegExp, seeds: Seeds): CheckResult {
  const texts = seeds.map((own) => selectCells(rows, own).map(({ value }) => String(value)));
  const matching = texts.map((own) => own.filter((text) => pattern.test(text)).length);
  const others = [...new Set(texts.flat().filter((text) => !pattern.test(text)))];
  return {
    holds: texts.map((own, seed) => matching[seed] === own.length),
    hasMargin: true,
    published: 'in every case',
    measured: `in ${span(matching)} of ${texts[0].length}${others.length > 0 ? `; else ${others.join(' or ')}` : ''}`,
  };
}

/** For each figure, its value on each seed. */
function valuesOverSeeds(seeds: readonly (readonly Figure[])[]): number[][] {
  const figures = groupBy(seeds.flat(), ({ cells }) => identityOf(cells));
  return [...figures.values()].map((own) => own.map(({ value }) => value));
}

/**
 * A positive figure is taken as the lesser of itself and the edge over the greater. So "a over b is
 * above 1" gets the verdict of "b over a is below 1", and a figure that is far off cannot spoil it.
 */
function clears({ edge, holds }: Condition, values: readonly number[]): boolean {
  if (edge === undefined) return true;
  const isRatio = edge > 0 && values.every((value) => value > 0);
  const margins = values.map((value) =>
    isRatio ? 1 - Math.min(value / edge, edge / value) : Math.abs(value - edge),
  );
  const least = REDUCERS.min(margins);
  return values.every((value) => holds(value, 0)) && least > REDUCERS.max(margins) - least;
}

const LONGEST_LIST = 6;

function figuresInWords({ published, exact, gain, loss }: Check, figures: number[][]): string {
  if (gain !== undefined) return `a gain of ${span(figures.flat().map((ratio) => 1 - ratio))}`;
  if (loss !== undefined) return `a loss of ${span(figures.flat().map((ratio) => ratio - 1))}`;
  if (!Array.isArray(published)) return span(figures.flat());
  if (exact || figures.length <= LONGEST_LIST) return listed(figures);
  const errors = figures.flatMap((values, at) =>
    values.map((value) => 100 * Math.abs(value / published[at] - 1)),
  );
  return `off by ${REDUCERS.mean(errors).toFixed(1)}% on average, ${REDUCERS.max(errors).toFixed(1)}% at most`;
}

function boundInWords(ratios: readonly Figure[], climbs: readonly Figure[]): string {
  const worst = (figures: readonly Figure[]): string =>
    format(REDUCERS.max(figures.map(({ value }) => value)));
  const each = [...new Set(climbs.map(({ cells }) => cells.get('in')))].map(
    (column) => `${worst(climbs.filter(({ cells }) => cells.get('in') === column))} in ${column}`,
  );
  return `constant ${worst(ratios)}, climb ${each.join(', ')}`;
}

/** Only where some figures pass and others fail. */
function tally(passes: readonly (readonly boolean[])[]): string {
  const counts = passes.map((own) => own.filter(Boolean).length);
  const isMixed = counts.some((count, seed) => count > 0 && count < passes[seed].length);
  return isMixed ? ` (${span(counts)} of ${passes[0].length} hold)` : '';
}

function listed(figures: readonly (readonly number[])[]): string {
  return figures.length <= LONGEST_LIST ? figures.map(span).join(', ') : span(figures.flat());
}

/** A break-even point that is never reached is NaN. */
function span(values: readonly number[]): string {
  const known = values.filter((value) => !Number.isNaN(value));
  if (known.length === 0) return 'never';
  const ends = new Set([REDUCERS.min(known), REDUCERS.max(known)].map(format));
  return [...ends].join(' to ') + (known.length < values.length ? ' or never' : '');
}

function format(value: number): string {
  if (Math.abs(value) >= 100) return String(Math.round(value));
  // A ratio of 1.002 is above 1, and should not look equal to it.
  return String(Number(value.toPrecision(Math.abs(value - 1) < 0.005 ? 4 : 3)));
}
