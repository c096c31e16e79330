/** The one read-only transaction in which a user's tables are read. */
import pg from 'pg';
import { withClient } from '../engines/postgres/connect.js';

/** Runs a statement, and returns its rows. */
export type Ask = <Row extends object>(sql: string, values?: unknown[]) => Promise<Row[]>;

const LOCK_SECONDS = 10;

/** Whatever the user's defaults are, values print in one way, and rows come as they lie in the table. */
const SETTINGS = [
  "client_encoding = 'UTF8'",
  "DateStyle = 'ISO'",
  "TimeZone = 'UTC'",
  'extra_float_digits = 3',
  'synchronize_seqscans = off',
  'enable_indexonlyscan = off',
  `lock_timeout = '${LOCK_SECONDS}s'`,
];

const FIXES: Readonly<Record<string, string | undefined>> = {
  '42501': 'Grant this user USAGE on the schema and SELECT on the table.',
  '55P03': `Another session has held a lock for ${LOCK_SECONDS} seconds. Try again when it has ended.`,
  '57014': "If it took too long, raise this user's statement_timeout.",
};

export function inSnapshot<T>(
  url: string,
  work: (ask: Ask, place: string) => Promise<T>,
): Promise<T> {
  return withClient(url, async (client, place) => {
    const ask: Ask = async <Row extends object>(sql: string, values?: unknown[]) =>
      (await client.query<Row & pg.QueryResultRow>(sql, values)).rows;
    try {
      await ask('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
      await client.query(SETTINGS.map((setting) => `SET LOCAL ${setting}`).join(';'));
      // This stops a long scan after Ctrl-C. Servers before version 14, and some systems, refuse it.
      await ask('SAVEPOINT optional');
      await ask("SET LOCAL client_connection_check_interval = '1s'").catch(() =>
        ask('ROLLBACK TO optional'),
      );
      const result = await work(ask, place);
      await ask('ROLLBACK');
      return result;
    } catch (error) {
      // withClient words the loss of a connection.
      if (!(error instanceof pg.DatabaseError) || error.code?.startsWith('57P')) throw error;
      const fix = FIXES[error.code ?? ''] ?? '';
      throw new Error(`cannot read from ${place}: ${error.message}. ${fix}`.trimEnd(), {
        cause: error,
      });
    }
  });
}
