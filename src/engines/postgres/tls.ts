/** `sslmode` as libpq has it. The driver's own reading differs for all modes but `disable`. */
import { existsSync, readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { checkServerIdentity, type ConnectionOptions, type PeerCertificate } from 'node:tls';
import { causeOf } from '../../input/errors.js';
import { refuse, type ServerSettings } from './server-settings.js';

/** For each attempt in turn, whether it is encrypted. */
const ATTEMPTS = new Map([
  ['disable', [false]],
  ['allow', [false, true]],
  ['prefer', [true, false]],
  ['require', [true]],
  ['verify-ca', [true]],
  ['verify-full', [true]],
]);

const KEYWORDS = ['sslmode', 'sslrootcert', 'sslcert', 'sslkey', 'sslpassword', 'sslnegotiation'];

/** The ways to connect, in the order in which to try them. `false` is without TLS. */
export function tlsAttempts(settings: ServerSettings): (ConnectionOptions | false)[] {
  const { address, sslrootcert } = settings;
  const named = settings.sslmode ?? (sslrootcert === 'system' ? 'verify-full' : 'prefer');
  const mode = named === 'no-verify' ? 'require' : named;
  const attempts =
    ATTEMPTS.get(mode) ??
    refuse(`sslmode or PGSSLMODE must be one of ${[...ATTEMPTS.keys()].join(', ')}.`);
  if (address.startsWith('/') || mode === 'disable') return [false];
  // To pass over one of these could give less protection than was asked for.
  const unknown = Object.keys(settings).find((key) => /^ssl/.test(key) && !KEYWORDS.includes(key));
  if (unknown) refuse(`${unknown} is not supported. The TLS settings are ${KEYWORDS.join(', ')}.`);
  const options = { ...verification(mode, settings), ...clientCertificate(settings) };
  return attempts.map((isEncrypted) => isEncrypted && options);
}

function verification(mode: string, settings: ServerSettings): ConnectionOptions {
  const { host, sslrootcert = usualFile('root.crt') } = settings;
  // libpq refuses verify-full without a root certificate. The public authorities are as safe, and users rely on them.
  const isImplied = mode === 'verify-full' && !settings.sslrootcert && !existsSync(sslrootcert);
  const isSystem = sslrootcert === 'system' || isImplied;
  if (isSystem && mode !== 'verify-full') refuse('sslrootcert=system needs sslmode=verify-full.');
  // Where there is a root certificate, every mode checks against it.
  if (!isSystem && !existsSync(sslrootcert)) {
    if (!mode.startsWith('verify')) return { rejectUnauthorized: false };
    refuse(
      `sslmode=${mode} needs a root certificate, and there is no ${sslrootcert}. Name its file with sslrootcert or PGSSLROOTCERT, or write sslrootcert=system for the public authorities.`,
    );
  }
  const name =
    mode === 'verify-full'
      ? (host ?? refuse('sslmode=verify-full needs a host to check, besides hostaddr.'))
      : undefined;
  return {
    rejectUnauthorized: true,
    ca: isSystem ? undefined : read(sslrootcert),
    checkServerIdentity: (_, certificate) =>
      name === undefined ? undefined : mismatchOf(name, certificate),
  };
}

/** Unlike Node.js, libpq also finds an IP address among a certificate's names. */
function mismatchOf(host: string, certificate: PeerCertificate): Error | undefined {
  const names = certificate.subjectaltname?.split(', ') ?? [];
  const isCommonName =
    certificate.subject.CN === host && !names.some((name) => name.startsWith('IP Address:'));
  if (isIP(host) && (isCommonName || names.includes(`DNS:${host}`))) return undefined;
  return checkServerIdentity(host, certificate) && new Error(`its certificate is not for ${host}`);
}

function clientCertificate(settings: ServerSettings): ConnectionOptions {
  const { sslcert = usualFile('postgresql.crt'), sslkey = usualFile('postgresql.key') } = settings;
  if (!existsSync(sslcert)) return {};
  return { cert: read(sslcert), key: read(sslkey), passphrase: settings.sslpassword };
}

function usualFile(name: string): string {
  return join(homedir(), '.postgresql', name);
}

function read(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch (error) {
    return refuse(`cannot read ${file}: ${causeOf(error)}.`);
  }
}
