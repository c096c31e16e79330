/** Reads users' objects and operations. Keys come out as a `KeyCollector`'s numbers. */
import { IntList } from '../../collections/int-list.js';
import { NO_CLASS, unknownClass, type Hierarchy } from '../../indexes/classes/hierarchy.js';
import { areIntegers } from '../../indexes/nbtree/tuples.js';
import { quote } from '../../input/messages.js';
import type { Column } from '../../input/tables/csv.js';
import type { KeyCollector } from '../../input/values/keys.js';
import { parseTypedNumber } from '../../input/values/numbers.js';
import type { TextStream } from '../../input/text/text-file.js';
import { oidColumn } from '../answer.js';
import { DataTable } from '../data/data-table.js';
import type { Ids } from '../data/ids.js';
import { ObjectRows, type KeptRows } from '../data/object-rows.js';
import { RowTally } from '../data/summary.js';
import type { PlanContext } from '../kind.js';
import { Surveyor } from './file-survey.js';
import { buildHierarchy } from './hierarchy/build-hierarchy.js';
import { classSpeller, listsClasses, ONE_CLASS_EACH } from './hierarchy/class-column.js';
import type { ExportedTable, Objects, OperationRow, QueryOptions } from './scenario.js';
import { MOST_CLASSES, type FileSetting, type HierarchySetting } from './settings.js';
import { DIRECTIONS } from './workload-settings.js';
import { hierarchyOfLevels, LevelColumns } from './hierarchy/level-columns.js';

const TRUE_WORDS = ['true', 't', 'yes', '1'];

const NO_ROOT_TO_GO_IN =
  'the class is empty. Fill it in, or give the spec a hierarchy with one root for such rows to go in.';

