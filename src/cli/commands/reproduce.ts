import { join } from 'node:path';
import { ledgerOf, partOn } from '../../papers/ledger.js';
import { bundledPapers } from '../../papers/papers.js';
import { planSeeds, runSeeds } from '../../papers/reproduce.js';
import { LEDGER_CSV, withStored } from '../../papers/stored-runs.js';
import { ledgerText } from '../../report/ledger/ledger-text.js';
import * as stored from '../../report/ledger/stored-ledger.js';
import { Lock } from '../../results/locks.js';
import { replaceFiles } from '../../results/safe-writing.js';
import type { Scheduler } from '../../run/scheduler.js';
import { countFlag, MOST_SEEDS, type WorkFlags } from '../flags.js';
import { terminalObserver } from '../progress.js';
import { bold, EXIT, outputWidth, print, warn } from '../terminal.js';
import { InputError } from '../../input/errors.js';
import { experimentsOf, checksOf } from '../../papers/judging/checks.js';
import { formatTables } from '../../report/formats.js';
import { experimentOf } from '../../results/results.js';
import { sameExperiment } from '../../spec/bundled.js';

export interface ReproduceFlags extends WorkFlags {
  readonly out: string;
  readonly seeds?: string;
  readonly check?: boolean;
  readonly resume?: boolean;
  readonly format: 'table' | 'markdown';
}

/** A verdict of "differs" is a result, and no failure. */
export async function reproduce(
  names: readonly string[],
  flags: ReproduceFlags,
  scheduler: Scheduler,
): Promise<number> {
  const { out, seeds, check, resume, quiet, format } = flags;
  if (format === 'markdown' && !check)
    throw new InputError(
      '--format',
      'markdown goes with --check. The ledger itself is written as ledger.md.',
    );
  const papers = bundledPapers();
  const plans = planSeeds(papers, names, countFlag('--seeds', seeds ?? '1', MOST_SEEDS));
  if (check) stored.requireLedger(out);
  else stored.prepareLedger(out);
  const observer = { ...terminalObserver(scheduler, quiet, !check), note: undefined };
  const fresh = await runSeeds(plans, scheduler, check ? {} : { out, resume }, observer);
  if (!fresh) return EXIT.failure;

  // Runs of different experiments may end together, and the last ledger must hold them all.
  const lock = await Lock.take(check ? [] : [join(out, LEDGER_CSV)], { waits: true });
  const ledger = ledgerOf(papers, withStored(papers, fresh, out, warn));
  if (format === 'table') {
    const judged = papers.flatMap(({ claims }) =>
      claims.flatMap((claim) => experimentsOf(checksOf(claim))),
    );
    for (const { name, spec } of plans[0]) {
      if (judged.includes(name) || !names.some((wanted) => sameExperiment(wanted, name))) continue;
      const experiment = experimentOf(name, fresh.get(name)?.[0] ?? [], { spec });
      print(`${formatTables(experiment, format, { width: outputWidth(), bold })}\n`);
    }
    print(ledgerText(partOn(fresh, ledger), outputWidth()));
  }
  const files = stored.ledgerFiles(out, ledger);
  if (check) {
    const { text, isChanged } = stored.changesFrom(out, fresh, files, format === 'markdown');
    print(text);
    return isChanged ? EXIT.failure : EXIT.success;
  }
  await replaceFiles(files);
  lock.release();
  if (!quiet)
    warn(`Wrote ${files[0].path}, with each claim's control and cause, and the results beside it`);
  return EXIT.success;
}
