/** The one way from plans to finished results. Every command, and the library, goes through it. */
import { engineOf } from '../engines/all.js';
import { runsOperations, type RunningEngine } from '../engines/engine.js';
import { counted } from '../kinds/data/summary.js';
import { checkMemory } from '../plan/memory.js';
import type { Plan } from '../plan/plan.js';
import { Lock } from '../results/locks.js';
import type { Outcome } from '../results/outcome.js';
import { resultOf } from '../results/results.js';
import { Checkpoint } from './checkpoint.js';
import { keptBuilds } from './kept-builds.js';
import { joinParts } from './logs.js';
import { doubtsAbout } from './module-doubts.js';
import { checkOutputs, lockedFiles, requestedLogs, saveResult, type Outputs } from './outputs.js';
import type { Runnable, Scheduler } from './scheduler.js';
import { shardOf } from './shards.js';

/** Without `out`, nothing is saved or resumed. */
export interface RunOptions extends Partial<Outputs> {
  readonly shard?: Plan['shard'];
  readonly resume?: boolean;
  /** Keeps each build of the stored result whose inputs have not changed. */
  readonly reuse?: boolean;
  readonly audit?: boolean;
  /** The URL of the server for `method: postgres`. Without it, the engine is embedded. */
  readonly postgres?: string;
  /** Runs all the plans at once under this name, so that they share loads. Else they run in turn. */
  readonly together?: string;
  /** Is asked just before a result replaces the stored one. */
  readonly mayStore?: (run: FinishedRun) => boolean;
}

export interface FinishedRun extends Outcome {
  readonly plan: Plan;
}

/** Hears what a run does. The pipeline itself prints nothing. */
export interface Observer {
  /** `--quiet` hides the notes, but not the warnings. */
  readonly note?: (message: string) => void;
  readonly warn?: (message: string) => void;
  readonly planned?: (plans: readonly Plan[]) => void;
  /** The input has been accepted, and the first build is about to start. */
  readonly starting?: () => void;
  /** Runs long work that never waits, so that a signal can still end it. */
  readonly busy?: <T>(work: () => T) => Promise<T>;
  readonly progress?: <T>(
    name: string,
    work: (update: (fraction: number) => void) => Promise<T>,
  ) => Promise<T>;
  readonly finished?: (run: FinishedRun) => Promise<void>;
}

/** A plan that is being run. It has `earlier` if an earlier run has left nothing to do. */
interface Job extends Runnable {
  readonly plan: Plan;
  readonly earlier?: Outcome;
}

/** Every fault in the plans and the outputs is found before the first build starts. */
export async function runPlans(
  wholePlans: readonly Plan[],
  scheduler: Scheduler,
  options: RunOptions = {},
  observer: Observer = {},
): Promise<FinishedRun[]> {
  const { out, shard, dryRun, postgres } = options;
  const plans = wholePlans
    .map((plan) => withEngine(plan, options))
    .map((plan) => (shard ? shardOf(plan, shard) : plan));
  if (out !== undefined) checkOutputs(plans, { ...options, out });
  for (const { name, notes } of plans)
    for (const note of notes) observer.note?.(`${name}: note: ${note}`);
  observer.planned?.(plans);
  checkMemory(plans, observer.warn);
  if (dryRun) return [];
  if (postgres !== undefined && plans.some(({ engine }) => engine))
    for (const engine of plans.flatMap(runningEngines))
      await scheduler.useServer(engine, postgres, observer.warn, observer.note);
  else if (postgres !== undefined)
    observer.warn?.('note: --postgres has no effect, since nothing has "method: postgres"');

  const lock = await Lock.take(lockedFiles(plans, options));
  try {
    const jobs = plans.map((plan) => jobOf(plan, options, observer));
    return await runJobs(jobs, scheduler, lock, options, observer);
  } finally {
    lock.release();
  }
}

function runningEngines({ builds }: Plan): RunningEngine[] {
  return [...new Set(builds.map(engineOf))].filter(runsOperations);
}

