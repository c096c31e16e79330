/** Reads intervals, points, constraint tuples and operations from tables. */
import type { Column } from '../../input/tables/csv.js';
import { InputError } from '../../input/errors.js';
import { quote } from '../../input/messages.js';
import { KeyCollector, type KeyType, type RankedKeys } from '../../input/values/keys.js';
import { infinitySign } from '../../input/values/nulls.js';
import type { TextStream } from '../../input/text/text-file.js';
import { DataTable } from '../data/data-table.js';
import { Ids } from '../data/ids.js';
import { ObjectRows } from '../data/object-rows.js';
import { counted, describeLeftOut, surveyKeys } from '../data/summary.js';
import type { PlanContext } from '../kind.js';
import { isBed } from './bed-reader.js';
import { mentions, project } from './constraints.js';
import type { FileSetting, Geometry } from './geometry.js';
import { UNBOUNDED, type ItemRows, type PlaneReader } from './reader.js';
import type { OperationRow } from './scenario.js';

type ItemColumns = Pick<Geometry<unknown, unknown>, 'columns' | 'isInterval'>;

export class TableReader implements PlaneReader {
  /** For each axis. An interval's ends share one. */
  readonly collectors: readonly KeyCollector[];
  private types: (KeyType | undefined)[] = [];
  private ids = new Ids();

  constructor(
    private readonly itemColumns: ItemColumns,
    private readonly setting: Omit<FileSetting, 'file'>,
    private readonly context: PlanContext,
  ) {
    const xs = new KeyCollector(context, setting.keyType);
    this.collectors = [
      xs,
      itemColumns.isInterval ? xs : new KeyCollector(context, setting.keyType),
    ];
  }

  readItems(file: TextStream): ItemRows {
    const { variable, columns } = this.setting;
    const names = variable === undefined ? this.itemColumns.columns : ['constraint'];
    const source = new ObjectRows(file, names, columns, this.context);
    const items =
      variable === undefined ? this.readCoordinates(source) : this.readTuples(source, variable);
    this.ids = items.rows.ids;
    // The type is inferred from the items alone, since a query's bound need not look like them.
    this.types = this.collectors.map((collector) => collector.inferType());
    return items;
  }

  readOperations(file: TextStream): OperationRow[] {
    const { itemColumns, collectors, ids, context } = this;
    const { columns, isInterval } = itemColumns;
    if (isBed(file.path))
      throw new InputError(
        file.path,
        'a BED file can query only data that has chromosomes. Give the data as a BED file too.',
      );
    const fix = `The columns are ${isInterval ? 'op,low,high,oid' : 'op,x,x_high,y,oid'}.`;
    const table = new DataTable(file, ['op', ...columns], fix, context);
    table.expectColumns(['op', ...columns, 'oid', ...(isInterval ? [] : ['x_high'])], context.note);
    const readers = [
      table.column('op'),
      ...columns.map((name, axis) => table.keyColumn(name, collectors[axis])),
      table.column('oid'),
      ...(isInterval ? [] : [table.keyColumn('x_high', collectors[0])]),
    ];
    return table.readOperations<OperationRow>(readers, (cells, line) => {
      const [opText, first, second, oidText, highText = ''] = cells;
      const op = table.readOp(line, opText);
      const key = (axis: number, text: string): number | undefined =>
        text === '' ? undefined : this.add(table, line, columns[axis], axis, text);
      const missing = [first, second].indexOf('');
      if (op !== 'delete' && (isInterval ? first + second === '' : missing >= 0))
        table.fail(line, `the ${columns[missing]} is empty. Fill it in.`);
      if (op !== 'query') {
        if (highText !== '') table.fail(line, 'only a query has an x_high. Leave it empty.');
        const isInsert = op === 'insert';
        const oid =
          isInsert && ids.isEmpty(table, oidText) ? {} : ids.readListed(table, line, oidText);
        const otherwise = isInsert ? UNBOUNDED : undefined;
        const [x = otherwise, y = otherwise] = [key(0, first), key(1, second)];
        return { line, op, x, y, ...oid };
      }
      return isInterval
        ? { line, op, xHigh: key(1, second || first), y: key(0, first) ?? UNBOUNDED }
        : { line, op, x: key(0, first), xHigh: key(0, highText), y: key(1, second) };
    });
  }

