/**
 * The files of `--operations-out` and `--trace`. Workers write a part for each row, and the parts
 * are joined in the rows' order, so that the files do not depend on `--jobs`.
 */
import { appendFileSync, createReadStream, existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Answer } from '../kinds/answer.js';
import type { PlannedRow } from '../plan/build.js';
import { csvLine, type Row } from '../results/rows.js';

const LOG_COLUMNS = {
  operations: ['operation', 'results', 'oid_sum', 'page_accesses', 'disk_reads'],
  trace: ['operation', 'page', 'access'],
};

export type LogName = keyof typeof LOG_COLUMNS;

export interface LogRequest {
  /** An empty folder for the parts. */
  readonly folder: string;
  readonly names: readonly LogName[];
}

function partPath(folder: string, name: LogName, order: number): string {
  return join(folder, `${name}-${order}`);
}

const BUFFER_CHARACTERS = 1 << 18;

class Part {
  private buffer = '';

  constructor(
    private readonly path: string,
    private readonly prefix: string,
  ) {}

  add(cells: string): void {
    this.buffer += `${this.prefix},${cells}\n`;
    if (this.buffer.length > BUFFER_CHARACTERS) this.flush();
  }

  flush(): void {
    appendFileSync(this.path, this.buffer);
    this.buffer = '';
  }
}

/** The parts of one row. */
export class RowLog {
  private readonly parts: Partial<Record<LogName, Part>> = {};

  constructor({ folder, names }: LogRequest, { order, identity }: PlannedRow) {
    const prefix = csvLine(identity).slice(0, -1);
    for (const name of names) this.parts[name] = new Part(partPath(folder, name, order), prefix);
  }

  /** A changed page gets two lines and a new page one, so that a replay can tell them apart. */
  reference(operation: number, page: number, read: boolean, written: boolean): void {
    if (read) this.parts.trace?.add(`${operation},${page},read`);
    if (written) this.parts.trace?.add(`${operation},${page},write`);
  }

  operation(operation: number, answer: Answer, accesses: number, diskReads: number): void {
    this.parts.operations?.add(
      `${operation},${answer.count},${answer.oidSum},${accesses},${diskReads}`,
    );
  }

  flush(): void {
    for (const part of Object.values(this.parts)) part.flush();
  }
}

/** The content of a whole log. */
export async function* joinParts(
  folderOf: (order: number) => string,
  name: LogName,
  identityColumns: readonly string[],
  rows: readonly Row[],
): AsyncGenerator<string | Buffer> {
  yield csvLine([...identityColumns, ...LOG_COLUMNS[name]]);
  for (const order of new Set(rows.map((row) => row.order))) {
    // A model's row has no operations.
    const path = partPath(folderOf(order), name, order);
    if (existsSync(path)) yield* createReadStream(path) as AsyncIterable<Buffer>;
  }
}
