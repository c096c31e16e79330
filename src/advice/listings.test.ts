import { expect, test } from 'vitest';
import { rowsOf } from '../run/spec.test-kit.js';
import { adviceBlocks, adviceJson } from './advice-text.js';
import { blocksText } from './blocks.js';
import { adviceFor, requestOf } from './advice.test-kit.js';
import { tuningOperations } from './classes/tuning-operations.js';
import { ClassTuner } from './classes/tuner.js';
import { sampleOf, tuningData } from './sample.js';
import { longTest } from '../cli/long.test-kit.js';

longTest('the best plan for a listing is not the best for its whole range', () => {
  // There is room for one copy. A range is best read from the trees of just its classes, while a
  // listing pays for each descent, and soon finds its few objects among others.
  const spec = (limit) => ({
    storage: { pageSize: 256, bufferPool: 0 },
    hierarchy: { classes: 4, fanout: 3 },
    data: { objects: 2000, keys: 2000 },
    workloads: {
      a: { type: 'range', range: 0.5, classes: ['c1', 'c2'], limit },
      b: { type: 'range', range: 0.5, classes: ['c2', 'c3'], limit },
    },
  });
  const planFor = (limit) => {
    const [{ index_pages: pages }] = rowsOf(
      JSON.stringify({ ...spec(limit), indexes: ['single-index'] }),
    );
    const tuner = new ClassTuner(tuningData(requestOf(spec(limit)), pages), 0.01);
    return tuner.within(1.1 * pages)[0].choice;
  };
  const forListing = planFor(3);
  expect(forListing.plan).toEqual([['c1', 'c2', 'c3'], 'c4']);
  const indexes = [forListing, 'sc-index'];
  const accesses = (limit) =>
    rowsOf(JSON.stringify({ ...spec(limit), seed: 2, indexes })).map((row) => row.page_accesses);
  const [listed, whole] = [accesses(3), accesses(undefined)];
  expect(listed[0]).toBeLessThan(0.7 * listed[1]);
  expect(whole[1]).toBeLessThan(0.7 * whole[0]);
});

test('the cost includes the rows, and says how much of it they are', async () => {
  // With no pool and a row to a page, 5 rows are 5 reads.
  const spec = {
    storage: { pageSize: 256, bufferPool: 0 },
    hierarchy: { classes: 3, fanout: 2 },
    data: { objects: 600, keys: 600 },
    table: { rowBytes: 200 },
    workloads: {
      w: {
        type: 'mixed',
        perPart: true,
        parts: [{ type: 'range', range: 0.5, limit: 5, fetch: true }],
      },
    },
  };
  const { request, ranking, winner } = await adviceFor(spec, {
    limit: { factor: 2 },
    effort: 0.01,
  });
  const text = blocksText(adviceBlocks(request, ranking)).replace(/\s+/g, ' ');
  const share = Math.round(500 / winner.score.diskIo.mean);
  expect(text).toContain(`Of that cost, 5.00, or ${share}%, is in the table`);
  for (const entry of JSON.parse(adviceJson(request, ranking))) {
    expect(entry).toMatchObject({ table_disk_io: 5, table_accesses: 5, lower_bound: 5 });
    expect(entry.disk_io).toBeGreaterThan(6);
  }
  expect(ranking.mostPages).toBeLessThan(600);
});

longTest('a table that no workload touches does not keep an index out of the pool', async () => {
  const { winner } = await adviceFor(
    `storage: {bufferPool: 50}
hierarchy: {classes: 1}
data: {objects: 300}
table: {rowBytes: 4000}
workloads: {w: {type: point}}`,
    { effort: 0.01 },
  );
  expect(winner.score.fitsPool).toBe(true);
});

test('neither extra updates nor tuning draws add more than a fifth to the keys', () => {
  const request = requestOf(`
    data: {objects: 5000, keys: 500}
    workloads: {m: {type: mixed, count: 20, parts: [{type: point}, {type: update, keys: rising}]}}`);
  const { steps } = sampleOf(request, 'ranking', [{ warmup: 0, count: 4000 }]);
  expect(steps[1].parts.map(({ count }) => count)).toEqual([100, 100]);
  const [{ operations }] = tuningOperations(tuningData(request, 1), {
    operations: 4000,
    classes: Infinity,
  }).steps;
  expect([...operations].filter(({ op }) => op === 'update')).toHaveLength(100);
});

test("the tuning draws meet the keys that the spec's earlier updates leave", () => {
  const request = requestOf(`
    data: {objects: 500, keys: 500}
    workloads:
      purge: {type: delete, count: 490}
      new: {type: insert, keys: rising, count: 7}
      last: {type: point, distribution: latest}`);
  const { steps } = tuningOperations(tuningData(request, 1), {
    operations: 1000,
    classes: Infinity,
  });
  const [purge, , last] = steps.map(({ operations }) => [...operations]);
  expect(purge).toHaveLength(490);
  expect(Math.max(...last.map(({ high }) => high))).toBe(507);
});

longTest(
  'a light index gets the warm-up that the usual one cannot afford',
  async () => {
    // The last pages of 400 trees fit the pool, though the trees do not.
    const { winner } = await adviceFor(`
      storage: {pageSize: 256, bufferPool: 1000}
      hierarchy: {classes: 401, fanout: 400}
      data: {objects: 12000, keys: 12000}
      workloads: {w: {type: range, range: 100%, limit: 5, level: 2, direction: descending}}`);
    expect(winner.score.diskIo.mean).toBe(0);
    expect(winner.score.accesses.mean).toBeLessThan(3);
  },
  120_000,
);
