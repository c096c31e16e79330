/** The one way to a user's server. */
import { connect, isIP } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import pg from 'pg';
import { settingsOf, type ServerSettings } from './server-settings.js';
import { tlsAttempts } from './tls.js';

const CONNECT_SECONDS = 10;
const CANCEL_REQUEST = 80_877_102;
const CANCEL_MS = 1000;

/** Keywords that the driver takes as they are. */
const PASSED_ON = [
  'user',
  'password',
  'options',
  'application_name',
  'sslnegotiation',
  'statement_timeout',
  'lock_timeout',
  'idle_in_transaction_session_timeout',
];

/**
 * Connects for as long as `work` takes, and changes nothing in the session.
 * `place` names the server for messages, and holds no password.
 */
export async function withClient<T>(
  url: string,
  work: (client: pg.Client, place: string) => Promise<T>,
): Promise<T> {
  const settings = settingsOf(url);
  const { address, host = address, port } = settings;
  const place = `PostgreSQL at ${host === address ? host : `${host} (${address})`}, port ${port}`;
  const client = await connected(settings, place);
  let loss: unknown;
  client.on('error', (error) => (loss ??= error));
  try {
    return await work(client, place);
  } catch (error) {
    const cause = isFatal(error) ? error : loss;
    if (cause === undefined) throw error;
    throw new Error(`the connection to ${place} was lost: ${reasonOf(cause)}`, { cause: error });
  } finally {
    await client.end().catch(() => undefined);
  }
}

/** Whether the connection has gone with the error of a query. */
function isFatal(error: unknown): boolean {
  return error instanceof pg.DatabaseError && /^(57P|08)/.test(error.code ?? '');
}

/**
 * Asks the server to stop the client's statement, as Ctrl-C does in psql. The request names the
 * client and no backend, so a pooler passes it only to the backend that serves this client now.
 */
export function cancelStatement(client: pg.Client): Promise<void> {
  const { host, port, processID, secretKey } = client as pg.Client &
    Record<'processID' | 'secretKey', number>;
  const request = Buffer.alloc(16);
  for (const [at, word] of [request.length, CANCEL_REQUEST, processID, secretKey].entries())
    request.writeInt32BE(word, 4 * at);
  const socket = host.startsWith('/') ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host);
  socket.setTimeout(CANCEL_MS, () => socket.destroy());
  socket.on('error', () => undefined).resume();
  socket.write(request);
  return new Promise((resolve) => socket.on('close', resolve));
}

async function connected(settings: ServerSettings, place: string): Promise<pg.Client> {
  const errors: unknown[] = [];
  for (const tls of tlsAttempts(settings)) {
    let client: pg.Client | undefined;
    try {
      client = clientFor(settings, tls);
      await client.connect();
      return client;
    } catch (error) {
      client?.connection.stream.destroy();
      errors.push(error);
      if (isUnreachable(error)) break;
    }
  }
  // That a server has no TLS is no news if it refused us without TLS too.
  const reasons = [...new Set(errors.map(reasonOf))].filter(
    (reason, _, all) => reason !== NO_TLS || all.length === 1,
  );
  throw new Error(
    `cannot connect to ${place}: ${reasons.join('; then ')}. Check that it runs, and the URL and PG variables.`,
    { cause: errors.at(-1) },
  );
}

function clientFor(settings: ServerSettings, tls: ConnectionOptions | false): pg.Client {
  const { address, host = address } = settings;
  const client = new pg.Client({
    ...Object.fromEntries(PASSED_ON.map((keyword) => [keyword, settings[keyword]])),
    host,
    port: Number(settings.port),
    database: settings.dbname,
    ssl: tls && { ...tls, servername: isIP(host) ? undefined : host },
    connectionTimeoutMillis: 1000 * (Number(settings.connect_timeout) || CONNECT_SECONDS),
    keepAlive: true,
  });
  // The driver connects to this, and still looks up the password file by the host's name.
  client.host = address;
  return client.on('error', () => undefined);
}

function isUnreachable(error: unknown): boolean {
  const { syscall = '', message } = error as NodeJS.ErrnoException;
  return (
    error instanceof AggregateError ||
    ['connect', 'getaddrinfo'].includes(syscall) ||
    message === 'timeout expired'
  );
}

const NO_TLS = 'it does not offer TLS, which sslmode asks for';

const REASONS: Readonly<Record<string, string | undefined>> = {
  ECONNREFUSED: 'it refused the connection',
  ECONNRESET: 'it closed the connection',
  EPIPE: 'it closed the connection',
  ENOENT: 'there is no such socket',
  ENOTFOUND: 'there is no such host',
};

function reasonOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  if (message.includes('client password must be')) return 'it asks for a password. Set PGPASSWORD';
  if (message.includes('does not support SSL')) return NO_TLS;
  if (/SELF_SIGNED|^UNABLE_TO_(GET_ISSUER|VERIFY)|^CERT_SIGNATURE/.test(code))
    return 'its certificate is not signed by the root certificate (sslrootcert)';
  return REASONS[code] ?? message;
}
