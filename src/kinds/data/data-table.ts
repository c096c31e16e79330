/** A user's table of data, classes or operations, in which a null reads as an empty cell. */
import { CsvTable, type Column } from '../../input/tables/csv.js';
import { InputError } from '../../input/errors.js';
import { plainName } from '../../input/names.js';
import { quote, suggest } from '../../input/messages.js';
import type { FindCell, KeyCollector } from '../../input/values/keys.js';
import { Nulls } from '../../input/values/nulls.js';
import type { TextStream } from '../../input/text/text-file.js';
import type { PlanContext } from '../kind.js';

export type CellReader = (row: readonly string[]) => string;

export const NO_OPERATIONS = 'the file has no operations. Add a row for each.';

/** Plain names of columns that narrow a query, whichever kind they belong to. */
const NARROWING = /^(limit|chrom(osome)?|(key|value|x|y)(high|max))$/;

export class DataTable extends CsvTable {
  readonly nulls: Nulls;
  /** The required columns, as they are to be asked for. */
  readonly required: readonly Column[];
  private readonly askedFor = new Set<number>();

  constructor(
    file: TextStream,
    required: readonly Column[],
    fix: string,
    context: Pick<PlanContext, 'files' | 'note'>,
  ) {
    const meant = areNumbersNames(file, required, context.note) ? required.map(String) : required;
    super(file, meant, fix, { note: context.note });
    this.required = meant;
    this.nulls = new Nulls(context.files);
  }

  override column(name: Column): CellReader {
    const read = super.column(name);
    this.askedFor.add(this.placeOf(name));
    return (row) => {
      const text = read(row);
      return this.nulls.anywhere.has(text) ? '' : text;
    };
  }

  /** For a column of numbers or of our own words, where NA can only be a null. */
  valueColumn(name: Column): CellReader {
    const read = this.column(name);
    return (row) => (this.nulls.amongValues.has(read(row)) ? '' : read(row));
  }

  keyColumn(name: Column, collector: KeyCollector): CellReader {
    const read = this.column(name);
    const findCell = this.finderIn(name);
    return (row) => collector.orEmpty(read(row), findCell);
  }

  /** Each search costs a pass over the file. */
  finderIn(name: Column): FindCell {
    const read = this.column(name);
    return (fits) => {
      let found: string | undefined;
      this.forEachRow((row) => {
        if (found === undefined && fits(read(row))) found = read(row);
      });
      return found;
    };
  }

  /** Makes an operation of each row's cells in `columns`, of which `op` is the first. The file must have one. */
  readOperations<Row>(
    columns: readonly CellReader[],
    read: (cells: string[], line: number) => Row,
  ): Row[] {
    const rows: Row[] = [];
    const unread = [...this.header.keys()].filter(
      (at) => !this.askedFor.has(at) && NARROWING.test(plainName(this.header[at])),
    );
    const isFilled = (text = ''): boolean =>
      text !== '' && !this.nulls.anywhere.has(text) && !this.nulls.amongValues.has(text);
    this.forEachRow((row, line) => {
      const cells = columns.map((column) => column(row));
      const ignored = unread.find((at) => isFilled(row[at]));
      if (ignored !== undefined && cells[0].toLowerCase() === 'query')
        this.fail(
          line,
          `a query on this data cannot have a ${quote(this.header[ignored])}, and would find more without it. Remove the column, or rename it if it is no part of the query.`,
        );
      rows.push(read(cells, line));
    });
    if (rows.length === 0) this.fail(1, NO_OPERATIONS);
    return rows;
  }

  readWord<Word extends string>(
    line: number,
    column: string,
    text: string,
    words: readonly Word[],
  ): Word {
    const word = words.find((other) => other === text.toLowerCase());
    return word ?? this.fail(line, `${quote(text)} is no ${column}. ${suggest(text, words)}`);
  }

  readOp(line: number, text: string): 'query' | 'insert' | 'delete' {
    return this.readWord(line, 'op', text, ['query', 'insert', 'delete']);
  }
}

/**
 * A header may name a column 2020, or 1 as pandas does. A number is such a name if a header has
 * it, and that line cannot just as well be a row of a file without a header.
 */
function areNumbersNames(
  file: TextStream,
  required: readonly Column[],
  note: PlanContext['note'],
): boolean {
  if (required.every((column) => typeof column === 'string')) return false;
  let header: readonly string[];
  try {
    ({ header } = new CsvTable(file, required.map(String)));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
  if (required.some((column) => typeof column === 'string' || column > header.length)) return true;
  const [start = ''] = file.pieces();
  const firstCells = start.split('\n', 1)[0].match(/[^\s",;|]+/g) ?? [];
  const isCounting = firstCells.length > 1 && firstCells.every((cell, at) => cell === String(at));
  if (isCounting)
    note(
      `${file.path}: the first line counts from 0, and is taken as the columns' names. If it is a row, add a header`,
    );
  return isCounting;
}
