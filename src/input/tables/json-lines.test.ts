import { expect, test } from 'vitest';
import { rowsOf } from '../../run/spec.test-kit.js';
import { CsvTable } from './csv.js';

function read(text, names) {
  const table = new CsvTable({ path: 'f', pieces: () => [text] }, names);
  const columns = names.map((name) => table.column(name));
  const rows = [];
  table.forEachRow((row, line) => rows.push([line, ...columns.map((column) => column(row))]));
  return rows;
}

test('fields may be absent, nested or in any order, and numbers keep their digits', () => {
  const text = '{"a": 9007199254740993, "s": "x \\"1\\", 2"}\n\n{"n": {"b": -1.50e3}, "a": null}';
  expect(read(text, ['a', 'n.b', 's'])).toEqual([
    [1, '9007199254740993', '', 'x "1", 2'],
    [3, '', '-1.50e3', ''],
  ]);
});

test.each([
  ['{"$oid": "65a1f0c2e4b0a1b2c3d4e5f6"}', '65a1f0c2e4b0a1b2c3d4e5f6'],
  ['{"$date": "2024-03-01T10:00:00Z"}', '2024-03-01T10:00:00Z'],
  ['{"$date": 86400000}', '1970-01-02T00:00:00.000Z'],
  ['{"$date": {"$numberLong": "-1000"}}', '1969-12-31T23:59:59.000Z'],
  ['{"$numberDecimal": "1.10"}', '1.10'],
  ['[1, null]', '[1,]'],
])('%s reads as %s', (value, cell) => {
  expect(read(`{"a": ${value}, "b": 1}`, ['a'])).toEqual([[1, cell]]);
});

test.each([
  ['{"a": 1}\n{"a": 2', /^f:2: this line is not one whole JSON object/],
  ['{"a": 1}\n{"a": {"b": 2}}', /^f:2: "a" holds an object.*"a.b"/],
  ['{"b": 1}', /^f:1: there is no column "a", only "b"/],
])('refuses %j', (text, message) => {
  expect(() => read(text, ['a'])).toThrow(message);
});

test.each([
  [
    'classes',
    '{"class":"A","key":1.234}\n{"class":"A","key":2}',
    '"class":"A","key":0,"key_high":1.5',
  ],
  [
    'paths',
    '{"step":1,"object":1,"value":7}\n{"step":1,"object":2,"value":8}',
    '"step":1,"value":7',
  ],
  ['intervals', '{"low":1,"high":2}\n{"low":3}', '"low":9,"high":null'],
  ['points', '{"x":1,"y":1}\n{"y":5,"x":2}', '"x":0,"y":2'],
])('%s are read from JSON Lines, and so are their operations', (kind, data, query) => {
  const spec = `{kind: ${kind}, data: {file: d}, workloads: {w: {type: file, file: o}}}`;
  expect(rowsOf(spec, { d: data, o: `{"op":"query",${query}}` })[0].results).toBe(1);
});
