import { execFileSync } from 'node:child_process';
import {
  chownSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';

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

/** A server of the test's own, on a socket in a temporary folder. Its user is no superuser. */
export function startServer() {
  const programs = programFolder();
  const folder = mkdtempSync(join(tmpdir(), 'oodb-index-pg-'));
  // PostgreSQL refuses to run as root.
  const owner = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  if (owner.uid) chownSync(folder, NOBODY, NOBODY);
  const data = join(folder, 'data');
  const control = (program, ...args) =>
    execFileSync(join(programs, program), ['-D', data, ...args], { ...owner, cwd: folder });
  const psql = (input, user = 'ann', database = 'shop') =>
    execFileSync(
      join(programs, 'psql'),
      ['-XqAt', '-v', 'ON_ERROR_STOP=1', '-h', folder, '-p', '5432', '-U', user, database],
      { input, encoding: 'utf8', env: { ...process.env, PGPASSWORD: PASSWORD } },
    ).trim();
  const options = `-k ${folder} -p 5432 -c listen_addresses= -c fsync=off`;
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
    start,
    stop,
    url: (password = PASSWORD, database = 'shop') =>
      `postgres://ann:${encodeURIComponent(password)}@${encodeURIComponent(folder)}:5432/${database}`,
    remove() {
      if (existsSync(join(data, 'postmaster.pid'))) stop();
      rmSync(folder, { recursive: true });
    },
  };
}
