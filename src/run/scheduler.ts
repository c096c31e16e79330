import { availableParallelism } from 'node:os';
import { sumOf } from '../collections/sum.js';
import { causeOf } from '../input/errors.js';
import type { Build } from '../plan/build.js';
import { jobsThatFit } from '../plan/memory.js';
import { joinOutcomes, type Outcome } from '../results/outcome.js';
import type { Server } from '../engines/postgres/server.js';
import type { Row } from '../results/rows.js';
import type { Checkpoint } from './checkpoint.js';
import type { InspectTask } from '../explain/inspect/inspect-build.js';
import type { Inspection } from '../explain/inspect/inspection.js';
import { groupByLoad, joinBuilds } from './shared-loads.js';
import { WorkerPool } from './worker-pool.js';
import type { BuildOptions } from './driver/measure-build.js';

export interface Runnable {
  readonly specPath: string;
  readonly builds: readonly Build[];
  /** Supplies the builds that have run already, and hears of each other one as it finishes. */
  readonly checkpoint?: Checkpoint;
}

export class Scheduler {
  private readonly pool = new WorkerPool();
  private server?: Server;

  constructor(private readonly jobs: number) {}

  /** Builds of `method: postgres` then run on that server. Throws unless it lets us in. */
  async useServer(url: string, warn?: (message: string) => void): Promise<void> {
    const { Server } = await import('../engines/postgres/server.js');
    this.server ??= await Server.reach(url, warn);
  }

  /**
   * Starts every build of every plan, whatever becomes of the others, and returns an outcome for
   * each plan. Plans that load the same index share the load. `onProgress` hears the share done.
   * One call must have settled before the next.
   */
  run(
    plans: readonly Runnable[],
    options: BuildOptions,
    onProgress: (fraction: number) => void,
  ): Promise<Outcome>[] {
    this.pool.vacancies = jobsThatFit(plans, this.jobs);
    const outcomes = new Map<Build, Promise<Outcome>>();
    const left = new Map<Build, Runnable['checkpoint']>();
    for (const { builds, checkpoint } of plans) {
      for (const build of builds) {
        const rows = checkpoint?.rowsOf(build);
        if (rows) outcomes.set(build, Promise.resolve({ rows, failures: [] }));
        else left.set(build, checkpoint);
      }
    }
    // The longest first, so that the run does not end with one worker busy and the rest idle.
    const groups = groupByLoad([...left.keys()]).sort(
      ([one], [other]) => other.effort - one.effort,
    );
    const effort = sumOf(groups.map(([first]) => first.effort));
    let done = 0;
    for (const group of groups) {
      const running = this.runOne(joinBuilds(group), options, (advance) => {
        onProgress((done += advance * group[0].effort) / effort);
      });
      let stepsBefore = 0;
      for (const build of group) {
        const [from, to] = [stepsBefore, (stepsBefore += build.steps.length)];
        const outcome = running.then(
          (steps) => {
            const rows = steps.slice(from, to).flat();
            left.get(build)?.save(build, rows);
            return { rows, failures: [] };
          },
          (error: unknown) => ({ rows: [], failures: [`${build.description}: ${causeOf(error)}`] }),
        );
        outcomes.set(build, outcome);
      }
    }
    return plans.map(async ({ builds }) =>
      joinOutcomes(await Promise.all(builds.flatMap((build) => outcomes.get(build) ?? []))),
    );
  }

  /** Watches one operation of each of some builds of a plan. */
  inspect(plan: Runnable, tasks: readonly InspectTask[]): Promise<Inspection>[] {
    this.pool.vacancies = jobsThatFit([plan], this.jobs);
    return tasks.map((task) => this.pool.inspect(task));
  }

  private async runOne(
    build: Build,
    options: BuildOptions,
    onAdvance: (share: number) => void,
  ): Promise<Row[][]> {
    let reported = 0;
    const report = (fraction: number): void => {
      onAdvance(fraction - reported);
      reported = fraction;
    };
    try {
      const { server } = this;
      if (!server || build.method !== 'postgres')
        return await this.pool.run({ build, options }, report);
      const { measureOnPostgres } = await import('../engines/postgres/open-build.js');
      return await server.inTurn((session) => measureOnPostgres(build, session, options, report));
    } finally {
      report(1);
    }
  }

  /** Leaves nothing on a server, and resolves at a moment when the process may exit. */
  async abandon(): Promise<void> {
    await this.server?.close();
    await this.pool.loaded();
  }

  async close(): Promise<void> {
    await this.server?.close();
    await this.pool.close();
  }
}

/** The first worker starts at once, so that it gets ready while `work` loads and plans. */
export async function withScheduler<T>(
  jobs: number | undefined,
  work: (scheduler: Scheduler) => Promise<T>,
): Promise<T> {
  const scheduler = new Scheduler(jobs ?? availableParallelism());
  try {
    return await work(scheduler);
  } finally {
    await scheduler.close();
  }
}
