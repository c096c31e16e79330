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
import { countFlag, type WorkFlags } from '../flags.js';
import { terminalObserver } from '../progress.js';
import { EXIT, outputWidth, print, warn } from '../terminal.js';

export interface ReproduceFlags extends WorkFlags {
  readonly out: string;
  readonly seeds?: string;
  readonly check?: boolean;
  readonly resume?: boolean;
}

const MOST_SEEDS = 100;

/** A verdict of "differs" is a result, and no failure. */
export async function reproduce(
  names: readonly string[],
  flags: ReproduceFlags,
  scheduler: Scheduler,
): Promise<number> {
  const { out, seeds, check, resume, quiet } = flags;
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
  print(ledgerText(partOn(fresh, ledger), outputWidth()));
  const files = stored.ledgerFiles(out, ledger);
  if (check) {
    const { text, isChanged } = stored.changesFrom(out, fresh, files);
    print(text);
    return isChanged ? EXIT.failure : EXIT.success;
  }
  await replaceFiles(files);
  lock.release();
  if (!quiet)
    warn(`Wrote ${files[0].path}, with each claim's control and cause, and the results beside it`);
  return EXIT.success;
}
