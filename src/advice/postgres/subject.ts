/** What advice by time needs from a kind: its table, its designs and their SQL. */
import type { Session } from '../../engines/postgres/session.js';
import type { Operation } from '../../indexes/contract.js';
import type { Trial } from '../../kinds/kind.js';
import type { TuningData } from '../sample.js';
import type { Design } from './designs.js';
import type { SqlTable } from './sql-table.js';
import type { Cliff } from './time-ranking.js';

export interface Subject<Op extends Operation = Operation> {
  readonly table: SqlTable;
  /** Whether the spec says which indexes the table has. */
  readonly knowsIndexes: boolean;
  /** Introduces the examples of a design that leaves the queries as they are. */
  readonly plainLead: string;
  /** Its load is in the table's order. */
  start(steps: readonly unknown[]): Trial<Op>;
  /** `operations` are the load and all that will run. */
  standIn(session: Session, operations: readonly Op[]): StandIn<Op>;
  /** A typical one of the queries, as a statement on the user's table. */
  exampleOf(design: Design, queries: readonly Op[]): string | undefined;
  /** Without a design, those that hold for all. */
  warningsFor(design?: Design): string[];
  /** The reads from disk for an operation, if the simulator has the kind's indexes. */
  misses?(data: TuningData, tablePages: number): (design: Design) => number;
}

/** The table that is timed in place of the user's. Its methods get back the tables that it made. */
export interface StandIn<Op extends Operation = Operation> {
  /** Loads the first table, which has the indexes that the user's has. */
  load(rows: readonly Op[]): Promise<SqlTable>;
  /** Another table with the same rows, for a design that changes its table. */
  copy?(original: SqlTable, name: string): Promise<SqlTable>;
  /** `write` gives a value as SQL: a constant, or else a parameter. */
  queryOf(design: Design, query: Op, table: SqlTable, write?: (value: string) => string): string;
  writeOf(update: Op, table: SqlTable): string;
  /** From an id as PostgreSQL prints it. */
  oidOf(text: string): number;
  /** What runs at each of the kind's own cliffs: any writes, and then the queries, changed. */
  cliffs(queries: readonly Op[]): [Cliff, Op[]][];
}

const ROWS_IN_BATCH = 20_000;

/** The rows' cells in batches, each as one array for a column. */
export function* columnBatches<Row>(
  rows: readonly Row[],
  cellsOf: (row: Row) => string[],
): Generator<string[][]> {
  for (let from = 0; from < rows.length; from += ROWS_IN_BATCH) {
    const batch = rows.slice(from, from + ROWS_IN_BATCH).map(cellsOf);
    yield batch[0].map((_, column) => batch.map((row) => row[column]));
  }
}
