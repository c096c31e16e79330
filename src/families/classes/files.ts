/** Reads users' objects and operations. Keys come out as a `KeyCollector`'s numbers. */
import { CsvTable } from '../../input/csv.js';
import type { KeyCollector } from '../../input/keys.js';
import type { TextFile } from '../../input/text-file.js';
import { readOid, readWord } from '../cells.js';
import type { PlanContext } from '../family.js';
import { flatHierarchy, unknownClass } from './build-hierarchy.js';
import type { Hierarchy } from './hierarchy.js';
import type { Objects, OperationRow } from './scenario.js';
import type { FileSetting } from './settings.js';

/** Without a hierarchy, the classes are those of the file, and none is above another. */
export function readObjects(
  { file: name, columns = {} }: FileSetting,
  declared: Hierarchy | undefined,
  collector: KeyCollector,
  context: PlanContext,
): { objects: Objects; hierarchy: Hierarchy; highestOid: number } {
  const file = context.readFile(name, ['data', 'file']);
  const headers = { class: 'class', key: 'key', oid: 'oid', ...columns };
  const table = new CsvTable(
    file,
    [headers.class, headers.key, ...(columns.oid === undefined ? [] : [columns.oid])],
    'Say which column to use in the spec, as in "data: {columns: {key: salary}}".',
  );
  const [classOf, keyOf, oidOf] = [headers.class, headers.key, headers.oid].map((header) =>
    table.column(header),
  );
  const oidLines = table.has(headers.oid) ? new Map<number, number>() : undefined;
  const found = new Map<string, number>();
  const [classes, keys, oids, keyless]: number[][] = [[], [], [], []];

  function classIdOf(className: string, line: number): number {
    if (declared || className === '') return readClass(table, line, className, declared);
    const normal = className.normalize();
    if (!found.has(normal)) found.set(normal, found.size);
    return found.get(normal) ?? 0;
  }

  table.forEachRow((row, line) => {
    const classId = classIdOf(classOf(row), line);
    if (keyOf(row) === '') {
      keyless.push(line);
      return;
    }
    const oid = oidLines ? readOid(table, line, oidOf(row)) : keys.length + keyless.length + 1;
    const earlier = oidLines?.get(oid);
    if (earlier)
      table.fail(line, `the oid ${oid} is also on line ${earlier}. Give each object its own.`);
    oidLines?.set(oid, line);
    classes.push(classId);
    keys.push(collector.add(keyOf(row), file.path, line));
    oids.push(oid);
  });
  if (keyless.length > 0) {
    context.note(
      `${file.path}: rows left out for an empty key: ${keyless.length}, the first on line ${keyless[0]}`,
    );
  }
  if (!declared && found.size === 0)
    table.fail(1, 'the file names no class. Add rows, or a hierarchy to the spec.');
  return {
    objects: {
      classes: Int32Array.from(classes),
      keys: Int32Array.from(keys),
      oids: Float64Array.from(oids),
    },
    highestOid: oidLines
      ? oids.reduce((highest, oid) => Math.max(highest, oid), 0)
      : keys.length + keyless.length,
    hierarchy: declared ?? flatHierarchy([...found.keys()]),
  };
}

export function readOperations(
  file: TextFile,
  hierarchy: Hierarchy,
  collector: KeyCollector,
): OperationRow[] {
  const table = new CsvTable(
    file,
    ['op', 'class', 'key'],
    'The columns are op,class,scope,key,key_high,oid.',
  );
  const names = ['op', 'class', 'scope', 'key', 'key_high', 'oid'];
  table.refuseMisspelt(names);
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
        : collector.add(text, file.path, line);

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
