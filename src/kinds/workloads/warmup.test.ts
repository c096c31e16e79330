import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../../input/files.test-kit.js';
import { kindNamed } from '../all.js';
import { measureBuild, planOf, refusalOf, rowsOf } from '../../run/spec.test-kit.js';

const CLASSES = 'data: {objects: 600, keys: 300}\nindexes: [ch-tree]';
const specOf = (workload, pool = 8, head = CLASSES) =>
  `${head}\nstorage: {pageSize: 256, bufferPool: ${pool}}\nworkloads: {w: {${workload}}}`;

describe('a warm-up worked out on paper', () => {
  // Keys 1 to 6 leave the leaves [1 2] [3 4] [5 6] under a root R, with room for a third record.
  // Each row reads R and changes a leaf: A, B, then A, B, A, B.
  const files = {
    'objects.csv': 'class,key\nA,1\nA,2\nA,3\nA,4\nA,5\nA,6\n',
    'day.csv': `op,class,key,oid
      insert,A,0,7\ninsert,A,3.5,8\ndelete,,,7\ndelete,,,8\ninsert,A,0,9\ninsert,A,3.5,10\n`,
  };
  const spec = (warmup, pool) => `
    storage: {pageSize: 58, bufferPool: ${pool}}
    data: {file: objects.csv}
    indexes: [sc-index]
    workloads: {day: {type: file, file: day.csv, warmup: ${warmup}}}`;

  test.each([
    // Each leaf evicts the other, which is dirty: one read and one write for ever.
    [2, 1, 1],
    // All three pages stay, and nothing goes to disk.
    [3, 0, 0],
    [0, 2, 1],
  ])('a pool of %i pages settles at %i reads and %i writes', (pool, reads, writes) => {
    expect(rowsOf(spec(2, pool), files)).toMatchObject([
      { operations: 4, page_accesses: 3, disk_reads: reads, disk_writes: writes },
    ]);
  });

  test('a file must have rows left to count', () => {
    expect(refusalOf(spec(6, 2), files)).toMatch(/warmup.*day.csv has only 6\. Lower it/);
  });
});

test.each([
  [CLASSES, 'type: range, range: {upTo: 5%}'],
  ['kind: paths\ndata: {objects: 600}\nindexes: [multiindex]', 'type: simple, step: random'],
  ['kind: intervals\ndata: {objects: 600}\nindexes: [interval-tree]', 'type: intersect'],
  ['kind: points\ndata: {objects: 600}\nindexes: [x-btree]', 'type: three-sided'],
])('only the disk reads of queries move: %#', (head, queries) => {
  const [cold, same, warm] = rowsOf(
    specOf(`${queries}, count: 10, sweep: {warmup: [0, 10, 1000]}`, 1000, head),
  );
  expect(warm).toEqual({ ...cold, warmup: '1000', disk_reads: 0 });
  // Had the warm-up asked the counted queries, it would have left them nothing to read.
  expect(same.disk_reads).toBeGreaterThan(0);
  expect(same.disk_reads).toBeLessThan(cold.disk_reads);
});

test('the rows of classes and qe_ratio count no warm-up', () => {
  const spec = (warmup) =>
    specOf(`type: point, perClass: true, warmup: ${warmup}`, 0, `${CLASSES}\nbaseline: sc-index`);
  expect(rowsOf(spec(50))).toEqual(rowsOf(spec(0)));
});

