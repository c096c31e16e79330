import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import pg from 'pg';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { BIN, shell } from './cli.test-kit.js';
import { startPooler, startServer } from './postgres-server.test-kit.js';
import { IS_LONG } from './long.test-kit.js';

const BACKENDS = 2;

const SPEC = `
hierarchy: {classes: 7}
data: {objects: 5000}
indexes: [single-index, sc-index]
workloads:
  ranges: {type: range, range: 5%, count: 100}
  listings: {type: range, range: 50%, limit: 10, count: 100}
  changes: {type: mixed, count: 200, parts: [{type: point}, {type: insert}, {type: update}, {type: delete}]}`;

const ENDLESS = `
method: postgres
data: {objects: 2000}
indexes: [single-index]
workloads: {many: {type: point, count: 1000000}}`;

/** What a client can see of those before it. */
const LEFTOVERS = `
SELECT name || ' = ' || setting AS leftover FROM pg_settings WHERE source = 'session'
UNION ALL SELECT 'prepared ' || name FROM pg_prepared_statements`;

if (!IS_LONG)
  console.warn('The tests through PgBouncer are skipped. LONG_TESTS=1 starts one for them.');

describe.runIf(IS_LONG)('through PgBouncer in transaction mode', () => {
  let server, pooler, others;
  const children = [];
  beforeAll(() => void (server = startServer()), 60_000);
  afterAll(() => server?.remove());
  beforeEach(async () => {
    pooler = await startPooler(server, BACKENDS);
    others = Array.from({ length: BACKENDS }, () => new pg.Client(pooler.url));
    for (const other of others) await other.connect();
    expect(await leftoversInPool()).toEqual([]);
  });
  afterEach(async () => {
    for (const child of children.splice(0)) child.kill('SIGKILL');
    for (const other of others ?? []) await other.end();
    await pooler?.stop();
    for (const schema of schemas())
      server.psql(`SET client_min_messages = error; DROP SCHEMA ${schema} CASCADE`);
  });

  const schemas = () =>
    server.psql("SELECT nspname FROM pg_namespace WHERE nspname ~ '^oodb'").match(/.+/g) ?? [];
  const leftoversOf = async (other) =>
    (await other.query(LEFTOVERS)).rows.map(({ leftover }) => leftover);

  /** Open transactions hold every backend at once, so that each is looked at. */
  async function leftoversInPool() {
    for (const other of others) await other.query('BEGIN');
    const found = await Promise.all(others.map(leftoversOf));
    for (const other of others) await other.query('COMMIT');
    return found.flat();
  }

  function start(spec, line) {
    const { cwd } = shell({ 's.yaml': spec });
    const args = [BIN, ...line.split(' '), '--postgres', pooler.url];
    const child = spawn(process.execPath, args, { cwd });
    children.push(child);
    const output = { stdout: '', stderr: '' };
    for (const name of Object.keys(output))
      child[name].on('data', (text) => (output[name] += text));
    return { child, ended: once(child, 'close').then(([status]) => ({ status, ...output })) };
  }

  async function until(sql, { child }) {
    while (child.exitCode === null && server.psql(sql) === '') await setTimeout(20);
  }
  const isSearching =
    "SELECT pid FROM pg_stat_activity WHERE query ~ 'EXECUTE \\w'  AND pid <> pg_backend_pid()";

  test.each(['bench s.yaml --set method=postgres --audit', 'advise s.yaml --for postgres'])(
    'other clients find nothing of "%s", during it or after it',
    async (line) => {
      const { child, ended } = start(SPEC, line);
      const found = new Set();
      let looks = 0;
      for (; child.exitCode === null; looks++) {
        for (const leftover of await leftoversInPool()) found.add(leftover);
        await setTimeout(10);
      }
      expect([...found, ...(await leftoversInPool())]).toEqual([]);
      expect(looks).toBeGreaterThan(10);
      const { status, stderr } = await ended;
      expect(status, stderr).toBe(0);
      expect(stderr).toMatch(/^note: reached PostgreSQL at .*, port 6432: /m);
      expect(schemas()).toEqual([]);
    },
    300_000,
  );

  test("two runs at once give a direct run's counts for queries, and close no backend", async () => {
    const spec = `method: postgres${SPEC.replace(/.*changes.*/, '')}`;
    const backends = () =>
      server.psql(
        "SELECT pid FROM pg_stat_activity WHERE usename = 'ann' AND pid <> pg_backend_pid() ORDER BY 1",
      );
    const before = backends();
    const line = 'bench s.yaml --format csv --audit';
    const runs = await Promise.all([start(spec, line).ended, start(spec, line).ended]);
    const direct = shell({ 's.yaml': spec }).run(`${line} --postgres ${server.url()}`);
    expect(direct.stdout).toMatch(/sc-index,listings,100,/);
    for (const { stdout, stderr } of runs) expect(stdout, stderr).toBe(direct.stdout);
    expect(backends().split('\n')).toEqual(expect.arrayContaining(before.split('\n')));
  });

  test('another client gets a turn in the middle of a long workload', async () => {
    const run = start(ENDLESS, 'bench s.yaml');
    await until(isSearching, run);
    expect(await Promise.race([leftoversInPool(), setTimeout(10_000, 'no turn')])).toEqual([]);
    expect(run.child.exitCode).toBeNull();
  });

  test.each([
    ['SIGINT', 0],
    ['SIGKILL', 1],
  ])('%s leaves no state, and ends no work of another client', async (signal, schemasLeft) => {
    const run = start(ENDLESS, 'bench s.yaml');
    await until(isSearching, run);
    await others[0].query('BEGIN');
    run.child.kill(signal);
    await run.ended;
    await others[0].query('COMMIT');
    expect(await leftoversInPool()).toEqual([]);
    expect(schemas()).toHaveLength(schemasLeft);
  });

  test('an interrupt cancels a statement that would not end', async () => {
    // The run's CREATE INDEX sleeps, with its table locked.
    const asAdmin = (sql) => server.psql(sql, 'admin');
    asAdmin(`
CREATE FUNCTION slow() RETURNS event_trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(60); END';
CREATE EVENT TRIGGER slow ON ddl_command_end WHEN TAG IN ('CREATE INDEX') EXECUTE FUNCTION slow()`);
    try {
      const run = start(ENDLESS, 'bench s.yaml');
      await until("SELECT pid FROM pg_stat_activity WHERE wait_event = 'PgSleep'", run);
      run.child.kill('SIGINT');
      expect(await Promise.race([run.ended, setTimeout(10_000)])).toMatchObject({ status: 130 });
      expect([schemas(), await leftoversInPool()]).toEqual([[], []]);
    } finally {
      asAdmin('DROP EVENT TRIGGER slow; DROP FUNCTION slow');
    }
  });

  test('a statement that fails leaves no state', async () => {
    const run = start(ENDLESS, 'bench s.yaml');
    await until(isSearching, run);
    server.psql(`DROP TABLE ${schemas()[0]}.objects`);
    expect(await run.ended).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/does not exist/),
    });
    expect([schemas(), await leftoversInPool()]).toEqual([[], []]);
  });
});
