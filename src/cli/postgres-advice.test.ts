import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { shell } from './cli.test-kit.js';
import { startServer } from './postgres-server.test-kit.js';
import { IS_LONG, longTest } from './long.test-kit.js';

const span = (count) => [...Array(count).keys()];

const LEAVES = ['tea', "o'jam", 'saws', 'drills'];
const TREE = { all: { food: { tea: {}, "o'jam": {} }, tools: { saws: {}, drills: {} } } };
const PATHS = ['food > tea', "food > o'jam ", 'tools > saws', 'tools > drills'];

/** Keys are distinct, so that a listing has one right answer. */
function shop(classes, hierarchy, more = {}) {
  const rows = span(3000).map((at) => `${at + 1},"${classes[at % 4]}",${(at * 7919) % 10_007}\n`);
  const level = hierarchy.tree ? 2 : 1;
  const asked = { type: 'range', level, range: '60%', weight: 5 };
  const spec = {
    hierarchy,
    data: { file: 'items.csv', columns: { class: 'Kind', key: 'price', oid: 'id' } },
    table: { rowBytes: 100, name: 'shop."My items"', types: { class: 'text' } },
    workloads: {
      ids: asked,
      last: { ...asked, limit: 15, direction: 'descending', fetch: true },
      writes: { type: 'mixed', weight: 1, parts: [{ type: 'insert' }, { type: 'update' }] },
    },
    ...more,
  };
  return shell({
    'spec.json': JSON.stringify(spec),
    'items.csv': `id,Kind,price\n${rows.join('')}`,
  });
}

