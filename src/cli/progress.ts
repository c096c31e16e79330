import { SingleBar } from 'cli-progress';
import { printable } from '../report/printable.js';

/** Shows a bar on standard error while `work` runs, if that is a terminal. */
export async function withProgress<T>(
  name: string,
  builds: number,
  isWanted: boolean,
  work: (update: (done: number) => void) => Promise<T>,
): Promise<T> {
  if (!isWanted || !process.stderr.isTTY) return work(() => undefined);
  const bar = new SingleBar({
    format: `{bar} {percentage}%  {duration_formatted}  {name}`,
    barsize: 30,
    barCompleteChar: '█',
    barIncompleteChar: '░',
    clearOnComplete: true,
    // The bar is cut to the terminal's width, so no terminal mode needs restoring after a kill.
    linewrap: true,
  });
  bar.start(builds, 0, { name: printable(name) });
  try {
    return await work((done) => {
      bar.update(done);
    });
  } finally {
    bar.stop();
  }
}
