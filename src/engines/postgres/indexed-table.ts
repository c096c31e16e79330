/** A design on the engine: its table and indexes, and the operations on them. */
import { setTimeout } from 'node:timers/promises';
import { sumOf } from '../../collections/sum.js';
import type { Operation } from '../../indexes/contract.js';
import type { ValueSink } from '../../indexes/parts/records/selection.js';
import type { Design, Search } from './design.js';
import { EXPLAIN, readExecution, type Execution } from './explain.js';
import { checked, FILLER, indexName, selectOids } from './select.js';
import type { Session } from './session.js';
import { literal, literals } from './sql.js';
import { Steering } from './steering.js';

type Update = Operation & { readonly oid: number };

const ROWS_IN_BATCH = 20_000;
const VACUUM_TRIES = 20;

export class IndexedTable {
  private readonly name: string;
  /** A free planner has none. */
  private readonly steering?: Steering;
  /** Gives the number of the table's buffers that the session has touched, if that can be told. */
  private tableCounter?: string;

  constructor(
    private readonly session: Session,
    private readonly design: Design,
  ) {
    this.name = `${session.schema}.objects`;
    if (!design.isPlannerFree) this.steering = new Steering(session);
  }

  /** A bulk load makes the indexes last, as for a table that exists. Otherwise they take each row. */
  async load(
    inserts: Iterable<Operation>,
    { fill, isBulk }: { fill: number; isBulk: boolean },
    onProgress: (rows: number) => void,
  ): Promise<void> {
    const { session, design, name } = this;
    const columns = design.columns.map((column) => column.join(' ')).join(', ');
    // With the largest target, a row that fits a page is neither compressed nor stored out of line.
    const [filler, toast] = design.rows
      ? [`, ${FILLER} text`, ', toast_tuple_target = 8160']
      : ['', ''];
    const [isCounting] = await session.batch([
      "SELECT current_setting('track_counts')::boolean",
      `CREATE UNLOGGED TABLE ${name} (${columns}, oid bigint${filler}) WITH (autovacuum_enabled = off${toast})`,
    ]);
    // A free planner reads the table too while it plans, which the counter would include.
    if (isCounting && design.rows && !design.isPlannerFree)
      this.tableCounter = `SELECT pg_stat_get_xact_blocks_fetched('${name}'::regclass)`;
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
    const { design, name } = this;
    if (operation.op === 'insert') {
      const cells = [literals([...design.rowOf(operation), String((operation as Update).oid)])];
      if (design.rows) cells.push(fillerOf(String(design.rows.fillerBytes(operation))));
      return [await this.execute(`INSERT INTO ${name} VALUES (${cells.join(', ')})`)];
    }
    const searches = design.searches(operation);
    if (operation.op !== 'query') return [await this.change(searches[0], operation as Update)];

    const statements: string[] = [];
    for (const search of searches) {
      const call = this.callOf(selectOids(name, search, operation.fetch), search);
      // The answer comes first, so that the counts leave out what a session reads only once.
      statements.push(call, ...this.measuring(call));
    }
    const results = await this.batch(statements, false);
    const stride = statements.length / searches.length;
    return searches.map((search, at) => {
      const [text, ...measured] = results.slice(at * stride, (at + 1) * stride);
      const oids = text === '' ? [] : String(text).split(',').map(Number);
      answer.addRun(oids, 0, oids.length, 1);
      return checked(search, executionOf(measured), operation.fetch);
    });
  }

  /** Ends the transaction that `apply` may have left open. It must come before `vacuum`. */
  async release(): Promise<void> {
    await this.steering?.release();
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

  /** Without its visibility map and its map of free space. */
  async tablePages(): Promise<number> {
    const [pages] = await this.session.batch([
      `SELECT pg_relation_size('${this.name}') / current_setting('block_size')::int`,
    ]);
    return Number(pages);
  }

  /** A delete or an update. */
  private async change(search: Search, operation: Update): Promise<Execution> {
    const { design, name } = this;
    const values = [...search.values];
    const parameter = (value: string): string =>
      design.isPlannerFree ? value : `$${values.push(value)}`;
    const newKey = operation.op === 'update' ? design.newKeyOf?.(operation) : undefined;
    const verb =
      newKey === undefined
        ? `DELETE FROM ${name}`
        : `UPDATE ${name} SET key = ${parameter(literal(newKey))}`;
    const text = `${verb} WHERE ${search.scans[0].where} AND oid = ${parameter(String(operation.oid))} RETURNING oid`;
    const execution = await this.execute(this.callOf(text, { ...search, values }));
    if (checked(search, execution).rows !== 1)
      throw new Error('the table does not hold the object');
    return execution;
  }

  private async execute(call: string): Promise<Execution> {
    return executionOf(await this.batch(this.measuring(call), true));
  }

  /** They must go in one batch, since the counter may start again between transactions. */
  private measuring(call: string): string[] {
    const { tableCounter } = this;
    return tableCounter
      ? [tableCounter, `${EXPLAIN} ${call}`, tableCounter]
      : [`${EXPLAIN} ${call}`];
  }

  private callOf(text: string, search: Search): string {
    return this.steering?.callOf(text, search) ?? text;
  }

  private batch(statements: readonly string[], isWrite: boolean): Promise<unknown[]> {
    return this.steering?.batch(statements, isWrite) ?? this.session.batch(statements);
  }

  private async insertAll(
    inserts: Iterable<Operation>,
    onProgress: (rows: number) => void,
  ): Promise<void> {
    const layout = this.design.rows;
    const types = [
      ...this.design.columns.map(([, type]) => type),
      'bigint',
      ...(layout ? [FILLER] : []),
    ];
    const [cells, arrays, names] = [
      (type: string, at: number): string =>
        type === FILLER ? fillerOf(`c${at}::int`) : `c${at}::${type}`,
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
    for (const insert of layout?.inOrder(inserts) ?? inserts) {
      const row = [...this.design.rowOf(insert), String((insert as Update).oid)];
      if (layout) row.push(String(layout.fillerBytes(insert)));
      for (const [at, cell] of row.entries()) batch[at].push(cell);
      if (++rows % ROWS_IN_BATCH === 0) await flush();
    }
    await flush();
  }
}

/** Text that takes so many bytes with its header and padding. A null takes none. */
function fillerOf(bytes: string): string {
  return `repeat('x', nullif(${bytes}, 0) - 4)`;
}

/** From the results of `measuring`. */
function executionOf(results: readonly unknown[]): Execution {
  if (results.length === 1) return readExecution(results[0]);
  const [before, explained, after] = results;
  return { ...readExecution(explained), tableBuffers: Number(after) - Number(before) };
}
