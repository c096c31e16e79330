/** What a figure must meet. The tolerances are here, so that a claim cannot choose its own. */
import type { Check } from '../claims.js';

const NUMBER_TOLERANCE = 0.15;
const EFFECT_TOLERANCE = 1 / 3;
/** Heights are whole pages, so the ratio to a true bound is a sawtooth, and not a level line. */
const MOST_CLIMB = 4 / 3;
const MOSTLY = 0.9;
/** For a ratio: what it is above, and what it is at most. */
const DEGREES = { 'a little': [1, 1.25], somewhat: [1, 1.5], far: [2, Infinity] } as const;

export const RULES = [
  'A count or factor holds within 15% of the published one, or to its digits where the paper counts exactly. ' +
    'A gain or loss holds within a third of itself. "Flat" and "equal" are a ratio within 15% of 1. ' +
    '"A little" higher is at most 25%, "somewhat" at most 50%, "far" over twice, and "almost always" nine cases in ten. ' +
    '"Above" and "below" need a margin wider than its spread over the seeds. For a ratio, that is measured on the side below 1.',
  'A bound holds if the ratio of the cost to it does not climb with any swept variable: the worst ratio in the upper half of ' +
    'the sweep is at most 4/3 of the worst in the lower half. The constant is the worst ratio of all.',
  'Every check has a control that must fail it: no difference, another index, a neighbouring value, or the structure without ' +
    "the theorem's idea. Where a claim compares two things, the figure is the first over the second. A range of figures spans all seeds.",
  'A paper has one reading, under which all its reproduced claims hold. An assumption that explains one claim is tried on ' +
    "the others too. A claim about a structure's idea must fail without the idea. An error is laid at a paper's door only if " +
    'its own figures or formulas show it, and it explains a claim only if our figures agree with those.',
];

export interface Condition {
  /** `at` is the figure's place among those of the check. */
  readonly holds: (value: number, at: number) => boolean;
  /** For "above" and "below": the value that a figure must stay clear of. */
  readonly edge?: number;
  /** Absent where the published figures speak for themselves. */
  readonly words?: string;
}

export function conditionsOf(check: Check): Condition[] {
  const { published, exact, gain, loss, higher, bound } = check;
  const [above, atMost] = higher ? DEGREES[higher] : [check.above, check.atMost];
  const when = <Value>(
    value: Value | undefined,
    condition: (value: Value) => Condition,
  ): Condition[] => (value === undefined || value === Infinity ? [] : [condition(value)]);
  return [
    ...when(published, (target) => ({
      holds: (value, at) => {
        const wanted = typeof target === 'number' ? target : target[at];
        return exact ? hasDigits(value, wanted) : isWithin(NUMBER_TOLERANCE, value, wanted);
      },
    })),
    ...when(gain, (share) => ({
      holds: (ratio) => isWithin(EFFECT_TOLERANCE, 1 - ratio, share),
      words: `a gain of ${share}`,
    })),
    ...when(loss, (share) => ({
      holds: (ratio) => isWithin(EFFECT_TOLERANCE, ratio - 1, share),
      words: `a loss of ${share}`,
    })),
    ...when(bound, (formula) => ({
      holds: (climb) => climb <= MOST_CLIMB,
      words: `O(${formula})`,
    })),
    ...when(above, (edge) => ({ holds: (value) => value > edge, edge, words: `above ${edge}` })),
    ...when(check.atLeast, (end) => ({ holds: (value) => value >= end, words: `at least ${end}` })),
    ...when(check.below, (edge) => ({
      holds: (value) => value < edge,
      edge,
      words: `below ${edge}`,
    })),
    ...when(atMost, (end) => ({ holds: (value) => value <= end, words: `at most ${end}` })),
  ];
}

/** Whether enough of a check's figures pass. */
export function areEnough({ mostly }: Check, passes: readonly boolean[]): boolean {
  return passes.filter(Boolean).length >= passes.length * (mostly ? MOSTLY : 1);
}

function isWithin(tolerance: number, value: number, wanted: number): boolean {
  return Math.abs(value - wanted) <= tolerance * Math.abs(wanted);
}

function hasDigits(value: number, wanted: number): boolean {
  const decimals = String(wanted).split('.').at(1)?.length;
  return (decimals === undefined ? value : Number(value.toFixed(Math.max(2, decimals)))) === wanted;
}
