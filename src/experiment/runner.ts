import { totalmem } from 'node:os';
import { Piscina } from 'piscina';
import { causeOf } from '../input/errors.js';
import type { Plan } from './plan.js';
import type { Row } from './rows.js';
import type { BuildOptions } from './run-build.js';
import type { ProgressMessage, Task } from './worker.js';

export interface Outcome {
  /** In the results' order. A failed build has none. */
  readonly rows: readonly Row[];
  /** A line for each failed build. */
  readonly failures: readonly string[];
}

/** Runs builds on worker threads, each of which may use more memory than Node's default. */
export class Runner {
  private readonly pool: Piscina<Task, Row[]>;
  private readonly listeners = new Map<number, (fraction: number) => void>();
  private nextId = 0;

  constructor(jobs: number) {
    this.pool = new Piscina({
      filename: new URL('worker.js', import.meta.url).href,
      minThreads: 0,
      maxThreads: jobs,
      idleTimeout: 1000,
      resourceLimits: { maxOldGenerationSizeMb: Math.floor(totalmem() / 2 ** 20) },
    });
    this.pool.on('message', ({ id, fraction }: ProgressMessage) =>
      this.listeners.get(id)?.(fraction),
    );
    // A worker that dies fails its own task, which `run` reports.
    this.pool.on('error', () => undefined);
  }

  /** Every build runs, whatever becomes of the others. `onProgress` hears how many are done. */
  async run(
    plan: Plan,
    options: BuildOptions,
    onProgress: (builds: number) => void,
  ): Promise<Outcome> {
    let done = 0;
    // The longest first, so that the run does not end with one worker busy and the rest idle.
    const builds = plan.builds.toSorted((one, other) => other.effort - one.effort);
    const outcomes = await Promise.all(
      builds.map(async (build): Promise<Outcome> => {
        const id = this.nextId++;
        let reported = 0;
        const report = (fraction: number): void => {
          onProgress((done += fraction - reported));
          reported = fraction;
        };
        this.listeners.set(id, report);
        try {
          return { rows: await this.pool.run({ id, build, options }), failures: [] };
        } catch (error) {
          return { rows: [], failures: [`${build.description}: ${causeOf(error)}`] };
        } finally {
          this.listeners.delete(id);
          report(1);
        }
      }),
    );
    return {
      rows: outcomes.flatMap(({ rows }) => rows).sort((one, other) => one.order - other.order),
      failures: outcomes.flatMap(({ failures }) => failures),
    };
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }
}
