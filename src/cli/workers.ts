import { availableParallelism } from 'node:os';
import { Scheduler } from '../run/scheduler.js';
import { InputError, quote } from '../input/errors.js';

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
