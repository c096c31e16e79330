/** The embedded engine is the oracle for the simulator's counts, and our oracle for its answers. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { embeddedSession } from './embedded.js';
import { identifier, literal } from './sql.js';
import { HOSTILE_CLASS, runWithEngine } from './postgres.test-kit.js';
import { byColumn, planOf, refusalOf } from '../../run/spec.test-kit.js';
import { longTest } from '../../cli/long.test-kit.js';

async function bothMethods(spec) {
  const plan = planOf(`${spec}\nsweep: {method: [simulate, postgres]}`);
  const rows = byColumn(plan, (await runWithEngine(plan)).rows);
  return ['simulate', 'postgres'].map((method) => rows.filter((row) => row.method === method));
}

const QUERIES = `
  subtrees: {type: range, range: 20%, count: 6}
  some: {type: range, range: 5%, classes: 2, select: random, count: 6}
  points: {type: point, scope: class, count: 6}`;
const figures = (rows) =>
  rows.map(({ index, workload, results, page_accesses, index_pages }) =>
    [index, workload, results, page_accesses, index_pages].join(),
  );

longTest('after CREATE INDEX, the simulator has the very counts of the engine', async () => {
  const [simulated, measured] = await bothMethods(`
storage: {profile: postgres}
hierarchy: {tree: {root: {${JSON.stringify(HOSTILE_CLASS)}: {'a\\b': {}}, '{"c,d"}': {}}}}
data: {objects: 4000, keys: 3000}
indexes: [single-index, composite-index, sc-index, full-extent, class-division]
workloads: ${QUERIES}`);
  expect(measured).toHaveLength(15);
  expect(figures(simulated)).toEqual(figures(measured));
  expect(measured[0]).toMatchObject({ disk_reads: null, height: null, heap_fetches: 0 });
});

longTest('so it has where a skip scan crosses keys with a hundred rows each', async () => {
  const [simulated, measured] = await bothMethods(`
storage: {profile: postgres}
hierarchy: {classes: 12}
data: {objects: 5000, keys: 50}
indexes: [single-index]
workloads:
  w: {type: range, range: 60%, scope: class, count: 12}
  back: {type: range, range: 60%, scope: class, limit: 200, direction: descending, count: 12}`);
  expect(figures(simulated)).toEqual(figures(measured));
});

const SQL_INDEXES = '[single-index, composite-index, sc-index, full-extent, class-division]';

longTest.each([
  ['class', '[composite-index, sc-index]', 100],
  ['load', '[single-index]', 1],
  ...['load', 'class', 'key'].map((order) => [order, SQL_INDEXES, 2500]),
])('with rows in %s order, %s has them for ranges and listings', async (order, indexes, bytes) => {
  const [simulated, measured] = await bothMethods(`
storage: {profile: postgres}
hierarchy: {tree: {root: {'$1 and a name of some length': {a: {}}, b: {}}}}
data: {objects: 2500, keys: 1000000}
table: {rowBytes: ${bytes}, order: ${order}}
indexes: ${indexes}
workloads:
  rows: {type: range, range: 5%, fetch: true, count: 3}
  first: {type: range, range: 60%, level: 1, limit: {upTo: 30}, fetch: true, count: 3}
  last: {type: range, range: 60%, level: 2, limit: {upTo: 600}, direction: descending, fetch: true, count: 4}
  ids: {type: range, range: 60%, level: 2, limit: 9, direction: descending, count: 2}`);
  const ofTable = (rows) =>
    rows.map((row) => [row.object_pages, row.workload !== 'ids' && row.table_accesses]);
  expect(measured[0].table_accesses).toBeGreaterThan(1);
  expect(figures(simulated)).toEqual(figures(measured));
  expect(ofTable(simulated)).toEqual(ofTable(measured));
});

longTest(
  'an update moves its row out of a full page, on the engine and in the profile',
  async () => {
    const [simulated, measured] = await bothMethods(`
storage: {profile: postgres}
hierarchy: {classes: 2}
data: {objects: 200}
table: {rowBytes: 2000}
indexes: [sc-index]
workloads:
  load: {type: build}
  changes: {type: mixed, count: 20, parts: [{type: update}, {type: update, keys: rising}, {type: insert, keys: rising}]}
  newest: {type: range, range: 100%, level: 1, limit: 30, direction: descending, fetch: true, count: 1}`);
    // A page holds 4 rows. The 6 or 7 inserts alone would add 2 pages.
    expect(measured[0].object_pages).toBe(50);
    expect(measured[2].object_pages).toBeGreaterThan(52);
    expect(simulated.map((row) => row.object_pages)).toEqual(
      measured.map((row) => row.object_pages),
    );
    expect(measured[2].results).toBe(30);
  },
);

test.each([
  ['table: {rowBytes: 8137}', /table.rowBytes: .* at most 8136 bytes/],
  ['table: {}\nsweep: {object_pages: {a: {seed: 1}}}', /object_pages/],
])('the engine refuses %j', (part, message) => {
  expect(refusalOf(`method: postgres\nworkloads: {w: {type: point}}\n${part}`)).toMatch(message);
});

longTest.each([
  ['random', 5000, 4],
  ['sorted', 5000, 4],
  ['random', 4, 4],
  ['by-class', 50, 20],
])(
  'filled row by row in %s order, on %i keys of %i bytes, it is near them',
  async (order, keys, key) => {
    const [simulated, measured] = await bothMethods(`
storage: {profile: postgres, layout: {key: ${key}}}
hierarchy: {classes: 3}
data: {objects: 7000, keys: ${keys}, order: ${order}}
indexes: [{index: single-index, bulkLoad: false}, {index: composite-index, bulkLoad: false}]
workloads: {w: {type: range, range: 30%, scope: class, count: 5}}`);
    expect(measured).toHaveLength(2);
    for (const [at, row] of measured.entries()) {
      expect(Math.abs(simulated[at].index_pages - row.index_pages)).toBeLessThanOrEqual(2);
      expect(Math.abs(simulated[at].page_accesses - row.page_accesses)).toBeLessThanOrEqual(1.5);
    }
  },
);

longTest.each([
  ['classes', 'point', '[full-extent]'],
  [
    'intervals',
    'intersect',
    '[endpoint-btree, r-tree, {index: r-tree, dimensions: 1, label: line}]',
  ],
  ['points', 'two-sided', '[x-btree, r-tree]'],
  ['points', 'box', '[x-btree, r-tree]'],
])('%s are inserted and deleted, and every answer is right', async (kind, type, indexes) => {
  const [simulated, measured] = await bothMethods(`
kind: ${kind}
storage: {profile: postgres}
data: {objects: 500, keys: 40}
indexes: ${indexes}
workloads:
  load: {type: build}
  churn: {type: mixed, count: 30, warmup: 3, parts: [{type: ${type}}, {type: insert}, {type: delete}]}
  after: {type: ${type}, count: 5}`);
  const answers = (rows) => rows.map(({ operations, results }) => [operations, results]);
  expect(answers(measured)).toEqual(answers(simulated));
  expect(measured[0].page_accesses).toBeNull();
  expect(measured.at(-1)).toMatchObject({ heap_fetches: 0 });
  expect(measured.at(-1).results).toBeGreaterThan(0);
});

const LISTING = ', limit: 5, fetch: true';

longTest.each([
  ['a wrong answer', [/WHERE (.*\$1)/, 'WHERE oid > 9 AND $1'], /wrong answer/],
  ['a scan of the table', ['enable_seqscan = off', 'enable_indexscan = off'], /uses Seq Scan/],
  ['a sort', ['ORDER BY key', 'ORDER BY key + 0'], /the plan sorts/, LISTING],
  ['a row left unread', ['length(filler)', '0'], /should fetch the rows/, LISTING],
])('%s fails the build', async (_, [part, other], message, more = '') => {
  const plan = planOf(
    `{method: postgres, data: {objects: 50, keys: 1}, table: {}, indexes: [single-index], workloads: {w: {type: point, level: 1${more}}}}`,
  );
  const tamper = (session) => ({
    ...session,
    batch: (statements) => session.batch(statements.map((text) => text.replace(part, other))),
  });
  await expect(runWithEngine(plan, tamper)).rejects.toThrow(message);
});

longTest('the docs name the version of the embedded engine', async () => {
  const [version] = await (await embeddedSession()).batch(['SELECT version()']);
  const page = readFileSync(new URL('../../../docs/postgres-method.md', import.meta.url), 'utf8');
  const name = /PostgreSQL\s[\d.]+\s\(PGlite\s[\d.]+\)/g;
  expect(page.match(name)).toEqual(version.match(name));
});

longTest('any text reads back from a literal and from a name', async () => {
  const session = await embeddedSession();
  for (const text of [
    HOSTILE_CLASS,
    'a\\',
    "\\'; --",
    'two\nlines\x1b[0m\\',
    '"; $1 :v',
    'né 🌳',
  ]) {
    const select = `SELECT ${literal(text)} AS ${identifier(text)}`;
    expect(select).not.toMatch(/\p{Cc}/u);
    expect(await session.query(select)).toEqual([{ [text]: text }]);
  }
});
