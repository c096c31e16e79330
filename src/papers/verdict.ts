/** The tolerances are here, and are the same for every claim: a claim cannot choose its own. */
import type { StoredRow } from '../experiment/result-csv.js';
import { causeOf } from '../input/errors.js';
import { checksOf, type Check, type Claim } from './claims.js';
import { figuresOf, selectCells } from './figures.js';
import { REDUCERS } from './reducers.js';

const NUMBER_TOLERANCE = 0.15;
const BREAK_EVEN_CLASSES = 2;
const MOSTLY = 0.9;

export interface Verdict {
  readonly claim: Claim;
  readonly published: string;
  readonly measured: string;
  readonly isReproduced: boolean;
}

export function judge(claim: Claim, results: readonly StoredRow[]): Verdict {
  try {
    const parts = checksOf(claim).map((check) => judgeCheck(check, results));
    const published = parts.map((part) => part.published);
    const constants = Object.entries(claim.constants ?? {}).map(
      ([name, rows]) =>
        `${name} ${format(REDUCERS.max(figuresOf({ rows }, results).map(({ value }) => value)))}`,
    );
    return {
      claim,
      published: new Set(published).size === 1 ? published[0] : published.join('; '),
      measured:
        parts.map(({ measured }) => measured).join('; ') +
        (constants.length > 0 ? ` (${constants.join(', ')})` : ''),
      isReproduced: parts.every(({ isReproduced }) => isReproduced),
    };
  } catch (error) {
    throw new Error(`cannot judge "${claim.says}": ${causeOf(error)}`, { cause: error });
  }
}

const BOUNDS = [
  { key: 'above', words: 'above', holds: (value: number, bound: number) => value > bound },
  { key: 'atLeast', words: 'at least', holds: (value: number, bound: number) => value >= bound },
  { key: 'below', words: 'below', holds: (value: number, bound: number) => value < bound },
  { key: 'atMost', words: 'at most', holds: (value: number, bound: number) => value <= bound },
] as const;

function judgeCheck(check: Check, results: readonly StoredRow[]): Omit<Verdict, 'claim'> {
  if (check.matches !== undefined) return judgeText(check, new RegExp(check.matches), results);
  const values = figuresOf(check, results).map(({ value }) => value);
  const targets =
    typeof check.published === 'number'
      ? values.map(() => check.published as number)
      : check.published;
  const bounds = BOUNDS.flatMap(({ key, words, holds }) => {
    const bound = check[key];
    return bound === undefined
      ? []
      : [{ words: `${words} ${bound}`, holds: (value: number) => holds(value, bound) }];
  });
  if (!targets && bounds.length === 0) throw new Error('it has nothing to meet');
  if (targets && targets.length !== values.length)
    throw new Error(`it has ${values.length} figures`);

  const passed = values.filter(
    (value, at) =>
      (!targets || agrees(check, value, targets[at])) && bounds.every(({ holds }) => holds(value)),
  ).length;
  let measured = summary(values, Array.isArray(check.published));
  if (targets && Array.isArray(check.published) && values.length > LONGEST_LIST && !check.exact) {
    const errors = values.map((value, at) => 100 * Math.abs(value / targets[at] - 1));
    measured = `off by ${REDUCERS.mean(errors).toFixed(1)}% on average, ${REDUCERS.max(errors).toFixed(1)}% at most`;
  }
  const wanted = [
    ...(targets ? [summary(targets, Array.isArray(check.published))] : []),
    ...bounds.map(({ words }) => words),
  ];
  return {
    published: (check.mostly ? 'mostly ' : '') + wanted.join(', '),
    measured:
      passed > 0 && passed < values.length
        ? `${measured} (${passed} of ${values.length} hold)`
        : measured,
    isReproduced: passed >= values.length * (check.mostly ? MOSTLY : 1),
  };
}

function judgeText(
  { rows = {} }: Check,
  pattern: RegExp,
  results: readonly StoredRow[],
): Omit<Verdict, 'claim'> {
  const texts = selectCells(rows, results).map(({ value }) => String(value));
  const others = texts.filter((text) => !pattern.test(text));
  return {
    published: 'in every case',
    measured: `in ${texts.length - others.length} of ${texts.length}${others.length > 0 ? `; else ${[...new Set(others)].join(' or ')}` : ''}`,
    isReproduced: others.length === 0,
  };
}

function agrees({ exact, take }: Check, value: number, published: number): boolean {
  if (take?.breakEven) return Math.abs(value - published) <= BREAK_EVEN_CLASSES;
  if (!exact) return Math.abs(value - published) <= NUMBER_TOLERANCE * Math.abs(published);
  const decimals = String(published).split('.').at(1)?.length;
  return (
    (decimals === undefined ? value : Number(value.toFixed(Math.max(2, decimals)))) === published
  );
}

const LONGEST_LIST = 6;

function summary(values: readonly number[], isList: boolean): string {
  if (isList && values.length <= LONGEST_LIST) return values.map(format).join(', ');
  return [...new Set([REDUCERS.min(values), REDUCERS.max(values)].map(format))].join(' to ');
}

function format(value: number): string {
  if (Number.isNaN(value)) return 'never';
  if (Math.abs(value) >= 100) return String(Math.round(value));
  // A ratio of 1.002 is above 1, and should not look equal to it.
  return String(Number(value.toPrecision(Math.abs(value - 1) < 0.005 ? 4 : 3)));
}
