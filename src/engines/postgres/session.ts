export type Cells = Readonly<Record<string, unknown>>;

/**
 * A connection to PostgreSQL, embedded or on a server. A pooler may pass its backend to another
 * client after any transaction, so use SET LOCAL, and put PREPARE and DEALLOCATE between BEGIN and
 * COMMIT. A batch alone is not enough: if it fails, its prepared statements stay.
 */
export interface Session {
  /** Where it may make tables. */
  readonly schema: string;
  /** No other client can ever get its backend, so plans may outlive a transaction. */
  readonly isPrivate?: boolean;
  /** One statement. Each parameter is an array of text. */
  readonly query: (sql: string, parameters?: readonly (readonly string[])[]) => Promise<Cells[]>;
  /** Several statements in one round trip. Returns the first cell of each one's result. */
  readonly batch: (statements: readonly string[]) => Promise<unknown[]>;
}

export function firstCell({ rows }: { rows: readonly Cells[] }): unknown {
  return Object.values(rows.at(0) ?? {})[0];
}
