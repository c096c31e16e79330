/** A module that only passes its calls on to our parts must cost what the built-in index does. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { planOf, refusalOf, rowsOf } from '../../../run/spec.test-kit.js';
import { kindNamed } from '../../all.js';

const textOf = (path) => readFileSync(new URL(`../../../../${path}`, import.meta.url), 'utf8');
const PER_CLASS = textOf('starters/classes.mjs');
const BUFFERED = textOf('examples/buffered-tree.ts');

const CLASS_WORK = `{made: {type: build}, scans: {type: range, range: 5%, count: 30}, lookups: {type: point, count: 30},
  first: {type: range, range: 60%, limit: 7, count: 30}, last: {type: range, range: 60%, limit: 70, direction: descending, count: 30},
  day: {type: mixed, count: 150, parts: [{type: insert}, {type: delete}, {type: update}, {type: point}]}}`;

/** The rows of the module, and those of the other index with the same columns. */
function bothSides(rows) {
  const [own, other] = [true, false].map((isOwn) =>
    rows.filter(({ index }) => (index === 'm') === isOwn),
  );
  const columns = Object.keys(own[0]).filter((column) => column !== 'index');
  return [own, other].map((side) =>
    side.map((row) => columns.map((column) => [column, row[column]])),
  );
}

test.each([
  ['distinct keys', 'keys: 5000', ''],
  ['long records', 'keys: 4', ''],
  ['a bulk load', 'keys: 300', 'fill: 80%'],
  ['a pool for each tree', 'keys: 300', 'poolPer: tree'],
])("a B+-tree for each class gives sc-index's figures, with %s", (_, keys, storage) => {
  const spec = `{hierarchy: {classes: 5}, data: {objects: 1500, ${keys}}, storage: {pageSize: 256, bufferPool: 9, ${storage}},
    indexes: [./m.mjs, sc-index], workloads: ${CLASS_WORK}}`;
  const [own, other] = bothSides(
    rowsOf(spec, { 'm.mjs': PER_CLASS }, { audit: keys === 'keys: 4' }),
  );
  expect(own).toHaveLength(6);
  expect(own).toEqual(other);
  expect(planOf(spec, { 'm.mjs': PER_CLASS }).notes.join()).not.toContain('no effect');
});

const WORK = {
  classes: CLASS_WORK,
  paths:
    '{a: {type: complex, count: 20}, b: {type: insert, count: 20}, c: {type: delete, count: 20}, d: {type: general, count: 20}}',
  intervals: '{a: {type: intersect, count: 20}, b: {type: insert, count: 20}}',
  points: '{a: {type: two-sided, count: 20}, b: {type: insert, count: 20}}',
};
const WRAPPER = 'export default ({ builtIn, options }) => builtIn(options.name);';

test.each(
  Object.keys(WORK).flatMap((kind) =>
    kindNamed(kind).indexes.map((type) => [type.name, kind, type]),
  ),
)('%s of %s costs the same when it is wrapped, and passes the audit', (name, kind, type) => {
  const lacks = type.lacks?.({ index: name }) ?? [];
  const work =
    lacks.includes('insert') || lacks.includes('delete')
      ? `{a: {type: ${{ classes: 'range, range: 5%', intervals: 'intersect', points: 'two-sided' }[kind]}}}`
      : WORK[kind];
  const spec = `{kind: ${kind}, data: {objects: 150}, storage: {pageSize: 512},
    indexes: [{module: m.mjs, options: {name: ${name}}}, ${name}], workloads: ${work}}`;
  const files = { 'm.mjs': WRAPPER };
  const [own, other] = bothSides([
    ...rowsOf(spec, files, { audit: true, indexes: ['m'] }),
    ...rowsOf(spec, files, { indexes: [name] }),
  ]);
  expect(own).toEqual(other);
});

const SMALL = `{hierarchy: {classes: 1}, data: {objects: 900}, storage: {pageSize: 256}, indexes: [./m.mjs],
  workloads: {new: {type: insert, count: 5}, scans: {type: range, range: 50%, count: 5}}}`;

test('a tree that is loaded anew, from its own cursor, leaves no page behind', () => {
  const code = `export default ({ btree }) => {
    const tree = btree();
    return {
      load: tree.load,
      insert: (item) => tree.load([...tree.cursor(), item]),
      query(query, emit) { for (const { oid } of tree.cursor(query)) emit(oid); },
      check() {},
    };
  }`;
  const [inserts] = rowsOf(SMALL, { 'm.mjs': code }, { audit: true });
  // Each insert reads every old page and writes every new one.
  expect(inserts.page_accesses / inserts.index_pages).toBeCloseTo(2, 1);
});

test.each([
  ["builtIn('h-tre')", /m\.mjs:1: there is no built-in index "h-tre" of classes\. .*h-tree/],
  ["builtIn('h-tree', {colour: 1})", /m\.mjs:1: the options of h-tree: .*colour/],
  ['btree().insert({key: 0.5, oid: 1})', /m\.mjs:1: a B\+-tree takes a whole "key"/],
  ["[...merge([btree().cursor({direction: 'descending'})])]", /m\.mjs:1: merge needs the same/],
])('%s is refused', (call, message) => {
  expect(
    refusalOf(SMALL, { 'm.mjs': `export default ({ builtIn, btree, merge }) => ${call};` }),
  ).toMatch(message);
});

test('a listing that stops too early is a wrong answer', () => {
  const code = PER_CLASS.replace('merge(cursors, query)', 'cursors[0]');
  const spec = `{data: {objects: 500}, indexes: [./m.mjs], workloads: {w: {type: range, range: 100%, limit: 5, level: 1}}}`;
  expect(() => rowsOf(spec, { 'm.mjs': code })).toThrow('not the first 5');
});

const bufferedSpec = (
  entry,
  pool = 40,
) => `{hierarchy: {classes: 2}, data: {objects: 2000, keys: 99000},
  storage: {pageSize: 512, bufferPool: ${pool}}, indexes: [{module: m.ts, ${entry}}, sc-index],
  workloads: {lookups: {type: point, count: 200}, new: {type: insert, count: 700}, last: {type: range, range: 1, limit: 9, direction: descending, count: 9}}}`;
const FIXED_BUFFER = { 'm.ts': BUFFERED.replace(/capacity = .*;/, 'capacity = 500;') };

test.each([
  ['', /new, operation 1, .*audit: an update changed no page/],
  ['memory: 64', /audit: \d+ updates in a row changed no page.*"memory" is 64/],
])('a buffer of 500 inserts with "%s" fails the audit', (entry, message) => {
  expect(() => rowsOf(bufferedSpec(entry), FIXED_BUFFER, { audit: true })).toThrow(message);
});

test('a declared buffer passes the audit, and its pool is smaller by that much', () => {
  // 7,000 bytes are 13.7 pages. Before any insert, its trees are those of sc-index.
  const spec = bufferedSpec('memory: 7000');
  const [own] = rowsOf(spec, FIXED_BUFFER, { audit: true, indexes: ['m'] });
  const readsWith = (pool) =>
    rowsOf(bufferedSpec('', pool), {}, { indexes: ['sc-index'] })[0].disk_reads;
  expect(own.disk_reads).toBe(readsWith(26));
  expect(own.disk_reads).toBeGreaterThan(readsWith(27));
  expect(refusalOf(bufferedSpec('memory: 7000', 13), FIXED_BUFFER)).toMatch(
    /memory: it takes 14 pages from a pool of 13/,
  );
});
