import { adviceJson, adviceText } from '../../advice/advice-text.js';
import { advise as findAdvice, type Advice, type Runner } from '../../advice/advise.js';
import { planRequest, type AdviceRequest } from '../../advice/request.js';
import type { StorageLimit } from '../../advice/ranking.js';
import { warnings } from '../../advice/warnings.js';
import { postgres } from '../../engines/postgres/engine.js';
import { InputError } from '../../input/errors.js';
import { parseSize } from '../../input/values/quantities.js';
import type { ClassScenario } from '../../kinds/classes/scenario.js';
import { replaceFiles } from '../../results/safe-writing.js';
import { runPlans, type Observer } from '../../run/pipeline.js';
import type { Scheduler } from '../../run/scheduler.js';
import { findSpec } from '../../spec/bundled.js';
import { badValue } from '../flag-values.js';
import { countFlag, planOptions, type SpecFlags, type WorkFlags } from '../flags.js';
import { preparePicture } from '../picture-file.js';
import { terminalObserver } from '../progress.js';
import { EXIT, print, warn } from '../terminal.js';

export interface AdviseFlags extends SpecFlags, WorkFlags {
  readonly maxStorage?: string;
  readonly for?: 'postgres';
  readonly table?: string;
  readonly maxIndexes?: string;
  readonly postgres?: string;
  readonly format: 'table' | 'json' | 'sql';
  readonly all?: boolean;
  readonly out?: string;
}

/** What is asked, and how to answer it. */
interface Question {
  readonly request: AdviceRequest;
  answer(runner: Runner): Promise<Advice & { text(how: Shown): string }>;
}

type Shown = Pick<AdviseFlags, 'format' | 'all'>;

const MOST_INDEXES = 16;

export async function advise(
  spec: string,
  flags: AdviseFlags,
  scheduler: Scheduler,
): Promise<number> {
  const question = flags.for ? await forPostgres(spec, flags) : forAnyIndex(spec, flags);
  const { request } = question;
  if (flags.out !== undefined) preparePicture(flags.out, request.plan);
  const observer = terminalObserver(scheduler, flags.quiet);
  const { notes } = flags.for
    ? request.planFor({ indexes: [{ index: 'single-index' }] })
    : request.plan;
  for (const note of notes) observer.note?.(`${request.plan.name}: note: ${note}`);
  if (flags.postgres !== undefined)
    await scheduler.useServer(postgres, flags.postgres, warn, observer.note);
  const advice = await question.answer(runnerOn(scheduler, observer, flags));
  const { ranking, failures } = advice;
  if (ranking.entrants.length === 0) {
    warn('There is no advice, since candidates have failed.');
    return EXIT.failure;
  }

  print(advice.text(flags));
  if (flags.format !== 'table')
    for (const warning of warnings(request, ranking)) observer.note?.(warning);
  if (flags.out !== undefined) {
    const { advicePage, tradeChart } = await import('../../advice/trade-chart.js');
    const draw = /\.svg$/i.test(flags.out) ? tradeChart : advicePage;
    const chart = draw(request, ranking, advice.text({ format: 'table', all: true }));
    await replaceFiles([{ path: flags.out, content: [chart] }]);
    observer.note?.(`Wrote ${flags.out}`);
  }
  const fewestPages = Math.min(...ranking.entrants.map(({ score }) => score.pages));
  if (fewestPages <= ranking.mostPages) return failures.length > 0 ? EXIT.failure : EXIT.success;
  warn(`No index fits. The smallest takes ${fewestPages} pages.`);
  return EXIT.failure;
}

function forAnyIndex(spec: string, flags: AdviseFlags): Question {
  const stray = Object.entries({
    '--table': flags.table,
    '--max-indexes': flags.maxIndexes,
    '--postgres': flags.postgres,
    '--format sql': flags.format === 'sql' || undefined,
  }).find(([, value]) => value !== undefined);
  if (stray) throw new InputError(stray[0], 'it goes with "--for postgres". Add that.');
  const limit = storageLimit(flags.maxStorage);
  const request = planRequest(findSpec(spec), planOptions(flags));
  return {
    request,
    async answer(runner) {
      const advice = await findAdvice(request, { limit }, runner);
      const text = ({ format, all }: Shown): string =>
        format === 'json'
          ? adviceJson(request, advice.ranking)
          : adviceText(request, advice.ranking, all);
      return { ...advice, text };
    },
  };
}

async function forPostgres(spec: string, flags: AdviseFlags): Promise<Question> {
  const [{ advisePostgres, planPostgresRequest }, { postgresJson, postgresText }, { UserTable }] =
    await Promise.all([
      import('../../advice/postgres/advise-postgres.js'),
      import('../../advice/postgres/postgres-text.js'),
      import('../../advice/postgres/statements.js'),
    ]);
  const limit = storageLimit(flags.maxStorage);
  const mostIndexes = countFlag('--max-indexes', flags.maxIndexes ?? String(MOST_INDEXES));
  const request = planPostgresRequest(findSpec(spec), planOptions(flags));
  const table = new UserTable(request.scenario as ClassScenario, flags.table);
  return {
    request,
    async answer(runner) {
      const { ranking, failures } = await advisePostgres(request, { limit, mostIndexes }, runner);
      function text({ format }: Shown): string {
        if (format !== 'sql')
          return (format === 'json' ? postgresJson : postgresText)(request, ranking, table);
        const [{ trees, score }] = ranking.entrants;
        return score.pages > ranking.mostPages ? '' : `${table.createIndexes(trees).join('\n')}\n`;
      }
      return { ranking, failures, text };
    },
  };
}

function runnerOn(scheduler: Scheduler, observer: Observer, flags: AdviseFlags): Runner {
  const { progress } = observer;
  return {
    run: async (plan, stage) =>
      (
        await runPlans([plan], scheduler, { together: stage, postgres: flags.postgres }, observer)
      )[0],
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
  throw badValue(
    '--max-storage',
    text,
    'pages, such as 5000, a size, such as 5MiB, or a multiple of the smallest index, such as 1.5x',
  );
}
