/** A table of intervals, as advice by time sees it. */
import type { Session } from '../../../engines/postgres/session.js';
import { literal } from '../../../engines/postgres/sql.js';
import { quote } from '../../../input/messages.js';
import { intervalsKind } from '../../../kinds/intervals/kind.js';
import type { PlaneOperation, Query, Update } from '../../../kinds/plane/scenario.js';
import type { Design, IndexSpec } from '../designs.js';
import { columnBatches, type StandIn, type Subject } from '../subject.js';
import { IntervalTable } from './interval-table.js';

/** The first is to keep what the table has. */
export function intervalDesigns({ hasLengths }: IntervalTable): Design[] {
  const byLow: IndexSpec = { columns: ['low', 'high'], include: ['oid'] };
  const byHigh: IndexSpec = { columns: ['high', 'low'], include: ['oid'] };
  // A scan can do without the table only if the index has the columns of its expression.
  const onRange = (using: 'gist' | 'spgist'): Design => ({
    label: using,
    indexes: [{ using, columns: ['span'], include: ['oid', 'low', 'high'] }],
    rewrite: 'range',
  });
  const bounded: Design = {
    label: 'btree-longest',
    indexes: [byLow, { columns: ['length'] }],
    rewrite: 'longest',
  };
  return [
    { label: 'current', indexes: [] },
    { label: 'btree-low', indexes: [byLow] },
    { label: 'btree-high', indexes: [byHigh] },
    { label: 'btree-both', indexes: [byLow, byHigh] },
    ...(hasLengths ? [bounded] : []),
    onRange('gist'),
    onRange('spgist'),
  ];
}

export function intervalSubject(table: IntervalTable): Subject<PlaneOperation> {
  const { scenario, headings, type, limits } = table;
  const { data } = scenario;
  const within = (end: number): number => Math.max(limits[0], Math.min(limits[1], end));
  return {
    table,
    knowsIndexes: false,
    plainLead: 'It was timed on queries like these:',
    start(steps) {
      const trial = intervalsKind.start({ ...scenario, steps } as Parameters<
        typeof intervalsKind.start
      >[0]);
      const drawn = trial.operations.bind(trial);
      // A statement needs a value for each end of its query.
      const operations = (step: number): PlaneOperation[] =>
        Array.from(drawn(step), (own) =>
          own.op === 'query'
            ? { ...own, bottom: within(own.bottom), right: within(own.right) }
            : own,
        );
      return Object.assign(trial, { operations });
    },
    standIn: (session, operations) => intervalStandIn(session, table, operations),
    exampleOf: (design, queries: readonly Query[]) =>
      queries.map((own) => table.queryOf(design, own)).at(0),
    warningsFor: (design) =>
      [
        data.source === 'file' &&
          `Warning: the SQL takes ${quote(headings.low)} and ${quote(headings.high)} to be of the type ${type}, as their values suggest.`,
        data.source === 'file' &&
          data.table?.headings.length === 2 &&
          'Warning: the spec names no id column, so the SQL calls it "oid". Name it in data.columns.oid.',
        design?.rewrite === 'longest' &&
          'Warning: one long interval makes every query of btree-longest slow, and a row with a null end is never found.',
        design?.rewrite === 'range' &&
          'Warning: with this index, PostgreSQL refuses a row whose low end is above its high end.',
      ].filter((text) => text !== false),
  };
}

/** It has the user's own ends, since the lengths matter as well as the order. */
function intervalStandIn(
  session: Session,
  user: IntervalTable,
  operations: readonly PlaneOperation[],
): StandIn<PlaneOperation> {
  const table = new IntervalTable(user.scenario, `${session.schema}.objects`);
  const { name, type } = table;
  const [oid, low, high] = (['oid', 'low', 'high'] as const).map((own) => table.sqlOf(own));
  const cellsOf = (row: Update): string[] => [
    String(row.oid),
    table.textOf(row.x),
    table.textOf(row.y),
  ];
  return {
    async load(rows: readonly Update[]) {
      await session.query(
        `CREATE TABLE ${name} (${oid} bigint, ${low} ${type}, ${high} ${type}) WITH (autovacuum_enabled = off)`,
      );
      for (const arrays of columnBatches(rows, cellsOf))
        await session.query(
          `INSERT INTO ${name} SELECT id::bigint, nullif(low, '')::${type}, nullif(high, '')::${type} FROM unnest($1::text[], $2::text[], $3::text[]) AS given (id, low, high)`,
          arrays,
        );
      await session.query(`CREATE UNIQUE INDEX ON ${name} (${oid})`);
      return table;
    },
    queryOf: (design, query: Query, _, write) => table.queryOf(design, query, write),
    writeOf(update: Update) {
      if (update.op === 'delete') return `DELETE FROM ${name} WHERE ${oid} = ${update.oid}`;
      const cells = cellsOf(update).map((cell) => (cell === '' ? 'NULL' : literal(cell)));
      return `INSERT INTO ${name} VALUES (${cells.join(', ')})`;
    },
    oidOf: Number,
    cliffs(queries) {
      const [least, most] = table.limits;
      const empty: Update = { op: 'insert', x: most, y: least, oid: 0 };
      const spanning = operations
        .filter((own) => own.op !== 'query')
        .reduce(
          (all, own) => ({
            ...all,
            x: Math.min(all.x, own.x),
            y: Math.max(all.y, own.y),
            oid: Math.max(all.oid, own.oid + 1),
          }),
          empty,
        );
      return spanning.x > spanning.y ? [] : [['long-interval', [spanning, ...queries]]];
    },
  };
}
