/** Reads users' references and operations. Plain values come out as a `KeyCollector`'s numbers. */
import { NULL } from '../../indexes/paths/path.js';
import { classOf, defaultNames, findStep } from '../../indexes/paths/step-names.js';
import { quote } from '../../input/messages.js';
import type { FindCell, KeyCollector } from '../../input/values/keys.js';
import type { TextStream } from '../../input/text/text-file.js';
import { DataTable } from '../data/data-table.js';
import { Ids, isName } from '../data/ids.js';
import type { PlanContext } from '../kind.js';
import type { OperationRow, References, StepStatistics } from './scenario.js';
import { MOST_STEPS, type FileSetting } from './settings.js';

export interface PathReader {
  readonly names: readonly string[];
  readonly ids: readonly Ids[];
  readonly collector: KeyCollector;
}

export function noSuchObject(names: readonly string[], step: number, text: string): string {
  return `the class ${classOf(names, step)} of step ${step} has no object ${quote(text)}`;
}

function readValue(
  { ids, collector }: PathReader,
  table: DataTable,
  line: number,
  step: number,
  text: string,
  findCell: FindCell = () => undefined,
): number {
  if (step < ids.length)
    return ids[step].isEmpty(table, text) ? NULL : ids[step].read(table, line, text);
  return collector.orEmpty(text, findCell) === '' ? NULL : collector.add(text, table, line);
}

export function readReferences(
  { file, columns }: FileSetting,
  named: readonly string[] | undefined,
  collector: KeyCollector,
  context: PlanContext,
): { path: string; reader: PathReader; references: References[] } {
  const headers = Object.values({ step: 'step', object: 'object', value: 'value', ...columns });
  const table = new DataTable(
    context.readFile(file, ['data', 'file']),
    headers,
    'Say which column to use in the spec, as in "data: {columns: {value: target}}".',
    context,
  );
  const [stepOf, objectOf, valueOf] = table.required.map((header) => table.column(header));
  const known = named ?? defaultNames(MOST_STEPS);
  const written = known.map(() => ({
    lines: [] as number[],
    objects: [] as string[],
    values: [] as string[],
  }));
  table.forEachRow((row, line) => {
    const own = written[findStep(stepOf(row), known, (problem) => table.fail(line, problem)) - 1];
    own.lines.push(line);
    own.objects.push(objectOf(row));
    own.values.push(valueOf(row));
  });
  const names =
    named ??
    known.slice(0, Math.max(1, written.findLastIndex(({ lines }) => lines.length > 0) + 1));
  const missing = names.findIndex((_, at) => written[at].lines.length === 0);
  if (missing >= 0)
    table.fail(
      1,
      `no row is of step ${missing + 1}. Add its rows, or number the steps from 1 without a gap.`,
    );

  const reader = {
    names,
    collector,
    ids: names.map((_, at) => new Ids(written[at].objects.some((text) => isName(table, text)))),
  };
  const objects = reader.ids.map((ids, at) =>
    written[at].objects.map((text, row) => ids.read(table, written[at].lines[row], text)),
  );
  const references = objects.map((own, at) => {
    const { lines, values } = written[at];
    const targets = at + 1 < names.length ? new Set(objects[at + 1]) : undefined;
    return {
      objects: own,
      values: values.map((text, row) => {
        const value = readValue(reader, table, lines[row], at + 1, text, (fits) =>
          values.find(fits),
        );
        if (value === NULL || (targets?.has(value) ?? true)) return value;
        return table.fail(
          lines[row],
          `${noSuchObject(names, at + 2, text)}. Add a row for it, with an empty value if it has none.`,
        );
      }),
    };
  });
  return { path: table.path, reader, references };
}

/** Drops repeated rows, and the empty rows of objects that have values. */
export function distinctRows({ objects, values }: References): References {
  const sets = new Map<number, Set<number>>();
  objects.forEach((object, row) =>
    sets.set(object, (sets.get(object) ?? new Set<number>()).add(values[row])),
  );
  const rows: References = { objects: [], values: [] };
  objects.forEach((object, row) => {
    const set = sets.get(object);
    if (set && set.size > 1) set.delete(NULL);
    if (!set?.delete(values[row])) return;
    rows.objects.push(object);
    rows.values.push(values[row]);
  });
  return rows;
}

export function countStatistics({ objects, values }: References): StepStatistics {
  const referring = objects.filter((_, row) => values[row] !== NULL);
  const referrers = Math.max(1, new Set(referring).size);
  const distinct = Math.max(1, new Set(values.filter((value) => value !== NULL)).size);
  return {
    objects: new Set(objects).size,
    referrers,
    values: distinct,
    sharing: referrers / distinct,
    setSize: Math.max(1, referring.length / referrers),
  };
}

export function readOperations(
  file: TextStream,
  reader: PathReader,
  context: PlanContext,
): OperationRow[] {
  const headers = ['op', 'step', 'to', 'object', 'value'];
  const fix = `The columns are ${headers.join()}.`;
  const table = new DataTable(file, ['op', 'step', 'value'], fix, context);
  table.expectColumns(headers, context.note);
  const columns = headers.map((name) =>
    name === 'to' ? table.valueColumn(name) : table.column(name),
  );
  return table.readOperations<OperationRow>(columns, (cells, line) => {
    const [opText, stepText, toText, objectText, valueText] = cells;
    const fail = (problem: string): never => table.fail(line, problem);
    const op = table.readWord(line, 'op', opText, ['query', 'insert', 'delete', 'update']);
    const step = findStep(stepText, reader.names, fail);
    const to = op === 'query' ? findStep(toText || reader.names.length, reader.names, fail) : step;
    if (to < step) fail('"to" lies before "step". Swap the two.');
    const object = op === 'query' ? NULL : reader.ids[step - 1].read(table, line, objectText);
    const value = readValue(reader, table, line, to, valueText);
    if (value === NULL && (op === 'query' || op === 'delete'))
      fail('the value is empty. Fill it in.');
    return { line, op, step, to, object, value, texts: [objectText, valueText] };
  });
}
