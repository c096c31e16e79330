/** Reads a file of classes. Each of its forms comes down to pairs of class and parent. */
import { getOrCreate, groupBy } from '../../../collections/maps.js';
import { listOf, nearest, quote } from '../../../input/messages.js';
import type { TextStream } from '../../../input/text/text-file.js';
import { DataTable } from '../../data/data-table.js';
import type { PlanContext } from '../../kind.js';
import { MOST_CLASSES, type HierarchySetting } from '../settings.js';
import { wholeId } from './class-column.js';
import { declarePaths } from './class-paths.js';
import { pairsEachWithItself, nearestAncestors, listsAllAncestors } from './closure.js';
import type { ClassRow, Declared } from './declarations.js';
import { readIdPaths } from './id-paths.js';
import { parentsIn } from './parent-lists.js';
import { readPathList } from './path-list.js';
import { nestByPrefix } from './prefixes.js';

type FileSetting = Extract<HierarchySetting, { file: string }>;

const MOST_ROWS = 10 * MOST_CLASSES;
const FIX =
  'Say which columns to use in the spec, as in "hierarchy: {columns: {class: name, parent: parent_id, id: id}}", or set "hierarchy.separator" if the names are paths.';
/** What a column of numeric ids has for the parent of a root, besides a null. */
const NO_PARENT_IDS = ['0', '-1'];

export function readHierarchyFile(setting: FileSetting, context: PlanContext): Declared {
  const file = context.readFile(setting.file, ['hierarchy', 'file']);
  const { separator, columns = {} } = setting;
  if (separator !== undefined) {
    const paths =
      readPathList(file, columns, separator, context.note) ?? readRows(file, setting, context).rows;
    return declarePaths(paths, separator);
  }
  const { rows, table } = readRows(file, setting, context);
  const ids = new Set(rows.map(({ id }) => id));
  const listed = setting.prefixes
    ? nestByPrefix(rows)
    : pairsIn(rows, ids, table, setting, context);
  const hasIds = columns.id !== undefined;
  const orphans = listed.filter(({ parent }) => parent !== '' && !ids.has(parent));
  if (!hasIds) refuseUndeclaredIds(orphans, table);
  const all = [...impliedRoots(orphans, ids, file.path, context), ...listed];
  if (hasIds) return nameClasses(all);
  return { declarations: all, othersNamed: (name) => [wholeId(name)].filter((id) => ids.has(id)) };
}

/** The column of parents may hold one, a list, a path, or each of the ancestors in turn. */
function pairsIn(
  rows: readonly ClassRow[],
  ids: ReadonlySet<string>,
  table: DataTable,
  { closure }: FileSetting,
  context: PlanContext,
): ClassRow[] {
  const isNumbered = rows.every(({ id }) => /^-?\d+$/.test(id));
  const isKnown = (id: string): boolean => ids.has(id) || ids.has(wholeId(id));
  const isNone = (parent: string): boolean =>
    isNumbered &&
    !ids.has(parent) &&
    (NO_PARENT_IDS.includes(parent) || table.nulls.amongValues.has(parent));
  const paths = readIdPaths(rows, isKnown, isNone);
  if (paths?.stale.length)
    context.note(
      `${table.path}: the paths of these classes do not go on from their parents' own, and only their last step is used: ${listOf(paths.stale.map(({ name }) => quote(name)))}`,
    );
  if (paths) return paths.rows;
  const pairs = rows.flatMap((row) => {
    const parents = parentsIn(row.parent, isKnown)
      .map((parent) => (ids.has(parent) ? parent : wholeId(parent)))
      .filter((parent) => parent !== row.id && !isNone(parent));
    return (parents.length > 0 ? parents : ['']).map((parent) => ({ ...row, parent }));
  });
  if (closure === true || (closure === undefined && pairsEachWithItself(rows)))
    return nearestAncestors(pairs);
  const children = new Set(pairs.filter(({ parent }) => parent !== '').map(({ id }) => id));
  const odd = rows.find(({ id, parent }) => id === parent && children.has(id));
  odd?.fail(
    `the class ${quote(odd.name)} is listed twice, with itself and under a parent. Keep one, or set "hierarchy.closure" to true if the file lists all ancestors.`,
  );
  if (closure === undefined && listsAllAncestors(pairs))
    context.note(
      `${table.path}: each class lists all its ancestors, and they are taken as its parents. To keep only the nearest, set "hierarchy.closure" to true`,
    );
  return pairs;
}

