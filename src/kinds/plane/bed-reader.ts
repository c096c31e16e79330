/**
 * Reads BED as bedtools does. A feature starts at `start`, counted from 0, and stops short of
 * `end`. Features on different chromosomes never meet, so the chromosomes are laid end to end.
 */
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
import type { ItemRows, PlaneReader } from './reader.js';
import type { OperationRow } from './scenario.js';

type Fail = (problem: string) => never;

const EXTENSION = /\.(bed\d*|bedgraph|narrowpeak|broadpeak)(\.b?gz)?$/i;
const NO_FEATURE = /^(#|(track|browser)(\s|$)|\s*$)/i;
const POSITION = /^\d{1,15}$/;

export function isBed(path: string): boolean {
  return EXTENSION.test(path);
}

export class BedReader implements PlaneReader {
  /** For each chromosome, the number of each of its bases that an interval starts or ends at. */
  private readonly chromosomes = new Map<string, Map<number, number>>();
  private baseCount = 0;
  private inData = new Set<string>();

  constructor(private readonly context: PlanContext) {}

  readItems(file: TextStream): ItemRows {
    const keys: ItemRows['keys'] = [[], []];
    const lines: number[] = [];
    this.forEachFeature(file, ([first, last], line) => {
      keys[0].push(first);
      keys[1].push(last);
      lines.push(line);
    });
    this.inData = new Set(this.chromosomes.keys());
    const oids = lines.map((_, place) => place + 1);
    const rows = { oids, lines, ids: new Ids(), highestOid: oids.length, leftOut: new RowTally() };
    return { path: file.path, rows, keys };
  }

  /** Each feature of a BED file is a query, as with `bedtools intersect -a`. */
  readOperations(file: TextStream): OperationRow[] {
    const rows = isBed(file.path) ? this.readQueries(file) : this.readTable(file);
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
        ranks[number] = texts.push(`${name}:${base}`) - 1;
    }
    const ranked = { ranks, texts: packTexts(texts), type: 'number' } as const;
    return [ranked, ranked];
  }

  summary(
    { rows }: ItemRows,
    [ranked]: readonly RankedKeys[],
    used: readonly Int32Array[],
  ): string {
    return `${counted(rows.oids.length, 'interval')} as BED, on ${counted(this.inData.size, 'chromosome')}, with ${surveyKeys('end', ranked, used, this.context)}; no rows left out`;
  }

  private readQueries(file: TextStream): OperationRow[] {
    const rows: OperationRow[] = [];
    this.forEachFeature(file, ([y, xHigh], line) => rows.push({ line, op: 'query', y, xHigh }));
    if (rows.length === 0) throw new InputError(`${file.path}:1`, NO_OPERATIONS);
    return rows;
  }

  private readTable(file: TextStream): OperationRow[] {
    const names = ['op', 'chrom', 'low', 'high', 'oid'];
    const fix = `For BED data the columns are ${names.join()}.`;
    const table = new DataTable(file, names.slice(0, 4), fix, this.context);
    table.expectColumns(names, this.context.note);
    const columns = names.map((name) => table.valueColumn(name));
    const ids = new Ids();
    return table.readOperations<OperationRow>(columns, (cells, line) => {
      const [opText, chromosome, low, high, oidText] = cells;
      const op = table.readOp(line, opText);
      const oid = op === 'delete' || oidText !== '' ? ids.read(table, line, oidText) : undefined;
      if (op === 'delete' && low + high === '') return { line, op, oid };
      const end = op === 'query' && high === '' ? String(Number(low) + 1) : high;
      const [first, last] = this.add([chromosome, low, end], (problem) =>
        table.fail(line, problem),
      );
      return op === 'query'
        ? { line, op, y: first, xHigh: last }
        : { line, op, x: first, y: last, oid };
    });
  }

  private forEachFeature(file: TextStream, visit: (ends: number[], line: number) => void): void {
    let isFirst = true;
    forEachLine(file, (text, line) => {
      if (NO_FEATURE.test(text)) return;
      const cells = text.trim().split(text.trim().includes('\t') ? / *\t */ : / +/, 3);
      const isHeader = isFirst && cells.length === 3 && !/\d/.test(cells[1] + cells[2]);
      isFirst = false;
      if (isHeader) return;
      const fail: Fail = (problem) => {
        throw new InputError(`${file.path}:${line}`, problem);
      };
      if (cells.length < 3)
        fail(
          'a row of BED has a chromosome, a start and an end, parted by tabs. If the file is not BED, rename it.',
        );
      visit(this.add(cells, fail), line);
    });
  }

  /** The numbers of a feature's first and last base. */
  private add([chromosome, ...written]: readonly string[], fail: Fail): number[] {
    if (chromosome === '') fail('the chromosome is empty. Fill it in.');
    const [start, end] = written.map((text) =>
      POSITION.test(text)
        ? Number(text)
        : fail(`${quote(text)} is no position in BED. Write a whole number from 0, in full.`),
    );
    if (start > end) fail('the start is above the end. Swap the two.');
    const numbers = getOrCreate(this.chromosomes, chromosome, () => new Map<number, number>());
    // A feature of no length lies between two bases, and meets what holds either.
    const bases = start === end ? [start - 1, end] : [start, end - 1];
    return bases.map((base) => getOrCreate(numbers, base, () => this.baseCount++));
  }
}
