/** What the settings of `kind: intervals` and `kind: points` mean, seen from whole runs. */
import { describe, expect, test } from 'vitest';
import { kindNamed } from '../all.js';
import { planOf, refusalOf, rowsOf } from '../../run/spec.test-kit.js';

const resultsOf = (...run) => [...new Set(rowsOf(...run).map(({ results }) => results))];

describe('generated data', () => {
  // A random value lies in n * (mean length + 1) / keys intervals, less a little at the ends.
  test.each([
    ['intervals', 'length: 999, lengths: fixed', 'type: stab', 20],
    ['intervals', 'length: 999, lengths: uniform', 'type: stab', 20],
    ['intervals', 'length: 999, starts: even', 'type: intersect, range: 0.1%', 40],
    ['intervals', 'length: 0, long: 10', 'type: stab', 9],
    ['points', 'distribution: uniform', 'type: three-sided, width: 10%, depth: 20%', 400],
    [
      'points',
      'distribution: correlated, correlation: 1',
      'type: two-sided, width: 50%, depth: 50%',
      10_000,
    ],
    [
      'points',
      'distribution: correlated, correlation: 0.5',
      'type: two-sided, width: 50%, depth: 50%',
      20_000 / 3,
    ],
    ['points', 'distribution: grid', 'type: two-sided, width: 50%, depth: 50%', 5000],
    ['points', 'distribution: clustered', 'type: two-sided, width: 100%, depth: 100%', 20_000],
  ])('%s with %s: %s', (kind, data, workload, expected) => {
    const index = { intervals: 'endpoint-btree', points: 'priority-search-tree' }[kind];
    const [results] = resultsOf(
      `kind: ${kind}\ndata: {objects: 20000, ${data}}\nindexes: [${index}]\nworkloads: {w: {${workload}, count: 400}}`,
    );
    expect(results / expected).toBeCloseTo(1, 1);
  });
});

describe('the load', () => {
  /** The items, as the index is given them. */
  function loadOf(kind, data, files = {}) {
    const [{ scenario }] = planOf(
      `kind: ${kind}\ndata: {${data}}\nworkloads: {w: {type: build}}`,
      files,
    ).builds;
    return [...kindNamed(kind).start(scenario).load()];
  }

  test.each([
    ['', [1, 2, 3, 4, 5]],
    [', order: sorted', [2, 4, 1, 5, 3]],
    [', order: reversed', [3, 5, 1, 4, 2]],
    [', order: alternating', [2, 3, 4, 5, 1]],
  ])('of a file%s', (order, oids) => {
    const files = { 'd.csv': 'x,y\n30,1\n10,2\n50,3\n20,4\n40,5\n' };
    expect(loadOf('points', `file: d.csv${order}`, files).map(({ oid }) => oid)).toEqual(oids);
  });

  test('of sorted nested intervals runs from the outermost in', () => {
    const data = 'objects: 5, keys: 10, starts: even, lengths: nested, order: sorted';
    expect(loadOf('intervals', data).map(({ x, y }) => `${x}-${y}`)).toEqual([
      '1-10',
      '2-9',
      '3-8',
      '4-7',
      '5-6',
    ]);
  });

  test('of sorted points with a correlation of 1 climbs the diagonal', () => {
    const data = 'objects: 50, distribution: correlated, correlation: 1, order: sorted';
    const points = loadOf('points', data);
    expect(points.map(({ y }) => y)).toEqual(points.map(({ x }) => x).sort((a, b) => a - b));
  });

  test.each([
    ['intervals', 'metablock-tree', 'stab'],
    ['points', 'two-sided-pst', 'two-sided'],
    ['classes', 'rake-and-contract', 'range'],
  ])('of %s is by inserts, in its order, if %s has bulkLoad: false', (kind, index, query) => {
    const [inBulk, grown, sortedInBulk, grownSorted] = rowsOf(
      `
      kind: ${kind}
      storage: {pageSize: 144}
      data: {objects: 150}
      indexes: [${index}, {index: ${index}, bulkLoad: false, label: grown}]
      workloads: {load: {type: build}, query: {type: ${query}, count: 5}}
      sweep: {data.order: [random, sorted]}`,
    ).filter(({ workload }) => workload === 'load');
    // An insert reads a page and writes one at the least. A bulk load writes each page once.
    expect(inBulk.page_accesses).toBeLessThan(2);
    expect(grown.page_accesses).toBeGreaterThan(2);
    expect(grown.operations).toBe(150);
    expect(sortedInBulk.page_accesses).toBeLessThan(2);
    expect(grownSorted.page_accesses).not.toBe(grown.page_accesses);
  });

  test('by inserts is refused for a static index', () => {
    expect(
      refusalOf(
        'kind: intervals\nindexes: [{index: segment-tree, bulkLoad: false}]\nworkloads: {w: {type: stab}}',
      ),
    ).toMatch(/^spec.yaml:2: indexes.0.bulkLoad: segment-tree cannot insert/);
  });
});

