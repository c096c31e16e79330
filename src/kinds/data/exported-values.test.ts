import { describe, expect, test } from 'vitest';
import { planOf, refusalOf, rowsOf } from '../../run/spec.test-kit.js';

const lines = (...rows) => `${rows.join('\n')}\n`;
const OPERATIONS = '{type: file, file: ops.csv}';
const specOf = ({ kind = 'classes', data = '', workload = '{type: build}', rest = '' } = {}) => `
  kind: ${kind}
  data: {file: data.csv, ${data}}
  indexes: [${{ classes: 'ch-tree', intervals: 'interval-tree', points: 'x-btree', paths: 'traversal' }[kind]}]
  workloads: {w: ${workload}}
  ${rest}`;
const keyed = (...keys) => ({ 'data.csv': lines('class,key', ...keys.map((key) => `A,${key}`)) });
const summaryOf = (spec, files) => planOf(spec, files).notes.find((note) => / read \d/.test(note));

describe('nulls', () => {
  test.each([
    [
      ['\\N', 9, 'NULL', 10],
      '2 objects in 1 class, with 2 distinct keys (numbers)',
      '2, the first on line 2',
    ],
    [
      ['NA', 'N/A', 9, 'None', 'NaN', 9],
      '2 objects in 1 class, with 1 distinct key (numbers)',
      '4, the first on line 2',
    ],
    [
      ['2020-01-01', 'NaT', 'NA'],
      '1 object in 1 class, with 1 distinct key (dates)',
      '2, the first on line 3',
    ],
    [
      ['0000-00-00', '2020-01-01', '0000-00-00 00:00:00'],
      '1 object in 1 class, with 1 distinct key (dates)',
      '2, the first on line 2',
    ],
    [
      ['NA', 'NULL', 'NO', '\\N', 'None'],
      '3 objects in 1 class, with 3 distinct keys (text)',
      '2, the first on line 3',
    ],
  ])('among the keys %j', (keys, read, leftOut) => {
    expect(summaryOf(specOf(), keyed(...keys))).toContain(
      `data.csv: read ${read}; rows left out for an empty key: ${leftOut}`,
    );
  });

  test.each([
    ['[]', ['NULL', '\\N', 'a'], 3],
    ['[NULL, -999, NA]', ['NULL', 'NA', '-999', '\\N', 'a'], 2],
  ])('files.nulls: %s stands in place of the usual words', (nulls, keys, operations) => {
    const spec = specOf({ rest: `files: {nulls: ${nulls}}` });
    expect(rowsOf(spec, keyed(...keys))).toMatchObject([{ operations }]);
  });

  test('with keyType text, NA among digits is a key', () => {
    expect(rowsOf(specOf({ data: 'keyType: text' }), keyed(1, 'NA'))).toMatchObject([
      { operations: 2 },
    ]);
  });

  test.each(['NULL', '\\N', 'NA'])('%s fills the empty cells of operations', (none) => {
    const rows = ['insert,A,?,5,?,?', 'delete,?,?,?,?,1', 'query,A,?,5,?,?'];
    const files = {
      ...keyed(5, 5, 6),
      'ops.csv': lines('op,class,scope,key,key_high,oid', ...rows).replaceAll('?', none),
    };
    expect(rowsOf(specOf({ workload: OPERATIONS }), files)).toMatchObject([
      { operations: 3, results: 2 },
    ]);
  });

  test('a point with a null is left out', () => {
    const files = { 'data.csv': lines('x,y', 'NA,NULL', '2,\\N', '3,2020-01-01', '4,2020-01-01') };
    expect(summaryOf(specOf({ kind: 'points' }), files)).toMatch(
      /read 2 points, with 2 distinct x values \(numbers\) and 1 distinct y value \(dates\); .*: 2, the first on line 2/,
    );
  });

  test('a null is no reference and no value on a path', () => {
    const rows = ['1,1,7', '1,2,NULL', '1,3,NaN', '1,4,8', '2,8,NA', '2,7,50', '2,9,\\N'];
    const spec = specOf({ kind: 'paths', workload: '{type: simple}' });
    const files = { 'data.csv': lines('step,object,value', ...rows) };
    expect(rowsOf(spec, files)).toMatchObject([{ results: 1 }]);
    expect(summaryOf(spec, files)).toMatch(
      /read 7 objects in 2 classes, with 1 distinct value \(numbers\)/,
    );
  });
});