function withEngine(plan: Plan, { postgres, trace }: RunOptions): Plan {
  const engines = runningEngines(plan);
  const untraced = engines
    .filter(({ hasPages }) => trace !== undefined && !hasPages)
    .map(
      ({ title }) =>
        `${title} does not tell which pages it reads, so the trace has none of its rows`,
    );
  const place = postgres === undefined ? 'embedded' : 'server';
  return {
    ...plan,
    engine: engines.some((engine) => 'connect' in engine) ? place : undefined,
    notes: [...plan.notes, ...untraced],
  };
}

async function runJobs(
  jobs: readonly Job[],
  scheduler: Scheduler,
  lock: Lock,
  options: RunOptions,
  observer: Observer,
): Promise<FinishedRun[]> {
  const { together, audit } = options;
  for (const { checkpoint } of jobs)
    checkpoint?.open({ ...options, logs: requestedLogs(options).map(({ name }) => name) });
  observer.starting?.();

  const finished: FinishedRun[] = [];
  for (const batch of together === undefined ? jobs.map((job) => [job]) : [jobs]) {
    if (options.resume) for (const job of batch) observer.note?.(howFar(job));
    const work = (update: (fraction: number) => void): Promise<FinishedRun[]> => {
      const outcomes = scheduler.run(batch, batch[0].checkpoint?.options ?? { audit }, update);
      return Promise.all(
        batch.map(async ({ plan, checkpoint, earlier }, at) => {
          const run = { plan, ...(earlier ?? (await outcomes[at])) };
          if (checkpoint) await store(run, checkpoint, lock, options, observer);
          return run;
        }),
      );
    };
    const name = together ?? batch[0].plan.name;
    for (const run of await (observer.progress?.(name, work) ?? work(() => undefined))) {
      await observer.finished?.(run);
      for (const failure of run.failures) observer.warn?.(`${run.plan.name}: failed: ${failure}`);
      for (const doubt of audit ? [] : doubtsAbout(run))
        observer.warn?.(`${run.plan.name}: warning: ${doubt}`);
      finished.push(run);
    }
  }
  return finished;
}

function jobOf(plan: Plan, options: RunOptions, { note, warn }: Observer): Job {
  const { out, resume, reuse, audit } = options;
  if (out === undefined) return { ...plan, plan };
  // A finished result does not say whether it was audited or logged.
  const needsRun = audit ? '--audit' : requestedLogs(options).at(0)?.flag;
  if (reuse) {
    const kept = needsRun ? undefined : keptBuilds(plan, out, warn);
    const reason = needsRun ? `, since ${needsRun} needs a run of each` : '';
    note?.(
      `${plan.name}: kept ${kept?.size ?? 0} of ${counted(plan.builds.length, 'build')}${reason}`,
    );
    return { ...plan, plan, checkpoint: new Checkpoint(out, plan, kept) };
  }
  const checkpoint = new Checkpoint(out, plan);
  const earlier = resume ? checkpoint.finishedEarlier(warn) : undefined;
  return earlier && !needsRun
    ? { ...plan, plan, earlier, builds: [] }
    : { ...plan, plan, checkpoint };
}

function howFar({ plan: { name, builds }, checkpoint }: Job): string {
  if (!checkpoint) return `${name}: it has finished already`;
  const done = builds.filter((build) => checkpoint.rowsOf(build)).length;
  return `${name}: ${done} of ${builds.length} builds have finished already`;
}

async function store(
  run: FinishedRun,
  checkpoint: Checkpoint,
  lock: Lock,
  options: RunOptions,
  observer: Observer,
): Promise<void> {
  lock.confirm();
  if (options.mayStore?.(run) === false) return;
  const result = resultOf(run.plan, run);
  const logs = requestedLogs(options).map(({ name, path }) => ({
    path,
    content: joinParts(checkpoint.logParts(name, path, run.failures), name, result.columns),
  }));
  const path = await saveResult(checkpoint.out, result, observer.warn, logs);
  if (path !== undefined) observer.note?.(`Wrote ${path}`);
  // After a failure the rest stays saved, so that --resume tries only the builds that failed.
  if (run.failures.length === 0 || run.rows.length === 0) checkpoint.remove();
  for (const folder of checkpoint.namesakes().filter((other) => other !== checkpoint.folder))
    observer.note?.(`note: ${folder} holds a run of an earlier spec. It can be deleted`);
}
