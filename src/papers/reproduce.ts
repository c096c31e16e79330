/** Runs the papers' experiments on some seeds. */
import { InputError } from '../input/errors.js';
import { quote, suggest } from '../input/messages.js';
import { planSpec, type Plan } from '../plan/plan.js';
import { fitsSeal, isCutFrom, sealIn, storedText } from '../results/csv-seal.js';
import { asStored } from '../results/result-csv.js';
import type { TableRow } from '../results/stored-row.js';
import { readJson, resultPaths } from '../results/results.js';
import { rowsAsCsv } from '../results/write-csv.js';
import { checkOutputs } from '../run/outputs.js';
import { runPlans, type FinishedRun, type Observer } from '../run/pipeline.js';
import type { Scheduler } from '../run/scheduler.js';
import { findSpec, sameExperiment } from '../spec/bundled.js';
import { identityColumns } from '../spec/columns.js';
import { experimentsBehind } from './judging/checks.js';
import type { Paper, PaperSpec } from './papers.js';
import { removeFurtherSeeds, seedFolder } from './stored-runs.js';
import type { Override } from '../spec/spec-source.js';

/** The plans of each seed. An experiment that nothing is judged by runs on seed 1 alone. */
export function planSeeds(
  papers: readonly Paper[],
  names: readonly string[],
  seeds: number,
): Plan[][] {
  const judged = new Set(papers.flatMap(judgedExperiments));
  const chosen = chooseExperiments(papers, names);
  const planOf = ({ path, overrides = [] }: PaperSpec, ...more: Override[]): Plan =>
    planSpec(findSpec(path), { overrides: [...overrides, ...more] });
  const first = chosen.map((spec) => planOf(spec));
  const further = Array.from({ length: seeds - 1 }, (_, at) =>
    chosen
      .filter(({ name }) => judged.has(name))
      .map((spec) => planOf(spec, { setting: 'seed', value: String(at + 2), flag: '--seeds' })),
  );
  return [first, ...further.filter((plans) => plans.length > 0)];
}

function judgedExperiments(paper: Paper): string[] {
  const { claims, findings, assumptions, ideas } = paper;
  return [
    ...[...claims, ...findings].flatMap((claim) => experimentsBehind(claim, paper)),
    ...Object.entries({ ...assumptions, ...ideas }).flatMap(([variant, { experiments }]) =>
      experiments.map((name) => `${name}-${variant}`),
    ),
  ];
}

function chooseExperiments(
  papers: readonly Paper[],
  names: readonly string[],
): (PaperSpec & { name: string })[] {
  const all = papers.flatMap(({ name: paper, experiments }) =>
    [...experiments].map(([name, spec]) => ({ paper, name, ...spec })),
  );
  const isMeant = (wanted: string, { paper, name }: (typeof all)[number]): boolean =>
    wanted === paper || sameExperiment(wanted, name);
  const unknown = names.find((wanted) => !all.some((experiment) => isMeant(wanted, experiment)));
  if (unknown !== undefined) {
    const known = new Set([...papers, ...all].map(({ name }) => name));
    throw new InputError(
      '',
      `${quote(unknown)} is neither a paper nor an experiment. ${suggest(unknown, [...known])}`,
    );
  }
  return all.filter(
    (experiment) => names.length === 0 || names.some((wanted) => isMeant(wanted, experiment)),
  );
}

/** With `out`, stores each experiment as it finishes. Returns nothing if a build fails. */
export async function runSeeds(
  plansBySeed: readonly (readonly Plan[])[],
  scheduler: Scheduler,
  { out, resume }: { out?: string; resume?: boolean },
  observer: Observer,
): Promise<ReadonlyMap<string, TableRow[][]> | undefined> {
  const folders = plansBySeed.map((plans, at) => {
    if (out === undefined) return undefined;
    checkOutputs(plans, { out: seedFolder(out, at + 1) });
    return seedFolder(out, at + 1);
  });
  const fresh = new Map<string, TableRow[][]>(plansBySeed[0].map(({ name }) => [name, []]));
  for (const [at, plans] of plansBySeed.entries()) {
    const outdated: string[] = [];
    function mayStore(run: FinishedRun): boolean {
      if (out === undefined || run.failures.length > 0) return false;
      // One verdict must not rest on the runs of two different programs.
      if (at === 0 && !isStored(out, run) && removeFurtherSeeds(out, run.plan.name))
        outdated.push(run.plan.name);
      return true;
    }
    const together = `${plans.length} experiments, seed ${at + 1}`;
    const runs = await runPlans(
      plans,
      scheduler,
      { out: folders[at], resume, together, mayStore },
      observer,
    );
    if (outdated.length > 0)
      observer.warn?.(
        `note: seed 1 has changed, so the other stored seeds are dropped: ${outdated.sort().join(', ')}`,
      );
    if (runs.some(({ failures }) => failures.length > 0)) {
      observer.warn?.(`Seed ${at + 1} has failed, so no claim is judged`);
      return undefined;
    }
    for (const { plan, rows } of runs) fresh.get(plan.name)?.push(asStored(plan, rows));
  }
  return fresh;
}

function isStored(out: string, { plan: { name, sweptColumns }, rows }: FinishedRun): boolean {
  const { csv, json } = resultPaths(out, name);
  const [stored, fresh] = [storedText(csv), rowsAsCsv(identityColumns(sweptColumns), rows)];
  if (stored === fresh) return true;
  // A CSV that was only lost or cut says nothing against the other seeds.
  const seal = sealIn(readJson(json));
  return seal !== undefined && fitsSeal(fresh, seal) && isCutFrom(stored ?? '', fresh);
}
