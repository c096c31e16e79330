/** What the settings of `kind: classes` mean, seen from whole runs. */
import { describe, expect, test } from 'vitest';
import { planOf, refusalOf, rowsOf } from '../../run/spec.test-kit.js';

describe('generated workloads', () => {
  // Each key has 1 object in A, 2 in B, 4 in C and 8 in D, so an answer's size names its classes.
  const rows = [...'ABBCCCCDDDDDDDD'].flatMap((name) =>
    [10, 20, 30, 40, 50].map((key) => `${name},${key}\n`),
  );
  const files = { 'objects.csv': `class,key\n${rows.join('')}` };
  const run = (workloads) =>
    rowsOf(
      `hierarchy: {tree: {A: {B: {D: {}}, C: {}}}}\ndata: {file: objects.csv}\nindexes: [ch-tree]\nworkloads: ${workloads}`,
      files,
    );

  test.each([
    ['type: point, scope: class, target: B', 2],
    ['type: point, scope: subtree, target: B', 10],
    ['type: point, classes: [A, C]', 5],
    ['type: point, classes: 2, select: down', 3],
    ['type: point, classes: 2, select: up', 12],
    ['type: point, classes: 2, select: subtree', 10],
    ['type: range, range: 40%, target: A', 30],
    ['type: range, range: 1, target: C', 20],
  ])('%s', (workload, results) => {
    expect(run(`{w: {${workload}}}`)).toMatchObject([{ operations: 100, results }]);
  });

  test.each([
    ['scope: class', 15 / 4],
    ['scope: subtree', (15 + 10 + 4 + 8) / 4],
    ['classes: 2, select: random', 15 / 2],
  ])('%s draws all classes alike', (coverage, mean) => {
    const [{ results }] = run(`{w: {type: point, count: 20000, ${coverage}}}`);
    expect(results / mean).toBeCloseTo(1, 1);
  });

  test('updates last into the next workload, and a mix keeps to its weights', () => {
    const all = '{type: range, range: 100%, target: A}';
    const mix = '{type: mixed, count: 40, parts: [{type: insert, weight: 3}, {type: delete}]}';
    const rows = run(
      `{a: {type: insert, count: 5}, b: ${all}, c: ${mix}, d: ${all}, e: {type: delete}, f: ${all}}`,
    );
    expect(rows.map(({ results }) => results)).toEqual([0, 80, 0, 100, 0, 0]);
  });
});