test('plain pools that replay the trace get the same figures, at each swept size', () => {
  const parts = '[{type: range}, {type: insert}, {type: delete}]';
  const workload = `type: mixed, count: 90, warmup: 150, parts: ${parts}`;
  const spec = `${specOf(workload)}\nsweep: {storage.bufferPool: [0, 5, 40]}`;
  const logs = { folder: folderWith({}), names: ['trace', 'operations'] };
  const linesOf = (name) =>
    readFileSync(join(logs.folder, name), 'utf8')
      .trimEnd()
      .split('\n')
      .map((line) => line.split(',').slice(4));
  for (const [order, row] of rowsOf(spec, {}, { logs }).entries()) {
    const isDirty = new Map();
    const dirtyPages = () => [...isDirty.values()].filter(Boolean).length;
    let [reads, evictions, inherited] = [0, 0, undefined];
    for (const [operation, page, access] of linesOf(`trace-${order}`)) {
      if (operation !== '0' && inherited === undefined)
        [reads, evictions, inherited] = [0, 0, dirtyPages()];
      const wasDirty = isDirty.get(page);
      if (!isDirty.delete(page) && access === 'read') reads++;
      isDirty.set(page, wasDirty || access === 'write');
      if (isDirty.size <= Number(row['storage.bufferPool'])) continue;
      const [[oldest, dirty]] = isDirty;
      isDirty.delete(oldest);
      if (dirty) evictions++;
    }
    expect(row.disk_reads).toBeCloseTo(reads / 90, 5);
    expect(row.disk_writes).toBeCloseTo((evictions + dirtyPages() - inherited) / 90, 5);
    const operations = linesOf(`operations-${order}`);
    expect(operations.map(([number]) => number - 1)).toEqual([...Array(90).keys()]);
    expect(operations.reduce((sum, cells) => sum + Number(cells[4]), 0)).toBe(reads);
  }
});

test("a warm-up's updates last, and keep the proportion of the parts", () => {
  const parts = '[{type: insert, weight: 3}, {type: delete}]';
  const [, all] = rowsOf(`${CLASSES}\nworkloads:
    day: {type: mixed, count: 4, warmup: 40, parts: ${parts}}
    all: {type: range, range: 100%, target: c1, count: 1}`);
  expect(all.results).toBe(600 + 33 - 11);
});

test('the oracle checks the warm-up', () => {
  const kind = kindNamed('classes');
  const createIndex = (...args) => ({ ...kind.createIndex(...args), apply() {} });
  const [build] = planOf(specOf('type: range, range: 100%, warmup: 5')).builds;
  expect(() => measureBuild(build, {}, undefined, { kind: { ...kind, createIndex } })).toThrow(
    /^w, warm-up operation 1, query .* wrong answer/,
  );
});

test('effort, memory and progress allow for it', () => {
  const [plain, warmed] = [0, 900].map(
    (warmup) => planOf(specOf(`type: insert, warmup: ${warmup}`)).builds[0],
  );
  const [longer] = planOf(specOf('type: insert, count: 1000')).builds;
  expect(warmed).toMatchObject({ effort: longer.effort, memoryBytes: longer.memoryBytes });
  expect(warmed.effort).toBeGreaterThan(plain.effort);
  const progress = [];
  measureBuild(warmed, {}, (fraction) => progress.push(fraction));
  expect(progress.at(-1)).toBe(1);
});

test.each([
  ['type: build, warmup: 5', CLASSES, /warmup: .*no steady state/],
  ['type: migrate, warmup: 5', CLASSES, /warmup: .*no steady state/],
  ['type: join, warmup: 5', 'kind: intervals', /warmup: .*no steady state/],
  ['type: build, count: 5', CLASSES, /count: there is no such key/],
  ['type: point, warmup: -1', CLASSES, /warmup: -1 is too small/],
  ['type: delete, warmup: 601', CLASSES, /warmup: it would delete 601 objects, and only 600/],
  ['type: delete, warmup: 501', CLASSES, /count: it would delete 601 .* or the warm-up/],
  ['type: delete, step: 1, warmup: 50', 'kind: paths\ndata: {objects: 120}', /runs out/],
])('refuses %s', (workload, head, message) => {
  expect(refusalOf(specOf(workload, 8, head))).toMatch(message);
});

test('a model says that it has no pool', () => {
  const { notes } = planOf(specOf('type: point, warmup: 5', 8, 'method: model'));
  expect(notes).toContain('the model has no pool for "warmup" to fill');
});
