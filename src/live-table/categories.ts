/** A hierarchy from a table of categories, each with a parent or a path. */
import { InputError } from '../input/errors.js';
import { listOf, quote } from '../input/messages.js';
import { MOST_CLASSES } from '../kinds/classes/settings.js';
import { grouped } from '../kinds/data/summary.js';
import { guessSeparator, partsOf } from './paths.js';
import { findColumn, type Relation } from './relation.js';
import type { Ask } from './snapshot.js';

/** Its id is what the class column holds. A root's parent is empty. */
export interface Category {
  readonly id: string;
  readonly parent: string;
  readonly name: string;
}

/** The columns of a table of categories that matter. */
export interface CategoryTable {
  readonly relation: Relation;
  /** Those that others may refer to, the likeliest first. */
  readonly identifying: readonly string[];
  readonly name?: string;
  /** The column that places each category. */
  readonly link: string;
  readonly isPath: boolean;
}

type Row = Readonly<Record<string, string | null>>;

const FLAG = '--hierarchy';

/** `referred` is the column that the class column's foreign key names. */
export function categoryTableOf(relation: Relation, referred?: string): CategoryTable {
  const { columns, primaryKey, references } = relation;
  const named = (...names: string[]): string[] =>
    names.flatMap((name) =>
      columns
        .filter((own) => own.name.toLowerCase().replaceAll('_', '') === name)
        .map((own) => own.name),
    );
  const toItself = references.filter(({ table }) => table === relation.oid);
  const referring = [...new Set(toItself.map(({ column }) => column))];
  const parents = named('parentid', 'parent');
  const parent =
    referring.find((column) => parents.includes(column)) ??
    (referring.length === 1 ? referring[0] : parents.at(0));
  const path = columns.find(({ type }) => type === 'ltree')?.name ?? named('path').at(0);
  const link = parent ?? path;
  if (link === undefined)
    throw new InputError(
      FLAG,
      referring.length > 1
        ? `${listOf(referring.map(quote))} all refer to ${relation.name}. Name a view that calls one of them parent_id.`
        : `${relation.name} has no column that refers to its own rows, none named parent or parent_id, and no ltree or path. Name a table or a view that has one.`,
    );
  const isReadable = (name: string): boolean =>
    columns.some((own) => own.name === name && own.isReadable);
  const names = named('name', 'title', 'label', 'slug', 'code').filter(isReadable);
  const keys = [
    ...(referred === undefined ? [] : [referred]),
    ...toItself.filter(({ column }) => column === parent).map(({ target }) => target),
    ...(primaryKey.length === 1 ? primaryKey : named('id')),
  ];
  const others = [...names, ...(path !== undefined && isReadable(path) ? [path] : [])];
  const identifying = [...new Set([...keys, ...others])];
  if (identifying.length === 0)
    throw new InputError(
      FLAG,
      `${relation.name} has no primary key of one column, and no column named id. Name a table or a view that has one.`,
    );
  for (const name of [...keys, link]) findColumn(relation, FLAG, name);
  return { relation, identifying, name: names.at(0), link, isPath: parent === undefined };
}

/** `classes` are the values of the class column. Any that no category has becomes a root. */
export async function readCategories(
  ask: Ask,
  table: CategoryTable,
  classes: readonly string[],
  separator?: string,
): Promise<{ categories: Category[]; notes: string[] }> {
  const { relation, identifying } = table;
  const rows = await readRows(ask, table);
  const idColumn = columnHolding(classes, rows, identifying);
  if (idColumn === undefined)
    throw new InputError(
      FLAG,
      `no class, such as ${quote(classes[0])}, is in ${listOf(identifying.map(quote))} of ${relation.name}. Check --class and ${FLAG}.`,
    );
  const idOf = (row?: Row): string => row?.[idColumn]?.trim() ?? '';
  const parentOf = table.isPath ? byPath(rows, table, separator) : byReference(rows, table);
  const listed = new Map<string, Category>();
  for (const row of rows.filter(idOf)) {
    const id = idOf(row);
    if (listed.has(id))
      throw new InputError(
        FLAG,
        `two rows of ${relation.name} have ${quote(id)} in ${quote(idColumn)}, which the classes refer to. Name a table or a view that has each once.`,
      );
    const name = (table.name === undefined ? '' : row[table.name]?.trim()) || id;
    listed.set(id, { id, parent: idOf(parentOf(row)), name });
  }
  const strays = [...new Set(classes.map((value) => value.trim()))].filter((id) => !listed.has(id));
  for (const id of strays) listed.set(id, { id, parent: '', name: id });
  // A name that is another's id would leave it open which of the two a row means.
  const categories = [...listed.values()].map((own) =>
    listed.has(own.name) ? { ...own, name: own.id } : own,
  );
  const notes =
    strays.length > 0
      ? [
          `These classes are not in ${relation.name}, and are taken as roots: ${listOf(strays.map(quote), 5)}.`,
        ]
      : [];
  return { categories, notes };
}

async function readRows(ask: Ask, { relation, identifying, link }: CategoryTable): Promise<Row[]> {
  const columns = [...new Set([...identifying, link])].map((name) =>
    findColumn(relation, FLAG, name),
  );
  const rows = await ask<Row>(
    `SELECT ${columns.map(({ sql }) => `${sql}::text`).join(', ')} FROM ${relation.sql} c
     ORDER BY c.${columns[0].sql} LIMIT ${MOST_CLASSES + 1}`,
  );
  if (rows.length <= MOST_CLASSES) return rows;
  throw new InputError(
    FLAG,
    `${relation.name} has over ${grouped(MOST_CLASSES)} rows, which is the limit for classes. Name a view of fewer.`,
  );
}

/** The first of the columns that have the most of the values, if any has one. */
function columnHolding(
  values: readonly string[],
  rows: readonly Row[],
  columns: readonly string[],
): string | undefined {
  const counts = columns.map((column) => {
    const held = new Set(rows.map((row) => row[column]?.trim()));
    return values.filter((value) => held.has(value.trim())).length;
  });
  const most = Math.max(...counts);
  return most > 0 ? columns[counts.indexOf(most)] : undefined;
}

type ParentOf = (row: Row) => Row | undefined;

function byReference(rows: readonly Row[], { link, identifying }: CategoryTable): ParentOf {
  const parents = rows.flatMap((row) => row[link] ?? []);
  const target = columnHolding(parents, rows, identifying) ?? identifying[0];
  const byTarget = new Map(rows.map((row) => [row[target]?.trim(), row]));
  byTarget.delete(undefined);
  return (row) => byTarget.get(row[link]?.trim());
}

/** The parent is the row with the longest path that starts this one's. */
function byPath(rows: readonly Row[], { link, relation }: CategoryTable, given?: string): ParentOf {
  const isLtree = findColumn(relation, FLAG, link).type === 'ltree';
  const separator =
    given ?? (isLtree ? '.' : guessSeparator(rows.flatMap((row) => row[link] ?? [])));
  if (separator === undefined)
    throw new InputError(
      FLAG,
      `it is not clear what parts the paths in ${quote(link)} of ${relation.name}. Add --separator.`,
    );
  const partsIn = (row: Row): string[] => partsOf(row[link] ?? '', separator);
  const byParts = new Map(rows.map((row) => [partsIn(row).join(separator), row]));
  return (row) => {
    const parts = partsIn(row);
    while (parts.length > 1) {
      parts.pop();
      const parent = byParts.get(parts.join(separator));
      if (parent) return parent;
    }
    return undefined;
  };
}