/** If the spec has no hierarchy, the file's classes stand side by side, with no common root. */
export function readObjects(
  { file, columns }: FileSetting,
  givenHierarchy: HierarchySetting | undefined,
  collector: KeyCollector,
  context: PlanContext,
): { table: ExportedTable; objects: Objects; hierarchy: Hierarchy; rows: KeptRows } {
  const stream = context.readFile(file, ['data', 'file']);
  const classColumns = [columns?.class ?? 'class'].flat();
  const hasLevels = classColumns.length > 1;
  const hierarchySetting = hasLevels ? hierarchyOfLevels(givenHierarchy) : givenHierarchy;
  const separator = hierarchySetting?.separator;
  const source = new ObjectRows(stream, ['class', 'key'], columns, context);
  const { table } = source;
  const [classColumn, keyColumn] = table.required.slice(classColumns.length - 1);
  const levels = hasLevels
    ? new LevelColumns(table, table.required.slice(0, classColumns.length))
    : undefined;
  const classOf = table.column(classColumn);
  const keyOf = table.keyColumn(keyColumn, collector);
  const untrimmedClassOf = table.untrimmedColumn(classColumn);
  const surveyor = new Surveyor(source, classColumn, keyColumn);
  const firstLines = new Map<
    string,
    { line: number; place: number; parts?: string[]; stored: Set<string> }
  >();
  const [places, keys] = [new IntList(), new IntList()];
  const classless = new RowTally();

  const rows = source.read((row, line) => {
    const parts = levels?.partsOf(row, line);
    const [name, key] = [parts?.join(separator) ?? classOf(row), keyOf(row)];
    if (name === '' && key === '') return false;
    let first = firstLines.get(name);
    if (!first)
      firstLines.set(name, (first = { line, place: firstLines.size, parts, stored: new Set() }));
    first.stored.add(untrimmedClassOf(row) ?? name);
    if (firstLines.size > MOST_CLASSES + Number(firstLines.has('')))
      table.fail(
        line,
        `the limit is ${MOST_CLASSES} classes. Check that the column holds classes.`,
      );
    if (key === '') return false;
    if (name === '') classless.add(line);
    surveyor.see(row);
    places.push(first.place);
    keys.push(collector.add(key, table, line));
    return true;
  });

  const named = [...firstLines].filter(([name]) => name !== '');
  const hierarchy = buildHierarchy(
    hierarchySetting,
    context,
    named.map(([name, { line, parts }]) => ({
      name,
      parts,
      fail: (problem) => table.fail(line, problem),
    })),
  );
  if (hierarchy.classCount === 0)
    table.fail(1, 'the file names no class. Add rows, or a hierarchy to the spec.');
  const spell = classSpeller(
    hierarchy,
    (fits) => [...firstLines.keys()].find(fits),
    table.path,
    context,
  );
  const classIds = [...firstLines].map(([name, { line }]) =>
    name === '' && !hierarchySetting
      ? table.fail(line, NO_ROOT_TO_GO_IN)
      : readClass(table, line, spell(name), hierarchy, separator),
  );
  // A class that the hierarchy declares is one class, whatever marks its name holds.
  const areDeclared = hierarchySetting?.file !== undefined || hierarchySetting?.tree !== undefined;
  const list = areDeclared
    ? undefined
    : named.find(([name]) => listsClasses(name, hierarchy, separator));
  if (list)
    context.note(
      `${table.path}:${list[1].line}: ${quote(list[0])} seems to list several classes, and is taken as the name of one, so queries on them miss the row. ${ONE_CLASS_EACH}`,
    );
  if (levels?.gaps.count)
    context.note(
      `${table.path}: rows with an empty level above a filled one, which moves up in its place: ${String(levels.gaps)}. If an empty cell means "as above", fill it in`,
    );
  if (classless.count > 0)
    context.note(
      `${table.path}: rows with no class, which are put in the root ${quote(hierarchy.names[0])}: ${String(classless)}`,
    );
  const objects = {
    classes: places.toArray().map((place) => classIds[place]),
    keys: keys.toArray(),
    oids: oidColumn(rows.oids),
  };
  const stored = hierarchy.names.map((): string[] => []);
  for (const first of firstLines.values()) stored[classIds[first.place]].push(...first.stored);
  /** A heading is trimmed, so only the spec can tell of spaces around a column's name. */
  const nameOf = (column: Column | undefined): string | undefined => {
    const heading = table.headingOf(column);
    return typeof column === 'string' && column.trim() === heading ? column : heading;
  };
  const exported = {
    path: table.path,
    columns: {
      class: nameOf(classColumn) ?? 'class',
      key: nameOf(keyColumn) ?? 'key',
      oid: nameOf(source.oidColumn) ?? 'oid',
    },
    spellings: spellingsOf([...firstLines.keys()], classIds, hierarchy),
    stored,
    areClassesImplied: separator !== undefined && !areDeclared,
    hasLevels,
    survey: surveyor.finish(rows),
  };
  return { table: exported, objects, hierarchy, rows };
}

/**
 * A class that has no rows is written as the others are: by its id, or else by its name. A column of
 * integers has no way to write a word.
 */
function spellingsOf(
  written: readonly string[],
  classIds: readonly number[],
  { names, ids }: Hierarchy,
): string[][] {
  const spellings = names.map((): string[] => []);
  written.forEach((text, at) => spellings[classIds[at]].push(text));
  const areIds = written.some((text, at) => text === ids?.get(names[classIds[at]]));
  const values = written.filter((text) => text !== '');
  const areCodes = values.length > 0 && areIntegers(values);
  return spellings.map((own, classId) => {
    if (own.length > 0) return own;
    const spelling = (areIds ? ids?.get(names[classId]) : undefined) ?? names[classId];
    return areCodes && !areIntegers([spelling]) ? [] : [spelling];
  });
}

/** What the rows of a file of operations are read against. */
export interface ClassReader {
  readonly hierarchy: Hierarchy;
  readonly collector: KeyCollector;
  readonly ids: Ids;
  readonly hasTable: boolean;
}

