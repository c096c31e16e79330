import { describe, expect, test } from 'vitest';
import { parseResult } from '../../results/result-csv.js';
import { claimsFile } from '../claims.js';
import { Judge } from './verdict.js';

/** Each line is an index, the swept cells, the size of an answer and the pages. */
function rowsOf(experiment, swept, lines) {
  const body = lines.map(([index, ...rest]) => {
    const figures = rest.splice(swept.length);
    return [experiment, index, 'w', ...rest, 1, ...figures].join();
  });
  const header = ['experiment,index,workload', ...swept, 'operations,results,page_accesses'].join();
  return parseResult({ path: 'e.csv', pieces: () => [[header, ...body].join('\n')] });
}

function verdictOf(claim, runs, variants) {
  const rows = { experiment: 'e', ...claim.rows };
  const paper = claimsFile.parse({
    ...variants,
    claims: [{ says: '', source: '', ...claim, rows }],
  });
  return new Judge(new Map(Object.entries(runs)), paper).verdictOn(paper.claims[0]);
}

const [a, b] = [{ index: 'a' }, { index: 'b' }];

describe('figures', () => {
  // a costs 10, 20, 40 and b costs 30 throughout.
  const lines = [1, 2, 4].flatMap((n) => [
    ['a', n, 0, 10 * n],
    ['b', n, 0, 30],
  ]);
  const runs = { e: [rowsOf('e', ['n'], lines)] };

  test.each([
    [{ rows: a, matches: '^[12]' }, 'in 2 of 3; else 40', false],
    [{ rows: b, published: 26.1 }, '30', true],
    [{ rows: b, published: 26 }, '30', false],
    [{ rows: b, published: 29, exact: true }, '30', false],
    [{ rows: a, published: [10, 20, 50] }, '10, 20, 40 (2 of 3 hold)', false],
    [{ rows: a, over: b, below: 1 }, '0.333 to 1.33 (2 of 3 hold)', false],
    [{ rows: a, minus: b, take: { mean: 'n' }, below: 0 }, '-6.67', true],
    [{ rows: a, first: { max: 'n' }, over: b, above: 1 }, '1.33', true],
    [{ rows: a, first: { max: 'n' }, over: b, higher: 'a little' }, '1.33', false],
    [{ rows: a, first: { max: 'n' }, over: b, higher: 'somewhat' }, '1.33', true],
    [{ rows: a, first: { max: 'n' }, over: b, higher: 'far' }, '1.33', false],
    [{ rows: a, over: b, take: { breakEven: 'n' }, published: 3.5 }, '3', true],
    [{ rows: a, over: b, take: { breakEven: 'n' }, published: 4 }, '3', false],
    [{ rows: b, over: b, take: { breakEven: 'n' }, published: 2 }, 'never', false],
    [{ rows: a, over: b, take: { overtakes: 'n' }, published: 4, exact: true }, '4', true],
    [{ rows: a, take: { straightness: 'n' }, published: 1 }, '1', true],
    [{ take: { spread: 'n' }, published: 1, each: [{ rows: b }, { rows: a }] }, '1; 4', false],
  ])('%j', (claim, measured, holds) => {
    expect(verdictOf(claim, runs)).toMatchObject({ measured, seedsHolding: Number(holds) });
  });

  test.each([
    [{ rows: { index: 'c' }, above: 0 }, 'no row matches'],
    [{ rows: a }, 'nothing to meet'],
    [{ rows: a, published: [1, 2] }, 'it has 3 figures'],
    [{ rows: a, take: { mean: 'm' }, above: 0 }, 'no column m'],
    [{ rows: b, published: 30, control: 'no-difference' }, 'it compares nothing'],
    [{ rows: a, bound: 'log n' }, 'in no variable'],
    [{ rows: a, bound: 'log c', in: 'n' }, 'do not give c'],
    [{ rows: a, bound: 'n', in: 'n' }, 'cannot have the term n'],
    [{ rows: { ...a, n: [1, 2] }, bound: '1', in: 'n' }, 'three points'],
  ])('a check that could not fail is an error: %j', (claim, message) => {
    expect(() => verdictOf(claim, runs)).toThrow(message);
  });
});

