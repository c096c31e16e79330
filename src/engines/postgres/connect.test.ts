/** psql is the oracle for what libpq does. */
import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { PASSWORD, startServer } from '../../cli/postgres-server.test-kit.js';
import { folderWith } from '../../input/files.test-kit.js';
import { cancelStatement, withClient } from './connect.js';
import { settingsOf } from './server-settings.js';
import { tlsAttempts } from './tls.js';
import { IS_LONG } from '../../cli/long.test-kit.js';

const SERVICES = `
[other]
host=other.test
# A comment.
[shop]
host=service.test
port=6000
dbname=shop

[hostless]
dbname=shop
[broken]
password s3cret
`;
const withServices = (variables) => ({
  PGSERVICEFILE: join(folderWith({ services: SERVICES }), 'services'),
  ...variables,
});

test.each([
  [
    'postgres://a%40b:p%2F:w@[::1]:7/d%20b',
    {},
    { user: 'a@b', password: 'p/:w', address: '::1', port: '7', dbname: 'd b' },
  ],
  ['postgres://ann@:7/?host=/run/pg', { PGHOST: 'h.test' }, { address: '/run/pg', port: '7' }],
  ['postgres://', { PGHOSTADDR: '127.0.0.2' }, { address: '127.0.0.2', port: '5432' }],
  ['postgres://h.test?hostaddr=127.0.0.2', {}, { host: 'h.test', address: '127.0.0.2' }],
  ['postgres://h.test?ssl=true', { PGSSLMODE: 'disable' }, { sslmode: 'verify-full' }],
  ['postgres:///shop', {}, { address: 'localhost', dbname: 'shop' }],
  [
    'postgres:///mine',
    { PGSERVICE: 'shop', PGHOST: 'h.test', PGUSER: 'ann' },
    { address: 'service.test', port: '6000', dbname: 'mine', user: 'ann' },
  ],
  ['postgres://?service=other', { PGSERVICE: 'shop' }, { address: 'other.test', port: '5432' }],
])('%s with %j means %j', (url, variables, settings) => {
  expect(settingsOf(url, withServices(variables))).toMatchObject(settings);
});

test.each([
  ['postgres://', { PGSERVICE: 'hostless' }, /no host is named/],
  ['postgres://h.test', { PGSERVICE: 'shpo' }, /the service "shpo" is not in/],
  ['postgres://?service=broken', {}, /services, line 13: write keyword=value[^3]*$/],
  ['postgres://', { PGHOSTADDR: 'h.test' }, /must be an IP address/],
  ['postgres://a.test,b.test', {}, /several hosts/],
  ['postgres://h.test', { PGPORT: 'x' }, /the port must be a number/],
  ['postgres://h.test', { PGSSLMODE: 'required' }, /must be one of disable, allow/],
  ['postgres://h.test?sslmod=require', {}, /sslmod is not supported/],
  ['postgres://h.test?sslmode=verify-ca&sslrootcert=none.crt', {}, /there is no none.crt/],
  ['postgres://h.test?sslmode=require&sslrootcert=system', {}, /needs sslmode=verify-full/],
])('%s with %j is refused', (url, variables, message) => {
  expect(() => tlsAttempts(settingsOf(url, withServices(variables)))).toThrow(message);
});

