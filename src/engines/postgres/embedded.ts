/** PGlite: PostgreSQL compiled to WebAssembly, in this thread's memory. It opens no file or socket. */
import { PGlite } from '@electric-sql/pglite';
import { firstCell, type Cells, type Session } from './session.js';

/** It takes seconds to start, so a thread keeps it from build to build. */
let started: Promise<PGlite> | undefined;

const SCHEMA = 'oodb_index';

/** Nothing is left of the session before. */
export async function embeddedSession(): Promise<Session> {
  const engine = await (started ??= PGlite.create());
  // A build that failed may have left its transaction open.
  await engine.exec('ROLLBACK');
  await engine.exec('DISCARD ALL');
  await engine.exec(`DROP SCHEMA IF EXISTS ${SCHEMA} CASCADE; CREATE SCHEMA ${SCHEMA}`);
  return {
    schema: SCHEMA,
    isPrivate: true,
    query: async (sql, parameters = []) => (await engine.query<Cells>(sql, [...parameters])).rows,
    batch: async (statements) => (await engine.exec(statements.join(';'))).map(firstCell),
  };
}
