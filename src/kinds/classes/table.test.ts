import { expect, test } from 'vitest';
import { refusalOf, rowsOf } from '../../run/spec.test-kit.js';

// Two rows to a page, and an index of one page. Oids count from 1.
const OBJECTS = 'class,key\nA,3\nB,2\nA,1\nB,3\nA,2\nB,1\n';
const specOf = (workloads, order = 'load') => `data: {file: objects.csv}
hierarchy: {tree: {A: {B: {}}}}
table: {rowBytes: 2000, order: ${order}}
indexes: [single-index]
workloads: ${workloads}`;
const FILE = '{w: {type: file, file: w.csv}}';
const filesOf = (rows) => ({
  'objects.csv': OBJECTS,
  'w.csv': `op,class,scope,key,key_high,oid,fetch\n${rows}\n`,
});

// By load [A3 B2] [A1 B3] [A2 B1]; by class [A1 A2] [A3 B1] [B2 B3]; by key [A1 B1] [B2 A2] [A3 B3].
test.each([
  ['load', 'A,class,1,3', 3],
  ['class', 'A,class,1,3', 2],
  ['class', 'A,class,1,2', 1],
  ['key', 'A,class,1,3', 3],
  ['load', 'A,subtree,1,1', 2],
  ['key', 'A,subtree,1,1', 1],
])('in the order of %s, the rows of %s take %i pages', (order, query, pages) => {
  expect(
    rowsOf(specOf(FILE, order), filesOf(`query,${query},,true`), { audit: true }),
  ).toMatchObject([
    { page_accesses: 1 + pages, table_accesses: pages, index_pages: 1, object_pages: 3 },
  ]);
});

test.each([
  ['query,A,class,1,3,,', 0, 3],
  // The first reads the full last page and writes a new one, and the second reads and writes that.
  ['insert,A,,4,,,\ninsert,A,,5,,,', 2, 4],
  ['delete,,,,,1,', 2, 3],
  ['update,,,9,,1,', 2, 3],
])('%s costs %i in the table', (rows, accesses, pages) => {
  expect(rowsOf(specOf(FILE), filesOf(rows), { audit: true })).toMatchObject([
    { table_accesses: accesses, object_pages: pages },
  ]);
});

test('a build leaves the table alone, and fetched rows add to the lower bound', () => {
  const workloads = '{load: {type: build}, w: {type: range, range: 100%, level: 1, fetch: true}}';
  expect(rowsOf(specOf(workloads), filesOf(''))).toMatchObject([
    { page_accesses: 2, table_accesses: 0 },
    { lower_bound: 1 + 3 },
  ]);
});

test('the rows share the pool with the index', () => {
  // Each query touches the same four pages in turn, which is the worst case for a pool of three.
  const spec = `${specOf('{w: {type: range, range: 100%, level: 1, fetch: true, warmup: 1}}')}\nsweep: {storage.bufferPool: [3, 4]}`;
  expect(rowsOf(spec, filesOf('')).map((row) => row.disk_reads)).toEqual([4, 0]);
});

test.each([
  [
    'workloads: {w: {type: point, fetch: true}}',
    /workloads.w: it fetches rows, and the spec has no table/,
  ],
  [
    'table: {rowBytes: 5000}\nworkloads: {w: {type: point}}',
    /a row of the table needs a page of 5016 bytes/,
  ],
  [
    'table: {}\nworkloads: {w: {type: point}}\nsweep: {table_accesses: {a: {seed: 1}}}',
    /have a column of this name/,
  ],
])('refuses %s', (spec, message) => {
  expect(refusalOf(spec)).toMatch(message);
});

test('a path fetches its objects through their tree', () => {
  // The 90 objects of the first class take several leaves under a root, and each query finds one.
  const spec = (fetch) => `kind: paths
data: {objects: 90, length: 1, sharing: 1}
indexes: [multiindex]
workloads: {w: {type: simple, fetch: ${fetch}}}`;
  const [[plain], [fetching]] = [false, true].map((fetch) => rowsOf(spec(fetch)));
  expect(plain).not.toHaveProperty('table_accesses');
  expect(fetching).toMatchObject({ table_accesses: 2, page_accesses: plain.page_accesses + 2 });
});

test("a theorem's bound is set against the index's pages alone", () => {
  const [ids, rows] = rowsOf(`data: {objects: 300}
table: {}
indexes: [{index: class-division, countBounds: true}]
workloads: {w: {type: range, range: 50%, sweep: {fetch: [false, true]}}}`);
  expect(rows.page_accesses).toBeGreaterThan(ids.page_accesses);
  expect(rows).toMatchObject({
    bound_ratio: ids.bound_ratio,
    bound_ratio_max: ids.bound_ratio_max,
  });
});