describe("users' files", () => {
  const spec = (data = '') =>
    `data: {file: objects.csv${data}}\nindexes: [h-tree]\nworkloads: {w: {type: file, file: ops.csv}}`;
  const files = (objects, operations) => ({
    'objects.csv': objects,
    'ops.csv': `op,class,scope,key,key_high,oid\n${operations}\n`,
  });
  const keyed = (keys) => `class,key\n${keys.map((key) => `A,${key}\n`).join('')}`;

  test.each([
    ['numbers by value', ['9', '10', '-1.5', '1e1', '100'], '-2', '10', 4],
    [
      'whole numbers past 2^53',
      ['9007199254740992', '9007199254740993'],
      '9007199254740993',
      '',
      1,
    ],
    [
      'dates by time',
      ['2020-01-02', '2020-01-02T01:00+02:00', '2020-01-03'],
      '2020-01-02',
      '2021-01-01',
      2,
    ],
    ['quoted cells after a space', [' "x"', 'x'], 'x', '', 2],
    ['text by code point', ['apple', 'Zebra', 'éclair', 'pear'], 'a', 'z', 2],
  ])('orders %s', (_, keys, low, high, results) => {
    expect(rowsOf(spec(), files(keyed(keys), `query,A,class,${low},${high},`))).toMatchObject([
      { results },
    ]);
  });

  test('finds renamed columns in any order and case', () => {
    const given = files('Salary,Name,Class\n5,"Doe, J",A\n7,Roe,A\n', 'query,A,,5,6,');
    expect(rowsOf(spec(', columns: {key: salary}'), given)).toMatchObject([{ results: 1 }]);
  });

  test('refuses a misspelt column whose values would go unread', () => {
    const given = { 'objects.csv': keyed([1]), 'ops.csv': 'op\tclass\tscop\tkey\nquery\tA\t\t1\n' };
    expect(refusalOf(spec(), given)).toMatch(/^ops.csv:1: .*Did you mean "scope"/);
    given['ops.csv'] = given['ops.csv'].replace('scop', 'scope');
    expect(rowsOf(spec(), given)).toMatchObject([{ results: 1 }]);
  });

  test('counts rows with an empty key, which keep their place among the oids', () => {
    const given = files(keyed([1, '', 3]), 'delete,A,,3,,3\nquery,A,,0,9,');
    expect(rowsOf(spec(), given)).toMatchObject([{ results: 1 }]);
    expect(planOf(spec(), given).notes).toEqual([
      expect.stringMatching(/empty key: 1, the first on line 3/),
    ]);
  });

  test.each([
    [
      keyed([1, 2, 'tbd']),
      'query,A,,1,,',
      /^objects.csv:4: the key "tbd" is not a number.*keyType/,
    ],
    ['class,pay\nA,1\n', 'query,A,,1,,', /^objects.csv:1: there is no column "key".*columns/],
    [
      'class,key,oid\nA,1,7\nA,2,7\n',
      'query,A,,1,,',
      /^objects.csv:3: the oid 7 is also on line 2/,
    ],
    [
      'class,key,note\nA,1,"big\nA,2,ok\nA,3,"fine"\n',
      'query,A,,1,,',
      /^objects.csv:2: a quoted cell is never closed/,
    ],
    [keyed(['9:30', '10:30']), 'query,A,,1,,', /^objects.csv:2: the key "9:30" is ambiguous/],
    [keyed([1]), 'query,B,,1,,', /^ops.csv:2: the hierarchy has no class "B"/],
    [keyed([1]), 'qeury,A,,1,,', /^ops.csv:2: "qeury" is no op. Did you mean "query"/],
    [keyed([1]), 'query,A,,5,2,', /^ops.csv:2: key_high is below key/],
    [keyed([1]), 'insert,A,,5,,1', /^ops.csv:2: the oid 1 is in use/],
    [keyed([1]), 'delete,,,,,1\ndelete,,,,,1', /^ops.csv:3: no object has the oid 1/],
  ])('refuses %j with %j', (objects, operations, message) => {
    expect(refusalOf(spec(), files(objects, operations))).toMatch(message);
  });
});

describe('a baseline', () => {
  // Three records fill a page. A's keys 1 to 6 take three leaves and a root; B's one key, one leaf.
  const files = { 'objects.csv': 'class,key\nA,1\nA,2\nA,3\nA,4\nA,5\nA,6\nB,6\n' };
  const spec = (pool) => `
    storage: {pageSize: 58, bufferPool: ${pool}, layout: {classId: 0}}
    data: {file: objects.csv}
    baseline: single-index
    indexes: [sc-index]
    workloads: {w: {type: range, range: 100%, scope: class, perClass: true}}`;

  test('is run too, and gives a mean of ratios for each class and for all', () => {
    const [all, a, b, baseline] = rowsOf(spec(0), files);
    expect([a, b]).toMatchObject([
      { class: 'A', disk_reads: 4, qe_ratio: 1 },
      { class: 'B', disk_reads: 1, qe_ratio: 4 },
    ]);
    expect(all).toMatchObject({
      class: '',
      operations: 100,
      qe_ratio: (a.operations + 4 * b.operations) / 100,
    });
    expect(baseline).toMatchObject({ index: 'single-index', qe_ratio: 1 });
  });

  test('counts a query that the pool serves as one read', () => {
    // Only the first query of each class can miss, so all but two ratios are 1.
    expect(rowsOf(spec(9), files)[0].qe_ratio).toBeCloseTo(1, 1);
  });
});

