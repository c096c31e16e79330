/** Which server a URL means. As in libpq, the URL comes first, then its service, then the PG variables. */
import { readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { ifPossible, InputError } from '../../input/errors.js';
import { readServerUrl, type Keywords } from './server-url.js';

export interface ServerSettings extends Keywords {
  /** Where to connect: a host, an IP address, or the folder of a socket. */
  readonly address: string;
  readonly port: string;
}

const VARIABLES = {
  host: 'PGHOST',
  hostaddr: 'PGHOSTADDR',
  port: 'PGPORT',
  dbname: 'PGDATABASE',
  user: 'PGUSER',
  password: 'PGPASSWORD',
  service: 'PGSERVICE',
  connect_timeout: 'PGCONNECT_TIMEOUT',
  sslmode: 'PGSSLMODE',
  sslrootcert: 'PGSSLROOTCERT',
  sslcert: 'PGSSLCERT',
  sslkey: 'PGSSLKEY',
  sslcrl: 'PGSSLCRL',
  sslcrldir: 'PGSSLCRLDIR',
};

/** What drivers other than libpq write for an `sslmode`. */
const MODE_OF_SSL: Keywords = {
  true: 'verify-full',
  1: 'verify-full',
  false: 'disable',
  0: 'disable',
};

export function refuse(problem: string): never {
  throw new InputError('--postgres', problem);
}

export function settingsOf(url: string, environment: Keywords = process.env): ServerSettings {
  const { ssl, ...others } = readServerUrl(url);
  const inUrl: Keywords =
    ssl === undefined ? others : { sslmode: MODE_OF_SSL[ssl] ?? ssl, ...others };
  const inVariables: Keywords = Object.fromEntries(
    Object.entries(VARIABLES).flatMap(([keyword, name]) =>
      environment[name] ? [[keyword, environment[name]]] : [],
    ),
  );
  const service = inUrl.service ?? inVariables.service;
  const inService = service === undefined ? {} : readService(service, environment);
  const keywords = { ...inVariables, ...inService, ...inUrl };

  const { host, hostaddr, port = '5432' } = keywords;
  const address =
    hostaddr ??
    host ??
    (service === undefined
      ? 'localhost'
      : refuse(`no host is named in the service "${service}". Add one, or set PGHOST.`));
  if (`${address}${port}`.includes(',')) refuse('several hosts or ports are named. Name only one.');
  if (hostaddr !== undefined && !isIP(hostaddr))
    refuse('hostaddr or PGHOSTADDR must be an IP address. Give a name as host or PGHOST.');
  if (!/^\d+$/.test(port) || Number(port) < 1 || Number(port) > 65_535)
    refuse('the port must be a number from 1 to 65535.');
  return { ...keywords, address, port };
}

function readService(name: string, { PGSERVICEFILE, PGSYSCONFDIR }: Keywords): Keywords {
  const files = [
    PGSERVICEFILE || join(homedir(), '.pg_service.conf'),
    ...(PGSYSCONFDIR ? [join(PGSYSCONFDIR, 'pg_service.conf')] : []),
  ];
  for (const file of files) {
    const text = ifPossible(() => readFileSync(file, 'utf8'));
    if (text === undefined && file === PGSERVICEFILE)
      refuse(`cannot read ${file}, which PGSERVICEFILE names.`);
    const lines = (text ?? '').split('\n').map((line) => line.trim());
    const heading = lines.indexOf(`[${name}]`);
    if (heading < 0) continue;
    const keywords: Record<string, string> = {};
    for (let at = heading + 1; at < lines.length && !lines[at].startsWith('['); at++) {
      if (lines[at] === '' || lines[at].startsWith('#')) continue;
      const [, keyword, value] =
        /^(?!service=)(\w+)=(.*)$/.exec(lines[at]) ??
        refuse(`${file}, line ${at + 1}: write keyword=value, and name no other service.`);
      if (value !== '') keywords[keyword] ??= value;
    }
    return keywords;
  }
  return refuse(
    `the service "${name}" is not in ${files.join(' or ')}. Set PGSERVICEFILE to the file that has it.`,
  );
}