describe.runIf(IS_LONG)('on a server with a certificate', () => {
  const MODES = ['', 'disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'];
  const HOW =
    "SELECT CASE WHEN ssl THEN 'TLS' ELSE 'plain' END AS how FROM pg_stat_ssl WHERE pid = pg_backend_pid()";
  let server, port;
  const file = (name) => join(server.folder, name);

  function certify(name, subject, ...more) {
    const key = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes'];
    const files = ['-keyout', file(`${name}.key`), '-out', file(`${name}.crt`)];
    execFileSync(
      'openssl',
      ['req', '-x509', '-subj', `/CN=${subject}`, ...key, ...files, ...more],
      {
        stdio: 'pipe',
      },
    );
  }

  /** Without a certificate, it has no TLS. */
  function restartWith(name) {
    server.stop();
    for (const end of name ? ['crt', 'key'] : [])
      server.write(`server.${end}`, readFileSync(file(`${name}.${end}`)));
    server.write(
      'postgresql.auto.conf',
      name ? `ssl = on\nssl_ca_file = '${file('root.crt')}'` : '',
    );
    server.start();
  }

  beforeAll(async () => {
    const probe = createServer().listen(0, '127.0.0.1');
    await once(probe, 'listening');
    ({ port } = probe.address());
    await once(probe.close(), 'close');
    server = startServer({ loopbackPort: port });
    const signed = ['-CA', file('root.crt'), '-CAkey', file('root.key')];
    for (const name of ['root', 'stranger']) certify(name, name);
    certify('named', 'db', ...signed, '-addext', 'subjectAltName=DNS:db.test');
    certify('numbered', '127.0.0.1', ...signed);
    certify('client', 'certified', ...signed);
    for (const role of ['encrypted', 'plain', 'certified'])
      server.psql(`CREATE ROLE ${role} LOGIN`, 'admin');
    server.write(
      'pg_hba.conf',
      `local all admin trust
host all ann 127.0.0.1/32 scram-sha-256
hostssl all encrypted 127.0.0.1/32 trust
hostssl all certified 127.0.0.1/32 cert
hostnossl all plain 127.0.0.1/32 trust
local all ann trust`,
    );
  }, 60_000);
  afterAll(() => server?.remove());
  beforeEach(() => {
    for (const name of Object.keys(process.env)) if (/^PG/.test(name)) vi.stubEnv(name, undefined);
    // With the address given, no host's name is looked up.
    const variables = {
      HOME: server.folder,
      PGHOSTADDR: '127.0.0.1',
      PGPORT: port,
      PGPASSWORD: PASSWORD,
    };
    for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, `${value}`);
  });
  afterEach(() => void vi.unstubAllEnvs());

  const ours = (url) => withClient(url, async (client) => (await client.query(HOW)).rows[0].how);

  /** Returns the outcomes that there were. */
  async function expectAsPsql(logins, queries = ['']) {
    const outcomes = new Set();
    for (const login of logins)
      for (const [at, query] of queries.entries())
        for (const mode of MODES) {
          const isInUrl = mode !== '' && at % 2 === 0;
          vi.stubEnv('PGSSLMODE', isInUrl ? 'disable' : mode || undefined);
          const url = `postgres://${login}/shop?${[query, isInUrl && `sslmode=${mode}`].filter(Boolean).join('&')}`;
          const psql = spawnSync(server.psqlProgram, ['-XAtw', '-c', HOW, url], {
            encoding: 'utf8',
            env: process.env,
          });
          const expected = psql.stdout.trim() || 'refused';
          expect(await ours(url).catch(() => 'refused'), `${mode} ${url}`).toBe(expected);
          outcomes.add(expected);
        }
    return [...outcomes].sort();
  }
  const roots = () => [
    '',
    ...['root', 'stranger'].map((name) => `sslrootcert=${file(`${name}.crt`)}`),
  ];

  test('every sslmode does what it does in psql', async () => {
    restartWith('named');
    const logins = ['ann@db.test', 'ann@other.test', 'ann@', 'encrypted@db.test', 'plain@db.test'];
    expect(await expectAsPsql(logins, roots())).toEqual(['TLS', 'plain', 'refused']);
    const own = `sslcert=${file('client.crt')}&sslkey=${file('client.key')}`;
    expect(await expectAsPsql(['certified@db.test'], [own, ''])).toEqual(['TLS', 'refused']);
    restartWith('numbered');
    expect(await expectAsPsql(['ann@127.0.0.1'], roots())).toEqual(['TLS', 'plain', 'refused']);
    restartWith(undefined);
    expect(await expectAsPsql(['ann@db.test'], roots())).toEqual(['plain', 'refused']);
    vi.stubEnv('PGHOSTADDR', undefined);
    expect(await expectAsPsql([`ann@${encodeURIComponent(server.folder)}`])).toEqual(['plain']);
  });

  test('a refusal says why', async () => {
    const url = (host, root) => `postgres://ann@${host}/shop?sslmode=verify-full&${roots()[root]}`;
    restartWith('named');
    await expect(ours(url('other.test', 1))).rejects.toThrow(
      `at other.test (127.0.0.1), port ${port}: its certificate is not for other.test.`,
    );
    await expect(ours(url('db.test', 2))).rejects.toThrow('not signed by the root certificate');
    restartWith(undefined);
    await expect(ours(url('db.test', 1))).rejects.toThrow('it does not offer TLS');
    await expect(ours('postgres://ann:n0t@db.test/shop')).rejects.toThrow(
      /\d: password authentication failed for user "ann"\. /,
    );
  });

  test('a statement over TLS can be cancelled', async () => {
    restartWith('named');
    const sleep = withClient('postgres://ann@db.test/shop?sslmode=require', (client) =>
      Promise.all([
        client.query('SELECT pg_sleep(10)'),
        setTimeout(500).then(() => cancelStatement(client)),
      ]),
    );
    await expect(sleep).rejects.toThrow('canceling statement');
  });

  test('a service leads to its server', async () => {
    restartWith('named');
    const services = `[shop]\nhost=db.test\nuser=ann\ndbname=shop\nsslmode=disable`;
    vi.stubEnv('PGSERVICEFILE', join(folderWith({ services }), 'services'));
    vi.stubEnv('PGSERVICE', 'shop');
    expect([await ours('postgres://'), await ours('postgres://?sslmode=require')]).toEqual([
      'plain',
      'TLS',
    ]);
  });
});
