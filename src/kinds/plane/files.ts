/** Reads users' items and operations. Coordinates come out as their `KeyCollector`s' numbers. */
import { CsvTable } from '../../input/csv.js';
import { quote } from '../../input/errors.js';
import type { KeyCollector } from '../../input/keys.js';
import type { TextStream } from '../../input/text-file.js';
import { ObjectRows, readOid, readWord } from '../data/object-rows.js';
import type { PlanContext } from '../kind.js';
import { mentions, project, type End } from './constraints.js';
import type { FileSetting, Geometry } from './geometry.js';
import type { OperationRow } from './scenario.js';

type Shape = Pick<Geometry<unknown, unknown>, 'columns' | 'isInterval'>;

export const UNBOUNDED = -1;

export interface ItemRows {
  readonly rows: ObjectRows;
  readonly lines: number[];
  /** For each axis. */
  readonly keys: [number[], number[]];
  /** For each axis, the items whose end there is open. */
  readonly open: [Set<number>, Set<number>];
}

export function readItems(
  { file, columns, variable }: FileSetting,
  { columns: usual }: Shape,
  collectors: readonly KeyCollector[],
  context: PlanContext,
): ItemRows {
  const names = variable === undefined ? usual : ['constraint'];
  const rows = new ObjectRows(context.readFile(file, ['data', 'file']), names, columns);
  const { table } = rows;
  const items: ItemRows = { rows, lines: [], keys: [[], []], open: [new Set(), new Set()] };
  const mentioning: number[] = [];
  rows.forEach(
    context,
    variable === undefined ? 'an empty coordinate' : 'a tuple that nothing satisfies',
    (cells, line) => {
      let ends: (End | undefined)[] = cells.map((text) => ({ text, isOpen: false }));
      if (variable !== undefined) {
        const interval = project(cells[0], variable, (problem) => table.fail(line, problem));
        if (mentions(cells[0], variable)) mentioning.push(line);
        if (!interval) return false;
        ends = [interval.low, interval.high];
      } else if (cells.includes('')) {
        return false;
      }
      ends.forEach((end, axis) => {
        if (end?.isOpen) items.open[axis].add(items.lines.length);
        items.keys[axis].push(end ? collectors[axis].add(end.text, table, line) : UNBOUNDED);
      });
      items.lines.push(line);
      return true;
    },
  );
  if (variable !== undefined && mentioning.length === 0) {
    table.fail(
      1,
      `no tuple has the variable ${quote(variable)}. Set "data.variable" to one that they have.`,
    );
  }
  return items;
}

export function readOperations(
  file: TextStream,
  { columns, isInterval }: Shape,
  collectors: readonly KeyCollector[],
  context: PlanContext,
): OperationRow[] {
  const headers = ['op', ...columns, 'oid', ...(isInterval ? [] : ['x_high'])];
  const table = new CsvTable(
    file,
    ['op', ...columns],
    `The columns are ${isInterval ? 'op,low,high,oid' : 'op,x,x_high,y,oid'}.`,
  );
  table.expectColumns(headers, context.note);
  const cellsOf = headers.map((name) => table.column(name));
  const rows: OperationRow[] = [];
  table.forEachRow((row, line) => {
    const [opText, first, second, oidText, highText = ''] = cellsOf.map((column) => column(row));
    const op = readWord(table, line, 'op', opText, ['query', 'insert', 'delete']);
    const key = (axis: number, text: string): number | undefined =>
      text === '' ? undefined : collectors[axis].add(text, table, line);
    const needed = op === 'delete' ? [] : op === 'query' && isInterval ? [first] : [first, second];
    if (needed.includes(''))
      table.fail(line, `the ${columns[needed.indexOf('')]} is empty. Fill it in.`);
    if (op !== 'query') {
      if (highText !== '') table.fail(line, 'only a query has an x_high. Leave it empty.');
      const oid = op === 'insert' && oidText === '' ? undefined : readOid(table, line, oidText);
      rows.push({ line, op, x: key(0, first), y: key(1, second), oid });
    } else if (isInterval) {
      rows.push({ line, op, xHigh: key(0, second || first), y: key(0, first) });
    } else {
      rows.push({ line, op, x: key(0, first), xHigh: key(0, highText), y: key(1, second) });
    }
  });
  if (rows.length === 0) table.fail(1, 'the file has no operations. Add a row for each.');
  return rows;
}
