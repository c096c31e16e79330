/** Splits a plan's builds among machines, and joins what they have measured. */
import * as z from 'zod';
import { groupBy, getOrCreate } from '../collections/maps.js';
import { InputError } from '../input/errors.js';
import { listOf } from '../input/messages.js';
import { folderOfInput, nearestToSpec, recordedFolder } from '../plan/input-places.js';
import { differenceBetween } from '../plan/origin.js';
import type { Plan } from '../plan/plan.js';
import { isCutFrom, storedText } from '../results/csv-seal.js';
import { joinOutcomes } from '../results/outcome.js';
import { readJson, type Result } from '../results/results.js';
import { rowsAsCsv } from '../results/write-csv.js';
import { RESULT_VERSION } from '../spec/columns.js';
import { isFileName } from '../spec/spec.js';

export const MOST_SHARDS = 100_000;

/** Deals the builds, longest first, each to the least loaded shard. Every machine gets the same split. */
export function shardOf(plan: Plan, shard: NonNullable<Plan['shard']>): Plan {
  const loads = new Array<number>(Math.min(shard.count, plan.builds.length)).fill(0);
  const own = new Set(
    plan.builds
      .toSorted((one, other) => other.effort - one.effort)
      .filter(({ effort }) => {
        const lightest = loads.indexOf(loads.reduce((least, load) => Math.min(least, load)));
        loads[lightest] += effort;
        return lightest + 1 === shard.index;
      }),
  );
  return { ...plan, shard, builds: plan.builds.filter((build) => own.has(build)) };
}

const row = z.object({
  order: z.int(),
  identity: z.array(z.string()),
  measures: z.record(z.string(), z.union([z.number(), z.string(), z.null()])),
  engineVersion: z.string().optional(),
  fingerprint: z.string().optional(),
  versus: z.object({ baseline: z.string(), queryReads: z.array(z.number()) }).optional(),
});

const shardFile = z.object({
  formatVersion: z.literal(RESULT_VERSION),
  toolVersion: z.string(),
  spec: z.record(z.string(), z.unknown()),
  inputs: z.array(z.object({ file: z.string(), sha256: z.string() })),
  engine: z.enum(['embedded', 'server']).optional(),
  inputFolder: z.string().optional(),
  csv: z.object({ rows: z.int() }).optional(),
  failures: z.array(z.string()),
  shard: z.object({
    index: z.int().min(1),
    count: z.int().min(1).max(MOST_SHARDS),
    columns: z.array(z.string()),
    rows: z.array(row),
  }),
});

type ShardFile = z.output<typeof shardFile> & { readonly path: string };

/** One result for each experiment. Refuses, with every fault, unless each has all its shards once. */
export function mergeShards(paths: readonly string[]): Result[] {
  const experiments = new Map<string, ShardFile[]>();
  for (const path of paths) {
    const { data } = shardFile.safeParse(readJson(path));
    const name = data?.spec.name;
    if (!data || typeof name !== 'string' || !isFileName(name))
      throw new InputError(path, 'it is damaged, or from a later release. Run that shard again.');
    refuseCut({ ...data, path });
    getOrCreate(experiments, name, () => []).push({ ...data, path });
  }
  const faults = [...experiments].flatMap(([name, files]) =>
    faultsOf(files).map((fault) => ` ${name}: ${fault}`),
  );
  if (faults.length > 0)
    throw new InputError('', `the shards do not make a whole run.${faults.join('')}`);
  return [...experiments].map(([stem, files]) => {
    const [{ formatVersion, toolVersion, spec, inputs, engine, shard }] = files;
    const outcomes = files
      .toSorted((one, other) => one.shard.index - other.shard.index)
      .map(({ failures, shard: { rows } }) => ({ rows, failures }));
    const origin = { formatVersion, toolVersion, spec, inputs, engine };
    const outcome = joinOutcomes(outcomes);
    if (outcome.failures.length === 0 && hasGap(outcome.rows))
      throw new InputError(
        stem,
        `rows are missing from ${listOf(files.map(({ path }) => path))}. Run the shards again.`,
      );
    return {
      stem,
      origin,
      columns: shard.columns,
      inputFolder: inputFolderOf(files[0]),
      isUnsealed: files.every(({ csv }) => !csv),
      ...outcome,
    };
  });
}

/** Refuses a shard that was copied only in part. Its CSV may be absent or saved anew, but not cut short. */
function refuseCut({ path, csv: seal, shard: { columns, rows } }: ShardFile): void {
  const fix = 'Copy that shard again, or run it again.';
  if (seal && seal.rows !== rows.length)
    throw new InputError(path, `it has ${rows.length} of its ${seal.rows} rows. ${fix}`);
  const csv = path.replace(/json$/, 'csv');
  const text = storedText(csv);
  if (text !== undefined && isCutFrom(text, rowsAsCsv(columns, rows)))
    throw new InputError(csv, `it is cut short. ${fix}`);
}

/** The places of a whole run's rows count up from 0. */
function hasGap(rows: Result['rows']): boolean {
  return new Set(rows.map(({ order }) => order)).size !== (rows.at(-1)?.order ?? -1) + 1;
}

/** A shard may have been moved since it ran. */
function inputFolderOf(file: ShardFile): string | undefined {
  const name = nearestToSpec(file.inputs.map((input) => input.file));
  if (name === undefined || !file.csv) return undefined;
  return folderOfInput(file.path, file, name) ?? recordedFolder(file.path, file);
}

/** The run that most of the files are of is taken to be the one that is meant. */
function faultsOf(files: readonly ShardFile[]): string[] {
  const runs = groupBy(files, ({ toolVersion, spec, inputs, engine, shard }) =>
    JSON.stringify([toolVersion, spec, inputs, engine, shard.count]),
  );
  const [meant, ...others] = [...runs.values()].sort((one, other) => other.length - one.length);
  const { count } = meant[0].shard;
  const strays = others.flat().map((file) => {
    const difference = differenceBetween(file, meant[0]);
    return difference === undefined
      ? `${file.path} is one of ${file.shard.count} shards, and the others of ${count}. Remove it.`
      : `${file.path} is from another spec: ${difference} differs. Remove it.`;
  });
  const copies = Array.from({ length: count }, (): string[] => []);
  for (const { shard, path } of meant) copies.at(shard.index - 1)?.push(path);
  const doubled = copies.flatMap((own, at) =>
    own.length > 1 ? [`shard ${at + 1}/${count} is doubled, in ${listOf(own)}. Keep one.`] : [],
  );
  const missing = copies.flatMap((own, at) => (own.length === 0 ? [`${at + 1}/${count}`] : []));
  const words = missing.length > 1 ? ['shards', 'are', 'them'] : ['shard', 'is', 'it'];
  const lacking = `${words[0]} ${listOf(missing)} ${words[1]} missing. Run or finish ${words[2]}.`;
  return [...strays, ...doubled, ...(missing.length > 0 ? [lacking] : [])];
}
