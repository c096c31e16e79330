import { adviceBlocks, adviceJson } from '../../advice/advice-text.js';
import { advise as findAdvice, type Runner } from '../../advice/advise.js';
import { planRequest } from '../../advice/request.js';
import type { StorageLimit } from '../../advice/ranking.js';
import { warnings } from '../../advice/warnings.js';
import { InputError } from '../../input/errors.js';
import { parseSize } from '../../input/values/quantities.js';
import { replaceFiles } from '../../results/safe-writing.js';
import { runPlans, type Observer } from '../../run/pipeline.js';
import type { Scheduler } from '../../run/scheduler.js';
import { findSpec } from '../../spec/bundled.js';
import { badValue } from '../flag-values.js';
import { planOptions } from '../flags.js';
import { preparePicture } from '../picture-file.js';
import { terminalObserver } from '../progress.js';
import { EXIT, print, warn } from '../terminal.js';
import { rankedReply, type AdviseFlags, type Question } from './question.js';
import { blocksText } from '../../advice/blocks.js';
import { entryLines, entryOf } from '../../advice/entry.js';

export async function advise(
  spec: string,
  flags: AdviseFlags,
  scheduler: Scheduler,
): Promise<number> {
  const limit = storageLimit(flags.maxStorage);
  const ask = flags.for ? (await import('./advise-postgres.js')).forPostgres : forAnyIndex;
  const question = ask(spec, flags, limit);
  const { request } = question;
  if (flags.out !== undefined) preparePicture(flags.out, request.plan);
  const observer = terminalObserver(scheduler, flags.quiet);
  for (const note of question.notes) observer.note?.(`${request.plan.name}: note: ${note}`);
  const runner = runnerOn(scheduler, observer, flags);
  const reply = await question.answer({ runner, scheduler, observer });
  if (!reply) {
    warn('There is no advice, since candidates have failed.');
    return EXIT.failure;
  }

  const { blocks, text, notes = [], warnings: cautions = [] } = reply;
  print(flags.format === 'table' ? blocksText(blocks(flags.all)) : text(flags.format));
  if (flags.format !== 'table') for (const note of notes) observer.note?.(note);
  for (const caution of cautions) warn(caution);
  if (flags.out !== undefined && reply.chart) {
    const { advicePage } = await import('../../advice/trade-chart.js');
    const chart = await reply.chart();
    const content = /\.svg$/i.test(flags.out)
      ? chart.svg
      : advicePage(request, chart, [...blocks(flags.all), { paragraphs: cautions }]);
    await replaceFiles([{ path: flags.out, content: [content] }]);
    observer.note?.(`Wrote ${flags.out}`);
  }
  if (reply.unfitPages === undefined) return reply.hasFailures ? EXIT.failure : EXIT.success;
  warn(`No index fits. The smallest takes ${reply.unfitPages} pages.`);
  return EXIT.failure;
}

function forAnyIndex(spec: string, flags: AdviseFlags, limit?: StorageLimit): Question {
  const stray = Object.entries({
    '--table': flags.table,
    '--max-indexes': flags.maxIndexes,
    '--postgres': flags.postgres,
    '--rank-by': flags.rankBy,
    '--may-change': flags.mayChange,
    '--concurrently': flags.concurrently,
    [`--format ${flags.format}`]: flags.format.endsWith('sql') || undefined,
  }).find(([, value]) => value !== undefined);
  if (stray) throw new InputError(stray[0], 'it goes with "--for postgres". Add that.');
  const request = planRequest(findSpec(spec), planOptions(flags));
  return {
    request,
    notes: request.plan.notes,
    async answer({ runner }) {
      const advice = await findAdvice(request, { limit }, runner);
      const { ranking } = advice;
      return rankedReply(
        request,
        advice,
        ({ choice }) => entryLines(entryOf(request.kind, choice)),
        () => ({
          notes: warnings(request, ranking),
          blocks: (all) => adviceBlocks(request, ranking, all),
          text: () => adviceJson(request, ranking),
        }),
      );
    },
  };
}

function runnerOn(scheduler: Scheduler, observer: Observer, flags: AdviseFlags): Runner {
  const { progress, busy } = observer;
  return {
    run: async (plan, stage) =>
      (
        await runPlans([plan], scheduler, { together: stage, postgres: flags.postgres }, observer)
      )[0],
    progress,
    busy,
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
