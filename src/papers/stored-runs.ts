/** The folder that `reproduce` writes: seed 1 beside the ledger, and each further seed in `seed-N`. */
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { readTextFile } from '../input/text/text-file.js';
import { sealIn } from '../results/csv-seal.js';
import type { TableRow } from '../results/stored-row.js';
import { doubtAbout, readExperiments, resultPaths, type Experiment } from '../results/results.js';
import { valueAt } from '../spec/settings-tree.js';
import { SpecSource } from '../spec/spec-source.js';
import { readSpec } from '../spec/spec.js';
import type { Paper, PaperSpec } from './papers.js';
import type { Evidence, Seeds } from './judging/evidence.js';
import { groupBy } from '../collections/maps.js';
import { withSeed } from '../results/repeats.js';
import { SEED } from '../spec/columns.js';

export const LEDGER_PAGE = 'ledger.md';
export const LEDGER_CSV = 'ledger.csv';

export function seedFolder(folder: string, seed: number): string {
  return seed === 1 ? folder : join(folder, `seed-${seed}`);
}

/** Tells whether a spec is a bundled one, whatever its seed. A scaled or changed run says nothing of a paper. */
export function matcherOf({ path, overrides = [] }: PaperSpec): (spec: unknown) => boolean {
  const { resolved, namesIndexes } = readSpec(
    new SpecSource(readTextFile(path), overrides),
    {},
    () => undefined,
  );
  return (spec) => {
    const indexes = namesIndexes ? resolved.indexes : valueAt(spec, ['indexes']);
    return whatRuns(spec) === whatRuns({ ...resolved, indexes });
  };
}

function whatRuns(spec: unknown): string {
  return JSON.stringify({
    ...(spec as object),
    sweep: { ...(valueAt(spec, ['sweep']) as object), seed: undefined },
    seed: undefined,
    title: undefined,
    parameters: undefined,
  });
}

/** Whether a stored result is a whole run of that spec on that seed, or with none on a sweep of seeds. */
function isRunOf(
  { description, rows }: Experiment,
  isSpec: (spec: unknown) => boolean,
  seed?: number,
): boolean {
  const spec = valueAt(description, ['spec']);
  const isWhole =
    !valueAt(description, ['failures', 0]) &&
    rows.length === (sealIn(description)?.rows ?? rows.length);
  const isSwept = valueAt(spec, ['sweep', SEED]) !== undefined;
  return isWhole && isSpec(spec) && (isSwept ? undefined : valueAt(spec, [SEED])) === seed;
}

/**
 * An experiment's rows on seed `first` and those after it, up to the first that is missing, lacks
 * rows or is of another spec. A CSV without its JSON is taken on trust.
 */
export function storedSeeds(
  folder: string,
  [name, spec]: readonly [string, PaperSpec],
  first: number,
  warn?: (message: string) => void,
): (readonly TableRow[])[] {
  const seeds: (readonly TableRow[])[] = [];
  let isSpec: ((spec: unknown) => boolean) | undefined;
  for (let seed = first; ; seed++) {
    const { csv } = resultPaths(seedFolder(folder, seed), name);
    const run = existsSync(csv) ? readExperiments(csv).at(0) : undefined;
    const doubt = existsSync(csv) ? doubtAbout(csv) : undefined;
    if (doubt !== undefined) warn?.(`note: ${doubt}`);
    if (!run) return seeds;
    isSpec ??= matcherOf(spec);
    if (run.description !== undefined && !isRunOf(run, isSpec, seed)) return seeds;
    seeds.push(run.stored);
  }
}

/** Removes an experiment's results on seed 2 and up. Returns whether it had any. */
export function removeFurtherSeeds(folder: string, name: string): boolean {
  for (let seed = 2; ; seed++) {
    const { csv, json } = resultPaths(seedFolder(folder, seed), name);
    if (!existsSync(csv)) return seed > 2;
    for (const path of [csv, json]) rmSync(path, { force: true });
  }
}

/** Adds what earlier runs have stored, so that a partial run leaves the ledger whole. */
export function withStored(
  papers: readonly Paper[],
  fresh: Evidence,
  out: string,
  warn?: (message: string) => void,
): Evidence {
  const runs = papers
    .flatMap(({ experiments }) => [...experiments])
    .map(([name, spec]) => {
      const own = fresh.get(name) ?? [];
      const seeds = [...own, ...storedSeeds(out, [name, spec], own.length + 1, warn)];
      return [name, seeds] as const;
    });
  return new Map(runs.filter(([, seeds]) => seeds.length > 0));
}

/** Those of some results that are seed 1 of a bundled spec, each with its further seeds, or that sweep its seed. */
export function evidenceAmong(
  runs: readonly Experiment[],
  papers: readonly Paper[],
  folder: string,
): Evidence {
  const specs = new Map(papers.flatMap(({ experiments }) => [...experiments]));
  return new Map(
    runs.flatMap((run): [string, Seeds][] => {
      const [name, spec] = [run.plan.name, specs.get(run.plan.name)];
      if (spec === undefined) return [];
      const isSpec = matcherOf(spec);
      if (isRunOf(run, isSpec, 1))
        return [[name, [run.stored, ...storedSeeds(folder, [name, spec], 2)]]];
      if (!isRunOf(run, isSpec)) return [];
      const seeds = groupBy(run.stored, ({ identity }) => identity.get(SEED));
      return [[name, [...seeds.values()].map((rows) => rows.map((row) => withSeed(row)))]];
    }),
  );
}
