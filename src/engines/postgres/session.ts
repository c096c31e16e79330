export type Cells = Readonly<Record<string, unknown>>;

/** A connection to PostgreSQL, embedded or on a server. */
export interface Session {
  /** Where it may make tables. */
  readonly schema: string;
  /** One statement. Each parameter is an array of text. */
  readonly query: (sql: string, parameters?: readonly (readonly string[])[]) => Promise<Cells[]>;
  /** Several statements in one round trip. Returns the first cell of each one's result. */
  readonly batch: (statements: readonly string[]) => Promise<unknown[]>;
}

export function firstCell({ rows }: { rows: readonly Cells[] }): unknown {
  return Object.values(rows.at(0) ?? {})[0];
}
