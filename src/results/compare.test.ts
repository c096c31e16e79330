import { expect, test } from 'vitest';
import { Random } from '../sampling/random.js';
import { compareRows, fails } from './compare.js';
import { estimateOf } from './repeats.js';
import { parseResult } from './result-csv.js';

/** Each line is an index, a seed, the size of an answer and the disk reads. */
function run(lines) {
  const body = lines.map(([index, seed, ...figures]) =>
    ['e', index, 'w', seed, 1, ...figures].join(),
  );
  const header = 'experiment,index,workload,seed,operations,results,disk_reads';
  return parseResult({ path: 'e.csv', pieces: () => [[header, ...body].join('\n')] });
}
const seeds = (reads) => run(reads.map((own, at) => ['a', at + 1, 7, own]));
const GATE = { tolerance: 0, failOn: 'regression' };

test("a mean's interval is Student's", () => {
  // The deviation is sqrt(2.5), and the printed tables give t = 2.776 for 4 degrees of freedom.
  expect(estimateOf([1, 2, 3, 4, 5])).toEqual({
    value: 3,
    margin: expect.closeTo(2.776 * Math.sqrt(0.5), 2),
  });
  expect(estimateOf([10, 12]).margin).toBeCloseTo(12.706, 3);
  expect(estimateOf([0.1, 0.1, 0.1])).toEqual({ value: 0.1, margin: 0 });
  expect(estimateOf([4, null])).toEqual({ value: 4, margin: undefined });
});

test('seeds are paired, so a small steady change stands out from a wide spread', () => {
  // The differences are 1, 2 and 3, and t is 4.303 for 2 degrees of freedom.
  const [noisy] = compareRows(seeds([100, 200, 300]), seeds([101, 202, 303]), GATE).changes;
  expect(noisy).toMatchObject({ before: 200, after: 202, seeds: 3, verdict: 'noise' });
  expect(noisy.margin).toBeCloseTo(4.303 / Math.sqrt(3) / 200, 5);
  const [steady] = compareRows(seeds([100, 200, 300]), seeds([102, 202, 302.1]), GATE).changes;
  expect(steady.verdict).toBe('worse');
});

test('of 200 trials with no real change, about 5% are called one, and nearly all with a real one', () => {
  const random = new Random(1, 'trials');
  const noise = () => [1, 2, 3, 4].reduce((sum) => sum + random.below(1000) / 1000, 0);
  const called = (shift) =>
    Array.from({ length: 200 }).filter(() => {
      const data = [1, 2, 3, 4, 5].map(() => 100 + 20 * noise());
      const [before, after] = [0, shift].map((own) =>
        seeds(data.map((reads) => reads + noise() + own)),
      );
      return compareRows(before, after, GATE).changes[0].verdict !== 'noise';
    }).length;
  // 10 are expected, with a deviation of 3.
  expect(called(0)).toBeLessThanOrEqual(16);
  expect(called(3)).toBeGreaterThan(190);
});

test.each([
  ['a gain', [['a', 1, 7, 9]], {}, false],
  ['a loss', [['a', 1, 7, 11]], {}, true],
  ['a loss within the tolerance', [['a', 1, 7, 11]], { tolerance: 0.1 }, false],
  ['a loss under the floor', [['a', 1, 7, 10.4]], { minChange: 0.5 }, false],
  [
    'a new row',
    [
      ['a', 1, 7, 10],
      ['b', 1, 7, 99],
    ],
    {},
    false,
  ],
  ['a lost row', [['b', 1, 7, 1]], {}, true],
  [
    'another answer',
    [['a', 1, 6.9, 9]],
    { tolerance: 0.5, minChange: 5, metrics: ['disk_reads'] },
    true,
  ],
])('%s at the gate', (_, lines, options, isFailure) => {
  const failsOn = (failOn, more) =>
    fails(compareRows(run([['a', 1, 7, 10]]), run(lines), { ...GATE, ...more, failOn }));
  expect([failsOn('regression', options), failsOn('change'), failsOn('never')]).toEqual([
    isFailure,
    true,
    false,
  ]);
});

test('a large share of next to nothing does not rule the summary', () => {
  const [before, after] = [
    [0.001, 100],
    [0.0045, 81],
  ].map(([small, large]) =>
    run([
      ['a', 1, 7, small],
      ['b', 1, 7, large],
    ]),
  );
  const [{ meanChange }] = compareRows(before, after, {
    tolerance: 0,
    metrics: ['disk_reads'],
  }).summaries;
  expect(meanChange).toBeCloseTo(-0.1);
});
