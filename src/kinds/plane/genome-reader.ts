/** Reads a genome's features. Those on different chromosomes never meet, so the chromosomes are laid end to end. */
import { packTexts } from '../../collections/packed-texts.js';
import { getOrCreate } from '../../collections/maps.js';
import { InputError } from '../../input/errors.js';
import { quote } from '../../input/messages.js';
import type { RankedKeys } from '../../input/values/keys.js';
import { forEachLine } from '../../input/text/lines.js';
import type { TextStream } from '../../input/text/text-file.js';
import { DataTable, NO_OPERATIONS } from '../data/data-table.js';
import { Ids } from '../data/ids.js';
import { counted, RowTally, surveyKeys } from '../data/summary.js';
import type { PlanContext } from '../kind.js';
import { genomeFormatOf, readPosition, type Fail, type GenomeFormat } from './genome-formats.js';
import type { ItemRows, PlaneReader } from './reader.js';
import type { OperationRow } from './scenario.js';

/** The last that matters is VCF's INFO. */
const MOST_CELLS = 8;
const NO_FEATURE = /^(#|(track|browser)(\s|$)|\s*$)/i;

export class GenomeReader implements PlaneReader {
  /** For each chromosome, the number of each of its bases that an interval starts or ends at. */
  private readonly chromosomes = new Map<string, Map<number, number>>();
  private baseCount = 0;
  private inData = new Set<string>();

  constructor(
    private readonly format: GenomeFormat,
    private readonly context: PlanContext,
  ) {}

  readItems(file: TextStream): ItemRows {
    const keys: ItemRows['keys'] = [[], []];
    const lines: number[] = [];
    this.forEachFeature(file, this.format, ([first, last], line) => {
      keys[0].push(first);
      keys[1].push(last);
      lines.push(line);
    });
    this.inData = new Set(this.chromosomes.keys());
    const oids = lines.map((_, place) => place + 1);
    const rows = { oids, lines, ids: new Ids(), highestOid: oids.length, leftOut: new RowTally() };
    return { path: file.path, rows, keys };
  }

  /** Each feature of a file of features is a query, as with `bedtools intersect -a`. */
  readOperations(file: TextStream): OperationRow[] {
    const format = genomeFormatOf(file);
    const rows = format ? this.readQueries(file, format) : this.readTable(file);
    const unknown = [...this.chromosomes.keys()].find((name) => !this.inData.has(name));
    if (unknown !== undefined)
      this.context.note(
        `the operations name chromosomes that the data lacks, such as ${quote(unknown)}`,
      );
    return rows;
  }

  rank(): RankedKeys[] {
    const ranks = new Int32Array(this.baseCount);
    const texts: string[] = [];
    for (const [name, numbers] of this.chromosomes) {
      for (const [base, number] of [...numbers].sort(([one], [other]) => one - other))
        ranks[number] = texts.push(`${name}:${base + this.format.origin}`) - 1;
    }
    const ranked = { ranks, texts: packTexts(texts), type: 'number' } as const;
    return [ranked, ranked];
  }

  summary(
    { rows }: ItemRows,
    [ranked]: readonly RankedKeys[],
    used: readonly Int32Array[],
  ): string {
    return `${counted(rows.oids.length, 'interval')} as ${this.format.name}, on ${counted(this.inData.size, 'chromosome')}, with ${surveyKeys('end', ranked, used, this.context)}; no rows left out`;
  }

  private readQueries(file: TextStream, format: GenomeFormat): OperationRow[] {
    const rows: OperationRow[] = [];
    this.forEachFeature(file, format, ([y, xHigh], line) =>
      rows.push({ line, op: 'query', y, xHigh }),
    );
    if (rows.length === 0) throw new InputError(`${file.path}:1`, NO_OPERATIONS);
    return rows;
  }

  /** Its positions count as those of the data do. */
  private readTable(file: TextStream): OperationRow[] {
    const { name: format, origin } = this.format;
    const names = ['op', 'chrom', 'low', 'high', 'oid'];
    const fix = `For ${format} data the columns are ${names.join()}.`;
    const table = new DataTable(file, names.slice(0, 4), fix, this.context);
    table.expectColumns(names, this.context.note);
    const columns = names.map((name) => table.valueColumn(name));
    const ids = new Ids();
    return table.readOperations<OperationRow>(columns, (cells, line) => {
      const [opText, chromosome, low, high, oidText] = cells;
      const op = table.readOp(line, opText);
      const oid = op === 'delete' || oidText !== '' ? ids.read(table, line, oidText) : undefined;
      if (op === 'delete' && low + high === '') return { line, op, oid };
      const fail: Fail = (problem) => table.fail(line, problem);
      const start = readPosition(low, fail) - origin;
      const end = op === 'query' && high === '' ? start + 1 : readPosition(high, fail);
      const [first, last] = this.add(this.format, chromosome, start, end, fail);
      return op === 'query'
        ? { line, op, y: first, xHigh: last }
        : { line, op, x: first, y: last, oid };
    });
  }

  private forEachFeature(
    file: TextStream,
    format: GenomeFormat,
    visit: (ends: number[], line: number) => void,
  ): void {
    const { name, origin, places, endOf, trailer, cells: needed } = format;
    let isFirst = true;
    let isOver = false;
    forEachLine(file, (text, line) => {
      isOver ||= trailer?.test(text) ?? false;
      if (isOver || NO_FEATURE.test(text)) return;
      const cells = text.trim().split(text.trim().includes('\t') ? / *\t */ : / +/, MOST_CELLS);
      const fail: Fail = (problem) => {
        throw new InputError(`${file.path}:${line}`, problem);
      };
      if (cells.length < needed.length)
        fail(
          `a row of ${name} has ${needed.slice(0, -1).join(', ')} and ${needed[needed.length - 1]}, parted by tabs. If the file is not ${name}, rename it.`,
        );
      const [startText, endText] = places.map((at) => cells[at]);
      const isHeader = isFirst && !/\d/.test(startText + endText);
      isFirst = false;
      if (isHeader) return;
      const start = readPosition(startText, fail);
      const end = endOf ? endOf(cells, start, fail) : readPosition(endText, fail);
      visit(this.add(format, cells[0], start - origin, end, fail), line);
    });
  }

  /** The numbers of a feature's first and last base. It runs from `start`, counted from 0, to short of `end`. */
  private add(
    { origin }: GenomeFormat,
    chromosome: string,
    start: number,
    end: number,
    fail: Fail,
  ): number[] {
    if (chromosome === '') fail('the chromosome is empty. Fill it in.');
    if (start + origin > end) fail('the start is above the end. Swap the two.');
    const numbers = getOrCreate(this.chromosomes, chromosome, () => new Map<number, number>());
    // A feature of no length lies between two bases, and meets what holds either.
    const bases = start === end ? [start - 1, end] : [start, end - 1];
    return bases.map((base) => getOrCreate(numbers, base, () => this.baseCount++));
  }
}
