import { adviceJson, adviceText } from '../../advice/advice-text.js';
import { planContest, rank, type StorageLimit } from '../../advice/advise.js';
import { InputError, quote } from '../../input/errors.js';
import { runPlans } from '../../run/pipeline.js';
import type { Scheduler } from '../../run/scheduler.js';
import { findSpec } from '../../spec/bundled.js';
import { planOptions, type SpecFlags } from '../flags.js';
import { terminalObserver } from '../progress.js';
import { EXIT, print, warn } from '../terminal.js';

export interface AdviseFlags extends SpecFlags {
  readonly maxStorage?: string;
  readonly format: 'table' | 'json';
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
  const observer = terminalObserver(scheduler, flags.quiet);
  const [{ rows, failures }] = await runPlans([contest.plan], scheduler, {}, observer);
  const ranking = rank(contest, rows, limit);
  if (ranking.length === 0) return EXIT.failure;
  print((flags.format === 'json' ? adviceJson : adviceText)(contest, ranking));
  if (ranking[0].fits) return failures.length > 0 ? EXIT.failure : EXIT.success;
  warn(
    `No index fits. The smallest takes ${Math.min(...ranking.map(({ pages }) => pages))} pages.`,
  );
  return EXIT.failure;
}

function storageLimit(text: string | undefined): StorageLimit | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text)) return { pages: Number(text) };
  const factor = Number(/^([\d.]+)\s*[x×]$/i.exec(text)?.[1]);
  if (factor >= 1) return { factor };
  throw new InputError(
    '--max-storage',
    `${quote(text)} will not do. Write pages, such as 5000, or a multiple of the smallest index, such as 1.5x.`,
  );
}
