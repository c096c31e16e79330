/**
 * The files of `--operations-out` and `--trace`. Workers write a part for each row, and the parts
 * are joined in the rows' order, so that the files do not depend on `--jobs`.
 */
import { closeSync, constants, createReadStream, openSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { engineOf } from '../engines/all.js';
import { runsOperations } from '../engines/engine.js';
import { causeOf } from '../input/errors.js';
import type { Build, PlannedRow } from '../plan/build.js';
import { csvLine } from '../results/write-csv.js';

const LOG_COLUMNS = {
  operations: [
    'operation',
    'results',
    'oid_sum',
    'page_accesses',
    'disk_reads',
    'op',
    'pages_written',
    'disk_writes',
  ],
  trace: ['operation', 'page', 'access'],
};

export type LogName = keyof typeof LOG_COLUMNS;

export interface LogRequest {
  /** An empty folder for the parts. */
  readonly folder: string;
  readonly names: readonly LogName[];
}

function partName(name: LogName, order: number): string {
  return `${name}-${order}`;
}

/** The parts that a build writes for a log, by the order of their rows. A model has no operations. */
export function partsOf(build: Build, name: LogName): [number, string][] {
  if (!runsOperations(engineOf(build))) return [];
  return build.steps.flatMap(({ rows }) =>
    rows.map(({ order }): [number, string] => [order, partName(name, order)]),
  );
}

/** The size in bytes, or undefined if the part is missing. */
export function sizeOfPart(path: string): number | undefined {
  return statSync(path, { throwIfNoEntry: false })?.size;
}

const BUFFER_CHARACTERS = 1 << 18;

class Part {
  private buffer = '';
  private isStarted = false;

  constructor(
    private readonly path: string,
    private readonly prefix: string,
  ) {}

  add(cells: string): void {
    this.buffer += `${this.prefix},${cells}\n`;
    if (this.buffer.length > BUFFER_CHARACTERS) this.flush();
  }

  flush(): void {
    try {
      // A part that has been removed must not be made anew without its start.
      const file = openSync(
        this.path,
        this.isStarted ? constants.O_WRONLY | constants.O_APPEND : 'w',
      );
      try {
        writeFileSync(file, this.buffer);
      } finally {
        closeSync(file);
      }
    } catch (error) {
      throw new Error(`${this.path}: ${causeOf(error)}`, { cause: error });
    }
    this.isStarted = true;
    this.buffer = '';
  }
}

/** The parts of one row. */
export class RowLog {
  private readonly parts: Partial<Record<LogName, Part>> = {};

  constructor({ folder, names }: LogRequest, { order, identity }: PlannedRow) {
    const prefix = csvLine(identity).slice(0, -1);
    for (const name of names)
      this.parts[name] = new Part(join(folder, partName(name, order)), prefix);
  }

  /** A changed page gets two lines and a new page one, so that a replay can tell them apart. */
  reference(operation: number, page: number, read: boolean, written: boolean): void {
    if (read) this.parts.trace?.add(`${operation},${page},read`);
    if (written) this.parts.trace?.add(`${operation},${page},write`);
  }

  /** In the order of the log's columns. */
  operation(cells: readonly (string | number | bigint)[]): void {
    this.parts.operations?.add(cells.join());
  }

  flush(): void {
    for (const part of Object.values(this.parts)) part.flush();
  }
}

/** The content of a whole log. */
export async function* joinParts(
  paths: readonly string[],
  name: LogName,
  identityColumns: readonly string[],
): AsyncGenerator<string | Buffer> {
  yield csvLine([...identityColumns, ...LOG_COLUMNS[name]]);
  for (const path of paths) yield* createReadStream(path) as AsyncIterable<Buffer>;
}
