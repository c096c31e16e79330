import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { stringify } from 'csv-stringify/sync';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { HOSTILE_CLASS } from '../engines/postgres/postgres.test-kit.js';
import { Random } from '../sampling/random.js';
import { span } from '../storage/storage.test-kit.js';
import { BIN, shell } from './cli.test-kit.js';
import { PASSWORD, startServer } from './postgres-server.test-kit.js';
import { IS_LONG } from './long.test-kit.js';

const SPEC = `
method: postgres
hierarchy: {classes: 7}
data: {objects: 20000}
indexes: [single-index, composite-index, sc-index, full-extent, class-division]
workloads:
  subtrees: {type: range, range: 5%, count: 30}
  alone: {type: range, range: 5%, scope: class, count: 30}`;

/** Its second build has so many queries that it is sure to be caught running. */
const LONG_SPEC = `
method: postgres
data: {objects: 2000}
indexes: [{index: single-index, until: few}, {index: composite-index, bulkLoad: false}]
workloads: {few: {type: point, count: 5}, many: {type: point, count: 5000}}`;

const everythingIn = ({ cwd, read }) =>
  readdirSync(cwd, { recursive: true })
    .filter((name) => statSync(join(cwd, name)).isFile())
    .map(read)
    .join();

test.each([
  ['bench s.yaml --postgres postgres://ann:s3cret/word@db/shop', /cannot be read/],
  ['bench s.yaml --postgres password=s3cret', /write a URL/],
  ['list --postgres=postgres://ann:s3cret@db/shop', /unknown option.*ann:\*\*\*@db/],
  ['bench postgres://ann:s3cret@db/shop', /ann:\*\*\*@db/],
])('%s is refused without its password', (line, message) => {
  const { status, stderr } = shell({ 's.yaml': SPEC }).run(line);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stderr).not.toContain('s3cret');
});

if (!IS_LONG)
  console.warn('The tests on a PostgreSQL server are skipped. LONG_TESTS=1 starts one for them.');