test.each([
  ['--format undo-sql', '--format undo-sql: it goes with "--for postgres"'],
  ['--for postgres --rank-by buffers --may-change table', 'ranked by time'],
])('advise %s is refused', (flags, message) => {
  const { status, stderr } = shell().run(`advise advice-example ${flags}`);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

const stays = (rows, more = '') =>
  shell({
    'spec.json': `{kind: intervals, data: {file: stays.csv, columns: {low: From, high: to, oid: id}}${more},
      workloads: {meets: {type: intersect, range: 2%}, new: {type: insert, count: 20}, gone: {type: delete, count: 20}}}`,
    'stays.csv': `id,From,to\n${rows.map((row, at) => `${at + 1},${row}\n`).join('')}`,
  });

longTest.each([
  [['a,b'], '', 'the ends must be numbers, dates or times'],
  [['1,2'], ' --set data.ends=half-open', 'its SQL includes both ends'],
  [['1,2'], ' --rank-by buffers', 'indexes on intervals are ranked by time'],
])('advice on the intervals %j%s is refused', (rows, flags, message) => {
  const { status, stderr } = stays(rows).run(`advise spec.json --for postgres${flags}`);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

describe.runIf(IS_LONG)('advice by time, on a server', { timeout: 300_000 }, () => {
  const TABLE = 'shop."My items"';
  let server;
  beforeAll(() => void (server = startServer()), 60_000);
  afterAll(() => server?.remove());

  const psql = (sql) => server.psql(`SET client_min_messages = error;\n${sql}`);
  function advise(here, flags) {
    const run = here.run(`advise spec.json --for postgres --postgres ${server.url()} ${flags}`);
    expect(run.status, run.stderr).toBe(0);
    return run;
  }
  function create(here, isPartitioned) {
    const parts = span(2).map(
      (at) =>
        `CREATE TABLE shop.part_${at} PARTITION OF ${TABLE} FOR VALUES WITH (MODULUS 2, REMAINDER ${at});`,
    );
    psql(`DROP SCHEMA IF EXISTS shop CASCADE; CREATE SCHEMA shop;
      CREATE TABLE ${TABLE} (id integer PRIMARY KEY, "Kind" text, price integer)
      ${isPartitioned ? `PARTITION BY HASH (id); ${parts.join(' ')}` : ';'}
      \\copy ${TABLE} FROM '${here.cwd}/items.csv' CSV HEADER`);
  }

  test.each([
    { name: 'a tree', classes: LEAVES, hierarchy: { tree: TREE }, flags: '' },
    { name: 'paths', classes: PATHS, hierarchy: { separator: '>' }, flags: ' --concurrently' },
    { name: 'partitions', classes: LEAVES, hierarchy: { tree: TREE }, flags: ' --concurrently' },
  ])(
    '$name: each design runs twice, answers rightly and is undone',
    ({ name, classes, hierarchy, flags }) => {
      const here = shop(classes, hierarchy);
      const { stdout, stderr } = advise(here, `--may-change table --quiet${flags} --format json`);
      const undo = advise(here, `--may-change table${flags} --format undo-sql`).stdout;
      const designs = JSON.parse(stdout);
      expect(stderr).toContain('Times vary between runs');
      expect(designs.map(({ label }) => label)).toEqual(
        expect.arrayContaining([
          ...[
            'current',
            'both-usual',
            'ids-first',
            'lateral-merge',
            'ancestor-columns',
            'clustered',
          ],
          expect.stringMatching(/partial/),
          ...(hierarchy.separator ? ['path-prefixes'] : []),
        ]),
      );
      const plain = designs.find(({ label }) => label === 'current').examples;
      const quoted = classes.map((own) => `$$${own}$$`);
      const rowsOf = (sql) =>
        psql(sql)
          .replace(/^(\d+\|[^|]*\|\d+)\|.*$/gm, '$1')
          .split('\n');

      for (const { label, statements, examples } of designs) {
        create(here, name === 'partitions');
        const before = server.schemaDump();
        psql(statements.join('\n'));
        const after = server.schemaDump();
        psql(statements.join('\n'));
        expect(server.schemaDump(), label).toBe(after);
        expect(after === before, label).toBe(label === 'current');
        expect(psql('SELECT count(*) FROM pg_index WHERE NOT indisvalid')).toBe('0');

        // The second class then moves to the other branch.
        const moved = hierarchy.tree ? quoted[1] : `'tools > moved'`;
        const classTable = /CREATE TABLE IF NOT EXISTS (\S+)/.exec(statements.join())?.[1];
        // The table of classes changes first, since that would also mend what the trigger on rows had missed.
        psql(`${classTable ? `UPDATE ${classTable} SET parent = 'tools' WHERE class = ${moved};` : ''}
        UPDATE ${TABLE} SET price = price + 20000 WHERE id % 3 = 0;
        INSERT INTO ${TABLE} SELECT id + 5000, "Kind", price - 20000 FROM ${TABLE} WHERE id % 3 = 0;
        UPDATE ${TABLE} SET "Kind" = (ARRAY[${quoted}])[1 + id / 7 % 4] WHERE id % 7 = 0;
        UPDATE ${TABLE} SET "Kind" = ${moved} WHERE "Kind" = ${quoted[1]} AND ${!hierarchy.tree};`);
        const withList = (sql) => {
          const list = sql.includes('tea') ? quoted[0] : String([moved, ...quoted.slice(2)]);
          return sql.replace(/(?<=IN \().*?(?=\))|(?<="Kind", )'.*?(?=\])/, () => list);
        };
        for (const workload of ['ids', 'last']) {
          const [own, right] = [examples, plain].map((some) => rowsOf(withList(some[workload])));
          expect(right.length).toBeGreaterThan(10);
          if (workload === 'ids') for (const rows of [own, right]) rows.sort();
          expect(own, `${label}: ${examples[workload]}`).toEqual(right);
        }
        psql(undo + undo);
        expect(server.schemaDump(), label).toBe(before);
      }
    },
  );

  const hour = (at) => new Date(Date.UTC(2024, 2, 1, at)).toISOString().slice(0, 19);
  test.each([
    ['bigint', (at) => at],
    ['numeric', (at) => `${at}.5`],
    ['date', (at) => hour(24 * at).slice(0, 10)],
    ['timestamptz', (at) => `${hour(at)}Z`],
    ['timestamp', (at) => (at % 97 === 0 ? '' : hour(at))],
  ])('intervals of %s: each design answers rightly and is undone', (type, end) => {
    const here = stays(span(2000).map((at) => [end(at + 1), end(at + 1 + ((at * 7) % 50))]));
    const designs = JSON.parse(advise(here, '--may-change queries --format json').stdout);
    const undo = advise(here, '--may-change queries --format undo-sql').stdout;
    const labels = designs.map(({ label }) => label);
    expect(labels).toEqual(expect.arrayContaining(['btree-low', 'gist', 'spgist']));
    expect(labels.includes('btree-longest')).toBe(type !== 'timestamp');
    psql(`DROP TABLE IF EXISTS stays; CREATE TABLE stays (id integer, "From" ${type}, "to" ${type});
      \\copy stays FROM '${here.cwd}/stays.csv' CSV HEADER`);
    // This one is longer than any that the advice saw, and starts before a change of the clocks.
    const meets = /<= ('[^']*').*>= ('[^']*')/.exec(
      designs.find(({ label }) => label === 'current').examples.meets,
    );
    psql(`INSERT INTO stays VALUES (0, '${end(-1000)}', ${meets[2]})`);
    const right = psql(`SELECT id FROM stays WHERE NOT coalesce("From" > ${meets[1]}, false)
      AND NOT coalesce("to" < ${meets[2]}, false) ORDER BY id`);
    expect(right).toMatch(/^0\n/);
    const before = server.schemaDump();
    for (const { label, statements, examples } of designs) {
      psql([...statements, ...statements].join('\n'));
      const query = `SELECT * FROM (${examples.meets.slice(0, -1)}) AS found ORDER BY id`;
      expect(psql(`SET timezone = 'Europe/Berlin'; ${query}`), label).toBe(right);
      if (label !== 'current')
        expect(psql(`SET enable_seqscan = off; EXPLAIN ${query}`), label).toContain('Index');
      psql(undo);
      expect(server.schemaDump(), label).toBe(before);
    }
  });

  test('classes that are an ltree get an index on their first labels', () => {
    const paths = ['food.tea', 'food.jam', 'tools.saws', 'tools.drills'];
    const here = shop(paths, { separator: '.' }, { table: { types: { class: 'ltree' } } });
    const { statements, examples } = JSON.parse(advise(here, '--format json').stdout).find(
      ({ label }) => label === 'path-prefixes',
    );
    psql(`CREATE EXTENSION IF NOT EXISTS ltree; CREATE TABLE items (id integer, "Kind" ltree, price integer);
      \\copy items FROM '${here.cwd}/items.csv' CSV HEADER
      ${statements.join('\n')}`);
    const [, top, keys] = /= ('\w+') AND (.*);/.exec(examples.ids);
    const idsOf = (sql) => psql(sql).split('\n').sort();
    expect(idsOf(examples.ids)).toEqual(
      idsOf(`SELECT id FROM items WHERE "Kind" <@ ${top} AND ${keys}`),
    );
    expect(psql(`EXPLAIN ${examples.last}`)).toContain('Backward using items_level_');
  });

  test('a concurrent build that was interrupted is made again', () => {
    const here = shop(LEAVES, { tree: TREE });
    const sql = advise(
      here,
      '--rank-by buffers --max-indexes 1 --concurrently --format sql',
    ).stdout;
    create(here, false);
    const name = /COMMENT ON INDEX "shop"\.(\S+)/.exec(sql)[1];
    expect(() => psql(`CREATE UNIQUE INDEX CONCURRENTLY ${name} ON ${TABLE} ("Kind")`)).toThrow();
    psql(sql);
    const state = `SELECT indisvalid, indisunique FROM pg_index WHERE indexrelid = 'shop.${name}'::regclass`;
    expect(psql(state)).toBe('t|f');
  });

  test('a small pool adds misses, and an index that the table has is not made again', () => {
    const indexes = [['id'], ['Kind', 'price', 'id']];
    const more = { storage: { bufferPool: 20 }, table: { rowBytes: 400, indexes } };
    const designs = JSON.parse(advise(shop(LEAVES, { tree: TREE }, more), '--format json').stdout);
    const named = (name) => designs.find(({ label }) => label === name);
    expect(named('composite-index')).toBeUndefined();
    // The first must read 900 rows for a listing, from a table of 167 pages. The second reads 15.
    expect(named('current').disk_reads).toBeGreaterThan(5 * named('single-index').disk_reads);
    for (const { time_ms, disk_reads } of designs)
      expect(time_ms).toBeGreaterThan(0.1 * disk_reads);
  });
});
