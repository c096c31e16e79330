/** Reads a live table, and writes its rows and its categories as CSV. */
import { stringify } from 'csv-stringify/sync';
import { sumOf } from '../collections/sum.js';
import { InputError } from '../input/errors.js';
import { listOf, quote } from '../input/messages.js';
import { valueBytes } from '../kinds/data/column-types.js';
import { counted, grouped } from '../kinds/data/summary.js';
import { categoryTableOf, readCategories, type CategoryTable } from './categories.js';
import { chooseColumns, type ChosenColumns } from './chosen-columns.js';
import { readIndexes, type ExistingIndexes } from './existing-indexes.js';
import { guessSeparator, partsOf } from './paths.js';
import { findRelation, type Relation } from './relation.js';
import type { Ask } from './snapshot.js';
import { TableScan } from './table-scan.js';

export interface ExportRequest {
  readonly table: string;
  readonly class: string;
  readonly key: string;
  readonly id?: string;
  readonly hierarchy?: string;
  readonly separator?: string;
  readonly mostRows: number;
}

export interface ExportOutput {
  writeRows(text: string): void;
  writeCategories(text: string): void;
  progress(fraction: number): void;
}

export interface Exported {
  readonly name: string;
  readonly columns: ChosenColumns;
  readonly rows: number;
  readonly rowBytes: number;
  /** The mean. */
  readonly keyBytes: number;
  readonly indexes: ExistingIndexes['lists'];
  readonly classes: readonly string[];
  /** If the classes are paths. */
  readonly separator?: string;
  /** Of all in which the files differ from the table, or rest on a guess. */
  readonly notes: readonly string[];
}

/** With a quoted header, a reader takes the file for plain CSV, and the spaces in it for the values' own. */
function csvOf(rows: (readonly string[])[], isHeader = false): string {
  return stringify(rows, { quoted: isHeader, quoted_match: /^\s|\s$|[\\\r]/ });
}

export async function exportTable(
  ask: Ask,
  request: ExportRequest,
  output: ExportOutput,
): Promise<Exported> {
  const relation = await findRelation(ask, '--table', request.table);
  const columns = chooseColumns(relation, request);
  const categoryTable = await findCategoryTable(ask, request, relation, columns);
  const indexes = await readIndexes(ask, relation, columns);

  const scan = new TableScan(ask, relation, columns);
  const counts = await scan.countClasses();
  const named = counts.filter(({ value, rowsWithKey }) => value.trim() !== '' && rowsWithKey > 0);
  const values = named.map(({ value }) => value);
  const paths = categoryTable
    ? { separator: undefined, notes: [] }
    : asPaths(values, request, relation, columns);
  const { separator } = paths;
  const kept = named.filter(({ value }) => !separator || partsOf(value, separator).length > 0);
  if (kept.length === 0)
    throw new InputError(
      '--table',
      `${relation.name} shows no row with both a class and a key. Name a table that has its data.`,
    );
  const classes = kept.map(({ value }) => value);
  const tree =
    categoryTable && (await readCategories(ask, categoryTable, classes, request.separator));
  if (tree) {
    output.writeCategories(csvOf([['id', 'parent', 'name']], true));
    output.writeCategories(
      csvOf(tree.categories.map(({ id, parent, name }) => [id, parent, name])),
    );
  }

  // The key may be the id.
  const roles = (['oid', 'class', 'key'] as const).filter(
    (role) => role === 'oid' || columns[role].name !== columns.oid.name,
  );
  output.writeRows(csvOf([roles.map((role) => columns[role].name)], true));
  let keyBytes = 0;
  const read = await scan.stream(kept, request.mostRows, (rows, fraction) => {
    output.writeRows(csvOf(rows.map((row) => roles.map((role) => row[role]))));
    keyBytes += sumOf(rows.map(({ key }) => valueBytes(columns.key.type, key)));
    output.progress(fraction);
  });

  const usable = sumOf(kept.map(({ rowsWithKey }) => rowsWithKey));
  const leftOut = sumOf(counts.map(({ rows }) => rows)) - usable;
  const unread = relation.columns.filter(({ isReadable }) => !isReadable).map(({ name }) => name);
  const notes = [
    read.rows < usable &&
      `The data is a sample: ${grouped(read.rows)} of ${grouped(usable)} rows, with at least one of each class. Sizes and costs are those of the sample. --max-rows changes its size.`,
    leftOut > 0 && `The data leaves out ${counted(leftOut, 'row')} with no class or no key.`,
    relation.hasHiddenRows && 'Row security may hide some rows from this user.',
    unread.length > 0 &&
      `table.rowBytes leaves out the columns that this user may not read: ${listOf(unread.map(quote))}.`,
    ...(tree ?? paths).notes,
    ...indexes.notes,
  ].filter((note) => note !== false);
  return {
    name: relation.name,
    columns,
    ...read,
    keyBytes: Math.ceil(keyBytes / read.rows),
    indexes: indexes.lists,
    classes,
    separator,
    notes,
  };
}

async function findCategoryTable(
  ask: Ask,
  { hierarchy }: ExportRequest,
  { references }: Relation,
  columns: ChosenColumns,
): Promise<CategoryTable | undefined> {
  if (hierarchy === undefined) return undefined;
  const relation = await findRelation(ask, '--hierarchy', hierarchy);
  const reference = references.find(
    ({ column, table }) => column === columns.class.name && table === relation.oid,
  );
  return categoryTableOf(relation, reference?.target);
}

/** The hierarchy, where no table gives it. */
function asPaths(
  values: readonly string[],
  { separator: given }: ExportRequest,
  { references }: Relation,
  { class: { name, type } }: ChosenColumns,
): { separator?: string; notes: string[] } {
  if (given !== undefined) {
    if (values.length === 0 || values.some((value) => value.includes(given.trim() || given)))
      return { separator: given, notes: [] };
    throw new InputError(
      '--separator',
      `no class, such as ${quote(values[0])}, holds ${quote(given)}. Write what parts the levels.`,
    );
  }
  if (type === 'ltree') return { separator: '.', notes: [] };
  const separator = type === 'text' || type === 'enum' ? guessSeparator(values) : undefined;
  if (separator !== undefined)
    return { separator, notes: [`The classes are taken as paths, parted by ${quote(separator)}.`] };
  const referred = references.find(({ column }) => column === name)?.tableName;
  const fix =
    referred === undefined
      ? 'add --hierarchy with a table of categories, or --separator for paths'
      : `add --hierarchy ${referred}`;
  return { notes: [`The classes stand side by side. If they form a hierarchy, ${fix}.`] };
}
