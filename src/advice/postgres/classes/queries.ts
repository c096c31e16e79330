/** The statement that a design has for a query. */
import { orderBy } from '../../../engines/postgres/class-designs.js';
import { literal } from '../../../engines/postgres/sql.js';
import type { Hierarchy } from '../../../indexes/classes/hierarchy.js';
import type { QueryOptions } from '../../../kinds/classes/scenario.js';
import { ancestorOf, ancestorValue } from './ancestors.js';
import { levelsOf, type Design } from '../designs.js';
import type { UserTable } from './user-table.js';

/** A query in the table's own values. */
export interface Asked extends QueryOptions {
  /** In ascending order, so the top of a subtree is first. */
  readonly classes: readonly number[];
  /** Values of the class column that the hierarchy does not have yet, below the first of the classes. */
  readonly added?: readonly string[];
  readonly low: string;
  readonly high: string;
}

/** `write` gives a value as SQL: a constant, or else a parameter. */
export function statementFor(
  design: Design,
  table: UserTable,
  hierarchy: Hierarchy,
  { classes, added = [], low, high, limit, isDescending, fetch }: Asked,
  write: (value: string) => string = literal,
): string {
  const { name, columns } = table;
  const { key, oid } = columns;
  const order = (column: string): string =>
    limit === undefined ? '' : ` ${orderBy(column, String(limit), isDescending)}`;
  const keys =
    low === high ? `${key} = ${write(low)}` : `${key} BETWEEN ${write(low)} AND ${write(high)}`;
  const select = (what: string, among?: string): string =>
    `SELECT ${what} FROM ${name} WHERE ${among ? `${among} AND ` : ''}${keys}${order(key)}`;
  const wanted = fetch ? '*' : oid;
  if (classes.length === hierarchy.classCount) return select(wanted);

  const level = levelsOf(design).find(({ depth }) => depth === hierarchy.depths[classes[0]]);
  const values = [...table.valuesOf(classes), ...added];
  if (level && values.length > 1 && isSubtree(classes, hierarchy)) {
    const value = write(ancestorValue(level, classes, table));
    return select(wanted, `${ancestorOf(level, table)} = ${value}`);
  }

  const list = values.filter((value) => value !== '').map((value) => write(value));
  const listed = list.length > 0 ? `${columns.class} IN (${list.join(', ')})` : 'false';
  if (values.includes('')) return select(wanted, `(${listed} OR ${columns.class} IS NULL)`);
  if (limit === undefined || list.length < 2) return select(wanted, listed);
  if (design.rewrite === 'ids-first' && fetch)
    return `SELECT t.* FROM (${select(`${oid}, ${key}`, listed)}) AS first JOIN ${name} AS t USING (${oid})${order(`first.${key}`)}`;
  if (design.rewrite !== 'lateral') return select(wanted, listed);
  // The null gives the list the column's type, whatever that is called, and finds no row.
  const each = `unnest(ARRAY[(NULL::${name}).${columns.class}, ${list.join(', ')}]) AS wanted (wanted_class)`;
  const found = select(fetch ? '*' : `${oid}, ${key}`, `${columns.class} = wanted.wanted_class`);
  return `SELECT found.${wanted} FROM ${each}, LATERAL (${found}) AS found${order(`found.${key}`)}`;
}

function isSubtree(classes: readonly number[], { subtreeSizes, parents }: Hierarchy): boolean {
  const members = new Set(classes);
  return (
    subtreeSizes[classes[0]] === classes.length &&
    classes.slice(1).every((classId) => members.has(parents[classId]))
  );
}
