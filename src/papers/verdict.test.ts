import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { parseResult } from '../experiment/result-csv.js';
import { readResult } from '../experiment/results.js';
import { ledgerOf } from './ledger.js';
import { bundledPapers } from './claims.js';
import { judge } from './verdict.js';

// a costs 10, 20, 40 and b costs 30 throughout.
const lines = [1, 2, 4].flatMap((n) => [`e,a,w,${n},1,${10 * n}`, `e,b,w,${n},1,30`]);
const ROWS = parseResult({
  path: 'e.csv',
  pieces: () => [`experiment,index,workload,n,operations,page_accesses\n${lines.join('\n')}`],
});
const [a, b] = [{ index: ['a'] }, { index: ['b'] }];

test.each([
  [{ rows: a, matches: '^[12]' }, 'in 2 of 3; else 40', false],
  [{ rows: b, published: 26.1 }, '30', true],
  [{ rows: b, published: 26 }, '30', false],
  [{ rows: b, published: 29, exact: true }, '30', false],
  [{ rows: a, published: [10, 20, 50] }, '10, 20, 40 (2 of 3 hold)', false],
  [{ rows: a, over: b, below: 1 }, '0.333 to 1.33 (2 of 3 hold)', false],
  [{ rows: a, minus: b, take: { mean: ['n'] }, below: 0 }, '-6.67', true],
  [{ rows: a, first: { max: ['n'] }, over: b, above: 1 }, '1.33', true],
  [{ rows: a, over: b, take: { breakEven: ['n'] }, published: 5 }, '3', true],
  [{ rows: a, over: b, take: { breakEven: ['n'] }, published: 6 }, '3', false],
  [{ rows: b, over: b, take: { breakEven: ['n'] }, published: 2 }, 'never', false],
  [{ rows: a, over: b, take: { overtakes: ['n'] }, published: 4, exact: true }, '4', true],
  [{ rows: a, take: { straightness: ['n'] }, published: 1 }, '1', true],
  [{ take: { spread: ['n'] }, published: 1, each: [{ rows: b }, { rows: a }] }, '1; 4', false],
])('%j', (claim, measured, isReproduced) => {
  expect(judge(claim, ROWS)).toMatchObject({ measured, isReproduced });
});

test.each([
  [{ rows: { index: ['c'] }, above: 0 }, 'no row matches'],
  [{ rows: a }, 'nothing to meet'],
  [{ rows: a, published: [1, 2] }, 'it has 3 figures'],
  [{ rows: a, take: { mean: ['m'] }, above: 0 }, 'no column m'],
])('a check that could not fail is an error: %j', (claim, message) => {
  expect(() => judge(claim, ROWS)).toThrow(message);
});

describe('the stored results', () => {
  const folder = fileURLToPath(new URL('../../results/papers/', import.meta.url));
  const results = readdirSync(folder)
    .filter((name) => name.endsWith('.csv'))
    .flatMap((name) => readResult(folder + name));
  const papers = bundledPapers();
  const verdicts = ledgerOf(papers, results).flatMap((section) => section.verdicts);

  test('give every claim a verdict, and a reason exactly where it differs', () => {
    expect(verdicts).toHaveLength(papers.flatMap(({ claims }) => claims).length);
    expect(
      verdicts
        .filter(({ claim, isReproduced }) => isReproduced === Boolean(claim.reason))
        .map(({ claim }) => claim.says),
    ).toEqual([]);
  });

  test("have the README's score", () => {
    const reproduced = verdicts.filter(({ isReproduced }) => isReproduced).length;
    const readme = readFileSync(new URL('../../README.md', import.meta.url), 'utf8');
    expect(readme.replaceAll('\n  ', ' ')).toContain(`${reproduced} of ${verdicts.length}`);
  });
});
