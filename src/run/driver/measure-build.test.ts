import { describe, expect, test } from 'vitest';
import { kindNamed } from '../../kinds/all.js';
import { planOf, rowsOf } from '../spec.test-kit.js';
import { measureBuild } from './measure-build.js';

describe('a run worked out on paper', () => {
  // A record takes 14 bytes and a page holds 42: three records. Keys 1 to 6 in order leave the
  // leaves [1 2] [3 4] [5 6] under one root. The first split, at key 4, makes that root.
  const spec = (workloads, pool = 0) => `
    storage: {pageSize: 58, bufferPool: ${pool}}
    data: {file: objects.csv}
    indexes: [sc-index]
    workloads: ${workloads}`;
  const files = {
    'objects.csv': 'class,key\nA,1\nA,2\nA,3\nA,4\nA,5\nA,6\n',
    'queries.csv': 'op,class,key,key_high\nquery,A,1,\nquery,A,1,6\nquery,A,6,\n',
  };
  const queries = '{q: {type: file, file: queries.csv}}';

  test('the load', () => {
    // Accesses: 2, 2, 2, then 4 with a new leaf and root, 3, and 5 with a new leaf.
    expect(rowsOf(spec('{load: {type: build}}', 100), files)).toMatchObject([
      {
        operations: 6,
        page_accesses: 3,
        page_accesses_max: 5,
        pages_written: 1.666667,
        disk_reads: 0.166667,
        disk_writes: 0.666667,
      },
    ]);
  });

  test('queries', () => {
    // Accesses are 2, 4 and 2: the standard error is 2/3, and Student's t for 2 is 4.3027.
    const [row] = rowsOf(spec(queries), files);
    expect(row).toMatchObject({
      operations: 3,
      results: 2.666667,
      page_accesses: 2.666667,
      page_accesses_max: 4,
    });
    expect(row).toMatchObject({ pages_written: 0, lower_bound: 1, index_pages: 4, height: 2 });
    expect(row.page_accesses_ci95).toBeCloseTo(2.8684, 4);
  });

  // The references are R 1, R 1 2 3, R 3.
  test.each([
    [0, 8],
    [2, 5],
    [4, 4],
  ])('a pool of %i pages misses %i times, and starts each workload empty', (pool, misses) => {
    const twice = '{q: &q {type: file, file: queries.csv}, again: *q}';
    for (const row of rowsOf(spec(twice, pool), files))
      expect(row.disk_reads).toBeCloseTo(misses / 3);
  });
});

describe('the oracle', () => {
  const spec = `
    data: {objects: 200, keys: 10}
    indexes: [ch-tree]
    workloads: {scans: {type: range, classes: [c2], range: 100%}}`;

  /** The kind, with indexes that see each insert as `distort` leaves it, or not at all. */
  function faulty(distort) {
    const kind = kindNamed('classes');
    const createIndex = (...args) => {
      const index = kind.createIndex(...args);
      const apply = (operation, answer) => {
        const seen = operation.op === 'insert' ? distort(operation) : operation;
        if (seen) index.apply(seen, answer);
      };
      return { ...index, apply };
    };
    return { ...kind, createIndex };
  }

  test.each([
    ['drops', (insert) => insert.classId !== 1 && insert, '0 results, where the oracle has 20'],
    ['swaps', (insert) => ({ ...insert, oid: insert.oid + 1 }), '20 results, but not those'],
  ])('catches an index that %s objects, and names the query', (_, distort, problem) => {
    expect(() =>
      measureBuild(planOf(spec).builds[0], {}, undefined, { kind: faulty(distort) }),
    ).toThrow(`scans, operation 1, query c2 for 1 to 10: wrong answer: ${problem}`);
  });
});

describe('rows do not depend on their neighbours', () => {
  const spec = (indexes, workloads, sweep = '{}') =>
    `data: {objects: 3000, keys: 500}\nindexes: ${indexes}\nworkloads: ${workloads}\nsweep: ${sweep}`;

  test('another index, workload or sweep value changes none', () => {
    const few = rowsOf(spec('[h-tree]', '{b: {type: range, sweep: {range: [5%]}}}', '{seed: [2]}'));
    const many = rowsOf(
      spec(
        '[ch-tree, h-tree]',
        '{a: {type: point}, b: {type: range, sweep: {range: [1%, 5%]}}}',
        '{seed: [1, 2]}',
      ),
    );
    expect(many).toHaveLength(12);
    expect(many).toContainEqual(few[0]);
  });

  test('one build serves a sweep of pools as separate runs would', () => {
    const workloads = '{m: {type: mixed, parts: [{type: range}, {type: insert}, {type: delete}]}}';
    const swept = (pools) => spec('[hcc-tree]', workloads, `{storage.bufferPool: [${pools}]}`);
    expect(planOf(swept('0, 4, 64')).builds).toHaveLength(1);
    expect(rowsOf(swept('0, 4, 64'))).toEqual([0, 4, 64].flatMap((pool) => rowsOf(swept(pool))));
  });

  test('the audit disk counts what the fast one does', () => {
    const all =
      'data: {objects: 400, keys: 90}\nstorage: {pageSize: 128}\nworkloads: {a: {type: delete}, b: {type: range}}';
    expect(rowsOf(all, {}, { audit: true })).toEqual(rowsOf(all));
  });
});
