import { availableParallelism } from 'node:os';
import { sumOf } from '../collections/sum.js';
import { engineOf } from '../engines/all.js';
import type { Connection, Engine, RunningEngine } from '../engines/engine.js';
import { causeOf } from '../input/errors.js';
import type { Build } from '../plan/build.js';
import { jobsThatFit } from '../plan/memory.js';
import { joinOutcomes, type Outcome } from '../results/outcome.js';
import type { Row } from '../results/rows.js';
import type { Checkpoint } from './checkpoint.js';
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
  private readonly servers = new Map<Engine, Connection>();
  private readonly borrowed: Pick<Connection, 'close'>[] = [];

  constructor(private readonly jobs: number) {}

  /** The engine's builds then run on that server. Throws unless it lets us in. */
  async useServer(
    engine: RunningEngine,
    url: string,
    warn?: (message: string) => void,
    note?: (message: string) => void,
  ): Promise<void> {
    if (engine.connect && !this.servers.has(engine))
      this.servers.set(engine, await engine.connect(url, warn, note));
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

  /** Has a function that `worker.ts` exports take each task, as many at once as the plan's memory allows. */
  inWorkers<Result>(
    name: string,
    plan: Runnable,
    tasks: readonly { build: Build }[],
  ): Promise<Result>[] {
    this.pool.vacancies = jobsThatFit([plan], this.jobs);
    return tasks.map((task) => this.pool.call(name, task));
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
      const server = this.servers.get(engineOf(build));
      const task = { build, options };
      if (!server) return await this.pool.call('measure', task, report);
      const { measureBuild } = await import('./driver/measure-build.js');
      return await server.inTurn((engine) => measureBuild(build, options, report, { engine }));
    } finally {
      report(1);
    }
  }

  /** For a server that a command uses itself: it is closed with the others. */
  closeAtEnd(server: Pick<Connection, 'close'>): void {
    this.borrowed.push(server);
  }

  /** Leaves nothing on a server, and resolves at a moment when the process may exit. */
  async abandon(): Promise<void> {
    for (const server of [...this.servers.values(), ...this.borrowed]) await server.close();
    await this.pool.loaded();
  }

  async close(): Promise<void> {
    for (const server of [...this.servers.values(), ...this.borrowed]) await server.close();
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
