import { expect, test } from 'vitest';
import { resultTables } from './result-tables.js';

test.each([
  ['warmup', true],
  ['skew', true],
  ['range', false],
])('a sweep of %s shows disk reads: %s', (column, isShown) => {
  const rows = ['0', '1'].map((value, order) => ({
    order,
    identity: ['staff', 'ch-tree', 'w', value],
    measures: { page_accesses: 3, disk_reads: 1 },
  }));
  const tables = resultTables({ sweptColumns: { cases: [], steps: [column] } }, rows, {
    width: 100,
  });
  expect(tables.some(({ caption }) => caption.includes('disk reads'))).toBe(isShown);
});
