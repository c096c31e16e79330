/** Reads intervals, points, constraint tuples and operations from tables. */
import type { Column } from '../../input/tables/csv.js';
import { InputError } from '../../input/errors.js';
import { quote } from '../../input/messages.js';
import {
  KeyCollector,
  type FindCell,
  type KeyType,
  type RankedKeys,
} from '../../input/values/keys.js';
import { infinitySign } from '../../input/values/nulls.js';
import type { TextStream } from '../../input/text/text-file.js';
import { DataTable } from '../data/data-table.js';
import { Ids } from '../data/ids.js';
import { ObjectRows } from '../data/object-rows.js';
import { counted, describeLeftOut, surveyKeys } from '../data/summary.js';
import type { PlanContext } from '../kind.js';
import { genomeFormatOf } from './genome-formats.js';
import { endsOfRange, readRange } from './range-cell.js';
import { mentions, project, type End } from './constraints.js';
import type { FileSetting, Geometry } from './geometry.js';
import { UNBOUNDED, type ItemRows, type PlaneReader } from './reader.js';
import type { OperationRow } from './scenario.js';

type ItemColumns = Pick<Geometry<unknown, unknown>, 'columns' | 'isInterval'>;

const NO_END: End = { text: '', isOpen: false };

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
    const isInOneCell = columns?.range !== undefined;
    const ownNames = isInOneCell ? ['range'] : this.itemColumns.columns;
    const source = new ObjectRows(
      file,
      variable === undefined ? ownNames : ['constraint'],
      columns,
      this.context,
    );
    let items: ItemRows;
    if (variable !== undefined) items = this.readTuples(source, variable);
    else if (isInOneCell) items = this.readRanges(source);
    else items = this.itemColumns.isInterval ? this.readPairs(source) : this.readPoints(source);
    this.ids = items.rows.ids;
    // The type is inferred from the items alone, since a query's bound need not look like them.
    this.types = this.collectors.map((collector) => collector.inferType());
    return items;
  }

  readOperations(file: TextStream): OperationRow[] {
    const format = genomeFormatOf(file);
    if (format)
      throw new InputError(
        file.path,
        `a ${format.name} file can query only data that has chromosomes. Give the data as a ${format.name} file too.`,
      );
    return this.itemColumns.isInterval ? this.readOnIntervals(file) : this.readOnPoints(file);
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
    return `${counted(lows.length, 'interval')}${stillOpen}, with ${surveyKeys('end', ranked[0], used, context)}; ${describeLeftOut(rows.leftOut, this.setting.variable === undefined ? 'an empty interval' : 'a tuple that nothing satisfies')}`;
  }

  private readOnPoints(file: TextStream): OperationRow[] {
    const { collectors, context } = this;
    const names = ['op', 'x', 'y', 'oid', 'x_high'];
    const fix = 'The columns are op,x,x_high,y,y_high,oid.';
    const table = new DataTable(file, names.slice(0, 3), fix, context);
    table.expectColumns(names, context.note, ['y_high']);
    const sides = ['x', 'y', 'x_high', 'y_high'];
    const readers = [
      table.column('op'),
      table.column('oid'),
      ...sides.map((name, at) => table.keyColumn(name, collectors[at % 2])),
    ];
    return table.readOperations<OperationRow>(readers, ([opText, oidText, ...texts], line) => {
      const op = table.readOp(line, opText);
      texts.forEach((text, at) => {
        if (at < 2 && text === '' && op !== 'delete')
          table.fail(line, `the ${sides[at]} is empty. Fill it in.`);
        if (at >= 2 && text !== '' && op !== 'query')
          table.fail(
            line,
            `only a query has ${at === 2 ? 'an' : 'a'} ${sides[at]}. Leave it empty.`,
          );
      });
      const [x, y, xHigh, yHigh] = texts.map((text, at) =>
        text === '' ? undefined : collectors[at % 2].add(text, table, line),
      );
      if (op === 'query') return { line, op, x, xHigh, y, yHigh };
      return { line, op, x, y, ...this.readOid(table, line, op, oidText) };
    });
  }

  private readOnIntervals(file: TextStream): OperationRow[] {
    const { collectors, context } = this;
    const fix = 'The columns are op,low,high,oid or op,range,oid.';
    const header = new DataTable(file, ['op'], fix, context);
    const isInOneCell = header.has('range') && !header.has('low') && !header.has('high');
    const names = isInOneCell ? ['range'] : ['low', 'high'];
    const table = new DataTable(file, ['op', ...names], fix, context);
    table.expectColumns(['op', ...names, 'oid'], context.note);
    const readers = [
      table.column('op'),
      table.column('oid'),
      ...names.map((name) =>
        isInOneCell ? table.valueColumn(name) : table.keyColumn(name, collectors[0]),
      ),
    ];
    return table.readOperations<OperationRow>(readers, ([opText, oidText, ...texts], line) => {
      const op = table.readOp(line, opText);
      const ends = isInOneCell
        ? readRange(texts[0], (problem) => table.fail(line, problem))
        : this.pairOf(table, line, texts);
      if (op !== 'delete' && (!ends || texts.join('') === ''))
        table.fail(line, `the ${names[0]} is empty. Fill it in.`);
      const keys = (ends ?? []).map(({ text }, axis) =>
        text === '' && op === 'delete'
          ? undefined
          : this.add(table, line, names.at(axis) ?? names[0], axis, text),
      );
      const [low, high] = keys;
      const areOpen = keys.map(
        (key, at) => key !== UNBOUNDED && key !== undefined && ends?.[at].isOpen === true,
      );
      const row = { line, op, openEnds: areOpen.includes(true) ? areOpen : undefined };
      if (op !== 'query')
        return { ...row, x: low, y: high, ...this.readOid(table, line, op, oidText) };
      const isStab = !isInOneCell && texts[1] === '';
      return { ...row, y: low, xHigh: isStab ? this.add(table, line, 'high', 1, texts[0]) : high };
    });
  }

  private readOid(
    table: DataTable,
    line: number,
    op: string,
    text: string,
  ): Pick<OperationRow, 'oid' | 'oidName'> {
    return op === 'insert' && this.ids.isEmpty(table, text)
      ? {}
      : this.ids.readListed(table, line, text);
  }

  private readPoints(source: ObjectRows): ItemRows {
    const { table } = source;
    const cells = this.collectors.map((keys, axis) => table.keyColumn(table.required[axis], keys));
    const keys: ItemRows['keys'] = [[], []];
    const rows = source.read((row, line) => {
      const texts = cells.map((cell) => cell(row));
      if (texts.includes('')) return false;
      texts.forEach((text, axis) => keys[axis].push(this.collectors[axis].add(text, table, line)));
      return true;
    });
    return { path: table.path, rows, keys, headings: this.headingsOf(source) };
  }

  private readPairs(source: ObjectRows): ItemRows {
    const { table } = source;
    const cells = this.collectors.map((keys, axis) => table.keyColumn(table.required[axis], keys));
    const items = this.readIntervals(source, table.required, (row, line) =>
      this.pairOf(
        table,
        line,
        cells.map((cell) => cell(row)),
      ),
    );
    return this.setting.ends === 'half-open'
      ? items
      : { ...items, headings: this.headingsOf(source) };
  }

  private readRanges(source: ObjectRows): ItemRows {
    const { table } = source;
    const [column] = table.required;
    const rangeOf = table.valueColumn(column);
    return this.readIntervals(source, [column, column], (row, line) => {
      const ends = readRange(rangeOf(row), (problem) => table.fail(line, problem));
      if (this.setting.ends === 'half-open' && ends?.[1].isOpen === false)
        table.fail(
          line,
          `${quote(rangeOf(row))} includes its high end, but "data.ends" is half-open. Correct one of the two.`,
        );
      return ends;
    });
  }

  private readTuples(source: ObjectRows, variable: string): ItemRows {
    const { table } = source;
    const [column] = table.required;
    const constraintOf = table.column(column);
    let isMentioned = false as boolean;
    const items = this.readIntervals(source, [column, column], (row, line) => {
      const interval = project(constraintOf(row), variable, (problem) => table.fail(line, problem));
      isMentioned ||= mentions(constraintOf(row), variable);
      return interval && [interval.low ?? NO_END, interval.high ?? NO_END];
    });
    if (!isMentioned)
      table.fail(
        1,
        `no tuple has the variable ${quote(variable)}. Set "data.variable" to one that they have.`,
      );
    return items;
  }

  /** An empty interval meets nothing, and is left out. `columns` are those that its two ends come from. */
  private readIntervals(
    source: ObjectRows,
    columns: readonly Column[],
    endsOf: (row: readonly string[], line: number) => readonly End[] | undefined,
  ): ItemRows {
    const { table } = source;
    const keys: ItemRows['keys'] = [[], []];
    const strict: ItemRows['strict'] = [[], []];
    const rows = source.read((row, line) => {
      const ends = endsOf(row, line);
      if (!ends) return false;
      const [low, high] = ends;
      if (low.text !== '' && low.text === high.text && (low.isOpen || high.isOpen)) return false;
      ends.forEach(({ text, isOpen }, axis) => {
        const key = this.add(table, line, columns[axis], axis, text);
        if (isOpen && key !== UNBOUNDED) strict[axis][keys[axis].length] = true;
        keys[axis].push(key);
      });
      return true;
    });
    return { path: table.path, rows, keys, strict };
  }

  /** The ends in two cells. A range there, whole or cut at its comma, would be ordered as text. */
  private pairOf(table: DataTable, line: number, [low, high]: readonly string[]): End[] {
    const mayBeRange = this.setting.keyType !== 'text' && /^[[(]/.test(low);
    const range = mayBeRange ? [low, `${low},${high}`].find(endsOfRange) : undefined;
    if (range !== undefined)
      table.fail(
        line,
        `${quote(range)} is a range, and not an end. Keep it in one cell, and name that column in "data.columns.range", or "range" in a file of operations.`,
      );
    return [
      { text: low, isOpen: false },
      { text: high, isOpen: this.setting.ends === 'half-open' },
    ];
  }

  private headingsOf({ table, oidColumn }: ObjectRows): string[] {
    const names = [...this.itemColumns.columns, ...(oidColumn === undefined ? [] : ['oid'])];
    const columns = [...table.required.slice(0, 2), oidColumn];
    return names.map((name, at) => table.headingOf(columns[at]) ?? name);
  }

  /** An interval has no bound where its end is empty, or is the infinity on that side. */
  private add(table: DataTable, line: number, column: Column, axis: number, text: string): number {
    const collector = this.collectors[axis];
    const isUnbounded =
      text === '' ||
      (infinitySign(text) === 2 * axis - 1 &&
        !collector.holdsText(endFinder(table.finderIn(column))));
    return isUnbounded ? UNBOUNDED : collector.add(text, table, line);
  }
}

/** Looks among the ends of a column's cells, which may be ranges. */
function endFinder(findCell: FindCell): FindCell {
  return (fits) => {
    const endIn = (cell: string): string | undefined =>
      (endsOfRange(cell)?.map(({ text }) => text) ?? [cell]).find(
        (end) => end !== 'empty' && fits(end),
      );
    const cell = findCell((text) => endIn(text) !== undefined);
    return cell === undefined ? undefined : endIn(cell);
  };
}
