import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { readTextFile } from '../input/text/text-file.js';
import { tableFactsOf } from '../kinds/classes/user-table.js';
import { guessSeparator } from '../live-table/paths.js';
import { planSpec } from '../plan/plan.js';
import { BIN, shell } from './cli.test-kit.js';
import { PASSWORD, startServer } from './postgres-server.test-kit.js';
import { IS_LONG } from './long.test-kit.js';

test.each([
  [['a > b.c', 'a > d.e'], '>'],
  [['/a', '/a/b', '/a/c'], '/'],
  [['top.a', 'top.b', 'top'], '.'],
  [['St. Ives', 'St. Just', 'Bath', 'York', 'Ely'], undefined],
  [['TV/radio', 'in/out'], undefined],
])('the separator of %j is %s', (values, separator) => {
  expect(guessSeparator(values)).toBe(separator);
});

const SHOP = `
  CREATE EXTENSION ltree;
  CREATE TABLE categories (id int PRIMARY KEY, up int REFERENCES categories, name text);
  INSERT INTO categories VALUES (1, NULL, 'all'), (2, 1, 'food'), (3, 1, 'tools'), (4, 2, 'misc'), (5, 3, 'misc'), (6, 3, '4');
  CREATE DOMAIN cents AS bigint;
  CREATE TABLE items (id uuid PRIMARY KEY, category int REFERENCES categories, price cents, about text, flag boolean);
  INSERT INTO items SELECT md5(g::text)::uuid, 4 + g % 3, g % 500, repeat('x', 100) FROM generate_series(1, 3000) g;
  INSERT INTO items VALUES (md5('a')::uuid, NULL, 1), (md5('b')::uuid, 4, NULL);
  CREATE INDEX plain ON items (category, price);
  CREATE INDEX covering ON items (price DESC) INCLUDE (about);
  CREATE INDEX partly ON items (price) WHERE flag;
  CREATE INDEX lowered ON items (lower(about));
  CREATE INDEX hashed ON items USING hash (price);
  CREATE INDEX patterned ON items (about text_pattern_ops);
  CREATE INDEX collated ON items (about COLLATE "POSIX");
  CREATE TABLE empty (id int PRIMARY KEY, category text, price int);
  CREATE TABLE loop (id int PRIMARY KEY, parent int);
  INSERT INTO loop VALUES (4, 5), (5, 4);
  CREATE VIEW slow AS SELECT * FROM items WHERE pg_sleep(0.1 + 0 * price) IS NOT NULL;`;

const ITEMS = ['--table', 'items', '--class', 'category', '--key', 'price'];

