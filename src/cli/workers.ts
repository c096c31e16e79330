import { availableParallelism } from 'node:os';
import { Scheduler } from '../run/scheduler.js';
import { InputError, quote } from '../input/errors.js';
import { EXIT } from './terminal.js';

/** Starts the first worker before a command's own code loads, so that the two get ready together. */
export async function withScheduler<T>(
  { jobs = String(availableParallelism()) }: { jobs?: string },
  command: (scheduler: Scheduler) => Promise<T>,
): Promise<T> {
  if (!/^[1-9]\d*$/.test(jobs))
    throw new InputError('--jobs', `${quote(jobs)} will not do. Write a whole number from 1.`);
  const scheduler = new Scheduler(Number(jobs));
  try {
    return await command(scheduler);
  } finally {
    await scheduler.close();
  }
}

export const RESUME_ADVICE = 'Finished builds are saved: add --resume to go on.';

/** For once the builds start. A handler could not run during the planning, and would only delay the end. */
export function handleInterrupts(scheduler: Scheduler, advice = ''): void {
  const exit = (status: number): void => void scheduler.loaded().then(() => process.exit(status));
  process.once('SIGINT', () => {
    process.stderr.write(`\n${`Interrupted. ${advice}`.trim()}\n`);
    exit(EXIT.interrupted);
  });
  process.once('SIGTERM', () => {
    exit(EXIT.terminated);
  });
}
