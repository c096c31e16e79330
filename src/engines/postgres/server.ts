/**
 * A user's server. All that a run makes there is in one schema of its own, which `close` drops.
 * It may be a pooler, where any transaction gets any backend, so no backend is named or marked.
 */
import { randomBytes } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import type pg from 'pg';
import { causeOf } from '../../input/errors.js';
import { cancelStatement, withClient } from './connect.js';
import { firstCell, type Cells, type Session } from './session.js';

/** Most statements end by themselves in this time, and need not be cancelled. */
const GRACE_MS = 200;
const CANCEL_TRIES = 10;

const ABOUT_SESSION = `SELECT
  split_part(current_setting('server_version'), ' ', 1) AS version,
  current_database() AS database,
  current_user AS role,
  pg_is_in_recovery() AS is_standby,
  current_setting('transaction_read_only')::boolean AS is_read_only,
  has_database_privilege(current_database(), 'CREATE') AS may_create`;

type About = Record<'version' | 'database' | 'role', string> &
  Record<'is_standby' | 'is_read_only' | 'may_create', boolean>;

export class Server {
  private readonly schema = `oodb_index_${randomBytes(6).toString('hex')}`;
  private turn: Promise<unknown> = Promise.resolve();
  private mayHaveSchema = false;
  /** That of the build that is running. */
  private client?: pg.Client;
  /** Settles when the build's last statement has ended, in whatever way. */
  private statement: Promise<unknown> = Promise.resolve();
  private closing?: Promise<void>;

  private constructor(
    private readonly url: string,
    private readonly warn?: (message: string) => void,
  ) {}

  /** Changes nothing yet. `note` hears which server it is. */
  static reach(
    url: string,
    warn?: (message: string) => void,
    note?: (message: string) => void,
  ): Promise<Server> {
    return withClient(url, async (client, place) => {
      const [about] = (await client.query<About>(ABOUT_SESSION)).rows;
      const { version, database, role } = about;
      const tls = client.ssl ? ', over TLS' : client.host.startsWith('/') ? '' : ', without TLS';
      note?.(
        `note: reached ${place}${tls}: version ${version}, database ${database}, user ${role}`,
      );
      const obstacle = obstacleIn(about);
      if (obstacle) throw new Error(obstacle);
      return new Server(url, warn);
    });
  }

  /**
   * One build runs at a time, since another's open transaction would keep VACUUM from its work.
   * Once the server is being closed, a build never settles, so that none is recorded as failed.
   */
  inTurn<T>(work: (session: Session) => Promise<T>): Promise<T> {
    const result = this.turn
      .then(this.waitIfClosing)
      .then(() =>
        withClient(this.url, async (client) => {
          if (this.closing) await client.end().then(this.waitIfClosing);
          this.client = client;
          this.mayHaveSchema = true;
          const session = this.sessionOn(client);
          await session.batch([this.dropSchema, `CREATE SCHEMA ${this.schema}`]);
          return work(session);
        }),
      )
      .finally(() => {
        this.client = undefined;
        return this.waitIfClosing();
      });
    this.turn = result.catch(() => undefined);
    return result;
  }

  /** Stops the running build, and drops the schema. It warns if it cannot, and never throws. */
  close(): Promise<void> {
    return (this.closing ??= this.cleanUp());
  }

  private readonly waitIfClosing = (): Promise<never> | undefined =>
    this.closing && new Promise<never>(() => undefined);

  private get dropSchema(): string {
    return `DROP SCHEMA IF EXISTS ${this.schema} CASCADE`;
  }

  private sessionOn(client: pg.Client): Session {
    const send = async (sql: string, values?: unknown[]): Promise<pg.QueryResult<Cells>> => {
      if (this.closing) await this.waitIfClosing();
      const result = client.query<Cells>(sql, values);
      this.statement = result.catch(() => undefined);
      return result;
    };
    return {
      schema: this.schema,
      query: async (sql, parameters = []) => (await send(sql, [...parameters])).rows,
      batch: async (statements) => [await send(statements.join(';'))].flat().map(firstCell),
    };
  }

  private async cleanUp(): Promise<void> {
    if (!this.mayHaveSchema) return;
    try {
      if (this.client) await this.hangUp(this.client);
      await withClient(this.url, (client) => client.query(this.dropSchema));
    } catch (error) {
      this.warn?.(
        `warning: the schema ${this.schema} is still on the server: ${causeOf(error)} Then run: DROP SCHEMA ${this.schema} CASCADE;`,
      );
    }
  }

  /** A backend would go on with its statement after we had left, and keep the schema locked. */
  private async hangUp(client: pg.Client): Promise<void> {
    const ended = this.statement.then(() => true);
    for (let tries = 0; tries < CANCEL_TRIES; tries++) {
      if (await Promise.race([ended, setTimeout(GRACE_MS, false)])) break;
      await cancelStatement(client);
    }
    await client.end();
  }
}

function obstacleIn({ database, is_standby, is_read_only, may_create }: About): string | undefined {
  const need = 'and a run must make tables in a schema of its own';
  const embedded = 'or leave out --postgres to use the embedded engine';
  if (is_standby)
    return `this server is a read-only standby, ${need}. Name a primary, ${embedded}.`;
  if (is_read_only)
    return `this session is read-only (default_transaction_read_only), ${need}. Name a user and a database that may write, ${embedded}.`;
  if (may_create) return undefined;
  return `this user may not create a schema in the database ${database}. Grant it CREATE there, or name another database.`;
}
