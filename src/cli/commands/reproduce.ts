import { existsSync, readFileSync } from 'node:fs';
import { findSpec, sameExperiment } from '../../spec/bundled.js';
import { Checkpoint } from '../../run/checkpoint.js';
import { refuseWhatCannotFit } from '../../plan/memory.js';
import type { Outcome } from '../../results/outcome.js';
import { replaceFiles } from '../../results/safe-writing.js';
import { planSpec, type Plan } from '../../plan/plan.js';
import { resultOf, resultPaths, writeResult } from '../../results/results.js';
import { asStored, type StoredRow } from '../../results/result-csv.js';
import { finishedEarlier } from '../../run/resume.js';
import { rowsAsCsv } from '../../results/rows.js';
import { identityColumns } from '../../spec/columns.js';
import type { Scheduler } from '../../run/scheduler.js';
import { InputError, quote, suggest } from '../../input/errors.js';
import { experimentsBehind } from '../../papers/judging/checks.js';
import { ledgerOf, type Entry, type LedgerSection } from '../../papers/ledger.js';
import { bundledPapers, type Paper } from '../../papers/papers.js';
import { removeFurtherSeeds, seedFolder, storedSeeds } from '../../papers/stored-runs.js';
import type { Evidence } from '../../papers/judging/verdict.js';
import { ledgerText } from '../../report/ledger/ledger-text.js';
import { checkOutputs } from '../../run/outputs.js';
import { numberFlag, planOptions } from '../flags.js';
import { withProgress } from '../progress.js';
import { ledgerFiles, prepareLedger, reportChanges, seedsInLedger } from '../../report/ledger/stored-ledger.js';
import { EXIT, outputWidth, print, warn } from '../terminal.js';
import { handleInterrupts, RESUME_ADVICE } from '../workers.js';

export interface ReproduceFlags {
  readonly out: string;
  readonly seeds?: string;
  readonly check?: boolean;
  readonly resume?: boolean;
  readonly jobs?: string;
  readonly quiet?: boolean;
}

const MOST_SEEDS = 100;

/** A verdict of "differs" is a result, and no failure. */
export async function reproduce(
  names: readonly string[],
  flags: ReproduceFlags,
  scheduler: Scheduler,
): Promise<number> {
  const { out, check, quiet } = flags;
  const asked = seedsFlag(flags.seeds);
  const papers = bundledPapers();
  const plansBySeed = planSeeds(papers, chooseExperiments(papers, names), asked ?? 1);
  const mostSeeds = check ? seedsInLedger(out) : asked;
  if (!check) {
    for (const [at, plans] of plansBySeed.entries())
      checkOutputs(plans, { out: seedFolder(out, at + 1) });
    prepareLedger(out);
  }
  refuseWhatCannotFit(plansBySeed[0]);
  handleInterrupts(scheduler, check ? '' : RESUME_ADVICE);

  const fresh = new Map<string, StoredRow[][]>(plansBySeed[0].map(({ name }) => [name, []]));
  for (const [at, plans] of plansBySeed.entries()) {
    const outcomes = await runSeed(plans, at + 1, scheduler, flags);
    const failures = outcomes.flatMap((outcome, place) =>
      outcome.failures.map((failure) => `${plans[place].name}, seed ${at + 1}: failed: ${failure}`),
    );
    failures.forEach(warn);
    if (failures.length > 0) return EXIT.failure;
    for (const [place, plan] of plans.entries())
      fresh.get(plan.name)?.push(asStored(plan, outcomes[place].rows));
  }

  const ledger = ledgerOf(papers, withStored(papers, fresh, out, mostSeeds));
  print(ledgerText(partOn(fresh, ledger), outputWidth()));
  const files = ledgerFiles(out, ledger);
  if (check) return reportChanges(out, fresh, files);
  await replaceFiles(files);
  if (!quiet)
    warn(`Wrote ${files[0].path}, with each claim's control and cause, and the results beside it`);
  return EXIT.success;
}

function seedsFlag(text: string | undefined): number | undefined {
  const accepts = (count: number): boolean =>
    Number.isInteger(count) && count >= 1 && count <= MOST_SEEDS;
  return text === undefined
    ? undefined
    : numberFlag('--seeds', text, `a whole number from 1 to ${MOST_SEEDS}`, accepts);
}

