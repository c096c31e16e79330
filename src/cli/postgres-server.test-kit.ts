import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  chownSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

export const PASSWORD = 's3cret/w@rd';
const NOBODY = 65_534;
const DEBIAN = '/usr/lib/postgresql';

function programFolder() {
  const debian = existsSync(DEBIAN) ? readdirSync(DEBIAN).map((v) => join(DEBIAN, v, 'bin')) : [];
  const folders = [...process.env.PATH.split(delimiter), ...debian];
  const found = folders.find((folder) => existsSync(join(folder, 'initdb')));
  if (!found) throw new Error('these tests need a PostgreSQL server, and there is no initdb');
  return dirname(realpathSync(join(found, 'initdb')));
}

// PostgreSQL and PgBouncer refuse to run as root.
const owner = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};

const urlOf = (folder, port, password = PASSWORD, database = 'shop') =>
  `postgres://ann:${encodeURIComponent(password)}@${encodeURIComponent(folder)}:${port}/${database}`;

/**
 * A server of the test's own, on a socket in a temporary folder. Its user is no superuser.
 * With `loopbackPort`, it listens there too.
 */
export function startServer({ loopbackPort } = {}) {
  const [port, address] = loopbackPort ? [loopbackPort, '127.0.0.1'] : [5432, ''];
  const programs = programFolder();
  const folder = mkdtempSync(join(tmpdir(), 'oodb-index-pg-'));
  if (owner.uid) chownSync(folder, NOBODY, NOBODY);
  const data = join(folder, 'data');
  const control = (program, ...args) =>
    execFileSync(join(programs, program), ['-D', data, ...args], { ...owner, cwd: folder });
  const psql = (input, user = 'ann', database = 'shop') =>
    execFileSync(
      join(programs, 'psql'),
      ['-XqAt', '-v', 'ON_ERROR_STOP=1', '-h', folder, '-p', `${port}`, '-U', user, database],
      { input, encoding: 'utf8', env: { ...process.env, PGPASSWORD: PASSWORD } },
    ).trim();
  const options = `-k ${folder} -p ${port} -c listen_addresses=${address} -c fsync=off`;
  const start = () => control('pg_ctl', '-l', join(folder, 'log'), '-o', options, 'start');
  const stop = () => control('pg_ctl', '-m', 'immediate', 'stop');

  control('initdb', '--no-sync', '-A', 'reject', '-U', 'admin', '-E', 'UTF8', '--no-locale');
  writeFileSync(join(data, 'pg_hba.conf'), 'local all admin trust\nlocal all all scram-sha-256\n');
  start();
  const setUp = `CREATE ROLE ann LOGIN PASSWORD '${PASSWORD}'; CREATE DATABASE shop OWNER ann;`;
  psql(setUp, 'admin', 'postgres');
  return {
    folder,
    psql,
    /** Without the lines that hold a random key. */
    schemaDump: () =>
      execFileSync(
        join(programs, 'pg_dump'),
        ['-s', '-h', folder, '-p', '5432', '-U', 'admin', 'shop'],
        {
          encoding: 'utf8',
        },
      ).replace(/^\\.*/gm, ''),
    start,
    stop,
    url: (password, database) => urlOf(folder, port, password, database),
    psqlProgram: join(programs, 'psql'),
    /** Writes a file into its data folder, for the next start. */
    write(name, text) {
      writeFileSync(join(data, name), text, { mode: 0o600 });
      if (owner.uid) chownSync(join(data, name), NOBODY, NOBODY);
    },
    remove() {
      if (existsSync(join(data, 'postmaster.pid'))) stop();
      rmSync(folder, { recursive: true });
    },
  };
}

/** PgBouncer in transaction mode before `server`, on a socket in the same folder. */
export async function startPooler({ folder }, backends) {
  const program = [...process.env.PATH.split(delimiter), '/usr/sbin']
    .map((place) => join(place, 'pgbouncer'))
    .find((path) => existsSync(path));
  if (!program) throw new Error('these tests need PgBouncer: apt-get install pgbouncer');
  const [port, settings, users] = [6432, join(folder, 'pooler.ini'), join(folder, 'pooler.users')];
  writeFileSync(users, `"ann" "${PASSWORD}"\n`);
  writeFileSync(
    settings,
    `[databases]
shop = host=${folder} port=5432
[pgbouncer]
listen_port = ${port}
unix_socket_dir = ${folder}
auth_type = scram-sha-256
auth_file = ${users}
pool_mode = transaction
default_pool_size = ${backends}
; Each transaction gets another backend than the one before.
server_round_robin = 1
`,
  );
  const child = spawn(program, [settings], { ...owner, cwd: folder, stdio: 'ignore' });
  const ended = once(child, 'close');
  const isListening = () => {
    const socket = connect(join(folder, `.s.PGSQL.${port}`));
    return once(socket, 'connect').then(
      () => socket.destroy(),
      () => false,
    );
  };
  while (!(await isListening())) {
    if (child.exitCode !== null) throw new Error('PgBouncer did not start');
    await setTimeout(20);
  }
  return { url: urlOf(folder, port), stop: () => (child.kill(), ended) };
}
