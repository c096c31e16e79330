import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { findSpec, sameExperiment } from '../experiment/bundled.js';
import { Checkpoint } from '../experiment/checkpoint.js';
import { compareRows, differs } from '../experiment/compare.js';
import { refuseWhatCannotFit } from '../experiment/memory.js';
import type { Outcome } from '../experiment/outcome.js';
import { prepareOutput, replaceFiles } from '../experiment/output-files.js';
import { planSpec, type Plan } from '../experiment/plan.js';
import { readResult, resultOf, resultPaths, writeResult } from '../experiment/results.js';
import { parseResult, type StoredRow } from '../experiment/result-csv.js';
import { finishedEarlier } from '../experiment/resume.js';
import { identityColumns, rowsAsCsv } from '../experiment/rows.js';
import type { Runner } from '../experiment/runner.js';
import { InputError, quote, suggest } from '../input/errors.js';
import { readTextFile } from '../input/text-file.js';
import { bundledPapers, type Paper } from '../papers/claims.js';
import { ledgerOf } from '../papers/ledger.js';
import { comparisonText } from '../report/comparison-text.js';
import { ledgerPage, ledgerText } from '../report/ledger-text.js';
import { checkOutputs } from './bench-outputs.js';
import { withProgress } from './progress.js';
import { EXIT, outputWidth, print, warn } from './terminal.js';
import { handleInterrupts, RESUME_ADVICE } from './workers.js';

export interface ReproduceFlags {
  readonly out: string;
  readonly check?: boolean;
  readonly resume?: boolean;
  readonly jobs?: string;
  readonly quiet?: boolean;
}

/** A verdict of "differs" is a result, and no failure. */
export async function reproduce(
  names: readonly string[],
  flags: ReproduceFlags,
  runner: Runner,
): Promise<number> {
  const { out, check, quiet } = flags;
  const papers = bundledPapers();
  const plans = chooseExperiments(papers, names).map((path) => planSpec(findSpec(path)));
  const pagePath = join(out, 'ledger.md');
  if (check && !existsSync(pagePath)) {
    throw new InputError(
      '--check',
      `${out} holds no ledger to check against. Run "oodb-index reproduce" first.`,
    );
  }
  if (!check) {
    checkOutputs(plans, { out });
    prepareOutput(pagePath, '--out');
  }

  const outcomes = await runAll(plans, runner, flags);
  const failures = outcomes.flatMap((outcome, at) =>
    outcome.failures.map((failure) => `${plans[at].name}: failed: ${failure}`),
  );
  failures.forEach(warn);
  if (failures.length > 0) return EXIT.failure;

  const fresh = new Map(
    plans.map(({ name, sweptColumns }, at) => [
      name,
      parseResult({
        path: name,
        pieces: () => [rowsAsCsv(identityColumns(sweptColumns), outcomes[at].rows)],
      }),
    ]),
  );
  const stored = (name: string): StoredRow[] => {
    const { csv } = resultPaths(out, name);
    return existsSync(csv) ? readResult(csv) : [];
  };
  // The page covers what earlier runs have stored too, so that a partial run leaves it whole.
  const everything = papers.flatMap(({ experiments }) =>
    [...experiments.keys()].flatMap((name) => fresh.get(name) ?? stored(name)),
  );
  const page = ledgerPage(ledgerOf(papers, everything));
  print(ledgerText(ledgerOf(papers, [...fresh.values()].flat()), outputWidth()));
  if (check)
    return reportChanges(
      [...fresh.keys()].flatMap(stored),
      [...fresh.values()].flat(),
      pagePath,
      page,
    );
  await replaceFiles([{ path: pagePath, content: [page] }]);
  if (!quiet)
    warn(`Wrote ${pagePath}, with the reason for each difference, and the results beside it`);
  return EXIT.success;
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

/** Stores each experiment as it finishes, unless this is a check. */
async function runAll(
  plans: readonly Plan[],
  runner: Runner,
  { out, check, resume, quiet }: ReproduceFlags,
): Promise<Outcome[]> {
  refuseWhatCannotFit(plans);
  const runs = plans.map((plan) => {
    const checkpoint = check ? undefined : new Checkpoint(out, plan);
    const earlier = resume && checkpoint ? finishedEarlier(out, plan, checkpoint) : undefined;
    return {
      ...plan,
      builds: earlier ? [] : plan.builds,
      checkpoint: earlier ? undefined : checkpoint,
      earlier,
    };
  });
  for (const { checkpoint } of runs) checkpoint?.open({ resume });
  handleInterrupts(runner, check ? '' : RESUME_ADVICE);
  return withProgress(`${plans.length} experiments`, !quiet, (update) =>
    Promise.all(
      runner.run(runs, {}, update).map(async (running, at) => {
        const { checkpoint, earlier } = runs[at];
        const outcome = earlier ?? (await running);
        if (checkpoint && outcome.failures.length === 0) {
          await writeResult(out, resultOf(plans[at], outcome));
          checkpoint.remove();
        }
        return outcome;
      }),
    ),
  );
}

function reportChanges(
  stored: readonly StoredRow[],
  fresh: readonly StoredRow[],
  pagePath: string,
  page: string,
): number {
  const metrics = [
    ...new Set([...stored, ...fresh].flatMap(({ measures }) => [...measures.keys()])),
  ];
  const comparison = compareRows(stored, fresh, { tolerance: 0, metrics });
  print(`\n${comparisonText(comparison, ['the stored results', 'this run'], false)}`);
  const storedPage = readTextFile(pagePath).text;
  if (storedPage !== page) {
    const [before, after] = [storedPage.split('\n'), page.split('\n')];
    const gone = before.filter((line) => !after.includes(line)).map((line) => `- ${line}\n`);
    const come = after.filter((line) => !before.includes(line)).map((line) => `+ ${line}\n`);
    print(`\nThe ledger differs from ${pagePath}:\n${[...gone, ...come].join('')}`);
  }
  return differs(comparison) || storedPage !== page ? EXIT.failure : EXIT.success;
}
