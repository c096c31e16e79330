import { expect, test } from 'vitest';
import { planOf, refusalOf, rowsOf } from '../../run/spec.test-kit.js';
import { longTest } from '../../cli/long.test-kit.js';

const SQL_INDEXES = '[single-index, composite-index, sc-index, full-extent, class-division]';
const LISTING =
  'type: range, range: 50%, classes: 2, select: random, limit: {upTo: 60}, fetch: true';
const storageOf = (storage) =>
  planOf(`{storage: ${storage}, indexes: [single-index], workloads: {w: {type: point}}}`).spec
    .storage;

test('the profile gives pages, entries and fill, and other keys override it', () => {
  expect(storageOf('{profile: Postgres}')).toMatchObject({
    pageSize: 8192,
    fill: 0.9,
    layout: { pageHeader: 40, recordHeader: 8, offset: 4 },
  });
  expect(
    storageOf('{profile: postgres, pageSize: 4096, fill: 70%, layout: {key: 8}}'),
  ).toMatchObject({ pageSize: 4096, fill: 0.7, layout: { key: 8, pageHeader: 40 } });
});

test.each([
  // An entry of (integer) INCLUDE (bigint) takes 8 + 4 + 4 of padding + 8, and 4 for its pointer.
  // 8144 - 28n falls below a tenth of the page at n = 262, and the last entry moves on: 261 a leaf.
  [262, '{}', 1 + 1, 1],
  [263, '{}', 1 + 2 + 1, 2],
  [26_100, '{}', 1 + 100 + 1, 2],
  [26_102, '{}', 1 + 101 + 1, 2],
  // With an oid of 4 bytes it takes 20, and a leaf has the 366 entries of any index on an integer.
  [36_600, '{oid: 4}', 1 + 100 + 1, 2],
  [36_602, '{oid: 4}', 1 + 101 + 1, 2],
])('%i rows with the layout %s take %i pages', (objects, layout, pages, height) => {
  const [row] = rowsOf(`
storage: {profile: postgres, layout: ${layout}}
hierarchy: {classes: 1}
data: {objects: ${objects}}
indexes: [single-index]
workloads: {load: {type: build}}`);
  expect(row).toMatchObject({ index_pages: pages, height });
});

test('a page counts each time that a scan visits it', () => {
  // Three classes of 1,000 rows: each is a descent of two pages, and the map is read once.
  const lines = ['a', 'b', 'c'].flatMap((name) =>
    Array.from({ length: 1000 }, (_, key) => `${name},${key}`),
  );
  const rows = rowsOf(
    `
storage: {profile: postgres}
hierarchy: {tree: {a: {b: {}, c: {}}}}
data: {file: objects.csv}
indexes: [single-index, composite-index, sc-index]
workloads: {w: {type: file, file: queries.csv}}`,
    { 'objects.csv': `class,key\n${lines.join('\n')}`, 'queries.csv': 'op,class,key\nquery,a,100' },
  );
  expect(rows.map((row) => row.page_accesses)).toEqual([2 + 1, 3 * 2 + 1, 3 * (2 + 1)]);
});

test.each([
  // 100 bytes are padded to 104, and take 132 with a header and a line pointer: 61 in 8168.
  [100, 6100, 100],
  [100, 6101, 101],
  // The columns alone take 3 + 1 of padding + 4 + 8, and a row 44: 185 in a page.
  [1, 370, 2],
  [1, 371, 3],
])('rows of %i bytes, %i of them, take %i pages', (rowBytes, objects, pages) => {
  const [row] = rowsOf(`
storage: {profile: postgres}
hierarchy: {classes: 1}
data: {objects: ${objects}}
table: {rowBytes: ${rowBytes}}
indexes: [single-index]
workloads: {load: {type: build}}`);
  expect(row.object_pages).toBe(pages);
});