describe.runIf(IS_LONG)('on a server', () => {
  let server;
  beforeAll(() => void (server = startServer()), 60_000);
  afterAll(() => server?.remove());

  const schemas = () => server.psql("SELECT nspname FROM pg_namespace WHERE nspname ~ '^oodb'");
  const withEnvironment = ({ cwd }, line, variables) =>
    spawnSync(process.execPath, [BIN, ...line.split(' ')], {
      cwd,
      encoding: 'utf8',
      env: { ...process.env, PGHOST: server.folder, PGPORT: '5432', ...variables },
    });

  /** Returns once the run's second build has its table. */
  async function running({ cwd }) {
    const args = [BIN, 'bench', 's.yaml', '--postgres', server.url(), '--set', 'sweep.seed=[1]'];
    const child = spawn(process.execPath, args, { cwd });
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    const ended = once(child, 'close').then(([status]) => ({ status, stderr }));
    const isSecond = "SELECT count(*) FROM pg_indexes WHERE indexdef ~ 'class, key'";
    while (child.exitCode === null && server.psql(isSecond) === '0') await setTimeout(20);
    return { child, ended };
  }

  test('it agrees with the embedded engine, and leaves the database as it was', () => {
    server.psql('CREATE TABLE objects AS SELECT 1 AS mine');
    const here = shell({ 's.yaml': SPEC });
    const login = { PGUSER: 'ann', PGPASSWORD: PASSWORD, PGDATABASE: 'shop' };
    const visits = () =>
      server.psql(
        "SELECT sessions FROM pg_stat_database WHERE datname = 'shop'",
        'admin',
        'postgres',
      );
    const before = visits();
    const embedded = withEnvironment(here, 'bench s.yaml --format json --out one', login);
    expect(visits()).toBe(before);
    const served = withEnvironment(
      here,
      'bench s.yaml --format json --postgres postgres://',
      login,
    );
    expect(served.status).toBe(0);

    const [ours, theirs] = [embedded, served].map(({ stdout }) => JSON.parse(stdout));
    expect(theirs).toHaveLength(10);
    const version = Number(server.psql('SHOW server_version_num'));
    for (const [at, row] of theirs.entries()) {
      expect([row.results, row.index_pages]).toEqual([ours[at].results, ours[at].index_pages]);
      // Version 18 may try the next leaf before it descends for a list's next class. Older ones never do.
      if (row.index === 'composite-index' && row.workload === 'subtrees' && version < 180_000)
        expect(row.page_accesses / ours[at].page_accesses).toBeCloseTo(0.9, 1);
      else expect(row.page_accesses).toBe(ours[at].page_accesses);
    }
    const { engine, engineVersion } = JSON.parse(here.read('results/s.json'));
    expect([engine, engineVersion]).toEqual(['server', server.psql('SELECT version()')]);
    expect([schemas(), server.psql('TABLE objects; DROP TABLE objects')]).toEqual(['', '1']);
    expect(here.run('bench s.yaml --resume').stderr).toMatch(/the use of --postgres differs/);
  });

  test.each([
    [() => server.url('n0t-the-one'), /cannot connect to PostgreSQL at .*password authentication/],
    [() => server.url(PASSWORD, 'postgres'), /may not create a schema in the database postgres/],
    [() => server.url().replace(':5432', ':5431'), /there is no such socket/],
  ])('a server that does not let us in gets a clear error', (url, message) => {
    const here = shell({ 's.yaml': SPEC });
    const { status, stdout, stderr } = here.run(`bench s.yaml --postgres ${url()}`);
    expect([status, stdout, stderr]).toEqual([1, '', expect.stringMatching(message)]);
    expect(stderr + everythingIn(here)).not.toMatch(/s3cret|n0t-the-one|^ +at /m);
  });

  test('a note says which server was reached, unless the run is quiet', () => {
    const here = shell({ 's.yaml': SPEC });
    const line = `bench s.yaml --index single-index --postgres ${server.url()}`;
    const [version] = server.psql('SHOW server_version').split(' ');
    expect(here.run(line).stderr).toContain(
      `note: reached PostgreSQL at ${server.folder}, port 5432: version ${version}, database shop, user ann\n`,
    );
    expect(here.run(`${line} --quiet --out other`)).toMatchObject({ status: 0, stderr: '' });
  });

  test.each(['bench s.yaml', 'advise s.yaml --for postgres'])(
    'a read-only session gives %s one error',
    (command) => {
      const here = shell({ 's.yaml': SPEC });
      const expectOnly = (cause, url) => {
        const { status, stdout, stderr } = here.run(`${command} --quiet --postgres ${url}`);
        expect([status, stdout, stderr]).toEqual([
          1,
          '',
          expect.stringMatching(`^error: ${cause}.*\n$`),
        ]);
      };
      expectOnly(
        'this session is read-only',
        `${server.url()}?options=-cdefault_transaction_read_only%3Don`,
      );
      const standby = startServer();
      try {
        standby.stop();
        standby.write('standby.signal', '');
        standby.start();
        expectOnly('this server is a read-only standby', standby.url());
      } finally {
        standby.remove();
      }
    },
  );

  test.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
    ['SIGHUP', 129],
  ])('%s drops the schema', async (signal, status) => {
    const here = shell({ 's.yaml': LONG_SPEC });
    const { child, ended } = await running(here);
    expect(schemas()).not.toBe('');
    child.kill(signal);
    expect(await ended).toEqual({ status, stderr: expect.not.stringMatching(/failed|error/) });
    expect(schemas()).toBe('');
  });

  test('a server that stops fails only the builds that are left, and the run can go on', async () => {
    const here = shell({ 's.yaml': LONG_SPEC.replace('until: few}', 'label: first}') });
    const { ended } = await running(here);
    server.stop();
    const { status, stderr } = await ended;
    server.start();
    expect(status).toBe(1);
    expect(stderr).toMatch(/failed: composite-index.*connection to PostgreSQL at .* was lost/);
    server.psql(`SET client_min_messages = error; ${/DROP SCHEMA \w+ CASCADE;/.exec(stderr)[0]}`);
    expect(here.read('results/s.csv')).toMatch(/s,first,many/);

    const resumed = here.run(
      `bench s.yaml --set sweep.seed=[1] --resume --postgres ${server.url()}`,
    );
    expect([resumed.status, resumed.stderr]).toEqual([0, expect.stringMatching(/1 of 2 builds/)]);
    expect(stderr + everythingIn(here)).not.toContain('s3cret');
    expect(schemas()).toBe('');
  });

  test.each(['embedded', 'the server'])(
    'SQL that was confirmed on %s runs in psql, and gives the gain that was printed',
    (engine) => {
      const random = new Random(1, 'stock');
      const groups = [HOSTILE_CLASS, 'back\\slash', 'plain', 'two\nlines'];
      const subtreeOf = (group) => [group, ...span(1, 8).map((kind) => `${group} ${kind}`)];
      const classes = groups.flatMap(subtreeOf);
      const rows = span(1, 60_000).map(() => [random.pick(classes), random.below(100_000)]);
      const here = shell({
        't.csv': stringify([['Sort', 'price'], ...rows]),
        's.json': JSON.stringify({
          hierarchy: {
            tree: {
              all: Object.fromEntries(
                groups.map((group) => [
                  group,
                  Object.fromEntries(
                    subtreeOf(group)
                      .slice(1)
                      .map((name) => [name, {}]),
                  ),
                ]),
              ),
            },
          },
          data: { file: 't.csv', columns: { class: 'sort', key: 'price' } },
          workloads: { w: { type: 'range', range: 0.1, level: 2 } },
        }),
      });
      const flags = engine === 'embedded' ? '' : ` --postgres ${server.url()}`;
      const advice = JSON.parse(
        here.run(`advise s.json --for postgres --rank-by buffers --format json${flags}`).stdout,
      );
      const usual = advice.find(({ label }) => label === 'single-index');
      const sql = here.run(
        `advise s.json --for postgres --rank-by buffers --format sql${flags}`,
      ).stdout;
      expect(sql.match(/^CREATE INDEX .* WHERE .*;$/gm)).toHaveLength(4);

      function buffersWith(statements) {
        const queries = span(0, 39).map((number) => {
          const names = subtreeOf(groups[number % 4])
            .reverse()
            .map((name) => `$q$${name}$q$`);
          const low = number * 2250;
          return `EXPLAIN (ANALYZE, BUFFERS) SELECT oid FROM t WHERE "Sort" IN (${names}) AND price BETWEEN ${low} AND ${low + 9999};`;
        });
        const plans = server.psql(`
CREATE TABLE t (oid bigserial, "Sort" text, price integer);
\\copy t ("Sort", price) FROM '${join(here.cwd, 't.csv')}' CSV HEADER
${statements}
VACUUM ANALYZE t;
${queries.join('\n')}
DROP TABLE t;`);
        const counts = [...plans.matchAll(/^Index Only[^]*?Buffers: shared(.*)/gm)];
        expect(counts).toHaveLength(40);
        return counts.flatMap(([, text]) => text.match(/\d+/g)).reduce((sum, n) => sum + +n, 0);
      }
      const gain = buffersWith(usual.statements.join('\n')) / buffersWith(sql);
      const printed = usual.page_accesses / advice[0].page_accesses;
      expect(printed).toBeGreaterThan(2.5);
      expect(Math.abs(gain / printed - 1)).toBeLessThan(0.1);
    },
    300_000,
  );
});
