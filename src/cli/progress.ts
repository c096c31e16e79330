import { printable } from '../report/printable.js';
import type { Observer } from '../run/pipeline.js';
import type { Scheduler } from '../run/scheduler.js';
import { EXIT, warn } from './terminal.js';

/** Shows a run on the terminal. `isSaved` is whether an interrupted one can be resumed. */
export function terminalObserver(scheduler: Scheduler, isQuiet = false, isSaved = false): Observer {
  let hasStarted = false;
  return {
    warn,
    note: isQuiet ? undefined : warn,
    progress: isQuiet || !process.stderr.isTTY ? undefined : withProgress,
    // Signal handlers are added only now: planning is synchronous, so they would delay its end.
    starting() {
      if (hasStarted) return;
      hasStarted = true;
      const exit = (status: number): void =>
        void scheduler.abandon().then(() => process.exit(status));
      const advice = isSaved ? ' Finished builds are saved: add --resume to go on.' : '';
      process.once('SIGINT', () => {
        process.stderr.write(`\nInterrupted.${advice}\n`);
        exit(EXIT.interrupted);
      });
      process.once('SIGTERM', () => {
        exit(EXIT.terminated);
      });
      process.once('SIGHUP', () => {
        exit(EXIT.hungUp);
      });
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
