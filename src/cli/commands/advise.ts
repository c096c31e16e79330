import { adviceJson, adviceText } from '../../advice/advice-text.js';
import { advise as findAdvice, type Runner } from '../../advice/advise.js';
import { planContest, type Contest } from '../../advice/contest.js';
import { warnings } from '../../advice/findings.js';
import type { Ranking, StorageLimit } from '../../advice/ranking.js';
import { InputError, quote } from '../../input/errors.js';
import { parseSize } from '../../input/quantities.js';
import { prepareOutput, realPath, replaceFiles } from '../../results/safe-writing.js';
import { runPlans, type Observer } from '../../run/pipeline.js';
import type { Scheduler } from '../../run/scheduler.js';
import { findSpec } from '../../spec/bundled.js';
import { planOptions, type SpecFlags } from '../flags.js';
import { terminalObserver } from '../progress.js';
import { EXIT, print, warn } from '../terminal.js';

export interface AdviseFlags extends SpecFlags {
  readonly maxStorage?: string;
  readonly format: 'table' | 'json';
  readonly all?: boolean;
  readonly out?: string;
  readonly jobs?: string;
  readonly quiet?: boolean;
}

export async function advise(
  spec: string,
  flags: AdviseFlags,
  scheduler: Scheduler,
): Promise<number> {
  const limit = storageLimit(flags.maxStorage);
  const contest = planContest(findSpec(spec), planOptions(flags));
  if (flags.out !== undefined) prepareChart(flags.out, contest);
  const observer = terminalObserver(scheduler, flags.quiet);
  for (const note of contest.plan.notes) observer.note?.(`${contest.plan.name}: note: ${note}`);
  const { ranking, failures } = await findAdvice(contest, { limit }, runnerOn(scheduler, observer));
  if (ranking.entrants.length === 0) return EXIT.failure;

  if (flags.format === 'json') {
    print(adviceJson(contest, ranking));
    for (const warning of warnings(contest, ranking)) observer.note?.(warning);
  } else {
    print(adviceText(contest, ranking, flags.all));
  }
  if (flags.out !== undefined) {
    await writeChart(flags.out, contest, ranking);
    observer.note?.(`Wrote ${flags.out}`);
  }
  const fewestPages = Math.min(...ranking.entrants.map(({ score }) => score.pages));
  if (fewestPages <= ranking.mostPages) return failures.length > 0 ? EXIT.failure : EXIT.success;
  warn(`No index fits. The smallest takes ${fewestPages} pages.`);
  return EXIT.failure;
}

function runnerOn(scheduler: Scheduler, observer: Observer): Runner {
  const { progress } = observer;
  return {
    run: async (plan, stage) =>
      (await runPlans([plan], scheduler, { together: stage }, observer))[0],
    search:
      progress && ((stage, work) => progress(stage, (update) => Promise.resolve(work(update)))),
  };
}

function storageLimit(text: string | undefined): StorageLimit | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text)) return { pages: Number(text) };
  const factor = Number(/^([\d.]+)\s*[x×]$/i.exec(text)?.[1]);
  if (factor >= 1) return { factor };
  const bytes = parseSize(text);
  if (bytes !== undefined) return { bytes };
  throw new InputError(
    '--max-storage',
    `${quote(text)} will not do. Write pages, such as 5000, a size, such as 5MiB, or a multiple of the smallest index, such as 1.5x.`,
  );
}

function prepareChart(path: string, { plan }: Contest): void {
  if (!/\.(svg|html?)$/i.test(path))
    throw new InputError(
      '--out',
      `${path} would get a chart. Choose a name that ends in .svg or .html.`,
    );
  const inputs = [plan.specPath, ...[...plan.inputs.values()].map((input) => input.path)];
  if (inputs.some((input) => realPath(input) === realPath(path)))
    throw new InputError('--out', `${path} is an input of this run. Choose another name.`);
  prepareOutput(path, '--out');
}

async function writeChart(path: string, contest: Contest, ranking: Ranking): Promise<void> {
  const { advicePage, tradeChart } = await import('../../advice/trade-chart.js');
  const draw = /\.svg$/i.test(path) ? tradeChart : advicePage;
  await replaceFiles([{ path, content: [draw(contest, ranking)] }]);
}
