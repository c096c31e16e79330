/** Reads users' objects and operations. Keys come out as a `KeyCollector`'s numbers. */
import { unknownClass, type Hierarchy } from '../../indexes/classes/hierarchy.js';
import { CsvTable } from '../../input/csv.js';
import type { KeyCollector } from '../../input/keys.js';
import type { TextStream } from '../../input/text-file.js';
import { oidColumn } from '../answer.js';
import { ObjectRows, readOid, readWord } from '../data/object-rows.js';
import type { PlanContext } from '../kind.js';
import { flatHierarchy } from './build-hierarchy.js';
import type { Objects, OperationRow } from './scenario.js';
import { MOST_CLASSES, type FileSetting } from './settings.js';

/** Without a hierarchy, the classes are those of the file, and none is above another. */
export function readObjects(
  { file: name, columns = {} }: FileSetting,
  declared: Hierarchy | undefined,
  collector: KeyCollector,
  context: PlanContext,
): { objects: Objects; hierarchy: Hierarchy; highestOid: number } {
  const rows = new ObjectRows(context.readFile(name, ['data', 'file']), ['class', 'key'], columns);
  const { table } = rows;
  const found = new Map<string, number>();
  const [classes, keys]: number[][] = [[], []];

  function classIdOf(className: string, line: number): number {
    if (declared || className === '') return readClass(table, line, className, declared);
    const normal = className.normalize();
    if (!found.has(normal)) found.set(normal, found.size);
    if (found.size > MOST_CLASSES)
      table.fail(
        line,
        `the limit is ${MOST_CLASSES} classes. Check that the column holds classes.`,
      );
    return found.get(normal) ?? 0;
  }

  rows.forEach(context, 'an empty key', ([className, key], line) => {
    const classId = classIdOf(className, line);
    if (key === '') return false;
    classes.push(classId);
    keys.push(collector.add(key, table, line));
    return true;
  });
  if (!declared && found.size === 0)
    table.fail(1, 'the file names no class. Add rows, or a hierarchy to the spec.');
  return {
    objects: {
      classes: Int32Array.from(classes),
      keys: Int32Array.from(keys),
      oids: oidColumn(rows.oids),
    },
    highestOid: rows.highestOid,
    hierarchy: declared ?? flatHierarchy([...found.keys()]),
  };
}

export function readOperations(
  file: TextStream,
  hierarchy: Hierarchy,
  collector: KeyCollector,
  context: PlanContext,
): OperationRow[] {
  const table = new CsvTable(
    file,
    ['op', 'class', 'key'],
    'The columns are op,class,scope,key,key_high,oid.',
  );
  const names = ['op', 'class', 'scope', 'key', 'key_high', 'oid'];
  table.expectColumns(names, context.note);
  const columns = names.map((name) => table.column(name));
  const rows: OperationRow[] = [];
  table.forEachRow((row, line) => {
    const [opText, className, scope, keyText, highText, oidText] = columns.map((column) =>
      column(row),
    );
    const op = readWord(table, line, 'op', opText, ['query', 'insert', 'delete']);
    const classId = (): number => readClass(table, line, className, hierarchy);
    const oid = (): number => readOid(table, line, oidText);
    const key = (text = keyText): number =>
      text === ''
        ? table.fail(line, 'the key is empty. Fill it in.')
        : collector.add(text, table, line);

    if (op === 'query') {
      const isSubtree =
        readWord(table, line, 'scope', scope || 'subtree', ['class', 'subtree']) === 'subtree';
      rows.push({
        line,
        op,
        classId: classId(),
        isSubtree,
        key: key(),
        keyHigh: key(highText || keyText),
      });
    } else if (highText !== '') {
      table.fail(line, 'only a query has a key_high. Leave it empty.');
    } else if (op === 'insert') {
      rows.push({ line, op, classId: classId(), key: key(), oid: oidText ? oid() : undefined });
    } else {
      const described = {
        classId: className ? classId() : undefined,
        key: keyText ? key() : undefined,
      };
      rows.push({ line, op, ...described, oid: oid() });
    }
  });
  if (rows.length === 0) table.fail(1, 'the file has no operations. Add a row for each.');
  return rows;
}

function readClass(table: CsvTable, line: number, name: string, hierarchy?: Hierarchy): number {
  if (name === '' || !hierarchy) table.fail(line, 'the class is empty. Fill it in.');
  return hierarchy.find(name) ?? table.fail(line, unknownClass(name, hierarchy));
}