test.each([
  [['infinity', 5, '-Infinity', 'inf', 7], '6,infinity', 3],
  [['2020-01-01', 'infinity', '-infinity'], '-infinity,2021-01-01', 2],
  [['ice', 'infinity', 'jam'], 'ice,ink', 2],
])('infinity has its place among the keys %j', (keys, range, results) => {
  const files = {
    ...keyed(...keys),
    'ops.csv': lines('op,class,key,key_high', `query,A,${range}`),
  };
  expect(rowsOf(specOf({ workload: OPERATIONS }), files)).toMatchObject([{ results }]);
});

describe('an interval that is still open', () => {
  const spec = (data) => `{kind: intervals, data: ${data}, workloads: {w: ${OPERATIONS}}}`;
  const ask = (data, files, ...operations) =>
    rowsOf(spec(data), { ...files, 'ops.csv': lines('op,low,high,oid', ...operations) }).map(
      ({ results }) => results,
    );

  test.each([
    ['', ''],
    ['NULL', '\\N'],
    ['NA', 'NaN'],
    ['-infinity', 'infinity'],
    ['-inf', 'Inf'],
  ])('has no bound where its ends are %j and %j', (below, above) => {
    const files = { 'data.csv': lines('low,high', `${below},2`, '3,4', `5,${above}`) };
    for (const [query, results] of [
      ['-9,', 1],
      ['99,', 1],
      ['2,5', 3],
      [`${below},3`, 2],
      ['4,infinity', 2],
    ])
      expect(new Set(ask('{file: data.csv}', files, `query,${query},`))).toEqual(
        new Set([results]),
      );
  });

  test('may be inserted, also into generated data', () => {
    const operations = ['insert,5,,', 'insert,-infinity,-3,', 'query,900,,', 'query,-50,,'];
    expect(new Set(ask('{objects: 20, keys: 100}', {}, ...operations))).toEqual(new Set([1]));
  });

  test('is counted in the summary', () => {
    const files = { 'data.csv': lines('low,high', '1,2', '2,', ',1') };
    expect(summaryOf(specOf({ kind: 'intervals' }), files)).toMatch(
      /read 3 intervals, 2 of them unbounded, with 2 distinct ends \(numbers\); no rows left out$/,
    );
  });
});

describe('oids', () => {
  const withOids = (...oids) => lines('class,key,oid', ...oids.map((oid, at) => `A,${at},${oid}`));
  const replay = (data, ...operations) => ({
    'data.csv': data,
    'ops.csv': lines('op,class,key,key_high,oid', ...operations),
  });
  const spec = specOf({ workload: OPERATIONS });

  test.each([
    ['3f2c9b1e-77aa-4c1d-9e0f-5a6b7c8d9e01', '3f2c9b1e-77aa-4c1d-9e0f-5a6b7c8d9e02'],
    ['9007199254740993001', '9007199254740993002'],
    ['7', '007'],
    ['-1', '1'],
    ['12', 'NA', 'x'],
  ])('%s and %s are two objects', (...oids) => {
    const operations = [
      'insert,A,9,,',
      'insert,A,8,,new',
      `delete,A,1,,${oids[1]}`,
      'delete,A,8,,new',
    ];
    const [row] = rowsOf(spec, replay(withOids(...oids), ...operations, 'query,A,0,1,'));
    expect(row.results).toBe(1);
  });

  test.each([
    [
      withOids('a', 'b', 'a'),
      'query,A,1,,',
      /^data.csv:4: the oid "a" is also on line 2.*oid: false/,
    ],
    [withOids(1, 'NULL'), 'query,A,1,,', /^data.csv:3: the oid is empty.*oid: false/],
    [withOids(1, 'NA', 'NA'), 'query,A,1,,', /^data.csv:3: the oid is empty/],
    [withOids('a'), 'delete,,,,b', /^ops.csv:2: no object has the oid "b"/],
    [withOids('a'), 'insert,A,1,,a', /^ops.csv:2: the oid "a" is in use/],
    [withOids(1), 'delete,,,,b', /^ops.csv:2: "b" is no oid, as those of the data are numbers/],
  ])('refuses %j with %s', (data, operation, message) => {
    expect(refusalOf(spec, replay(data, operation))).toMatch(message);
  });

  test('"oid: false" numbers the rows instead', () => {
    const numbered = specOf({ data: 'columns: {oid: false}', workload: OPERATIONS });
    expect(rowsOf(numbered, replay(withOids(7, 7), 'delete,A,1,,2'))).toHaveLength(1);
  });
});

