/**
 * Times the designs in turns on the same operations. They share one table. A turn is a transaction
 * that drops the other designs' indexes, runs some operations and is rolled back. Once all have had
 * their turn, its writes are made for good. Only a design that changes the table has a copy.
 */
import { sumOf } from '../../collections/sum.js';
import { EXPLAIN, readExecution, type Execution } from '../../engines/postgres/explain.js';
import type { Session } from '../../engines/postgres/session.js';
import { literal, literals } from '../../engines/postgres/sql.js';
import type { Operation } from '../../indexes/contract.js';
import { Answer } from '../../kinds/answer.js';
import type { Trial } from '../../kinds/kind.js';
import { needsOf, type Design } from './designs.js';
import { indexNameOf, migrationOf } from './migration.js';
import type { SqlTable } from './sql-table.js';
import type { StandIn } from './subject.js';

/** A design that has been made. */
export interface Lane {
  readonly design: Design;
  readonly table: SqlTable;
  /** Of its indexes, by name. */
  readonly indexPages: ReadonlyMap<string, number>;
}

interface Turn {
  readonly executions: Execution[];
  /** The ids that each query found. */
  readonly answers: string[];
}

export class Race {
  private readonly lanes: Lane[] = [];
  private rounds = 0;

  constructor(
    private readonly session: Session,
    private readonly standIn: StandIn,
    private readonly shared: SqlTable,
    private readonly trial: Trial<Operation>,
  ) {}

  /** Runs the design's own migration. An index that another design has made is not made again. */
  async enter(design: Design): Promise<Lane> {
    const { session, shared, lanes } = this;
    const isCopy = needsOf(design) === 'table';
    const copy = isCopy ? await this.standIn.copy?.(shared, `objects_${lanes.length}`) : undefined;
    const table = copy ?? shared;
    for (const statement of migrationOf(design, table)) await session.query(statement);
    // Filling a new column leaves a dead copy of each row, whose room later writes would take.
    if (isCopy && !design.indexes.some(({ isClustered }) => isClustered))
      await session.query(`VACUUM FULL ${table.name}`);
    const indexPages = new Map<string, number>();
    for (const name of design.indexes.map((index) => indexNameOf(index, table)))
      indexPages.set(name, await this.pagesOf(table.beside(name)));
    lanes.push({ design, table, indexPages });
    return lanes[lanes.length - 1];
  }

  async pagesOf(relation: string): Promise<number> {
    const [pages] = await this.session.batch([
      `SELECT pg_relation_size(${literal(relation)}) / current_setting('block_size')::int`,
    ]);
    return Number(pages);
  }

  /** Returns whether scans can now do without the tables, which another's long transaction prevents. */
  async vacuum(options: string): Promise<boolean> {
    const names = this.tables.map(({ name }) => name);
    await this.session.query(`VACUUM (${options}) ${names.join(', ')}`);
    const [isDone] = await this.session.batch([
      `SELECT bool_and(relallvisible >= relpages) FROM pg_class WHERE oid = ANY (ARRAY[${literals(names)}]::regclass[])`,
    ]);
    return isDone === true;
  }

  /**
   * Gives each of the lanes two turns, and throws if one answers wrongly. Of each operation's two
   * executions it returns the quicker, since other work on the machine can only add time.
   */
  async round(
    lanes: readonly Lane[],
    operations: readonly Operation[],
    isPrepared = false,
  ): Promise<Execution[][]> {
    // The first to run fills the caches for the others, so each round starts with another.
    this.rounds++;
    const order = lanes.map((_, place) => (place + this.rounds) % lanes.length);
    const [first, turns]: Turn[][] = [[], []];
    for (const at of order) first[at] = await this.turn(lanes[at], operations, isPrepared, false);
    for (const at of order) turns[at] = await this.turn(lanes[at], operations, isPrepared, true);
    for (const [place, operation] of operations.entries()) {
      if (operation.op !== 'query') this.trial.expect(operation);
      else
        for (const [at, { design }] of lanes.entries())
          this.check(design, operation, turns[at].answers[place]);
    }
    await this.write(operations.filter((operation) => operation.op !== 'query'));
    return turns.map(({ executions }, at) =>
      executions.map((second, place) => {
        const other = first[at].executions[place];
        return msOf(other) < msOf(second) ? other : second;
      }),
    );
  }

