import { expect, test } from 'vitest';
import { filterableFormat } from '../../indexes/classes/class-tree.js';
import { rowsOf } from '../../run/spec.test-kit.js';
import { requestOf } from '../advice.test-kit.js';
import { tuningData } from '../sample.js';
import { Estimator } from './estimator.js';
import { PoolModel } from './pool-model.js';
import { profileOf } from './profile.js';
import { TreeSizes } from './tree-sizes.js';

test('a pool of a quarter of some equal pages misses three times in four, and twice that with writes', () => {
  const pool = new PoolModel(25);
  pool.add(100, 1);
  expect(pool.settle()).toBeCloseTo(0.75);
  pool.add(100, 1, 1);
  expect(pool.settle()).toBeCloseTo(1.5);
  pool.add(25, 1);
  expect(pool.settle()).toBe(0);
});

test.each([
  ['random', 0, undefined],
  ['sorted', 40, undefined],
  ['random', 40, 0.9],
])(
  'loaded in %s order, with a pool of %i and a fill of %s, the estimate is near a run',
  (order, bufferPool, fill) => {
    const plan = [[0, 1, 2, 3, 4, 5, 6], [1, 3, 4], [2], [5], [6]];
    const spec = {
      storage: { pageSize: 512, bufferPool, fill },
      hierarchy: { classes: 7 },
      data: { objects: 5000, keys: 3000, order },
      indexes: [
        {
          index: 'class-division',
          plan: plan.map((classes) => classes.map((own) => `c${own + 1}`)),
        },
      ],
      workloads: {
        w: {
          type: 'mixed',
          count: 500,
          warmup: 100,
          parts: [{ type: 'range', range: 0.03, weight: 9 }, { type: 'insert' }],
        },
      },
    };
    const data = tuningData(requestOf(spec), 1);
    const profile = profileOf(data);
    const structure = { formatFor: (count) => filterableFormat(data.storage.layout, count) };
    const estimator = new Estimator(
      profile,
      new TreeSizes(profile.objects, 7, data.storage),
      structure,
      bufferPool,
    );
    const { cost, pages } = estimator.price(plan.map((classes) => estimator.treeOn(classes)));
    const [row] = rowsOf(JSON.stringify(spec));
    expect(Math.abs(pages / row.index_pages - 1)).toBeLessThan(0.1);
    expect(Math.abs(cost / (row.disk_reads + row.disk_writes) - 1)).toBeLessThan(0.15);
  },
);

test('classes that a short log never names still get some of the demand', () => {
  const rows = Array.from({ length: 20 }, (_, at) => `query,c${at + 1},class,5`);
  const request = requestOf(
    '{hierarchy: {classes: 40}, data: {objects: 99}, workloads: {log: {type: file, file: q.csv}}}',
    {
      'q.csv': ['op,class,scope,key', ...rows].join('\n'),
    },
  );
  const { demands } = profileOf(tuningData(request, 1));
  // Ten rows are seen, each of a class of its own. The other thirty classes share as much again.
  const rates = demands.map(({ uses: [{ rate }] }) => Math.round(60 * rate));
  expect(rates).toEqual([...Array(10).fill(3), ...Array(30).fill(1)]);
});
