/** A design on the engine: its table and indexes, and the operations on them. */
import { setTimeout } from 'node:timers/promises';
import { sumOf } from '../../collections/sum.js';
import type { Operation } from '../../indexes/contract.js';
import type { ValueSink } from '../../indexes/parts/records/selection.js';
import type { Design, Search } from './design.js';
import { EXPLAIN, readExecution, type Execution } from './explain.js';
import type { Session } from './session.js';
import { literals } from './sql.js';

type Update = Operation & { readonly oid: number };

const ROWS_IN_BATCH = 20_000;
const VACUUM_TRIES = 20;

/** Holds the planner to indexes, and has it plan each form of search just once. */
const STEERING = [
  'SET enable_seqscan = off',
  'SET enable_bitmapscan = off',
  'SET max_parallel_workers_per_gather = 0',
  'SET jit = off',
  'SET plan_cache_mode = force_generic_plan',
];

export function indexName(place: number): string {
  return `index_${place + 1}`;
}

export class IndexedTable {
  private readonly name: string;
  /** The names of the prepared statements, by their text. */
  private readonly prepared = new Map<string, string>();

  constructor(
    private readonly session: Session,
    private readonly design: Design,
  ) {
    this.name = `${session.schema}.objects`;
  }

  /** A bulk load makes the indexes last, as for a table that exists. Otherwise they take each row. */
  async load(
    inserts: Iterable<Operation>,
    { fill, isBulk }: { fill: number; isBulk: boolean },
    onProgress: (rows: number) => void,
  ): Promise<void> {
    const { session, design, name } = this;
    const columns = design.columns.map((column) => column.join(' ')).join(', ');
    await session.batch([
      ...(design.isPlannerFree ? [] : STEERING),
      `CREATE UNLOGGED TABLE ${name} (${columns}, oid bigint) WITH (autovacuum_enabled = off)`,
    ]);
    if (isBulk) await this.insertAll(inserts, onProgress);
    for (const [at, { on, where }] of design.indexes.entries()) {
      const options = `WITH (fillfactor = ${Math.round(100 * fill)})`;
      await session.query(
        `CREATE INDEX ${indexName(at)} ON ${name} ${on} ${options}${where ? ` WHERE ${where}` : ''}`,
      );
    }
    if (!isBulk) await this.insertAll(inserts, onProgress);
    await this.vacuum();
  }

  /** Returns an execution for each statement that it took. */
  async apply(operation: Operation, answer: ValueSink): Promise<Execution[]> {
    const { session, design, name } = this;
    if (operation.op === 'insert') {
      const cells = literals([...design.rowOf(operation), String((operation as Update).oid)]);
      const results = await session.batch([`${EXPLAIN} INSERT INTO ${name} VALUES (${cells})`]);
      return results.map(readExecution);
    }
    const searches = design.searches(operation);
    if (operation.op !== 'query') return this.delete(searches[0], (operation as Update).oid);

    const statements: string[] = [];
    for (const search of searches) {
      const text = `SELECT array_to_string(ARRAY(SELECT oid FROM ${name} WHERE ${search.where}), ',')`;
      const call = await this.callOf(text, search.values);
      // The answer comes first, so that the counts leave out what a session reads only once.
      statements.push(call, `${EXPLAIN} ${call}`);
    }
    const results = await session.batch(statements);
    return searches.map((search, at) => {
      const text = String(results[2 * at]);
      const oids = text === '' ? [] : text.split(',').map(Number);
      answer.addRun(oids, 0, oids.length, 1);
      return checked(search, readExecution(results[2 * at + 1]));
    });
  }

  /** Removes deleted rows from the indexes, and lets scans do without the table again. */
  async vacuum(): Promise<void> {
    const { session, name } = this;
    for (let tries = 0; tries < VACUUM_TRIES; tries++) {
      await session.query(`VACUUM (ANALYZE, INDEX_CLEANUP ON) ${name}`);
      const [isDone] = await session.batch([
        `SELECT relallvisible >= relpages FROM pg_class WHERE oid = '${name}'::regclass`,
      ]);
      if (isDone) return;
      await setTimeout(50 * tries);
    }
    throw new Error(
      'VACUUM cannot finish its work, and scans would read the table too. End the long transactions on the server, or use a quiet one.',
    );
  }

  /** The size of the indexes' files, which includes a metapage for each B-tree. */
  async pages(): Promise<number> {
    const sizes = await this.session.query(
      `SELECT pg_relation_size(indexrelid) / current_setting('block_size')::int AS pages FROM pg_index WHERE indrelid = '${this.name}'::regclass`,
    );
    return sumOf(sizes.map(({ pages }) => Number(pages)));
  }

  private async delete(search: Search, oid: number): Promise<Execution[]> {
    const { where, values } = search;
    const own = this.design.isPlannerFree ? String(oid) : `$${values.length + 1}`;
    const text = `DELETE FROM ${this.name} WHERE ${where} AND oid = ${own} RETURNING oid`;
    const call = await this.callOf(text, [...values, String(oid)]);
    const [explained] = await this.session.batch([`${EXPLAIN} ${call}`]);
    const execution = checked(search, readExecution(explained));
    if (execution.rows !== 1) throw new Error('the table does not hold the object');
    return [execution];
  }

  private async callOf(text: string, values: readonly string[]): Promise<string> {
    if (this.design.isPlannerFree) return text;
    let statement = this.prepared.get(text);
    if (statement === undefined) {
      this.prepared.set(text, (statement = `search_${this.prepared.size}`));
      await this.session.batch([`PREPARE ${statement} AS ${text}`]);
    }
    return `EXECUTE ${statement} (${values.join(', ')})`;
  }

  private async insertAll(
    inserts: Iterable<Operation>,
    onProgress: (rows: number) => void,
  ): Promise<void> {
    const types = [...this.design.columns.map(([, type]) => type), 'bigint'];
    const [cells, arrays, names] = [
      (type: string, at: number): string => `c${at}::${type}`,
      (_: string, at: number): string => `$${at + 1}::text[]`,
      (_: string, at: number): string => `c${at}`,
    ].map((part) => types.map(part).join(', '));
    const sql = `INSERT INTO ${this.name} SELECT ${cells} FROM unnest(${arrays}) AS given (${names})`;
    const batch = types.map((): string[] => []);
    let rows = 0;
    const flush = async (): Promise<void> => {
      await this.session.query(
        sql,
        batch.map((column) => column.splice(0)),
      );
      onProgress(rows);
    };
    for (const insert of inserts) {
      const row = [...this.design.rowOf(insert), String((insert as Update).oid)];
      for (const [at, cell] of row.entries()) batch[at].push(cell);
      if (++rows % ROWS_IN_BATCH === 0) await flush();
    }
    await flush();
  }
}

function checked({ index }: Search, execution: Execution): Execution {
  const scanned = execution.scanned.join(' and ');
  if (index === undefined || scanned === indexName(index)) return execution;
  throw new Error(
    `the plan uses ${scanned || 'no index'}, where it should use ${indexName(index)}`,
  );
}
