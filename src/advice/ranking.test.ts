import { expect, test } from 'vitest';
import { Random } from '../sampling/random.js';
import { openQuestion, rank, tradeOf } from './ranking.js';
import { excessOf, scoreOf } from './scores.js';

const REQUEST = { poolPages: 10, workloads: [{ weight: 1, type: 'range' }] };
const SAMPLE = { measured: [{ step: 0, isCounted: () => true }] };

/** `costs` are the disk I/O of each operation. */
function entrant(label, pages, costs, complexity = 1, accesses = costs) {
  const ones = costs.map(() => 1);
  const bins = { operations: ones, lowerBounds: ones, diskIo: costs, accesses, storedPages: pages };
  const score = scoreOf(REQUEST, SAMPLE, [{ measures: { index_pages: pages }, bins }]);
  return { label, complexity, round: 0, score };
}
const labels = (entrants) => entrants.map(({ label }) => label);

test("an interval is Student's, and that of a difference is paired", () => {
  // The standard deviation of 1, 2, 3 is 1, and t for two degrees of freedom is 4.303.
  const [one, other] = [entrant('a', 99, [1, 2, 3]), entrant('b', 99, [2, 3, 4])];
  expect(one.score.diskIo.margin).toBeCloseTo(4.303 / Math.sqrt(3), 2);
  expect(excessOf(other.score, one.score, 'diskIo')).toEqual({ mean: 1, margin: 0 });
});

test('95% of the intervals hold the true mean', () => {
  const random = new Random(1, 'coverage');
  const holding = Array.from({ length: 400 }, () => {
    const { mean, margin } = entrant(
      'a',
      99,
      Array.from({ length: 90 }, () => random.below(11)),
    ).score.diskIo;
    return Math.abs(mean - 5) <= margin;
  }).filter(Boolean);
  expect(holding.length / 400).toBeGreaterThan(0.92);
  expect(holding.length / 400).toBeLessThan(0.98);
});

test.each([
  [
    'a sure gain of 10% wins',
    [entrant('small', 100, [10, 20]), entrant('large', 200, [8.5, 18.5])],
    'large',
    [],
  ],
  [
    'a sure gain of 1% is a tie',
    [entrant('small', 100, [100, 100]), entrant('large', 200, [99, 99])],
    'small',
    ['large'],
  ],
  [
    'an unsure gain is a tie',
    [entrant('small', 100, [10, 20, 15]), entrant('large', 200, [15, 10, 14])],
    'small',
    ['large'],
  ],
  [
    'at one size the simpler wins',
    [entrant('tuned', 100, [9, 9], 5), entrant('plain', 103, [9, 9], 0)],
    'plain',
    ['tuned'],
  ],
  [
    'in the pool, page accesses decide',
    [
      entrant('many', 5, [1, 1], 1, [9, 9]),
      entrant('few', 9, [2, 2], 1, [3, 3]),
      entrant('disk', 99, [1, 1]),
    ],
    'few',
    [],
  ],
])('%s', (_, entrants, winner, ties) => {
  const ranking = rank(entrants, undefined, 4096);
  expect([ranking.entrants[0].label, labels(ranking.ties)]).toEqual([winner, ties]);
});

const LADDER = [
  entrant('small', 100, [9, 9]),
  entrant('wasteful', 140, [9.5, 9.5]),
  entrant('middle', 150, [5, 5]),
  entrant('large', 300, [2, 2]),
];

test.each([[{ factor: 1.5 }], [{ pages: 299 }], [{ bytes: 150 * 4096 }]])(
  '%j puts the largest last, and keeps it in the trade',
  (limit) => {
    const ranking = rank(LADDER, limit, 4096);
    expect(labels(ranking.entrants)).toEqual(['middle', 'small', 'wasteful', 'large']);
    expect(labels(tradeOf(ranking))).toEqual(['small', 'middle', 'large']);
  },
);

test('only leaders that the sample cannot tell apart call for a larger one', () => {
  const ask = (...entrants) => openQuestion(rank(entrants, undefined, 4096));
  const far = entrant('far', 100, [50, 50, 50]);
  expect(ask(entrant('a', 100, [10, 20, 15]), far).factor).toBe(1);
  const close = ask(entrant('a', 100, [10, 20, 15]), entrant('b', 100, [12, 19, 15]), far);
  expect(labels(close.leaders)).toEqual(['a', 'b']);
  expect(close.factor).toBeGreaterThan(10);
});

test('the misses that fill a pool count only if the index is too large for it', () => {
  const [fits, spills] = [10, 11].map((pages) => entrant('a', pages, [4, 2, 0, 0]).score);
  expect([fits.diskIo.mean, spills.diskIo.mean]).toEqual([0, 1.5]);
});