  /** Runs operations that are not timed. */
  async pass(operations: readonly Operation[]): Promise<void> {
    const updates = operations.filter((operation) => operation.op !== 'query');
    for (const update of updates) this.trial.expect(update);
    await this.write(updates);
  }

  private get tables(): SqlTable[] {
    return [...new Set([this.shared, ...this.lanes.map(({ table }) => table)])];
  }

  private async write(updates: readonly Operation[]): Promise<void> {
    if (updates.length === 0) return;
    for (const table of this.tables)
      await this.session.batch(updates.map((update) => this.standIn.writeOf(update, table)));
  }

  private async turn(
    { design, table, indexPages }: Lane,
    operations: readonly Operation[],
    isPrepared: boolean,
    isChecked: boolean,
  ): Promise<Turn> {
    const { standIn } = this;
    const others = new Set(
      this.lanes
        .filter((lane) => lane.table === table)
        .flatMap((lane) => [...lane.indexPages.keys()])
        .filter((name) => !indexPages.has(name))
        .map((name) => table.beside(name)),
    );
    const statements = ['BEGIN'];
    if (others.size > 0) statements.push(`DROP INDEX ${[...others].join(', ')}`);
    if (isPrepared) statements.push('SET LOCAL plan_cache_mode = force_generic_plan');
    const places = operations.map((operation, at) => {
      const text =
        operation.op === 'query'
          ? standIn.queryOf(design, operation, table)
          : standIn.writeOf(operation, table);
      // The first statement after the drop reads the table's description again.
      if (at === 0) statements.push('SAVEPOINT warm', `${EXPLAIN} ${text}`, 'ROLLBACK TO warm');
      if (operation.op !== 'query') return { timed: statements.push(`${EXPLAIN} ${text}`) - 1 };
      let timed = statements.length;
      if (isPrepared) {
        const values: string[] = [];
        const name = `${this.session.schema}_timed`;
        const prepare = `PREPARE ${name} AS ${standIn.queryOf(design, operation, table, (value) => `$${values.push(value)}`)}`;
        const call = `EXECUTE ${name} (${literals(values)})`;
        // The first call makes the plan that the second uses.
        timed = statements.push(prepare, `EXPLAIN ${call}`);
        statements.push(`${EXPLAIN} ${call}`, `DEALLOCATE ${name}`);
      } else statements.push(`${EXPLAIN} ${text}`);
      if (!isChecked) return { timed };
      const ids = `SELECT array_to_string(ARRAY(SELECT ${table.sqlOf('oid')} FROM (${text}) AS answer), ',')`;
      return { timed, answer: statements.push(ids) - 1 };
    });
    const results = await this.session.batch([...statements, 'ROLLBACK']);
    return {
      executions: places.map(({ timed }) => readExecution(results[timed])),
      answers: places.map(({ answer }) => (answer === undefined ? '' : String(results[answer]))),
    };
  }

  private check({ label }: Design, query: Operation, found: string): void {
    const { trial } = this;
    const oids = found === '' ? [] : found.split(',').map((text) => this.standIn.oidOf(text));
    let fault: string | undefined;
    if (query.limit === undefined) {
      const [answer, right] = [new Answer(), trial.expect(query)];
      answer.addRun(oids, 0, oids.length, 1);
      if (answer.count !== right?.count || answer.checksum !== right.checksum)
        fault = `${answer.count} results, which are not the oracle's ${right?.count}`;
    } else fault = trial.faultInListing?.(query, oids);
    if (fault) throw new Error(`${label} answers wrongly: ${trial.describe(query)} gives ${fault}`);
  }
}

export function msOf({ planningMs, executionMs }: Execution): number {
  return planningMs + executionMs;
}

export function pagesIn({ indexPages }: Lane): number {
  return sumOf([...indexPages.values()]);
}
