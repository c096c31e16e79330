/** The statements that make a design, and those that take it back. Each can be run again. */
import { identifier, literal, quotedSql } from '../../engines/postgres/sql.js';
import { isDerived, type Design, type IndexSpec, type Step } from './designs.js';
import { nameFor } from './names.js';
import type { SqlTable } from './sql-table.js';

/** The part of CREATE INDEX that follows the table's name. */
function definitionOf(
  { columns, using, include = [], classes }: IndexSpec,
  table: SqlTable,
): string {
  const listOf = (some: IndexSpec['columns']): string =>
    some.map((own) => table.sqlOf(own)).join(', ');
  const part = classes && table.partOf?.(classes);
  return [
    ...(using ? [`USING ${using}`] : []),
    `(${listOf(columns)})`,
    ...(include.length > 0 ? [`INCLUDE (${listOf(include)})`] : []),
    ...(part ? [`WHERE ${part.condition}`] : []),
  ].join(' ');
}

function wordsFor({ columns }: IndexSpec, table: SqlTable): string[] {
  return columns.map((own) => table.wordFor(own));
}

export function indexNameOf(index: IndexSpec, table: SqlTable): string {
  // An index to cluster on is its own, so that dropping it also unmarks the table.
  const identity = `${definitionOf(index, table)}${index.isClustered ? ' clustered' : ''}`;
  return nameFor([table.ownName, ...wordsFor(index, table)], identity);
}

function commentOn(index: IndexSpec, table: SqlTable): string {
  const rows = (index.classes && table.partOf?.(index.classes).words) ?? 'all rows';
  return `Advised by oodb-index: ${rows}, by ${wordsFor(index, table).join(' and ')}`;
}

function indexStep(index: IndexSpec, table: SqlTable, isConcurrent: boolean): Step {
  const name = indexNameOf(index, table);
  const definition = definitionOf(index, table);
  const statements = [
    `CREATE INDEX IF NOT EXISTS ${identifier(name)} ON ${table.name} ${definition};`,
    `COMMENT ON INDEX ${table.beside(name)} IS ${literal(commentOn(index, table))};`,
    ...(index.isClustered ? [`CLUSTER ${table.name} USING ${identifier(name)};`] : []),
  ];
  if (!isConcurrent) return { statements, undo: [`DROP INDEX IF EXISTS ${table.beside(name)};`] };

  // PostgreSQL builds no index concurrently on a partitioned table, nor inside a function. So psql
  // builds one on each table that holds rows, and the plain statement then only attaches those.
  const whole = `${literal(table.name)}::regclass`;
  const holders = `pg_class t WHERE t.relkind IN ('r', 'm') AND (t.oid = ${whole} OR t.oid IN (SELECT relid FROM pg_partition_tree(${whole})))`;
  const ownName = `${literal(name)} || CASE WHEN t.oid = ${whole} THEN '' ELSE '_' || t.oid END`;
  const made = `to_regclass(${literal(table.beside(name))})`;
  const dropWhere = (condition: string): string =>
    `SELECT format('DROP INDEX CONCURRENTLY %s', indexrelid::regclass)\n  FROM pg_index JOIN pg_class i ON i.oid = indexrelid, ${holders}\n  AND indrelid = t.oid AND i.relname = ${ownName}${condition} \\gexec`;
  return {
    statements: [
      // A build that was interrupted leaves an index that no query can use.
      dropWhere(' AND NOT indisvalid'),
      `SELECT format('CREATE INDEX CONCURRENTLY IF NOT EXISTS %I ON %s %s', ${ownName}, t.oid::regclass,\n  ${quotedSql(definition)})\n  FROM ${holders}\n  AND ${made} IS NULL \\gexec`,
      // Even with nothing to do it would wait for the writers, so it runs only if it is needed.
      `SELECT ${quotedSql(statements[0])}\n  WHERE ${made} IS NULL \\gexec`,
      ...statements.slice(1),
    ],
    undo: [
      `SELECT format('DROP INDEX %s', oid::regclass) FROM pg_class WHERE oid = ${made} AND relkind = 'I' \\gexec`,
      dropWhere(''),
    ],
  };
}

function stepsOf(design: Design, table: SqlTable, isConcurrent: boolean): Step[] {
  return [
    ...(table.preparation?.(design) ?? []),
    ...design.indexes.map((index) => indexStep(index, table, isConcurrent)),
  ];
}

export function migrationOf(design: Design, table: SqlTable, isConcurrent = false): string[] {
  const statements = stepsOf(design, table, isConcurrent).flatMap((step) => step.statements);
  // The planner knows nothing of a new column, expression or order until then.
  const isNew = design.indexes.some(
    ({ columns, isClustered = false }) => isClustered || columns.some(isDerived),
  );
  return isNew ? [...statements, `ANALYZE ${table.name};`] : statements;
}

/** Takes back whichever of the designs was made. */
export function undoOf(
  designs: readonly Design[],
  table: SqlTable,
  isConcurrent = false,
): string[] {
  const steps = designs.flatMap((design) => stepsOf(design, table, isConcurrent).reverse());
  return [...new Set(steps.flatMap(({ undo }) => undo))];
}