describe('an empty class', () => {
  const files = { 'data.csv': lines('class,key', ',1', 'NULL,2', 'Cat,3') };
  const ofRoot = (hierarchy) =>
    specOf({ workload: '{type: range, range: 100%, scope: class, target: Pet}', rest: hierarchy });

  test('is the root, if there is just one', () => {
    const spec = ofRoot('hierarchy: {tree: {Pet: {Cat: {}}}}');
    expect(rowsOf(spec, files)).toMatchObject([{ results: 2 }]);
    expect(planOf(spec, files).notes[0]).toMatch(/root "Pet": 2, the first on line 2/);
  });

  test.each(['', 'hierarchy: {tree: {Pet: {}, Cat: {}}}'])('is refused with %j', (hierarchy) => {
    expect(refusalOf(ofRoot(hierarchy), files)).toMatch(
      /^data.csv:2: the class is empty.*one root/,
    );
  });
});

test("the data's classes may be paths, or the ids of a hierarchy's file", () => {
  const below = (target, rest) =>
    specOf({ workload: `{type: range, range: 100%, target: ${target}}`, rest });
  const paths = { 'data.csv': lines('class,key', 'a.b.c,1', 'a.b,2', 'a.d,3') };
  expect(rowsOf(below('a.b', 'hierarchy: {separator: .}'), paths)).toMatchObject([{ results: 2 }]);
  const byId = {
    'data.csv': lines('class,key', '1,1', '2,2', '3,3'),
    'h.csv': lines('id,class,parent', '1,Pet,', '2,Cat,1', '3,Manx,2'),
  };
  expect(rowsOf(below('Cat', 'hierarchy: {file: h.csv, columns: {id: id}}'), byId)).toMatchObject([
    { results: 2 },
  ]);
});

test.each([
  ['positions', '{class: 2, key: 1, oid: 3}', lines('1,A,3', '2,B,1'), 2],
  ['positions, where a row looks like them', '{class: 1, key: 2}', lines('1,2', '1,3'), 2],
  ['a year for a name', '{key: 2020}', lines('class,2019,2020', 'A,1,', 'A,,2', 'A,,3'), 2],
  ['years for all names', '{class: 2019, key: 2020}', lines('2019,2020', 'A,1'), 1],
  ["a data frame's names", '{class: 1, key: 2}', lines(',0,1,2', '0,x,A,5'), 1],
])('numbers under columns are %s', (_, columns, data, operations) => {
  expect(rowsOf(specOf({ data: `columns: ${columns}` }), { 'data.csv': data })).toMatchObject([
    { operations },
  ]);
});

test('warns of text keys that are much wider than the layout has them', () => {
  const notesOf = (width) =>
    planOf(
      specOf({ rest: `storage: {layout: {key: ${width}}}` }),
      keyed('a'.repeat(10), 'é'.repeat(7)),
    ).notes;
  expect(notesOf(4).at(-1)).toMatch(/take 12 bytes on average, but each is counted as 4.*key: 12/);
  expect(notesOf(8)).toHaveLength(1);
});

describe("a class whose name is another's id", () => {
  // The size "4" has the id 5, and Boots has the id 4.
  const hierarchy = lines(
    'id,parent,class',
    '1,,Shoes',
    '2,1,Kids',
    '3,1,Adults',
    '4,3,Boots',
    '5,2,4',
  );
  const spec = (workload = '{type: range, range: 100%, target: Adults}') =>
    specOf({ workload, rest: 'hierarchy: {file: h.csv, columns: {id: id}}' });
  const filesOf = (...classes) => ({
    'h.csv': hierarchy,
    'data.csv': lines('class,key', ...classes.map((name) => `${name},1`)),
  });

  test.each([
    [[4, 4, 5, 2], 2, 0],
    [['4.0', 4, 5], 2, 0],
    [[4, 4, 'Boots'], 1, 0],
    [[4, 4], 0, 1],
    [[4, 'Boots', 2], 1, 1],
  ])('is read as the rest of the column %j', (classes, results, doubts) => {
    expect(rowsOf(spec(), filesOf(...classes))).toMatchObject([{ results }]);
    const { notes } = planOf(spec(), filesOf(...classes));
    expect(notes.filter((note) => /"4" is taken as a name/.test(note))).toHaveLength(doubts);
  });

  test('and so in a file of operations', () => {
    const operations = lines('op,class,key', 'query,4,1', 'query,3,1');
    const files = { ...filesOf('Boots', 'Boots', '4'), 'ops.csv': operations };
    expect(rowsOf(spec(OPERATIONS), files)).toMatchObject([{ results: 2 }]);
  });
});

test("a data frame's 2.0 is the class 2, also where the hierarchy has no column of ids", () => {
  const spec = specOf({
    workload: '{type: range, range: 100%, target: "2"}',
    rest: 'hierarchy: {file: h.csv}',
  });
  const files = {
    'h.csv': lines('class,parent', '1,', '2,1.0'),
    'data.csv': lines('class,key', '2.0,1', ',2'),
  };
  expect(rowsOf(spec, files)).toMatchObject([{ results: 1 }]);
});