function readRows(
  file: TextStream,
  { columns = {}, separator, prefixes }: FileSetting,
  context: PlanContext,
): { rows: ClassRow[]; table: DataTable } {
  const { id, parent = 'parent' } = columns;
  const hasParents = separator === undefined && !prefixes;
  const others = [...(hasParents ? [parent] : []), ...(id === undefined ? [] : [id])];
  // A table of ids needs no names.
  const isNameless =
    columns.class === undefined &&
    separator === undefined &&
    id !== undefined &&
    !new DataTable(file, others, FIX, context).has('class');
  const table = new DataTable(
    file,
    [isNameless ? id : (columns.class ?? 'class'), ...others],
    FIX,
    context,
  );
  const cells = table.required.map((column) => table.column(column));
  const rows: ClassRow[] = [];
  table.forEachRow((row, line) => {
    const fail = (problem: string): never => table.fail(line, problem);
    if (rows.length === MOST_ROWS)
      fail(`the limit is ${MOST_CLASSES} classes, in ${MOST_ROWS} rows. Use fewer.`);
    const texts = cells.map((cell) => cell(row).normalize());
    const [name] = texts;
    const own = id === undefined ? name : wholeId(texts[texts.length - 1]);
    if (own === '') fail(`a class has no ${id === undefined ? 'name' : 'id'}. Give it one.`);
    const above = hasParents ? texts[1] : '';
    rows.push({ name: name || own, id: own, parent: above, fail });
  });
  return { rows, table };
}

/** Otherwise each parent's id would become a root. */
function refuseUndeclaredIds(orphans: readonly ClassRow[], table: DataTable): void {
  if (orphans.length === 0 || !table.has('id')) return;
  const parents = new Set(orphans.map(({ parent }) => parent));
  const id = table.finderIn('id')((text) => parents.has(text));
  if (id !== undefined)
    orphans
      .find(({ parent }) => parent === id)
      ?.fail(
        `the parent ${quote(id)} is no class's name, but an id. Set "hierarchy: {columns: {id: id}}".`,
      );
}

/** A parent with no row of its own is a root. It may as well be a typing error, so it is named. */
function impliedRoots(
  orphans: readonly ClassRow[],
  ids: ReadonlySet<string>,
  path: string,
  context: PlanContext,
): ClassRow[] {
  const roots = [...groupBy(orphans, ({ parent }) => parent)].map(([id, [{ fail }]]) => ({
    id,
    name: id,
    parent: '',
    fail,
  }));
  if (roots.length === 0) return [];
  const [{ id: first }] = roots;
  const meant = /^\d+$/.test(first) ? undefined : nearest(first, [...ids], 2);
  const names = listOf(roots.map(({ name }) => quote(name)));
  context.note(
    roots.length === 1
      ? `${path}: the parent ${names} has no row of its own, and is taken as a root${meant === undefined ? '' : `. Did you mean ${quote(meant)}?`}`
      : `${path}: these parents have no row of their own, and are taken as roots: ${names}`,
  );
  return roots;
}

/** Rows with ids may share a name. Each of those is then known as "name (id)", and all by id too. */
function nameClasses(rows: readonly ClassRow[]): Declared {
  const byId = new Map<string, ClassRow>();
  for (const row of rows) {
    const { name } = getOrCreate(byId, row.id, () => row);
    if (name !== row.name)
      row.fail(
        `the id ${quote(row.id)} is listed twice, also as ${quote(name)}. Give each class its own.`,
      );
  }
  const namesakes = groupBy([...byId.values()], ({ name }) => name);
  const nameOf = ({ name, id }: ClassRow): string =>
    namesakes.get(name)?.length === 1 ? name : `${name} (${id})`;
  const names = new Map([...byId].map(([id, row]) => [id, nameOf(row)]));
  return {
    declarations: rows.map((row) => ({
      name: nameOf(row),
      parent: names.get(row.parent) ?? '',
      fail: row.fail,
    })),
    ids: new Map([...names].map(([id, name]) => [name, id])),
    othersNamed(name) {
      const own = names.get(wholeId(name));
      return own === undefined ? (namesakes.get(name) ?? []).map(nameOf) : [own];
    },
  };
}
