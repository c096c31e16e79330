import { printable } from '../report/printable.js';

/** Shows a bar on standard error while `work` runs, if that is a terminal. */
export async function withProgress<T>(
  name: string,
  isWanted: boolean,
  work: (update: (fraction: number) => void) => Promise<T>,
): Promise<T> {
  if (!isWanted || !process.stderr.isTTY) return work(() => undefined);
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
