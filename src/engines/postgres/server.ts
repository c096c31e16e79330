/** A user's server. All that a run makes there is in one schema of its own, which `close` drops. */
import { randomBytes } from 'node:crypto';
import pg from 'pg';
import { causeOf } from '../../input/errors.js';
import { checkServerUrl } from './server-url.js';
import { firstCell, type Cells, type Session } from './session.js';

const CONNECT_SECONDS = 10;

export class Server {
  private readonly schema = `oodb_index_${randomBytes(6).toString('hex')}`;
  private turn: Promise<unknown> = Promise.resolve();
  private mayHaveSchema = false;
  /** The server's process for the build that is running. */
  private backend?: number;
  private closing?: Promise<void>;

  private constructor(
    private readonly url: string,
    private readonly warn?: (message: string) => void,
  ) {}

  /** Changes nothing yet. */
  static async reach(url: string, warn?: (message: string) => void): Promise<Server> {
    checkServerUrl(url);
    const server = new Server(url, warn);
    const [{ allowed, name }] = await server.connected(({ query }) =>
      query(
        `SELECT has_database_privilege(current_database(), 'CREATE') AS allowed, current_database() AS name`,
      ),
    );
    if (allowed) return server;
    throw new Error(
      `this user may not create a schema in the database ${String(name)}. Grant it CREATE there, or name another database.`,
    );
  }

  /**
   * One build runs at a time, since another's open transaction would keep VACUUM from its work.
   * Once the server is being closed, a build never settles, so that none is recorded as failed.
   */
  inTurn<T>(work: (session: Session) => Promise<T>): Promise<T> {
    const waitIfClosing = (): Promise<never> | undefined =>
      this.closing && new Promise<never>(() => undefined);
    const result = this.turn
      .then(waitIfClosing)
      .then(() =>
        this.connected(async (session) => {
          const [backend] = await session.batch(['SELECT pg_backend_pid()']);
          await waitIfClosing();
          this.backend = Number(backend);
          this.mayHaveSchema = true;
          await session.batch([this.dropSchema, `CREATE SCHEMA ${this.schema}`]);
          return work(session);
        }),
      )
      .finally(() => {
        if (!this.closing) this.backend = undefined;
        return waitIfClosing();
      });
    this.turn = result.catch(() => undefined);
    return result;
  }

  /** Stops the running build, and drops the schema. It warns if it cannot, and never throws. */
  close(): Promise<void> {
    return (this.closing ??= this.cleanUp());
  }

  private get dropSchema(): string {
    return `DROP SCHEMA IF EXISTS ${this.schema} CASCADE`;
  }

  private async cleanUp(): Promise<void> {
    if (!this.mayHaveSchema) return;
    const { backend } = this;
    try {
      await this.connected(async ({ query }) => {
        // The name makes sure that the number is still that of our own connection.
        const own = `FROM pg_stat_activity WHERE pid = ${backend ?? 0} AND application_name = '${this.schema}'`;
        while ((await query(`SELECT pg_terminate_backend(pid) ${own}`)).length > 0)
          await query('SELECT pg_sleep(0.05)');
        await query(this.dropSchema);
      });
    } catch (error) {
      this.warn?.(
        `warning: the schema ${this.schema} is still on the server: ${causeOf(error)} Then run: DROP SCHEMA ${this.schema} CASCADE;`,
      );
    }
  }

  private async connected<T>(work: (session: Session) => Promise<T>): Promise<T> {
    const seconds = Number(process.env.PGCONNECT_TIMEOUT) || CONNECT_SECONDS;
    const client = new pg.Client({
      connectionString: this.url,
      connectionTimeoutMillis: 1000 * seconds,
      keepAlive: true,
    });
    const place = `PostgreSQL at ${client.host}, port ${client.port}`;
    let isLost = false;
    client.on('error', () => (isLost = true));
    const explained = (error: unknown): never => {
      const isFatal = error instanceof pg.DatabaseError ? error.code?.startsWith('57P') : true;
      if (!isLost && !isFatal) throw error;
      throw new Error(`the connection to ${place} was lost: ${reasonOf(error)}`, { cause: error });
    };
    try {
      await client.connect().catch((error: unknown) => {
        const fix = 'Check that it runs, and the URL and PG variables.';
        throw new Error(`cannot connect to ${place}: ${reasonOf(error)}. ${fix}`, { cause: error });
      });
      const session: Session = {
        schema: this.schema,
        query: async (sql, parameters = []) =>
          (await client.query<Cells>(sql, [...parameters]).catch(explained)).rows,
        batch: async (statements) =>
          [await client.query<Cells>(statements.join(';')).catch(explained)].flat().map(firstCell),
      };
      await session.query(`SET application_name = '${this.schema}'`);
      return await work(session);
    } finally {
      await client.end().catch(() => undefined);
    }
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
