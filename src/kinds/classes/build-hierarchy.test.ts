import { expect, test } from 'vitest';
import { buildHierarchy } from './build-hierarchy.js';

const build = (setting, text = '', seed = 1) =>
  buildHierarchy(setting, { seed, readFile: (path) => ({ path, pieces: () => [text] }) });

test.each([
  [{ shape: 'balanced', classes: 6, fanout: 2 }, [-1, 0, 0, 1, 1, 2]],
  [{ shape: 'balanced', classes: 6, fanout: 3 }, [-1, 0, 0, 0, 1, 1]],
  [{ shape: 'chain', classes: 4 }, [-1, 0, 1, 2]],
  [{ shape: 'star', classes: 4 }, [-1, 0, 0, 0]],
])('%j', (setting, parents) => {
  expect(build(setting)).toMatchObject({ parents, names: parents.map((_, at) => `c${at + 1}`) });
});

test('a random tree keeps to its fan-out, is numbered by level and follows the seed', () => {
  const setting = { shape: 'random', classes: 200, fanout: 3 };
  const { parents, children, depths } = build(setting);
  expect(parents.filter((parent) => parent < 0)).toHaveLength(1);
  expect(Math.max(...children.map(({ length }) => length))).toBe(3);
  expect(depths).toEqual(depths.toSorted((one, other) => one - other));
  expect(build(setting, '', 2).parents).not.toEqual(parents);
});

test('a tree and a file give the same forest, even with a child before its parent', () => {
  const expected = { names: ['A', 'X', 'B', 'C', 'D'], parents: [-1, -1, 0, 0, 2] };
  expect(build({ tree: { A: { B: { D: null }, C: {} }, X: {} } })).toMatchObject(expected);
  expect(build({ file: 'h.csv' }, 'class,parent\nD,B\nA,\nB,A\nC,A\nX,\n')).toMatchObject(expected);
});

test.each([
  ['A,\nB,C\nC,B\n', /^h.csv:3: the hierarchy has a cycle through "B", "C"/],
  ['A,A\n', /^h.csv:2: the hierarchy has a cycle/],
  ['A,\nB,A\nB,\n', /^h.csv:4: the class "B" is listed twice/],
  ['Person,\nB,Persn\n', /^h.csv:3: the parent "Persn" has no row .* Did you mean "Person"/],
])('refuses %j', (rows, message) => {
  expect(() => build({ file: 'h.csv' }, `class,parent\n${rows}`)).toThrow(message);
});
