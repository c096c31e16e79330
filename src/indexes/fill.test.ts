import { describe, expect, test } from 'vitest';
import { planOf, refusalOf, rowsOf } from '../run/spec.test-kit.js';

const KINDS = {
  classes: 'hierarchy: {classes: 4}\ndata: {objects: 600, keys: 150}',
  paths: 'data: {objects: 150}',
  intervals: 'data: {objects: 300}',
  points: 'data: {objects: 300}',
};

const spec = (kind, fill, rest = 'indexes: all') => `
kind: ${kind}
${KINDS[kind]}
storage: {pageSize: 256, bufferPool: 0${fill ? `, fill: ${fill}` : ''}}
workloads: {load: {type: build}}
${rest}`;

describe.each(Object.keys(KINDS))('storage.fill for %s', (kind) => {
  test('changes the size of each index, or a note says why not', () => {
    const [half, full] = ['50%', '100%'].map((fill) => rowsOf(spec(kind, fill)));
    const { notes } = planOf(spec(kind, '50%'));
    const size = (row) => row.index_pages + (row.object_pages ?? 0);
    for (const [at, row] of half.entries()) {
      const isNoted = notes.some((note) => note.includes(`no effect on ${row.index},`));
      expect(Math.sign(size(row) - size(full[at])), row.index).toBe(isNoted ? 0 : 1);
    }
  });
});

test('a build writes each page once', () => {
  const indexes = 'indexes: [full-extent, ch-tree, h-tree, hcc-tree, cg-tree]';
  for (const row of rowsOf(spec('classes', '90%', indexes)))
    expect(600 * row.pages_written, row.index).toBeCloseTo(row.index_pages, 0);
});

test('the order of the data makes no difference', () => {
  const rest = 'indexes: [single-index, h-tree, hcc-tree, cg-tree]';
  const [random, ...others] = ['random', 'sorted', 'by-class'].map((order) =>
    rowsOf(spec('classes', '90%', rest).replace('keys: 150', `keys: 150, order: ${order}`)),
  );
  for (const rows of others) expect(rows).toEqual(random);
});

test.for([
  ['classes', 'h-tree'],
  ['paths', 'multiindex'],
  ['intervals', 'endpoint-btree'],
])('with bulkLoad: false, the %s of %s go in row by row', ([kind, index]) => {
  expect(rowsOf(spec(kind, '50%', `indexes: [{index: ${index}, bulkLoad: false}]`))).toEqual(
    rowsOf(spec(kind, undefined, `indexes: [${index}]`)),
  );
});

test('a note says where it applies in part, or not at all', () => {
  const notesOf = (rest, files) =>
    planOf(`storage: {fill: 90%}\nworkloads: {q: {type: point}}\n${rest}`, files).notes;
  expect(notesOf('indexes: [ch-tree]')).toEqual([]);
  expect(notesOf('indexes: [rake-and-contract]')).toEqual([
    'storage.fill applies only to the B+-trees within rake-and-contract',
  ]);
  expect(notesOf('indexes: [h-tree]\nmethod: model')).toEqual([
    'storage.fill has no effect on the formulas of "method: model"',
  ]);
  const module = 'export default () => ({ insert() {}, query: () => [] });';
  expect(notesOf('indexes: [{module: mine.mjs}]', { 'mine.mjs': module })).toEqual([
    'storage.fill has no effect on mine, which loads its own pages',
  ]);
});

test.for(['49%', '90', '101%', 'full'])('a fill of %s is refused', (fill) => {
  expect(refusalOf(spec('classes', fill))).toMatch(/storage\.fill.*a share from 50% to 100%/);
});
