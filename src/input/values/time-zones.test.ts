import { expect, test } from 'vitest';
import { refusalOf, rowsOf } from '../../run/spec.test-kit.js';

const spec = (type) =>
  `data: {file: o.csv${type}}\nindexes: [ch-tree]\nworkloads: {w: {type: build}}`;
const FILES = { 'o.csv': 'class,key\nA,Sat Jan 25 12:00:00 IST 2020\n' };

test.each(['', ', keyType: date'])('an ambiguous zone is refused by name%s', (type) => {
  expect(refusalOf(spec(type), FILES)).toMatch(/^o.csv:2: .* "IST", which may mean India/);
});

test('it is text on request', () => {
  expect(rowsOf(spec(', keyType: text'), FILES)).toMatchObject([{ operations: 1 }]);
});
