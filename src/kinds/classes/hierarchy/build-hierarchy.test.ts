import { expect, test } from 'vitest';
import { unknownClass } from '../../../indexes/classes/hierarchy.js';
import { buildHierarchy } from './build-hierarchy.js';

function build(setting, text = '', seed = 1) {
  const notes = [];
  const readFile = (path) => ({ path, pieces: () => [text] });
  const hierarchy = buildHierarchy(setting, { seed, readFile, note: (note) => notes.push(note) });
  return Object.assign(hierarchy, { notes });
}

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

const BY_ID = { columns: { id: 'id', parent: 'parent_id', class: 'name' } };

test.each([
  [
    'other column names',
    { columns: { class: 'kind', parent: 'super' } },
    'kind,super\nA,\nB,A\nC,B',
  ],
  ['no header', { columns: { class: 1, parent: 2 } }, 'A,\nB,A\nC,B'],
  ['a null for the root', {}, 'class\tparent\nA\t\\N\nB\tA\nC\tB'],
  ['a root that is its own parent', {}, 'class,parent\nC,B\nB,A\nA,A'],
  ['a fence around it', {}, '```csv\nclass,parent\nA,\nB,A\nC,B\n```\n'],
  ['a root with no row', {}, 'class,parent\nB,A\nC,B'],
  ['parents by id', BY_ID, 'id,parent_id,name\n7,,A\n3,7,B\n5,3,C'],
  ['parent 0 for the root', BY_ID, 'id,parent_id,name\n7,0,A\n3,7,B\n5,3,C'],
  ['a root whose id is 0', BY_ID, 'id,parent_id,name\n0,-1,A\n3,0,B\n5,3,C'],
  ["a data frame's ids", BY_ID, 'id,parent_id,name\n7,NaN,A\n3,7.0,B\n5,3.0,C'],
  ['ids and no names', { columns: { id: 'code' } }, 'code,parent\nA,A\nB,A\nC,B'],
])('reads a hierarchy with %s', (_, setting, text) => {
  expect(build({ file: 'h.csv', ...setting }, text)).toMatchObject({
    names: ['A', 'B', 'C'],
    parents: [-1, 0, 1],
  });
});

test.each([
  ['a row for each', 'C,B\nC,A x\nC,B'],
  ['commas', 'C,"B, A x"'],
  ['semicolons', 'C,B;A x'],
  ['bars', 'C,B|A x'],
  ['an array of PostgreSQL', 'C,"{B,""A x""}"'],
  ['a list of Python', `C,"['B', 'A x']"`],
])('reads several parents from %s', (_, rows) => {
  const hierarchy = build({ file: 'h.csv' }, `class,parent\nA x,\nB,{}\n${rows}\n`);
  expect(hierarchy.names).toEqual(['A x', 'B', 'C']);
  expect(hierarchy.parentsOf(2)).toEqual([1, 0]);
  expect(hierarchy.notes).toEqual([expect.stringMatching(/1 has several parents$/)]);
});

test('a parent whose name holds a comma is one parent', () => {
  const hierarchy = build({ file: 'h.csv' }, 'class,parent\nA,\nB,\n"A, B",\nC,"A, B"\nD,A x\n');
  expect(hierarchy.isForest).toBe(true);
  expect(hierarchy.parentsOf(hierarchy.find('C'))).toEqual([hierarchy.find('A, B')]);
});

test('names a root with no row, which may be a typing error', () => {
  expect(build({ file: 'h.csv' }, 'class,parent\nPerson,\nB,Persn\n').notes).toEqual([
    expect.stringMatching(/the parent "Persn" has no row .* root. Did you mean "Person"/),
    'h.csv: read 3 classes on 2 levels, under 2 roots',
  ]);
});

test('classes that share a name are told apart by id', () => {
  const text = 'id,parent_id,name\n1,,Bikes\n2,,Cars\n3,1,Parts\n4,2,Parts\n';
  const hierarchy = build({ file: 'h.csv', ...BY_ID }, text);
  expect(hierarchy.names).toEqual(['Bikes', 'Cars', 'Parts (3)', 'Parts (4)']);
  expect(['Cars', '2', '4', 'Parts'].map((name) => hierarchy.find(name))).toEqual([
    1,
    1,
    3,
    undefined,
  ]);
  expect(unknownClass('Parts', hierarchy)).toMatch(/^2 classes .* "Parts \(3\)", "Parts \(4\)"/);
});

test.each([
  ['a table', {}, 'class,size\n"Food, Drink > Tea > Green",1\n"Food, Drink > Green",2\n'],
  ['one column', {}, 'class\n"Food, Drink > Tea > Green"\n"Food, Drink > Green"\n'],
  ['a bare list', {}, '# Version 1\nFood, Drink\nFood, Drink > Tea > Green\nFood, Drink > Green\n'],
  [
    'a list, by position',
    { columns: { class: 1 } },
    'Food, Drink > Tea > Green\nFood, Drink > Green\n',
  ],
  ['a fenced list', {}, '```\nOurs\n,\nclass\nFood, Drink > Tea > Green\nFood, Drink > Green\n```'],
  ['a numbered list', {}, '8 - Food, Drink > Tea > Green\n9 - Food, Drink > Green\n'],
])('reads paths from %s', (_, setting, text) => {
  const hierarchy = build({ file: 'h.txt', separator: '>', ...setting }, text);
  expect(hierarchy).toMatchObject({
    names: ['', ' > Tea', ' > Green', ' > Tea > Green'].map((rest) => `Food, Drink${rest}`),
    parents: [-1, 0, 0, 1],
  });
  expect(['Food, Drink>Green', 'Tea', 'Green'].map((name) => hierarchy.find(name))).toEqual([
    2,
    1,
    undefined,
  ]);
});

test('a path may open with its separator, and a dash with spaces spares a hyphen', () => {
  expect(build({ file: 'h', separator: '/' }, '/usr/bin/\n/usr/lib\n').names).toEqual([
    '/usr',
    '/usr/bin',
    '/usr/lib',
  ]);
  expect(build({ file: 'h', separator: ' - ' }, 'Tops - T-shirts\n').names).toEqual([
    'Tops',
    'Tops - T-shirts',
  ]);
});

test.each([
  ['class,parent\nA,\nB,C\nC,B\n', {}, /^h.csv:3: the hierarchy has a cycle through "B", "C"/],
  ['class,parent\nA,\nB,A\nA,B\n', {}, /a cycle through "A", "B"/],
  ['class,parent\nA,\nB,A\nB,\n', {}, /^h.csv:4: the class "B" is listed twice/],
  ['id,class,parent\n1,A,\n2,B,1\n', {}, /^h.csv:3: the parent "1" is no class's name, but an id/],
  ['id,parent_id,name\n1,,A\n1,,B\n', BY_ID, /^h.csv:3: the id "1" is listed twice/],
  ['name,super\nA,\n', {}, /^h.csv:1: there is no column "class".*hierarchy: \{columns/],
  ['id,path\n1,A > B\n', { separator: '>' }, /^h.csv:1: there is no column "class"/],
])('refuses %j', (text, setting, message) => {
  expect(() => build({ file: 'h.csv', ...setting }, text)).toThrow(message);
});
