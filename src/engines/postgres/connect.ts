/** The one way to a user's server. */
import pg from 'pg';
import { checkServerUrl } from './server-url.js';

const CONNECT_SECONDS = 10;

/**
 * Connects for as long as `work` takes, and changes nothing in the session.
 * `place` names the server for messages, and holds no password.
 */
export async function withClient<T>(
  url: string,
  work: (client: pg.Client, place: string) => Promise<T>,
): Promise<T> {
  checkServerUrl(url);
  const seconds = Number(process.env.PGCONNECT_TIMEOUT) || CONNECT_SECONDS;
  const client = new pg.Client({
    connectionString: url,
    connectionTimeoutMillis: 1000 * seconds,
    keepAlive: true,
  });
  const place = `PostgreSQL at ${client.host}, port ${client.port}`;
  let loss: unknown;
  client.on('error', (error) => (loss ??= error));
  try {
    await client.connect().catch((error: unknown) => {
      const fix = 'Check that it runs, and the URL and PG variables.';
      throw new Error(`cannot connect to ${place}: ${reasonOf(error)}. ${fix}`, { cause: error });
    });
    return await work(client, place).catch((error: unknown) => {
      const cause =
        error instanceof pg.DatabaseError && error.code?.startsWith('57P') ? error : loss;
      if (cause === undefined) throw error;
      throw new Error(`the connection to ${place} was lost: ${reasonOf(cause)}`, { cause: error });
    });
  } finally {
    await client.end().catch(() => undefined);
  }
}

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
  return REASONS[code] ?? message;
}
