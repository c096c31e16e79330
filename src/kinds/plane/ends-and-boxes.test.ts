import { describe, expect, test } from 'vitest';
import { planOf, refusalOf, rowsOf } from '../../run/spec.test-kit.js';
import { Random } from '../../sampling/random.js';

const REPLAY = '{type: file, file: o.csv}';
const spec = (data, workload = '{type: join}') =>
  `{kind: intervals, data: {file: d.csv, ${data}}, indexes: [interval-tree, r-tree], workloads: {w: ${workload}}}`;
const found = (...given) =>
  rowsOf(...given).map(({ operations, results }) => Math.round(operations * results));
const ranges = (...cells) =>
  `span\n${cells.map((cell) => `"${cell.replaceAll('"', '""')}"\n`).join('')}`;
const IN_ONE_CELL = 'columns: {range: span}';

describe('open ends', () => {
  test('random ranges meet where they share a value', () => {
    const random = new Random(1, 'ranges');
    const drawn = Array.from({ length: 80 }, () => {
      const low = random.below(12);
      return [random.pick(['[', '(']), low, low + random.below(3), random.pick([']', ')'])];
    });
    const halves = Array.from({ length: 30 }, (_, at) => at / 2);
    const values = drawn.map(([opening, low, high, closing]) =>
      halves.filter(
        (at) =>
          (opening === '[' ? at >= low : at > low) && (closing === ']' ? at <= high : at < high),
      ),
    );
    const pairs = values.flatMap((one) =>
      values.filter((other) => one.some((at) => other.includes(at))),
    ).length;
    const text = ranges(
      ...drawn.map(([opening, low, high, closing]) => `${opening}${low},${high}${closing}`),
    );
    expect(found(spec(IN_ONE_CELL), { 'd.csv': text })).toEqual([pairs, pairs]);
  });

  test.each([
    [['["2024-01-01 10:00:00+00","2024-01-01 11:00:00+00")', '["2024-01-01 12:00:00+01",)'], 2],
    [['(,5)', '[5,infinity)', 'empty', '(0, 10]'], 7],
    [['[-infinity,infinity)', '[9,10[', ']9,10]'], 9],
  ])('%j makes %i pairs', (cells, pairs) => {
    expect(found(spec(IN_ONE_CELL), { 'd.csv': ranges(...cells) })).toEqual([pairs, pairs]);
  });

  const STAYS = 'low,high\n1,5\n5,8\n6,6\n8,\n';
  test.each([
    ['op,low,high\nquery,5,', 1],
    ['op,low,high\nquery,1,5', 1],
    ['op,low,high\nquery,4,9', 3],
    ['op,range\nquery,"[1,5]"', 2],
    ['op,low,high,oid\ninsert,0,5,\ndelete,1,5,1\nquery,4,,\nquery,5,,', 2],
  ])('half-open stays, with %j', (operations, results) => {
    const half = spec('ends: half-open', REPLAY).replace('interval-tree, ', '');
    const [{ results: mean }] = rowsOf(half, { 'd.csv': STAYS, 'o.csv': operations });
    expect(mean * operations.match(/query/g).length).toBe(results);
  });

  test('an empty interval is left out, with a note', () => {
    expect(planOf(spec('ends: half-open'), { 'd.csv': STAYS }).notes).toEqual([
      expect.stringMatching(/read 3 intervals.*an empty interval: 1, the first on line 4/),
    ]);
  });

  test.each([
    ['columns: {low: span, high: span}', ranges('[1,5)'), /^d.csv:2: .* is a range.*columns.range/],
    ['', 'low,high\n[a,b)\n', /^d.csv:2: "\[a,b\)" is a range/],
    [IN_ONE_CELL, ranges('{[1,2),[3,4)}'), /^d.csv:2: .* is no range/],
    [IN_ONE_CELL, ranges('[1,1.0)'), /^d.csv:2: the interval holds no value/],
    [IN_ONE_CELL, ranges('[2,1)'), /^d.csv:2: low is above high/],
    [`${IN_ONE_CELL}, ends: half-open`, ranges('[1,2]'), /^d.csv:2: .* includes its high end/],
    ['columns: {range: a, low: b}', '', /it holds both ends/],
  ])('refuses %s with %j', (data, text, message) => {
    expect(refusalOf(spec(data), { 'd.csv': text })).toMatch(message);
  });
});

describe('boxes', () => {
  const points = (indexes) =>
    `{kind: points, data: {file: d.csv}, ${indexes} workloads: {w: ${REPLAY}}}`;
  const DATA = 'x,y\n1,1\n2,5\n3,6\n9,2\n';

  test.each([
    ['op,x,x_high,y,y_high\nquery,0,5,0,5', 2],
    ['op,x,y,y_high\nquery,2,2,5', 2],
  ])('%j is answered by the indexes that can', (operations, results) => {
    const files = { 'd.csv': DATA, 'o.csv': operations };
    expect(found(points('indexes: [x-btree, r-tree],'), files)).toEqual([results, results]);
    expect(rowsOf(points(''), files).map(({ index }) => index)).toEqual(['x-btree']);
  });

  test.each(['{}', '{profile: postgres}'])(
    'a drawn box has its shares of a grid, with %s',
    (storage) => {
      const rows = rowsOf(
        `{kind: points, data: {objects: 400, keys: 20, distribution: grid}, storage: ${storage}, indexes: [x-btree, r-tree], workloads: {w: {type: box, width: 20%, depth: 25%}}}`,
      );
      expect(rows.map(({ results }) => results)).toEqual([20, 20]);
    },
  );

  test.each([
    ['op,x,y,y_high\nquery,1,5,4', /^o.csv:2: y is above y_high/],
    ['op,x,y,y_high\ninsert,1,5,6', /^o.csv:2: only a query has a y_high/],
  ])('refuses %j', (operations, message) => {
    expect(refusalOf(points(''), { 'd.csv': DATA, 'o.csv': operations })).toMatch(message);
  });
});

test.each([
  ['points', 'x,y\n1,1', 'op,x,y,limit\nquery,1,1,5'],
  ['intervals', 'low,high\n1,1', 'op,low,high,chrom\nquery,1,1,a'],
  ['paths', 'step,object,value\n1,1,1', 'op,step,value,value_high\nquery,1,1,5'],
  ['classes', 'class,key\nA,1', 'op,class,key,key_max\nquery,A,1,5'],
])('a column that would narrow a query on %s is not ignored', (kind, data, operations) => {
  const text = `{kind: ${kind}, data: {file: d.csv}, workloads: {w: ${REPLAY}}}`;
  expect(refusalOf(text, { 'd.csv': data, 'o.csv': operations })).toMatch(
    /^o.csv:2: a query on this data cannot have a "/,
  );
});

test('any other unread column of operations gets a note', () => {
  const files = { 'd.csv': 'low,high\n1,2', 'o.csv': 'op,low,high,oid,room\nquery,1,2,,7' };
  expect(planOf(spec('', REPLAY), files).notes).toContainEqual(
    expect.stringMatching(/these are not read: "room"/),
  );
});
