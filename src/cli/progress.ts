import { setImmediate } from 'node:timers/promises';
import { runInNewContext } from 'node:vm';
import { printable } from '../report/printable.js';
import type { Observer } from '../run/pipeline.js';
import type { Scheduler } from '../run/scheduler.js';
import { EXIT, warn } from './terminal.js';

/** Shows a run on the terminal. `isSaved` is whether an interrupted one can be resumed. */
export function terminalObserver(scheduler: Scheduler, isQuiet = false, isSaved = false): Observer {
  let hasStarted = false;
  const exit = (status: number): void => void scheduler.abandon().then(() => process.exit(status));
  function interrupt(): void {
    const advice = isSaved ? ' Finished builds are saved: add --resume to go on.' : '';
    process.stderr.write(`\nInterrupted.${advice}\n`);
    exit(EXIT.interrupted);
  }
  const endings = Object.entries({ SIGTERM: EXIT.terminated, SIGHUP: EXIT.hungUp }).map(
    ([signal, status]) => [signal, exit.bind(null, status)] as const,
  );
  return {
    warn,
    note: isQuiet ? undefined : warn,
    progress: isQuiet || !process.stderr.isTTY ? undefined : withProgress,
    // Signal handlers are added only now: planning is synchronous, so they would delay its end.
    starting() {
      if (hasStarted) return;
      hasStarted = true;
      process.once('SIGINT', interrupt);
      for (const [signal, end] of endings) process.once(signal, end);
    },
    // A handler runs only between turns. So V8 breaks off at Ctrl-C, and the other signals end the process themselves.
    async busy<T>(work: () => T) {
      await setImmediate();
      for (const [signal, end] of endings) process.off(signal, end);
      try {
        return runInNewContext(
          'work()',
          { work },
          { breakOnSigint: true, displayErrors: false },
        ) as T;
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED')
          throw error;
        interrupt();
        return await new Promise<never>(() => undefined);
      } finally {
        if (hasStarted) for (const [signal, end] of endings) process.once(signal, end);
      }
    },
  };
}

/** Shows a bar on standard error while `work` runs. */
export async function withProgress<T>(
  name: string,
  work: (update: (fraction: number) => void) => Promise<T>,
): Promise<T> {
  const { SingleBar } = await import('cli-progress');
  const bar = new SingleBar({
    format: `{bar} {percentage}%  {duration_formatted}  {name}`,
    barsize: 30,
    barCompleteChar: '█',
    barIncompleteChar: '░',
    clearOnComplete: true,
    // The bar is cut to the terminal's width, so no terminal mode needs restoring after a kill.
    linewrap: true,
  });
  bar.start(1, 0, { name: printable(name) });
  try {
    return await work((fraction) => {
      bar.update(fraction);
    });
  } finally {
    bar.stop();
  }
}
