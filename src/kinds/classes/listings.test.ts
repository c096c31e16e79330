import { describe, expect, test } from 'vitest';
import { measureBuild, planOf, refusalOf, rowsOf } from '../../run/spec.test-kit.js';
import { kindNamed } from '../all.js';

// Oids 1 to 6. B is under A, and three objects tie at 30.
const OBJECTS = 'class,key\nA,10\nB,20\nA,30\nB,30\nA,30\nB,40\n';
const specOn = (more = '', indexes = '[single-index]') => `hierarchy: {tree: {A: {B: {}}}}
data: {file: objects.csv}
indexes: ${indexes}
workloads: {q: {type: file, file: q.csv}}
${more}`;
const filesOf = (...rows) => ({
  'objects.csv': OBJECTS,
  'q.csv': ['op,class,key,key_high,limit,direction,oid', ...rows, ''].join('\n'),
});

describe('the oracle', () => {
  function answering(oids, query) {
    const kind = kindNamed('classes');
    const createIndex = (...given) => ({
      ...kind.createIndex(...given),
      apply: ({ op }, answer) => op === 'query' && answer.addRun(oids, 0, oids.length, 1),
    });
    const [build] = planOf(specOn(), filesOf(query)).builds;
    return () => measureBuild(build, {}, undefined, { kind: { ...kind, createIndex } });
  }
  const [FIRST_4, LAST_2] = ['query,A,10,40,4,,', 'query,A,10,40,2,DESC,'];

  test.each([
    [[1, 2, 3, 4], FIRST_4],
    [[1, 2, 5, 3], FIRST_4],
    [[6, 4], LAST_2],
    [[2, 4, 6], 'query,B,10,40,9,ascending,'],
    [[], 'query,B,10,10,9,,'],
  ])('accepts %j for %s', (oids, query) => {
    expect(answering(oids, query)).not.toThrow();
  });

  test.each([
    [[1, 2, 3], FIRST_4, /the first 4: wrong answer: 3 results, where the oracle has 4/],
    [[1, 3, 4, 5], FIRST_4, /not the first 4. Missing oids: 2. Extra oids: 5/],
    [[1, 2, 3, 6], FIRST_4, /not the first 4/],
    [[2, 1, 3, 4], FIRST_4, /not in the order of their keys/],
    [[1, 2, 3, 3], FIRST_4, /not those.*Repeated oids: 3/],
    [[1, 2, 3, 9], FIRST_4, /not those.*Extra oids: 9/],
    [[3, 4], LAST_2, /the last 2: .*Missing oids: 6/],
    [[2, 3], 'query,B,10,40,2,,', /not those.*Extra oids: 3/],
  ])('refuses %j for %s', (oids, query, message) => {
    expect(answering(oids, query)).toThrow(message);
  });
});

test("a file's update moves an object to another place in a listing", () => {
  const files = filesOf('update,,50,,,,1', 'query,A,45,99,5,desc,', 'query,A,0,15,5,,');
  const rows = rowsOf(specOn('', 'all'), files, { audit: true });
  expect(rows.map(({ results }) => results)).toEqual(Array(9).fill(0.5));
});

test.each([
  ['query,A,,,2,desc,', 2],
  ['query,A,,,9,,', 6],
  ['query,A,30,,9,,', 4],
  ['query,B,,30,9,desc,', 2],
  ['query,A,30,30,9,,', 3],
])('an empty end of a listing is open: %s finds %i in every index', (row, count) => {
  const rows = rowsOf(specOn('', 'all'), filesOf(row));
  expect(rows.map(({ results }) => results)).toEqual(Array(10).fill(count));
});

test.each([
  ['query,A,10,40,0,,', /q.csv:2: "0" is no limit/],
  ['query,A,10,40,2.5,,', /"2.5" is no limit/],
  ['query,A,10,40,2,down,', /"down" is no direction/],
  ['update,,50,,,,99', /no object has the oid 99/],
  ['update,B,50,,,,1', /the object 1 has class "A"/],
  ['update,,,,,,1', /the key is empty/],
])('refuses the row %s', (row, message) => {
  expect(refusalOf(specOn(), filesOf(row))).toMatch(message);
});

test('columns that only look like those of a listing are passed over, as they were', () => {
  const files = {
    'objects.csv': OBJECTS,
    'q.csv': 'op,class,key,limits,direction,fetch\nquery,A,30,1,north,later\n',
  };
  expect(rowsOf(specOn(), files)[0].results).toBe(3);
});

test('a drawn limit takes each value up to its own equally often', () => {
  const spec =
    'data: {objects: 200}\nindexes: [ch-tree]\nworkloads: {w: {type: range, level: 1, range: 100%, limit: {upTo: 3}, count: 3000}}';
  expect(rowsOf(spec)[0].results).toBeCloseTo(2, 1);
});

test('a module pays for the whole range, and its answer counts as the listing', () => {
  // A page for each object.
  const module = `export default ({ pages }) => {
    const ids = [];
    return {
      insert: (item) => void ids.push(pages.allocate({ ...item }, () => 30)),
      query({ classes, low, high }, emit) {
        for (const { classId, key, oid } of ids.map(pages.read))
          if (classes.includes(classId) && low <= key && key <= high) emit(oid);
      },
    };
  };`;
  const files = {
    'objects.csv': OBJECTS,
    'q.csv': 'op,class,key,key_high,limit,direction,fetch\nquery,A,10,40,2,desc,true\n',
    'mine.mjs': module,
  };
  const spec = specOn('table: {rowBytes: 4000}', '[{module: mine.mjs}]');
  expect(rowsOf(spec, files, { audit: true })).toMatchObject([
    { results: 2, page_accesses: 8, table_accesses: 2, index_pages: 6, object_pages: 6 },
  ]);
});