/** The paths of the specs. */
function chooseExperiments(papers: readonly Paper[], names: readonly string[]): string[] {
  const all = papers.flatMap(({ name: paper, experiments }) =>
    [...experiments].map(([name, path]) => ({ paper, name, path })),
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
  return all
    .filter(
      (experiment) => names.length === 0 || names.some((wanted) => isMeant(wanted, experiment)),
    )
    .map(({ path }) => path);
}

/** An experiment that nothing is judged by runs on seed 1 alone. */
function planSeeds(papers: readonly Paper[], paths: readonly string[], seeds: number): Plan[][] {
  const judged = new Set(
    papers.flatMap(({ claims, findings }) => [...claims, ...findings].flatMap(experimentsBehind)),
  );
  const first = paths.map((path) => planSpec(findSpec(path)));
  const further = Array.from({ length: seeds - 1 }, (_, at) =>
    first
      .filter(({ name }) => judged.has(name))
      .map(({ specPath }) => planSpec(findSpec(specPath), planOptions({ seed: String(at + 2) }))),
  );
  return [first, ...further.filter((plans) => plans.length > 0)];
}

/** Stores each experiment as it finishes, unless this is a check. */
async function runSeed(
  plans: readonly Plan[],
  seed: number,
  scheduler: Scheduler,
  { out, check, resume, quiet }: ReproduceFlags,
): Promise<Outcome[]> {
  const folder = seedFolder(out, seed);
  const runs = plans.map((plan) => {
    const checkpoint = check ? undefined : new Checkpoint(folder, plan);
    const earlier = resume && checkpoint ? finishedEarlier(folder, plan, checkpoint) : undefined;
    return {
      ...plan,
      builds: earlier ? [] : plan.builds,
      checkpoint: earlier ? undefined : checkpoint,
      earlier,
    };
  });
  for (const { checkpoint } of runs) checkpoint?.open({ resume });
  const outdated: string[] = [];
  const outcomes = await withProgress(
    `${plans.length} experiments, seed ${seed}`,
    !quiet,
    (update) =>
      Promise.all(
        scheduler.run(runs, {}, update).map(async (running, at) => {
          const { checkpoint, earlier, name } = runs[at];
          const outcome = earlier ?? (await running);
          if (checkpoint && outcome.failures.length === 0) {
            // One verdict must not rest on the runs of two different programs.
            if (seed === 1 && !isStored(out, plans[at], outcome) && removeFurtherSeeds(out, name))
              outdated.push(name);
            await writeResult(folder, resultOf(plans[at], outcome));
            checkpoint.remove();
          }
          return outcome;
        }),
      ),
  );
  if (outdated.length > 0)
    warn(
      `note: seed 1 has changed, so the other stored seeds are dropped: ${outdated.sort().join(', ')}`,
    );
  return outcomes;
}

function isStored(out: string, { name, sweptColumns }: Plan, { rows }: Outcome): boolean {
  const { csv } = resultPaths(out, name);
  return (
    existsSync(csv) &&
    readFileSync(csv, 'utf8').replaceAll('\r\n', '\n') ===
      rowsAsCsv(identityColumns(sweptColumns), rows)
  );
}

/** Adds what earlier runs have stored, so that a partial run leaves the ledger whole. */
function withStored(
  papers: readonly Paper[],
  fresh: Evidence,
  out: string,
  mostSeeds: number | undefined,
): Evidence {
  const runs = papers
    .flatMap(({ experiments }) => [...experiments])
    .map(([name, path]) => {
      const own = fresh.get(name) ?? [];
      const seeds = [...own, ...storedSeeds(out, [name, path], own.length + 1)];
      return [name, seeds.slice(0, mostSeeds)] as const;
    });
  return new Map(runs.filter(([, seeds]) => seeds.length > 0));
}

/** The claims and findings that rest on one of the experiments just run. */
function partOn(fresh: Evidence, ledger: readonly LedgerSection[]): LedgerSection[] {
  const isTouched = ({ claim }: Entry): boolean =>
    experimentsBehind(claim).some((name) => fresh.has(name));
  return ledger.map((section) => ({
    ...section,
    verdicts: section.verdicts.filter(isTouched),
    findings: section.findings.filter(isTouched),
  }));
}
