import { availableParallelism } from 'node:os';
import { Runner } from '../experiment/runner.js';
import { InputError, quote } from '../input/errors.js';

/** Starts the first worker before a command's own code loads, so that the two get ready together. */
export async function withRunner<T>(
  { jobs = String(availableParallelism()) }: { jobs?: string },
  command: (runner: Runner) => Promise<T>,
): Promise<T> {
  if (!/^[1-9]\d*$/.test(jobs))
    throw new InputError('--jobs', `${quote(jobs)} will not do. Write a whole number from 1.`);
  const runner = new Runner(Number(jobs));
  try {
    return await command(runner);
  } finally {
    await runner.close();
  }
}