test('a migration spreads the objects evenly, and moves no more than it must', () => {
  const rows = rowsOf(`
    data: {objects: 1200, keys: 50, classSizes: {c1: 1}}
    indexes: [h-tree]
    workloads:
      move: {type: migrate, sweep: {classes: [1, 2, 4]}}
      count: {type: range, range: 100%, scope: class, sweep: {target: [c1, c4, c5]}}`);
  expect(rows.slice(0, 3).map(({ operations }) => operations)).toEqual([0, 1200, 1200]);
  expect(rows.slice(3).map(({ results }) => results)).toEqual([300, 300, 0]);
});

describe("the H-tree's model", () => {
  // Nodes hold 100 entries. The levels have 200,000 and 800,000 objects, so the root class has
  // 2,000 leaves, which the formula gives a height of 2. Each of its lowest inner nodes covers
  // 400,000 * 100 / 200,000 = 200 leaves of a subclass: 2 more.
  const spec = (workload, indexes = '') => `
    method: model
    model: {entries: 200, occupancy: 50%}
    hierarchy: {levels: 2, fanout: 2}
    data: {objects: 1000000, classSizes: {byLevel: 0.8}}
    workloads: {w: {${workload}}}
    ${indexes}`;

  test('prices each level, and weighs them by their objects', () => {
    expect(rowsOf(spec('type: point, sweep: {level: [1, 2]}'))).toMatchObject([
      { index: 'h-tree', page_accesses: 2, class_objects: 200_000 },
      { index: 'h-tree', page_accesses: 4, level_share: 0.8 },
    ]);
    expect(rowsOf(spec('type: point'))).toMatchObject([{ page_accesses: 0.2 * 2 + 0.8 * 4 }]);
  });

  test('refuses what it has no formula for', () => {
    expect(refusalOf(spec('type: range'))).toMatch(/prices only "type: point"/);
    expect(refusalOf(spec('type: point', 'indexes: [ch-tree]'))).toMatch(
      /ch-tree has no cost model/,
    );
  });
});

test('a new index runs only where it is named, or with "indexes: all"', () => {
  const spec = (indexes, workload = '{type: point}') =>
    `data: {objects: 9}\nworkloads: {w: ${workload}}\n${indexes}`;
  const namesIn = ({ builds }) => builds.map(({ choice }) => choice.index);
  const released =
    'sc-index full-extent single-index ch-tree h-tree hcc-tree cg-tree class-division rake-and-contract';
  expect(namesIn(planOf(spec(''))).join(' ')).toBe(released);
  expect(namesIn(planOf(spec('indexes: All'))).join(' ')).toBe(`${released} composite-index`);

  const fractions = planOf(spec('indexes: all', '{type: file, file: o.csv}'), {
    'o.csv': 'op,class,key\ninsert,c1,0.5\n',
  });
  expect(fractions.notes).toContainEqual(
    expect.stringMatching(/^composite-index cannot insert keys that are fractions/),
  );
  expect(fractions.spec.indexes.map(({ index }) => index).join(' ')).toBe(released);
});

test('with a pool for each tree, each tree that fits its own is read only once', () => {
  const readsWith = (poolPer) => {
    const [{ disk_reads, operations, index_pages }] = rowsOf(`
storage: {bufferPool: 20, poolPer: ${poolPer}}
hierarchy: {classes: 3}
data: {objects: 6000, keys: 100000}
indexes: [sc-index]
workloads: {w: {type: range, range: 100%, level: 1, count: 10}}`);
    return Math.round(disk_reads * operations) / index_pages;
  };
  // Each tree has about 11 pages, so a scan of all three leaves none of the first in one pool.
  expect([readsWith('tree'), readsWith('index')]).toEqual([1, 10]);
});
