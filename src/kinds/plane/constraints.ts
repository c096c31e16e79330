/** Generalized tuples (Ramaswamy 1995, section 3.1): conjunctions of order constraints. */
import { quote } from '../../input/messages.js';
import { parseNumber } from '../../input/values/numbers.js';

/** An end of an interval. It is absent where there is no bound. */
export interface End {
  readonly text: string;
  readonly isOpen: boolean;
}

const CONJUNCTION = /\s+and\s+|&&?|∧|[,;]/i;
const RELATION = /(<=|>=|==?|<|>|≤|≥)/;
const VARIABLE = /^[\p{L}_][\p{L}\p{N}_]*$/u;

/** What is known of two terms, in order of strength. */
const [UNRELATED, AT_MOST, BELOW] = [0, 1, 2];

export function mentions(tuple: string, variable: string): boolean {
  return tuple.split(/[^\p{L}\p{N}_]+/u).includes(variable);
}

/**
 * The interval of the values that a variable can take, or nothing if the tuple holds for none. Over
 * a dense order, the transitive closure of the constraints gives every bound that follows from them.
 */
export function project(
  tuple: string,
  variable: string,
  fail: (problem: string) => never,
): { low?: End; high?: End } | undefined {
  const terms = [variable];
  const placeOf = (term: string): number =>
    terms.includes(term) ? terms.indexOf(term) : terms.push(term) - 1;
  const edges: [lower: number, upper: number, strength: number][] = [];
  for (const constraint of tuple.replace(/[()]/g, ' ').split(CONJUNCTION)) {
    const tokens = constraint.split(RELATION).map((token) => token.trim());
    const isTerm = (token: string): boolean =>
      VARIABLE.test(token) || parseNumber(token) !== undefined;
    if (tokens.length < 3 || !tokens.every((token, at) => at % 2 === 1 || isTerm(token))) {
      fail(
        `${quote(constraint.trim())} is no order constraint. Join variables and numbers with <, <=, =, >= or >, and constraints with "and".`,
      );
    }
    for (let at = 1; at < tokens.length; at += 2) {
      const [left, relation, right] = [
        placeOf(tokens[at - 1]),
        tokens[at],
        placeOf(tokens[at + 1]),
      ];
      const strength = relation === '<' || relation === '>' ? BELOW : AT_MOST;
      if (!/[>≥]/.test(relation)) edges.push([left, right, strength]);
      if (!/[<≤]/.test(relation)) edges.push([right, left, strength]);
    }
  }

  const values = terms.map((term) => parseNumber(term) ?? NaN);
  const known = values.map((one) =>
    values.map((other) => (one < other ? BELOW : one === other ? AT_MOST : UNRELATED)),
  );
  for (const [lower, upper, strength] of edges)
    known[lower][upper] = Math.max(known[lower][upper], strength);
  for (const middle of terms.keys()) {
    for (const row of known) {
      if (row[middle] === UNRELATED) continue;
      known[middle].forEach((strength, upper) => {
        if (strength !== UNRELATED) row[upper] = Math.max(row[upper], row[middle], strength);
      });
    }
  }
  if (known.some((row, at) => row[at] === BELOW)) return undefined;

  const constants = [...terms.keys()]
    .filter((at) => !Number.isNaN(values[at]))
    .sort((one, other) => values[one] - values[other]);
  const low = constants.findLast((at) => known[at][0] !== UNRELATED);
  const high = constants.find((at) => known[0][at] !== UNRELATED);
  return {
    low: low === undefined ? undefined : { text: terms[low], isOpen: known[low][0] === BELOW },
    high: high === undefined ? undefined : { text: terms[high], isOpen: known[0][high] === BELOW },
  };
}
