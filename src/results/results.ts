/** A result on disk: `<name>.csv`, and `<name>.json` with all that it takes to run it again. */
import { createReadStream, existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../collections/maps.js';
import { ifPossible, InputError } from '../input/errors.js';
import { openFile } from '../input/text/text-file.js';
import { wayBetween } from '../plan/input-places.js';
import { originOf, type Origin } from '../plan/origin.js';
import type { Plan } from '../plan/plan.js';
import {
  FIXED_IDENTITY,
  identityColumns,
  isReservedColumn,
  RESULT_VERSION,
} from '../spec/columns.js';
import { keysOf, valueAt } from '../spec/settings-tree.js';
import { fitsSeal, sealIn, sealOf, storedText } from './csv-seal.js';
import type { Outcome } from './outcome.js';
import { countRows, hasResultHeader, parseResult, type KnownColumns } from './result-csv.js';
import type { Row } from './rows.js';
import { rowsAsCsv } from './write-csv.js';
import { isStream, replaceFiles, type NewFile } from './safe-writing.js';
import { recordOfBuilds } from './stored-builds.js';
import type { StoredRow, TableRow } from './stored-row.js';
import { quote, suggest } from '../input/messages.js';

export interface Result extends Outcome {
  /** The name of its files. */
  readonly stem: string;
  readonly origin: Origin;
  /** The columns that identify a row. */
  readonly columns: readonly string[];
  readonly shard?: Plan['shard'];
  readonly inputFolder?: string;
  /** The shards of an earlier release merge into the JSON that it wrote, with no seal. */
  readonly isUnsealed?: boolean;
}

export function resultOf(plan: Plan, outcome: Outcome): Result {
  const columns = identityColumns(plan.sweptColumns);
  const { shard, inputFolder } = plan;
  return {
    ...outcome,
    rows: markedByBuild(outcome.rows, plan),
    stem: resultStem(plan),
    origin: originOf(plan),
    columns,
    shard,
    inputFolder,
  };
}

/** Gives each row its build's fingerprint. A build that drew a warning gets none, so that the next run warns again. */
function markedByBuild(rows: readonly Row[], { builds }: Plan): Row[] {
  const doubted = new Set(rows.filter(({ doubt }) => doubt).map(({ order }) => order));
  const byOrder = new Map(
    builds.flatMap(({ steps, fingerprint }) => {
      const orders = steps.flatMap((step) => step.rows.map(({ order }) => order));
      return orders.some((order) => doubted.has(order))
        ? []
        : orders.map((order) => [order, fingerprint] as const);
    }),
  );
  return rows.map((row) => ({ ...row, fingerprint: byOrder.get(row.order) }));
}

export function resultStem({ name, shard }: Plan): string {
  return shard ? `${name}.shard-${shard.index}-of-${shard.count}` : name;
}

export function isShardFile(name: string): boolean {
  return /\.shard-\d+-of-\d+\.(csv|json)$/.test(name);
}

export function resultPaths(folder: string, stem: string): { csv: string; json: string } {
  return { csv: join(folder, `${stem}.csv`), json: join(folder, `${stem}.json`) };
}

/**
 * A result with failures is incomplete, so a complete one that it replaces is kept as `.bak`,
 * with its logs. Returns whether that happened. The `logs` are replaced with it, or not at all.
 */
export async function writeResult(
  folder: string,
  { stem, origin, columns, shard, rows, failures, inputFolder, isUnsealed }: Result,
  logs: readonly NewFile[] = [],
): Promise<boolean> {
  const { csv, json } = resultPaths(folder, stem);
  const text = rowsAsCsv(columns, rows);
  const versions = new Set(rows.flatMap(({ engineVersion }) => engineVersion ?? []));
  const description = {
    ...origin,
    engineVersion: versions.size > 0 ? [...versions].join('; ') : undefined,
    inputFolder: inputFolder === undefined ? undefined : wayBetween(folder, inputFolder),
    csv: isUnsealed ? undefined : sealOf(text, rows.length),
    failures,
    builds: recordOfBuilds(rows),
    // A merge needs what the CSV leaves out: each row's place, and each query's reads for qe_ratio.
    shard: shard && { ...shard, columns, rows },
  };
  const keepsEarlier =
    failures.length > 0 && existsSync(csv) && !valueAt(readJson(json), ['failures', 0]);
  const backups = (keepsEarlier ? [csv, json, ...logs.map(({ path }) => path)] : [])
    .filter((path) => existsSync(path) && !isStream(path))
    .map((path) => ({ path: `${path}.bak`, content: contentOf(path), like: path }));
  await replaceFiles([
    ...backups,
    ...logs,
    { path: csv, content: [text] },
    { path: json, content: [`${JSON.stringify(description, null, 2)}\n`] },
  ]);
  return keepsEarlier;
}

/** A trace may be too large to hold. The file is opened only when it is asked for. */
async function* contentOf(path: string): AsyncGenerator<Buffer> {
  yield* createReadStream(path) as AsyncIterable<Buffer>;
}

/** Whether a file is in a result's place that no run can have written. */
export function isForeign(path: string): boolean {
  if (!statSync(path, { throwIfNoEntry: false })?.size) return false;
  if (isStartOfResult(path)) return false;
  if (path.endsWith('.json')) return valueAt(readJson(path), ['formatVersion']) === undefined;
  return !ifPossible(() => hasResultHeader(openFile(path)));
}

/** Whether a file may be a result that was cut short. It must not block the run that would mend it. */
function isStartOfResult(path: string): boolean {
  const text = statSync(path).isFile() ? storedText(path) : undefined;
  if (text === undefined) return false;
  const opening = path.endsWith('.json') ? '{\n  "formatVersion":' : FIXED_IDENTITY.join();
  const isCut = path.endsWith('.json') || !text.includes('\n');
  return isCut && opening.startsWith(text.slice(0, opening.length));
}

/** Says so if a CSV is not what its JSON records. It still opens: it may only have been saved anew. */
export function doubtAbout(csv: string): string | undefined {
  const json = descriptionPath(csv);
  const seal = sealIn(readJson(json));
  if (!seal || fitsSeal(storedText(csv) ?? '', seal)) return undefined;
  const length = countRows(openFile(csv));
  return length === seal.rows
    ? `${csv} has been changed or saved anew since it was written with ${json}`
    : `${csv} has ${length} ${length === 1 ? 'row' : 'rows'}, where ${json} records ${seal.rows}. Run it again with --resume`;
}

export function readResult(path: string, known?: KnownColumns): TableRow[] {
  const version = valueAt(readJson(descriptionPath(path)), ['formatVersion']);
  if (typeof version === 'number' && version > RESULT_VERSION) {
    throw new InputError(
      path,
      `its format is version ${version}, which is newer than this release. Upgrade oodb-index.`,
    );
  }
  return parseResult(openFile(path), known);
}

/** A stored result, in the shape of a fresh one. */
export interface Experiment {
  readonly plan: Pick<Plan, 'name' | 'title' | 'sweptColumns'>;
  readonly rows: readonly Row[];
  readonly stored: readonly TableRow[];
  /** The JSON beside the CSV, if it is there. */
  readonly description: unknown;
}

/** The experiments in a CSV. One that `bench --format csv` printed may hold several. */
export function readExperiments(path: string): Experiment[] {
  const byName = groupBy(readResult(path), ({ identity }) => identity.get('experiment') ?? '');
  const description = byName.size === 1 ? readJson(descriptionPath(path)) : undefined;
  return [...byName].map(([name, stored]) => experimentOf(name, stored, description));
}

export function experimentOf(
  name: string,
  stored: readonly TableRow[],
  description: unknown,
): Experiment {
  const title = valueAt(description, ['spec', 'title']);
  const axes = keysOf(valueAt(description, ['spec', 'sweep']));
  const swept = stored[0].identityColumns.filter((column) => !isReservedColumn(column));
  const isOfCase = (column: string): boolean => description === undefined || axes.includes(column);
  const sweptColumns = {
    cases: swept.filter(isOfCase),
    steps: swept.filter((column) => !isOfCase(column)),
  };
  const plan = { name, title: typeof title === 'string' ? title : undefined, sweptColumns };
  return { plan, rows: rowsFrom(stored, sweptColumns), stored, description };
}

export function rowsFrom(stored: readonly StoredRow[], sweptColumns: Plan['sweptColumns']): Row[] {
  return stored.map(({ identity, measures }, order) => ({
    order,
    identity: identityColumns(sweptColumns).map((column) => identity.get(column) ?? ''),
    measures: Object.fromEntries(measures),
  }));
}

/** The columns of figures that some of the rows have. It refuses any of `wanted` that none has. */
export function metricsIn(rows: readonly TableRow[], wanted: readonly string[] = []): string[] {
  const tables = [...new Set(rows.map(({ table }) => table))];
  const known = [...new Set(tables.flatMap(({ figures }) => [...figures.keys()]))];
  const unknown = wanted.find((metric) => !known.includes(metric));
  if (unknown === undefined) return known;
  throw new InputError(
    '--metric',
    `the results have no ${quote(unknown)}. ${suggest(unknown, known)}`,
  );
}

/** The spec in the JSON beside a CSV, if that is there. */
export function specBeside(csv: string): unknown {
  return valueAt(readJson(descriptionPath(csv)), ['spec']);
}

function descriptionPath(csv: string): string {
  return csv.replace(/\.csv$/i, '.json');
}

/** A CSV is usable without its description, so one that is missing or damaged reads as nothing. */
export function readJson(path: string): unknown {
  return ifPossible((): unknown => JSON.parse(readFileSync(path, 'utf8')));
}