export function readOperations(
  file: TextStream,
  { hierarchy, collector, ids, hasTable }: ClassReader,
  context: PlanContext,
): OperationRow[] {
  const names = ['op', 'class', 'scope', 'key', 'key_high', 'oid'];
  const fix = `The columns are ${names.join()}.`;
  const table = new DataTable(file, ['op', 'class', 'key'], fix, context);
  // Without a table, a column of this name is not ours.
  const optional = ['limit', 'direction', ...(hasTable ? ['fetch'] : [])];
  table.expectColumns(names, context.note, optional);
  const columns = [
    table.column('op'),
    table.column('class'),
    table.valueColumn('scope'),
    table.keyColumn('key', collector),
    table.keyColumn('key_high', collector),
    table.column('oid'),
    ...optional.map((name) => table.valueColumn(name)),
  ];
  const spell = classSpeller(hierarchy, table.finderIn('class'), table.path, context);
  return table.readOperations<OperationRow>(columns, (cells, line) => {
    const [opText, className, scope, keyText, highText, oidText, ...options] = cells;
    const op = table.readWord(line, 'op', opText, ['query', 'insert', 'delete', 'update']);
    const classId = (): number => readClass(table, line, spell(className), hierarchy);
    const key = (text = keyText): number =>
      text === ''
        ? table.fail(line, 'the key is empty. Fill it in.')
        : collector.add(text, table, line);

    if (op === 'query') {
      const isSubtree =
        table.readWord(line, 'scope', scope || 'subtree', ['class', 'subtree']) === 'subtree';
      const query = {
        line,
        op,
        classId: classId(),
        isSubtree,
        ...readQueryOptions(table, line, options),
      };
      if (query.limit === undefined)
        return { ...query, key: key(), keyHigh: key(highText || keyText) };
      // A listing runs until it has enough, so an end that is left empty is open.
      return {
        ...query,
        key: keyText ? key() : -Infinity,
        keyHigh: highText ? key(highText) : Infinity,
      };
    }
    if (highText !== '') table.fail(line, 'only a query has a key_high. Leave it empty.');
    if (op === 'insert') {
      const oid = ids.isEmpty(table, oidText) ? {} : ids.readListed(table, line, oidText);
      return { line, op, classId: classId(), key: key(), ...oid };
    }
    const namesNoClass =
      className === '' ||
      (table.nulls.amongValues.has(className) && hierarchy.find(className) === undefined);
    const named = { line, classId: namesNoClass ? undefined : classId() };
    const listed = (): ReturnType<Ids['readListed']> => ids.readListed(table, line, oidText);
    return op === 'update'
      ? { ...named, op, key: key(), ...listed() }
      : { ...named, op, key: keyText ? key() : undefined, ...listed() };
  });
}

/** SQL's ASC and DESC will do, and so will the ways in which exports write a truth value. */
function readQueryOptions(
  table: DataTable,
  line: number,
  [limitText, direction, fetch]: readonly string[],
): QueryOptions {
  const limit = limitText === '' ? undefined : parseTypedNumber(limitText);
  if (limitText !== '' && !(limit !== undefined && Number.isInteger(limit) && limit >= 1))
    table.fail(
      line,
      `${quote(limitText)} is no limit. Write a whole number from 1, or nothing for the whole range.`,
    );
  const order = table.readWord(line, 'direction', (limit && direction) || 'asc', [
    ...DIRECTIONS,
    'asc',
    'desc',
  ]);
  const truth = table.readWord(line, 'value of fetch', fetch || 'no', [
    ...TRUE_WORDS,
    'false',
    'f',
    'no',
    '0',
  ]);
  return { limit, isDescending: order.startsWith('desc'), fetch: TRUE_WORDS.includes(truth) };
}

/** Single-table inheritance leaves the class empty for the root's own objects. */
function readClass(
  table: DataTable,
  line: number,
  name: string,
  hierarchy: Hierarchy,
  separator?: string,
): number {
  if (name !== '')
    return (
      hierarchy.find(name) ??
      table.fail(
        line,
        listsClasses(name, hierarchy, separator)
          ? `${quote(name)} lists several classes. ${ONE_CLASS_EACH}.`
          : unknownClass(name, hierarchy),
      )
    );
  return hierarchy.parents[1] === NO_CLASS ? table.fail(line, NO_ROOT_TO_GO_IN) : 0;
}