test.each(['ascending', 'descending'])(
  'each scan of a merge reads a row ahead, %s',
  (direction) => {
    // Each class's rows fill one page, and its keys alternate with the others'. Each tree is one leaf.
    const lines = ['a', 'b', 'c'].flatMap((name, at) =>
      [0, 3, 6, 9].map((key) => `${name},${key + at}`),
    );
    const costs = (limit) =>
      rowsOf(
        `
storage: {profile: postgres}
hierarchy: {tree: {a: {b: {}, c: {}}}}
data: {file: objects.csv}
table: {rowBytes: 2000}
indexes: [single-index, composite-index, sc-index]
workloads: {w: {type: range, range: 100%, level: 1, limit: ${limit}, direction: ${direction}, fetch: true}}`,
        { 'objects.csv': `class,key\n${lines.join('\n')}` },
      ).map((row) => row.page_accesses);
    expect(costs(1)).toEqual([1 + 1, 3 + 3, 3 + 3]);
    // One scan changes pages at each row, while each of three stays on its own.
    expect(costs(10)).toEqual([1 + 10, 3 + 3, 3 + 3]);
  },
);

longTest.each([
  ['random', 400, ''],
  ['sorted', 400, ', bulkLoad: false'],
  ['by-class', 3, ', bulkLoad: false'],
  ['random', 1, ''],
])(
  'in %s order on %i keys%s, tiny pages pass the audit until they are empty',
  (order, keys, how) => {
    const indexes = SQL_INDEXES.replace(/[a-z-]+/g, `{index: $&${how}}`);
    const rows = rowsOf(
      `
storage: {profile: postgres, pageSize: 300}
hierarchy: {tree: {a: {a-long-name-of-a-class: {c: {}}, d: {}}}}
data: {objects: 300, keys: ${keys}, order: ${order}}
table: {rowBytes: 50}
indexes: ${indexes}
workloads:
  churn: {type: mixed, count: 300, parts: [{type: range, range: 30%, classes: 2, select: random}, {type: point}, {type: insert}, {type: update}, {${LISTING}}]}
  drain: {type: mixed, count: 700, parts: [{type: range, range: 50%}, {${LISTING}, direction: descending}, {type: delete, weight: 2}]}
  refill: {type: mixed, count: 100, parts: [{type: range, range: 100%, level: 1}, {type: insert}]}`,
      {},
      { audit: true },
    );
    expect(rows).toHaveLength(15);
    for (const [at, drained] of rows.slice(5, 10).entries()) {
      expect(drained.index_pages).toBe(rows[at].index_pages);
      expect(drained.height).toBeLessThanOrEqual(5);
    }
  },
);

test.each([
  ['intervals', 'endpoint-btree', 'stab'],
  ['points', 'x-btree', 'three-sided'],
])('the B-tree of %s passes the audit', (kind, index, type) => {
  const [row] = rowsOf(
    `
kind: ${kind}
storage: {profile: postgres, pageSize: 256}
data: {objects: 300, keys: 60}
indexes: [${index}]
workloads: {w: {type: mixed, count: 450, parts: [{type: ${type}}, {type: insert}, {type: delete}]}}`,
    {},
    { audit: true },
  );
  expect(row.results).toBeGreaterThan(0);
});

test('what PostgreSQL cannot build is left out with a note, even if it is named', () => {
  const plan = planOf(`
indexes: [ch-tree, single-index]
storage: {pageSize: 512}
workloads: {w: {type: point}}
sweep: {method: [simulate, postgres]}`);
  expect(plan.builds.map(({ description }) => description)).toEqual([
    'ch-tree (method = simulate)',
    'single-index (method = simulate)',
    'single-index (method = postgres)',
  ]);
  expect(plan.notes.join()).toMatch(/does not heed storage.pageSize.*cannot build ch-tree/);
});

test.each([
  ['{method: postgres, indexes: [h-tree], workloads: {w: {type: point}}}', /Add one of sc-index/],
  ['{method: postgres, kind: paths, workloads: {w: {type: simple}}}', /no index of the kind paths/],
  [
    '{method: postgres, hierarchy: {classes: 1001}, indexes: [sc-index], workloads: {w: {type: point}}}',
    /1001 indexes in PostgreSQL, and the limit is 1000/,
  ],
  ['{method: postgres, postgres: "postgres://db", workloads: {w: {type: point}}}', /postgres/],
  ['{method: postgres, workloads: {w: {type: file, file: half.csv}}}', /no 32-bit integers/],
])('%s is refused', (spec, message) => {
  expect(refusalOf(spec, { 'half.csv': 'op,class,key\ninsert,c1,0.5' })).toMatch(message);
});
