/** A result on disk: `<name>.csv`, and `<name>.json` with all that it takes to run it again. */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { CsvTable } from '../input/csv.js';
import { InputError, quote } from '../input/errors.js';
import { readTextFile, type TextFile } from '../input/text-file.js';
import { parseNumber } from '../input/values.js';
import { replaceFiles } from './output-files.js';
import type { Plan } from './plan.js';
import {
  FIXED_IDENTITY,
  fromText,
  identityColumns,
  isReservedColumn,
  RESULT_VERSION,
  rowsAsCsv,
  type Row,
} from './rows.js';
import type { Outcome } from './runner.js';
import { keysOf, valueAt } from './settings-tree.js';
import { TOOL_VERSION } from './version.js';

export function resultPaths(folder: string, name: string): { csv: string; json: string } {
  return { csv: join(folder, `${name}.csv`), json: join(folder, `${name}.json`) };
}

/**
 * A result with failures is incomplete, so a complete one that it replaces is kept as `.bak`.
 * Returns whether that happened.
 */
export async function writeResult(
  folder: string,
  plan: Plan,
  { rows, failures }: Outcome,
): Promise<boolean> {
  const { csv, json } = resultPaths(folder, plan.name);
  const description = {
    formatVersion: RESULT_VERSION,
    toolVersion: TOOL_VERSION,
    spec: plan.spec,
    inputs: [...plan.inputs].map(([file, { sha256 }]) => ({ file, sha256 })),
    failures,
  };
  const keepsEarlier =
    failures.length > 0 && existsSync(csv) && !valueAt(readDescription(json), ['failures', 0]);
  const backups = (keepsEarlier ? [csv, json] : [])
    .filter((path) => existsSync(path))
    .map((path) => ({ path: `${path}.bak`, content: [readFileSync(path, 'utf8')] }));
  await replaceFiles([
    ...backups,
    { path: csv, content: [rowsAsCsv(identityColumns(plan.sweptColumns), rows)] },
    { path: json, content: [`${JSON.stringify(description, null, 2)}\n`] },
  ]);
  return keepsEarlier;
}

/** A row as read back. Columns that a later release adds are kept like any others. */
export interface StoredRow {
  /** The identity's cells that are not empty, by column. */
  readonly identity: ReadonlyMap<string, string>;
  readonly identityColumns: readonly string[];
  readonly measures: ReadonlyMap<string, number | string | null>;
  /** The file and line. */
  readonly place: string;
}

const REQUIRED_COLUMNS = [...FIXED_IDENTITY, 'operations'];

/** Whether a file has the header of a result, unlike a trace or a user's data. */
export function isResultFile(path: string): boolean {
  const header = readTextFile(path)
    .text.split('\n', 1)[0]
    .toLowerCase()
    .split(/[^\w.]+/);
  return REQUIRED_COLUMNS.every((column) => header.includes(column));
}

/** Whether a file is in a result's place that no run can have written. */
export function isForeign(path: string): boolean {
  if (!statSync(path, { throwIfNoEntry: false })?.size) return false;
  if (path.endsWith('.json'))
    return valueAt(readDescription(path), ['formatVersion']) === undefined;
  try {
    return !isResultFile(path);
  } catch {
    return true;
  }
}

export function readResult(path: string): StoredRow[] {
  const version = valueAt(readDescription(descriptionPath(path)), ['formatVersion']);
  if (typeof version === 'number' && version > RESULT_VERSION) {
    throw new InputError(
      path,
      `its format is version ${version}, which is newer than this release. Upgrade oodb-index.`,
    );
  }
  return parseResult(readTextFile(path));
}

/** A stored result, in the shape of a fresh one. */
export interface Experiment {
  readonly plan: Pick<Plan, 'name' | 'title' | 'sweptColumns'>;
  readonly rows: readonly Row[];
  readonly stored: readonly StoredRow[];
  /** The JSON beside the CSV, if it is there. */
  readonly description: unknown;
}

/** A CSV that `bench --format csv` printed may hold several. */
export function readExperiments(path: string): Experiment[] {
  const all = readResult(path);
  const names = new Set(all.map(({ identity }) => identity.get('experiment') ?? ''));
  const description = names.size === 1 ? readDescription(descriptionPath(path)) : undefined;
  const title = valueAt(description, ['spec', 'title']);
  const axes = keysOf(valueAt(description, ['spec', 'sweep']));
  return [...names].map((name) => {
    const stored = all.filter(({ identity }) => (identity.get('experiment') ?? '') === name);
    const swept = stored[0].identityColumns.filter((column) => !isReservedColumn(column));
    const isOfCase = (column: string): boolean =>
      description === undefined || axes.includes(column);
    const sweptColumns = {
      cases: swept.filter(isOfCase),
      steps: swept.filter((column) => !isOfCase(column)),
    };
    const rows = stored.map(({ identity, measures }, order) => ({
      order,
      identity: identityColumns(sweptColumns).map((column) => identity.get(column) ?? ''),
      measures: Object.fromEntries(measures),
    }));
    const plan = { name, title: typeof title === 'string' ? title : undefined, sweptColumns };
    return { plan, rows, stored, description };
  });
}

function descriptionPath(csv: string): string {
  return csv.replace(/\.csv$/i, '.json');
}

export function parseResult(file: Omit<TextFile, 'sha256'>): StoredRow[] {
  const { path } = file;
  const table = new CsvTable(file, REQUIRED_COLUMNS, 'Give a CSV that "oodb-index bench" wrote.');
  const identityWidth = table.header.findIndex((name) => name.toLowerCase() === 'operations');
  const columns = table.header.map((name, at) => {
    const isSwept = at < identityWidth && !REQUIRED_COLUMNS.includes(name.toLowerCase());
    return { name: isSwept ? fromText(name) : name.toLowerCase(), cellOf: table.column(name) };
  });
  const identityColumns = columns.slice(0, identityWidth).map(({ name }) => name);
  const rows: StoredRow[] = [];
  table.forEachRow((row, line) => {
    if (row.length < columns.length)
      table.fail(line, 'the row is cut short. Run the experiment again.');
    const cells = columns.map(({ name, cellOf }) => [name, fromText(cellOf(row))] as const);
    const measures = cells.slice(identityWidth).map(([name, cell]) => {
      const value = cell === '' ? null : parseNumber(cell);
      if (value === undefined && isReservedColumn(name)) {
        table.fail(line, `${quote(cell)} under ${name} is not a number. Correct it.`);
      }
      return [name, value === undefined ? cell : value] as const;
    });
    rows.push({
      identity: new Map(cells.slice(0, identityWidth).filter(([, cell]) => cell !== '')),
      identityColumns,
      measures: new Map(measures),
      place: `${path}:${line}`,
    });
  });
  return rows;
}

/** A CSV is usable without its description, so one that is missing or damaged reads as nothing. */
function readDescription(path: string): unknown {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    return undefined;
  }
}
