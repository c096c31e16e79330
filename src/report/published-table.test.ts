import { expect, test } from 'vitest';
import { claimsFile } from '../papers/claims.js';
import { asStored } from '../results/result-csv.js';
import { publishedTable } from './published-table.js';

const rows = asStored(
  { name: 'e', sweptColumns: { cases: [], steps: ['range'] } },
  [
    ['a', '0.01', 11],
    ['b', '0.01', 7],
    ['a', '0.5', 16],
  ].map(([index, range, pages], order) => ({
    order,
    identity: ['e', index, 'w', range],
    measures: { operations: 1, page_accesses: pages },
  })),
);
const claimsOf = (...checks) =>
  claimsFile.parse({ claims: checks.map((check) => ({ says: '', source: '', ...check })) }).claims;

test('each published cell stands under the measured one, with the error', () => {
  expect(
    publishedTable(rows, claimsOf({ rows: { index: 'a' }, published: [10, 20] })),
  ).toMatchObject({
    caption: expect.stringContaining('15.0% on average, 20.0% at most'),
    header: ['index', '', '1%', '50%'],
    groups: [
      [
        ['a', 'measured', '11.0', '16.0'],
        ['', 'published', '10', '20'],
        ['', 'error', '+10.0%', '-20.0%'],
      ],
    ],
  });
});

test("a published ratio, or another experiment's figure, is no cell", () => {
  const ratio = { rows: { index: 'a' }, over: { index: 'b' }, published: 2 };
  const other = { rows: { experiment: 'f' }, published: 3 };
  expect(publishedTable(rows, claimsOf(ratio, other))).toBeUndefined();
});