describe('an index that lacks an operation', () => {
  const spec = (indexes) =>
    `kind: intervals\ndata: {objects: 50}\nworkloads: {a: {type: insert}, b: {type: delete}}\n${indexes}`;

  test('is left out with a note, or refused if it is named', () => {
    expect(planOf(spec('')).notes).toContain('metablock-tree cannot delete, and is left out');
    expect(refusalOf(spec('indexes: [metablock-tree]'))).toMatch(
      /^spec.yaml:4: indexes.0: metablock-tree cannot delete/,
    );
  });

  test('may stop before it', () => {
    expect(rowsOf(spec('indexes: [{index: metablock-tree, until: a}]'))).toMatchObject([
      { workload: 'a' },
    ]);
  });
});

test('a build from all items at once is reported for each, and a query against its bound', () => {
  // B = 4, so 64 points take 16 blocks, and a query for them all has the bound log2 64 + 16.
  const [load, all] = rowsOf(`
    kind: points
    storage: {pageSize: 80}
    data: {objects: 64}
    indexes: [priority-search-tree]
    workloads: {load: {type: build}, all: {type: two-sided, width: 1, depth: 1}}`);
  expect(load).toMatchObject({
    operations: 64,
    page_accesses: 0.25,
    page_accesses_ci95: null,
    space_ratio: 1,
  });
  expect(all.bound_ratio_max).toBeCloseTo(16 / 22);
});

describe("users' files", () => {
  const spec = (kind, more = '') =>
    `kind: ${kind}\ndata: {file: d.csv${more}}\nworkloads: {w: {type: file, file: o.csv}}`;
  const TUPLES = 'constraint\n1 < x <= 2\nx < 1\n2 < x\nx = y and y = 1\n3 < x < 2\n';

  test.each([
    ['1,', 1],
    ['1.5,', 1],
    ['0,1', 2],
    ['2,2.001', 2],
    ['1e9,', 1],
  ])('constraints with open and unbounded ends: %s', (query, results) => {
    expect(
      resultsOf(spec('intervals', ', variable: x'), {
        'd.csv': TUPLES,
        'o.csv': `op,low,high\nquery,${query}`,
      }),
    ).toEqual([results]);
  });

  test('points may have a type for each axis', () => {
    const files = {
      'd.csv': 'x,y\n2020-01-05,3\n2020-02-01,9\n2020-03-01,10\n',
      'o.csv': 'op,x,x_high,y\nquery,2020-01-31,,9',
    };
    expect(resultsOf(spec('points'), files)).toEqual([2]);
  });

  test.each([
    ['low,high\n1,2\n9,5\n', 'query,1,,', /^d.csv:3: low is above high/],
    ['low,high\n1,2\n', 'insert,4,3,', /^o.csv:2: low is above high/],
    ['low,high\n1,2\n', 'query,4,3,', /^o.csv:2: low is above high/],
    ['low,high\n1,2\n', 'delete,1,3,1', /^o.csv:2: the object 1 has the coordinates 1 and 2/],
  ])('refuses %j with %j', (data, operation, message) => {
    expect(
      refusalOf(spec('intervals'), { 'd.csv': data, 'o.csv': `op,low,high,oid\n${operation}` }),
    ).toMatch(message);
  });
});