describe('verdicts', () => {
  /** One run for each cost of a, beside 100 for b and 50 for c. */
  const seeds = (costs, experiment = 'e') =>
    costs.map((cost) =>
      rowsOf(
        experiment,
        [],
        [
          ['a', 0, cost],
          ['b', 0, 100],
          ['c', 0, 50],
        ],
      ),
    );
  const compared = { rows: a, over: b, control: 'no-difference' };
  const better = { ...compared, gain: 0.15 };

  test.each([
    ['a gain of 4% is not one of 15%', better, [96, 95], 'differs', 0],
    ['nor is a gain of 21%', better, [79, 78], 'differs', 0],
    ['a gain holds within a third of itself', better, [89, 81], 'reproduced', 2],
    ['a loss of 2% is not one of 11.5%', { ...compared, loss: 0.115 }, [102, 101], 'differs', 0],
    ['a loss holds within a third', { ...compared, loss: 0.115 }, [108, 115], 'reproduced', 2],
    ['the seeds disagree', better, [85, 96, 85], 'inconclusive', 2],
    ['no difference passes too', { ...compared, published: 0.9 }, [90, 91], 'inconclusive', 2],
    ['there is no control', { rows: a, published: 90 }, [90, 91], 'inconclusive', 2],
    [
      'another index passes too',
      { rows: a, published: 90, control: { rows: b } },
      [90, 91],
      'inconclusive',
      2,
    ],
    [
      'another index fails',
      { rows: a, published: 90, control: { rows: { index: 'c' } } },
      [90, 91],
      'reproduced',
      2,
    ],
    [
      'a neighbour passes on one seed',
      { rows: a, published: 90, control: { published: 110 } },
      [90, 95],
      'inconclusive',
      2,
    ],
    ['"above" is within the spread', { ...compared, above: 1 }, [101, 103], 'inconclusive', 2],
    ['"above" is past the spread', { ...compared, above: 1 }, [103, 105], 'reproduced', 2],
    [
      'a ratio far above 1 may vary widely',
      { ...compared, above: 1 },
      [650, 49_800],
      'reproduced',
      2,
    ],
    [
      'so may its inverse',
      { ...compared, rows: b, over: a, below: 1 },
      [650, 49_800],
      'reproduced',
      2,
    ],
    ['"below" is within the spread', { ...compared, below: 1 }, [99, 90], 'inconclusive', 2],
  ])('%s', (_, claim, costs, name, seedsHolding) => {
    const verdict = verdictOf(claim, { e: seeds(costs) });
    expect(verdict).toMatchObject({ name, seedsHolding, seeds: costs.length });
  });

  test('rows that no seed changes count as one seed, and no rows give no verdict', () => {
    expect(verdictOf(better, { e: seeds([85, 85, 85]) })).toMatchObject({
      seeds: 1,
      control: 'no difference: a gain of 0',
    });
    expect(verdictOf(better, {})).toBeUndefined();
  });

  const slack = { slack: { says: 'Slack', experiments: ['e'] } };
  test.each([
    ['holds on every seed', [96, 95], [85, 86], 'explained', 'e-slack: Slack'],
    ['holds on some', [96, 95], [85, 96], 'differs', ''],
    ['has not been run', [96, 95], [], 'differs', ''],
    ['is not needed', [85, 86], [85, 86], 'reproduced', ''],
    ['cannot settle seeds that disagree', [85, 96], [85, 86], 'inconclusive', ''],
  ])('a cause that %s', (_, costs, changed, name, shownBy) => {
    const runs = { e: seeds(costs), 'e-slack': seeds(changed, 'e-slack') };
    const verdict = verdictOf({ ...better, cause: 'slack' }, runs, { assumptions: slack });
    expect(verdict).toMatchObject({ name, cause: shownBy });
  });

  test.each([
    ['fails without it', [99, 98], 'reproduced'],
    ['holds without it on one seed', [99, 85], 'inconclusive'],
    ['has not been run without it', [], 'inconclusive'],
  ])('a claim about an idea that %s', (_, spoiled, name) => {
    const runs = { e: seeds([85, 86]), 'e-slack': seeds(spoiled, 'e-slack') };
    expect(verdictOf({ ...better, about: 'slack' }, runs, { ideas: slack }).name).toBe(name);
  });

  test.each([
    ['as its own formulas give', { published: 0.5 }, [50, 51], 'explained'],
    ['in another way', { published: 0.5 }, [200, 210], 'differs'],
    ['where they give no figure', undefined, [50, 51], 'differs'],
  ])('a flawed claim that fails %s', (_, gives, costs, name) => {
    const flaw = { test: 't', file: 'f', shows: 's', gives };
    expect(verdictOf({ ...better, flaw }, { e: seeds(costs) }).name).toBe(name);
  });

  test.each([
    [[85, 85], 'reproduced'],
    [[85, 99], 'inconclusive'],
    [[99, 85], 'differs'],
  ])('with the first of the costs %j chosen afterwards, a claim is %s', (costs, name) => {
    const lines = costs.flatMap((cost, n) => [
      ['a', n, 0, cost],
      ['b', n, 0, 100],
    ]);
    expect(
      verdictOf({ ...better, chosen: { n: 0 } }, { e: [rowsOf('e', ['n'], lines)] }).name,
    ).toBe(name);
  });
});

describe('bounds', () => {
  const COSTS = {
    optimal: (n, B, t) => (3 * Math.log2(n)) / Math.log2(B) + t / B,
    binary: (n, B, t) => Math.log2(n) + t / B,
    linear: (n, B, t) => Math.sqrt(n) / Math.log2(B) + t / B,
    unblocked: (n, B, t) => (3 * Math.log2(n)) / Math.log2(B) + t,
  };
  const lines = Object.entries(COSTS).flatMap(([index, cost]) =>
    [2 ** 12, 2 ** 16, 2 ** 20].flatMap((n) =>
      [4, 16, 256].flatMap((B) => [0, 16, 2048].map((t) => [index, n, B, t, t, cost(n, B, t)])),
    ),
  );
  const runs = { e: [rowsOf('e', ['n', 'B', 'size'], lines)] };
  const bounded = (index, control, variables = ['n', 'B', 'size']) =>
    verdictOf(
      {
        rows: { index },
        bound: 'log_B n + t/B',
        in: variables,
        control: { rows: { index: control } },
      },
      runs,
    );

  test.each(['binary', 'linear', 'unblocked'])('%s costs fail the bound', (index) => {
    expect(bounded(index, 'linear').name).toBe('differs');
    expect(bounded('optimal', index)).toMatchObject({
      name: 'reproduced',
      measured: expect.stringMatching(/^constant 3, climb 1 in n, 1 in B, 0.\d+ in size$/),
    });
  });

  test('at one B, log n cannot be told from log_B n', () => {
    expect(bounded('optimal', 'binary', ['n']).name).toBe('inconclusive');
  });
});
