/** A table or a view, as PostgreSQL's catalog describes it. */
import { identifier } from '../engines/postgres/sql.js';
import { InputError } from '../input/errors.js';
import { listOf, nearest, quote, suggest } from '../input/messages.js';
import type { ColumnType } from '../kinds/data/column-types.js';
import { TABLE_NAME_FIX, tableNameParts, writeTableName } from '../kinds/classes/table-name.js';
import type { Ask } from './snapshot.js';

export interface LiveColumn {
  readonly name: string;
  readonly sql: string;
  /** Nothing if a spec has no word for it. */
  readonly type?: ColumnType;
  /** As PostgreSQL calls it. */
  readonly typeName: string;
  readonly isVarying: boolean;
  readonly isReadable: boolean;
}

export interface Relation {
  readonly oid: number;
  /** As a spec writes it. */
  readonly name: string;
  readonly sql: string;
  readonly isView: boolean;
  readonly hasHiddenRows: boolean;
  readonly columns: readonly LiveColumn[];
  readonly primaryKey: readonly string[];
  /** Its foreign keys of one column. */
  readonly references: readonly Reference[];
}

interface Reference {
  readonly column: string;
  readonly table: number;
  readonly tableName: string;
  readonly target: string;
}

const TYPES_BY_NAME = new Map<string, ColumnType>([
  ['int2', 'smallint'],
  ['int4', 'integer'],
  ['int8', 'bigint'],
  ['float4', 'real'],
  ['float8', 'double precision'],
  ...(['varchar', 'bpchar', 'name', 'citext'] as const).map((name) => [name, 'text'] as const),
  ...(
    ['numeric', 'text', 'uuid', 'date', 'timestamp', 'timestamptz', 'ltree', 'enum'] as const
  ).map((name) => [name, name] as const),
]);

const RELATIONS = `
  SELECT c.oid, nspname AS schema, relname AS name, relkind = 'v' AS "isView"
  FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
  WHERE relkind IN ('r', 'p', 'v', 'm', 'f')`;

interface Listed {
  readonly oid: number;
  readonly schema: string;
  readonly name: string;
  readonly isView: boolean;
}

/** A domain counts as the type that it rests on. */
const COLUMNS = `
  WITH RECURSIVE typed AS (
    SELECT attnum, atttypid AS type FROM pg_attribute WHERE attrelid = $1 AND attnum > 0 AND NOT attisdropped
    UNION ALL
    SELECT attnum, typbasetype FROM typed JOIN pg_type t ON t.oid = type WHERE typtype = 'd')
  SELECT attname AS name, CASE typtype WHEN 'e' THEN 'enum' ELSE typname END AS base,
    format_type(atttypid, NULL) AS "typeName", attlen = -1 AS "isVarying",
    has_column_privilege(attrelid, attnum, 'SELECT') AS "isReadable"
  FROM typed JOIN pg_attribute USING (attnum) JOIN pg_type t ON t.oid = type
  WHERE attrelid = $1 AND typtype <> 'd' ORDER BY attnum`;

const PRIMARY_KEY = `
  SELECT attname AS name FROM pg_constraint JOIN pg_attribute ON attrelid = conrelid AND attnum = ANY (conkey)
  WHERE conrelid = $1 AND contype = 'p' ORDER BY array_position(conkey, attnum)`;

const REFERENCES = `
  SELECT own.attname AS column, confrelid AS table, confrelid::regclass::text AS "tableName", other.attname AS target
  FROM pg_constraint k
  JOIN pg_attribute own ON own.attrelid = conrelid AND own.attnum = conkey[1]
  JOIN pg_attribute other ON other.attrelid = confrelid AND other.attnum = confkey[1]
  WHERE conrelid = $1 AND contype = 'f' AND cardinality(conkey) = 1 ORDER BY k.oid`;

export async function findRelation(ask: Ask, flag: string, written: string): Promise<Relation> {
  const { oid, schema, name, isView } = await findListed(ask, flag, written);
  const columns = await ask<Omit<LiveColumn, 'sql' | 'type'> & { base: string }>(COLUMNS, [oid]);
  const [{ hasHiddenRows }] = await ask<{ hasHiddenRows: boolean }>(
    'SELECT row_security_active($1::oid) AS "hasHiddenRows"',
    [oid],
  );
  return {
    oid,
    name: writeTableName([schema, name]),
    sql: [schema, name].map(identifier).join('.'),
    isView,
    hasHiddenRows,
    columns: columns.map(({ base, ...column }) => ({
      ...column,
      sql: identifier(column.name),
      type: TYPES_BY_NAME.get(base),
    })),
    primaryKey: (await ask<{ name: string }>(PRIMARY_KEY, [oid])).map((column) => column.name),
    references: await ask<Reference>(REFERENCES, [oid]),
  };
}

/** A shell takes the quotes off "Products", so a name is tried as it stands, and then in lower case, as SQL reads it. */
async function findListed(ask: Ask, flag: string, written: string): Promise<Listed> {
  const parts = tableNameParts(written);
  if (!parts) throw new InputError(flag, `${quote(written)} will not do. ${TABLE_NAME_FIX}`);
  const folded = parts.map(({ text, isQuoted }) => (isQuoted ? text : text.toLowerCase()));
  for (const names of [parts.map(({ text }) => text), folded]) {
    const found = await ask<Listed>(`${RELATIONS} AND c.oid = to_regclass($1)`, [
      names.map((name) => `"${name.replaceAll('"', '""')}"`).join('.'),
    ]);
    if (found.length > 0) return found[0];
  }
  const all = await ask<Listed>(
    `${RELATIONS} AND NOT relispartition AND nspname NOT IN ('pg_catalog', 'information_schema') ORDER BY 2, 3`,
  );
  const fullName = ({ schema, name }: Listed): string => writeTableName([schema, name]);
  const close = nearest(folded[folded.length - 1], [...new Set(all.map(({ name }) => name))]);
  const alike = all.filter(({ name }) => name === close);
  const choice = (alike.length > 0 ? alike : all).map(fullName);
  const fix =
    choice.length > 0
      ? `Use one of: ${listOf(choice)}.`
      : 'It has none. Check the database in the URL.';
  throw new InputError(
    flag,
    `the database has no table ${quote(written)}. ${alike.length === 1 ? `Did you mean ${choice[0]}?` : fix}`,
  );
}

export function findColumn(relation: Relation, flag: string, written: string): LiveColumn {
  const unquoted = /^"(.*)"$/s.exec(written)?.[1].replaceAll('""', '"');
  const names = relation.columns.map(({ name }) => name);
  const found = [written, unquoted ?? written.toLowerCase()].find((name) => names.includes(name));
  const column = relation.columns.find(({ name }) => name === found);
  if (!column)
    throw new InputError(
      flag,
      `${relation.name} has no column ${quote(written)}. ${suggest(written, names)}`,
    );
  if (!column.isReadable)
    throw new InputError(
      flag,
      `this user may not read the column ${quote(column.name)} of ${relation.name}. Grant it SELECT there.`,
    );
  return column;
}