describe.runIf(IS_LONG)('init --postgres', { timeout: 120_000 }, () => {
  let server;
  let url;
  const asAdmin = (sql) => server.psql(`SET client_min_messages = warning; ${sql}`, 'admin');
  beforeAll(() => {
    server = startServer();
    url = server.url().replace('ann', 'reader');
    asAdmin(`
      CREATE ROLE reader LOGIN PASSWORD '${PASSWORD}';
      REVOKE TEMPORARY ON DATABASE shop FROM PUBLIC;
      ALTER ROLE reader SET DateStyle = 'SQL, DMY';
      ALTER ROLE reader SET TimeZone = 'Asia/Kolkata';
      ALTER DEFAULT PRIVILEGES GRANT SELECT ON TABLES TO reader;
      ${SHOP}`);
  }, 60_000);
  afterAll(() => server.remove());

  const argumentsOf = (flags) => [BIN, 'init', 't.yaml', '--postgres', url, ...flags];

  function attempt(flags, files) {
    const folder = shell(files);
    const options = { cwd: folder.cwd, encoding: 'utf8' };
    return { ...folder, ...spawnSync(process.execPath, argumentsOf(flags), options) };
  }

  function init(...flags) {
    const result = attempt(flags);
    expect(result.status, result.stderr).toBe(0);
    const { scenario } = planSpec(readTextFile(join(result.cwd, 't.yaml'))).builds[0];
    const { names, parents } = scenario.hierarchy;
    const tree = Object.fromEntries(names.map((name, at) => [name, names[parents[at]] ?? '']));
    return { ...result, scenario, tree, facts: tableFactsOf(scenario) };
  }

  const from = (table, ...more) => init('--table', table, '--class', 'c', '--key', 'k', ...more);

  test('a table and its categories become a spec that runs', () => {
    const { facts, tree, stderr, run, read } = init(...ITEMS, '--hierarchy', 'categories');
    expect(facts).toMatchObject({
      name: 'public.items',
      columns: { class: 'category', key: 'price', oid: 'id' },
      types: { class: 'integer', key: 'bigint', oid: 'uuid' },
      // 16 for the id, 4 for the class and 4 of padding, 8 for the price, and 1 + 100 for the text.
      rowBytes: 133,
      indexes: [['id'], ['price', 'about'], ['category', 'price']],
      classValues: [['1'], ['2'], ['3'], ['4'], ['5'], ['6']],
      warnings: [],
    });
    expect(tree).toEqual({
      all: '',
      food: 'all',
      tools: 'all',
      'misc (4)': 'food',
      'misc (5)': 'tools',
      6: 'tools',
    });
    expect(stderr).toContain('Read 3,000 rows in 3 classes');
    expect(stderr).toContain('leaves out 2 rows with no class or no key');
    for (const name of ['partly', 'lowered', 'hashed', 'patterned', 'collated'])
      expect(stderr).toMatch(new RegExp(`"${name}".*leaves it out`));
    expect(stderr).toMatch(/"covering".*included.*\n.*"covering".*order/);
    expect(read('t.yaml')).toMatch(/layout: \{ key: 8 \}[^]*level: 2/);
    for (const secret of [server.folder, PASSWORD, 'reader', 'shop'])
      expect(read('t.yaml')).not.toContain(secret);
    for (const command of ['bench t.yaml', 'advise t.yaml --for postgres']) {
      const result = run(command);
      expect(result.status, result.stderr).toBe(0);
    }
  });

  test('names and values stay the text that they are', () => {
    const values = [
      'NULL',
      'NA',
      '007',
      '7',
      ' a',
      'a ',
      'say "hi", twice',
      'two\nlines',
      'C:\\new',
      '=1+1',
      "it's",
      'é',
    ];
    const list = values.map((value) => `$$${value}$$`).join();
    asAdmin(`
      CREATE SCHEMA "My.Shop"; GRANT USAGE ON SCHEMA "My.Shop" TO reader;
      CREATE VIEW "My.Shop"."a ""view"": #1" AS
      SELECT n AS "2", value AS "true ", '0' || n AS "Key, 1.50" FROM unnest(ARRAY[${list}]) WITH ORDINALITY v (value, n)`);
    const name = '"My.Shop"."a ""view"": #1"';
    const { facts, stderr } = init(
      '--table',
      name,
      '--class',
      'true ',
      '--key',
      '"Key, 1.50"',
      '--id',
      '2',
    );
    expect(facts).toMatchObject({
      name,
      columns: { class: 'true ', key: 'Key, 1.50', oid: '2' },
      types: { key: 'text' },
      indexes: undefined,
    });
    expect(facts.classValues.flat().sort()).toEqual(values.sort());
    expect(stderr).toContain('is a view');
    expect(stderr).not.toContain('Warning');
  });

  test('it warns of a class that a file cannot hold', () => {
    asAdmin(`CREATE TABLE wrapped AS SELECT 1 AS id, '="a"' AS c, 1 AS k`);
    expect(from('wrapped', '--id', 'id').stderr).toMatch(/Warning: .*other text.*"=\\"a\\""/);
  });

  test.each([
    ['date', "'2024-02-01', '2024-01-02', 'infinity', '0044-03-05 BC'", [2, 1, 3, 0]],
    [
      'timestamptz',
      "'2024-01-01 10:00+00', '2024-01-01 11:00+02', '1800-01-01 10:00:00.5+00'",
      [2, 1, 0],
    ],
    ['numeric', "1.234, 2, 'NaN', -0.5", [1, 2, 0]],
    ['double precision', "1e-7, 1e22, 0.1, '-Infinity'", [1, 3, 2, 0]],
    ['text', "'10', '9', ' ', 'NULL'", [0, 1, 2]],
  ])('keys of type %s keep their order', (type, keys, ranks) => {
    asAdmin(`CREATE TABLE "${type}s" AS SELECT n AS id, 'a' AS c, k
      FROM unnest(ARRAY[${keys}]::${type}[]) WITH ORDINALITY v (k, n)`);
    const { scenario, facts } = from(`${type}s`, '--id', 'id');
    expect(facts.types.key).toBe(type);
    expect([...scenario.data.objects.keys]).toEqual(ranks);
  });

  test.each([
    ['ltree', '.', []],
    ['varchar(20)', ' > ', []],
    ['text', ' - ', ['--separator', ' - ']],
  ])('paths in %s give the hierarchy, and the key may be the id', (type, mark, flags) => {
    asAdmin(`DROP TABLE IF EXISTS paths; CREATE TABLE paths (k int PRIMARY KEY, c ${type});
      INSERT INTO paths VALUES (1, 'a${mark}b'), (2, 'a${mark}c')`);
    const { tree, read } = from('PATHS', ...flags);
    expect(tree).toEqual({ a: '', [`a${mark}b`]: 'a', [`a${mark}c`]: 'a' });
    expect(read('t.yaml')).not.toContain('update');
  });

  test.each([
    ['parent_id int', '0', '1', '2'],
    ['parent text', 'NULL', "'food'", "'tea'"],
    ['place ltree', "'x'", "'x.y'", "'x.y.gap.z'"],
    ['path text', "'/1/'", "'/1/2/'", "'/1/2/3/'"],
  ])('categories with %s give the hierarchy of an enum of their names', (column, ...links) => {
    asAdmin(`DROP TABLE IF EXISTS kinds, goods; DROP TYPE IF EXISTS aisle;
      CREATE TABLE kinds (id int PRIMARY KEY, name text, ${column});
      INSERT INTO kinds VALUES (1, 'food', ${links[0]}), (2, 'tea', ${links[1]}), (3, 'green', ${links[2]});
      CREATE TYPE aisle AS ENUM ('green', 'stray');
      CREATE TABLE goods (k int PRIMARY KEY, c aisle); INSERT INTO goods VALUES (1, 'green'), (2, 'stray')`);
    const { tree, facts, stderr } = from('goods', '--hierarchy', 'kinds');
    expect(tree).toEqual({ food: '', tea: 'food', green: 'tea', stray: '' });
    expect(facts.classValues.flat().sort()).toEqual(['green', 'stray']);
    expect(stderr).toContain('taken as roots: "stray"');
  });

  test('a partitioned table is sampled repeatably, with every class and the longest key', () => {
    asAdmin(`
      CREATE TABLE big (id int, c int, k text, PRIMARY KEY (id, c)) PARTITION BY HASH (id);
      CREATE TABLE big0 PARTITION OF big FOR VALUES WITH (MODULUS 2, REMAINDER 0);
      CREATE TABLE big1 PARTITION OF big FOR VALUES WITH (MODULUS 2, REMAINDER 1);
      CREATE INDEX ON big0 (c);
      INSERT INTO big SELECT g, CASE WHEN g <= 20 THEN g ELSE 0 END, 'k' || g FROM generate_series(1, 60000) g;
      UPDATE big SET k = (SELECT string_agg(md5(n::text), '') FROM generate_series(1, 100) n) WHERE id = 77`);
    const sample = () => from('big', '--id', 'id', '--max-rows', '6000');
    const { facts, scenario, stderr, read } = sample();
    // Four standard deviations of the draw are 294 rows.
    expect(Math.abs(scenario.data.objects.keys.length - 6000)).toBeLessThan(294 + 21);
    expect(facts.classValues).toHaveLength(21);
    expect(facts.indexes).toEqual([['id', 'c']]);
    expect(stderr).toMatch(/a sample: [\d,]+ of 60,000 rows[^]*1 index of single[^]*3,200 bytes/);
    expect(read('t.yaml')).toContain('a sample');
    asAdmin('UPDATE big SET c = c WHERE id % 3 = 0');
    const linesOf = (text) => text.split('\n').sort();
    expect(linesOf(sample().read('t.csv'))).toEqual(linesOf(read('t.csv')));
  });

  test('a value out of line counts as its pointer, and a column that may not be read is named', () => {
    asAdmin(`CREATE TABLE wide AS SELECT 1 AS k, 2 AS c, 3 AS pay, string_agg(md5(n::text), '') AS about FROM generate_series(1, 200) n;
      REVOKE SELECT ON wide FROM reader; GRANT SELECT (k, c, about) ON wide TO reader`);
    const { facts, stderr } = from('wide', '--id', 'k');
    expect(facts.rowBytes).toBe(4 + 4 + 18);
    expect(stderr).toContain('may not read: "pay"');
    expect(attempt(['--table', 'wide', '--class', 'c', '--key', 'pay']).stderr).toContain(
      'Grant it SELECT',
    );
  });

  test('a view cannot write through it', () => {
    asAdmin(`CREATE SEQUENCE counter; GRANT ALL ON counter TO reader;
      CREATE VIEW counting AS SELECT nextval('counter') AS id, category, price FROM items`);
    const { stderr } = attempt([...ITEMS, '--table', 'counting', '--id', 'id']);
    expect(stderr).toContain('read-only transaction');
  });

  test.each([
    ['--table itmes', 'Did you mean public.items?'],
    ['--table a.b.c', 'Write table, or schema.table'],
    ['--table empty', 'no row with both a class and a key'],
    ['--table slow', 'no primary key. Add --id'],
    ['--class catgory', 'Did you mean "category"?'],
    ['--key flag', 'has the type boolean'],
    ['--key category', 'the same column as --class'],
    ['--id price', '"price" has "1" twice'],
    ['--hierarchy empty', 'none named parent or parent_id'],
    ['--hierarchy loop', 'cycle'],
    ['--hierarchy categories --class about', 'Check --class and --hierarchy'],
    ['--separator /', 'no class, such as "4", holds "/"'],
    ['--max-rows 0', 'a whole number from 1'],
    ['--module', 'cannot be used with'],
  ])('%s is refused, and leaves no file', (flags, message) => {
    const { status, stderr, cwd } = attempt([...ITEMS, ...flags.split(' ')]);
    expect(stderr).toContain(message);
    expect([status, readdirSync(cwd)]).toEqual([2, []]);
  });

  test.each([
    ['init --postgres URL', 'Name the spec'],
    ['init t.csv --postgres URL', 'Give a name such as products.yaml'],
    ['init t.yaml --postgres URL --table t --class c', 'needs --key'],
    ['init t.yaml --max-rows 5', '--max-rows: it goes with "--postgres URL"'],
  ])('%s is refused', (line, message) => {
    expect(shell().run(line.replace('URL', url))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });

  test('it replaces no file', () => {
    const { status, cwd, read } = attempt(ITEMS, { 't.csv': 'mine' });
    expect([status, readdirSync(cwd), read('t.csv')]).toEqual([2, ['t.csv'], 'mine']);
  });

  const SLEEPING = "FROM pg_stat_activity WHERE usename = 'reader' AND wait_event = 'PgSleep'";

  test.each([
    ['Ctrl-C', 130, (child) => child.kill('SIGINT')],
    ['a lost connection', 1, () => asAdmin(`SELECT pg_terminate_backend(pid) ${SLEEPING}`)],
  ])('%s leaves no file, and no query running', async (_, status, stop) => {
    const { cwd } = shell();
    const flags = [...ITEMS, '--table', 'slow', '--id', 'id'];
    const child = spawn(process.execPath, argumentsOf(flags), { cwd, stdio: 'ignore' });
    const closed = once(child, 'close');
    const sleepers = () => asAdmin(`SELECT count(*) ${SLEEPING}`);
    while (sleepers() === '0' && child.exitCode === null) await setTimeout(50);
    expect(readdirSync(cwd)).toHaveLength(2);
    stop(child);
    expect([(await closed)[0], readdirSync(cwd)]).toEqual([status, []]);
    await expect.poll(sleepers, { timeout: 10_000 }).toBe('0');
  });
});
