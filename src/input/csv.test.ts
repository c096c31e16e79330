import { expect, test } from 'vitest';
import { CsvTable } from './csv.js';

function read(text, columns = ['class', 'key']) {
  const table = new CsvTable({ path: 'f', pieces: () => [text] }, columns);
  const readers = columns.map((column) => table.column(column));
  const rows = [];
  table.forEachRow((row) => rows.push(readers.map((cellOf) => cellOf(row))));
  return rows;
}

test('positions alone mean that the first row is data', () => {
  expect(read('A;1,5\nB;2,5\n', [1, 2])).toEqual([
    ['A', '1,5'],
    ['B', '2,5'],
  ]);
  expect(read('class,x\nA,1\n', ['class', 2])).toEqual([['A', '1']]);
  expect(() => read('A,1\n', [1, 3])).toThrow('no column 3');
  expect(() => read('A,1\n')).toThrow('positions');
});