  rank(): RankedKeys[] {
    const [xs, ys] = this.collectors;
    const first = xs.rank(this.types[0]);
    return [first, xs === ys ? first : ys.rank(this.types[1])];
  }

  summary(
    { rows, keys: [lows, highs] }: ItemRows,
    ranked: readonly RankedKeys[],
    used: readonly Int32Array[],
  ): string {
    const { context } = this;
    if (!this.itemColumns.isInterval) {
      const [xs, ys] = ['x value', 'y value'].map((noun, axis) =>
        surveyKeys(noun, ranked[axis], [used[axis]], context),
      );
      return `${counted(lows.length, 'point')}, with ${xs} and ${ys}; ${describeLeftOut(rows.leftOut, 'an empty coordinate')}`;
    }
    const open = lows.filter((low, at) => low === UNBOUNDED || highs[at] === UNBOUNDED).length;
    const stillOpen = open === 0 ? '' : `, ${counted(open, 'of them', 'of them')} unbounded`;
    return `${counted(lows.length, 'interval')}${stillOpen}, with ${surveyKeys('end', ranked[0], used, context)}; ${describeLeftOut(rows.leftOut, 'a tuple that nothing satisfies')}`;
  }

  private readCoordinates(source: ObjectRows): ItemRows {
    const { table } = source;
    const cells = this.collectors.map((keys, axis) => table.keyColumn(table.required[axis], keys));
    const keys: ItemRows['keys'] = [[], []];
    const rows = source.read((row, line) => {
      const texts = cells.map((cell) => cell(row));
      if (!this.itemColumns.isInterval && texts.includes('')) return false;
      texts.forEach((text, axis) =>
        keys[axis].push(this.add(table, line, table.required[axis], axis, text)),
      );
      return true;
    });
    const names = [...this.itemColumns.columns, ...(source.oidColumn === undefined ? [] : ['oid'])];
    const columns = [...table.required.slice(0, 2), source.oidColumn];
    const headings = names.map((name, at) => table.headingOf(columns[at]) ?? name);
    return { path: table.path, rows, keys, headings };
  }

  private readTuples(source: ObjectRows, variable: string): ItemRows {
    const { table } = source;
    const constraintOf = table.column(table.required[0]);
    const keys: ItemRows['keys'] = [[], []];
    const strict: ItemRows['strict'] = [new Set(), new Set()];
    let isMentioned = false as boolean;
    const rows = source.read((row, line) => {
      const interval = project(constraintOf(row), variable, (problem) => table.fail(line, problem));
      isMentioned ||= mentions(constraintOf(row), variable);
      if (!interval) return false;
      [interval.low, interval.high].forEach((end, axis) => {
        if (end?.isOpen) strict[axis].add(keys[axis].length);
        keys[axis].push(end ? this.collectors[axis].add(end.text, table, line) : UNBOUNDED);
      });
      return true;
    });
    if (!isMentioned)
      table.fail(
        1,
        `no tuple has the variable ${quote(variable)}. Set "data.variable" to one that they have.`,
      );
    return { path: table.path, rows, keys, strict };
  }

  /** An interval has no bound where its end is empty, or is the infinity on that side. */
  private add(table: DataTable, line: number, column: Column, axis: number, text: string): number {
    const collector = this.collectors[axis];
    const isUnbounded =
      text === '' ||
      (this.itemColumns.isInterval &&
        infinitySign(text) === 2 * axis - 1 &&
        !collector.holdsText(table.finderIn(column)));
    return isUnbounded ? UNBOUNDED : collector.add(text, table, line);
  }
}
