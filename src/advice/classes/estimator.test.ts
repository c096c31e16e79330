import { describe, expect, test } from 'vitest';
import { filterableFormat } from '../../indexes/classes/class-tree.js';
import { directoryFormat } from '../../indexes/parts/records/record-format.js';
import { rowsOf } from '../../run/spec.test-kit.js';
import { Random } from '../../sampling/random.js';
import { span } from '../../storage/storage.test-kit.js';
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

test('pages that come back after 10 to 30 operations miss as often as the pool forgets them first', () => {
  // Held for 20 operations, half come back in time. They take 15 pages of room each, and the others 20.
  const returns = [{ soonest: 10, latest: 30, touches: 1, written: 0 }];
  expect(new PoolModel(17.5, returns).settle()).toBeCloseTo(0.5);
  expect(new PoolModel(20, returns).settle()).toBe(0);
});

describe('for listings, the estimate is near a run', () => {
  const first = { type: 'range', range: 0.4, limit: 15 };
  const newest = { ...first, range: 1, direction: 'descending' };
  const mixed = (query, ...updates) => ({
    type: 'mixed',
    parts: [{ ...query, weight: 4 }, ...updates],
  });
  const DRAWN = { operations: 1500, classes: Infinity };
  const random = new Random(1, 'log');
  // Each listing is of keys that only the log's own updates have given out.
  const log = span(1, 600).map((at) =>
    at % 3 > 0
      ? `update,,${3000 + at},,${at},,`
      : `query,c${1 + random.below(7)},3001,${3000 + at},,15,descending`,
  );
  const files = { 'log.csv': ['op,class,key,key_high,oid,limit,direction', ...log].join('\n') };

  test.each([
    ['ascending', first, 30],
    ['descending', { ...first, limit: { upTo: 90 }, direction: 'descending' }, 0],
    [
      'within one key',
      { type: 'point', limit: 5, level: 2 },
      0,
      { data: { objects: 3000, keys: 60 } },
    ],
    ['among updates', mixed(first, { type: 'update' }), 30],
    ['of rising keys', mixed(newest, { type: 'update', keys: 'rising' }), 30],
    [
      'of the latest keys',
      mixed(
        { ...newest, range: 0.1, distribution: 'latest' },
        { type: 'insert', keys: 'rising' },
        { type: 'delete' },
      ),
      10,
    ],
    ['with rows', { ...first, fetch: true }, 300, { table: { order: 'class' } }],
    ['from a file', { type: 'file', file: 'log.csv' }, 0],
  ])('%s', (_, workload, bufferPool, settings = {}) => {
    // Some queries merge several of these trees, and some filter one.
    const plan = [[0, 2, 5, 6], [1, 3], [4]];
    const spec = {
      storage: { pageSize: 256, bufferPool },
      hierarchy: { classes: 7, fanout: 2 },
      data: { objects: 3000, keys: 3000 },
      indexes: [
        {
          index: 'class-division',
          plan: plan.map((classes) => classes.map((own) => `c${own + 1}`)),
        },
      ],
      workloads: { w: workload.file ? workload : { ...workload, count: 500, warmup: 200 } },
      ...settings,
    };
    const data = tuningData(requestOf(spec, files), 1);
    const profile = profileOf(data, DRAWN);
    const structure = { formatFor: (count) => filterableFormat(data.storage.layout, count) };
    const sizes = new TreeSizes(profile.objects, 7, data.storage);
    const estimator = new Estimator(profile, sizes, structure, bufferPool);
    const { cost } = estimator.price(plan.map((classes) => estimator.treeOn(classes)));
    const [row] = rowsOf(JSON.stringify(spec), files);
    expect(Math.abs(cost / (row.disk_reads + row.disk_writes) - 1)).toBeLessThan(0.15);
  });

  test("on a CG-tree's groups, but for the directory that they share", () => {
    const spec = {
      storage: { pageSize: 256, bufferPool: 0 },
      hierarchy: { classes: 7, fanout: 2 },
      data: { objects: 3000, keys: 3000 },
      indexes: [{ index: 'cg-tree', groups: 3 }],
      workloads: { w: { ...first, limit: 60, direction: 'descending', count: 300 } },
    };
    const data = tuningData(requestOf(spec), 1);
    const profile = profileOf(data, DRAWN);
    const structure = {
      sharesDirectory: true,
      formatFor: () => directoryFormat(data.storage.layout),
    };
    const sizes = new TreeSizes(profile.objects, 7, data.storage);
    const estimator = new Estimator(profile, sizes, structure, 0);
    const { cost } = estimator.price(
      [
        [0, 1, 2],
        [3, 4],
        [5, 6],
      ].map((own) => estimator.treeOn(own)),
    );
    const [row] = rowsOf(JSON.stringify(spec));
    expect(Math.abs(cost / (row.disk_reads - (row.height - 1)) - 1)).toBeLessThan(0.15);
  });
});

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
