import { Piscina } from 'piscina';
import { engineOf } from '../engines/all.js';
import { packagePath } from '../input/package-files.js';
import type { Build } from '../plan/build.js';
import { workerHeapMebibytes } from '../plan/machine-memory.js';

/** Several times the default, so that what a rebuild allocates dies before it is copied. */
const YOUNG_GENERATION_MB = 192;

/**
 * Code that has seen the pages of several indexes runs up to twice as slowly. So from this effort
 * on, where that outweighs the start of a thread, a build gets one that has seen no other index.
 */
const FRESH_THREAD_FROM = 400_000;

interface Thread {
  readonly piscina: Piscina;
  readonly indexesSeen: Set<string>;
  /** A module's top-level state, and whatever it has done to the globals, stays in the thread. */
  hasRunModule?: boolean;
}

/** Worker threads, each of which may use more memory than Node's default. */
export class WorkerPool {
  /** How many more builds may start. Below 0, that many wait. */
  vacancies = 0;
  private readonly waiting: (() => void)[] = [];
  private readonly threads = new Set<Thread>();
  /** Node can abort the whole process if a thread is stopped while it loads its modules. */
  private readonly loading = new Set<Promise<unknown>>();
  private readonly idle = [this.start()];

  async call<Result>(
    name: string,
    task: { build: Build },
    onProgress: (fraction: number) => void = () => undefined,
  ): Promise<Result> {
    if (this.vacancies-- <= 0) await new Promise<void>((resume) => this.waiting.push(resume));
    const thread = await this.threadFor(task.build);
    thread.piscina.on('message', onProgress);
    try {
      return (await thread.piscina.run(task, { name })) as Result;
    } catch (error) {
      // The worker may have died, and its replacement be loading.
      if (this.threads.has(thread)) this.watchLoading(thread);
      throw error;
    } finally {
      thread.piscina.off('message', onProgress);
      this.idle.push(thread);
      this.vacancies++;
      this.waiting.shift()?.();
    }
  }

  /** Resolves at a moment when the process may exit. */
  async loaded(): Promise<void> {
    while (this.loading.size > 0) await Promise.all(this.loading);
  }

  /** Builds that wait never start. */
  async close(): Promise<void> {
    this.waiting.length = 0;
    await Promise.all([...this.threads].map((thread) => this.stop(thread)));
  }

  private async threadFor(build: Build): Promise<Thread> {
    const { choice, effort, module } = build;
    const { hasPages } = engineOf(build);
    const idle = this.idle.pop() ?? this.start();
    const isSlowed =
      hasPages === true &&
      effort >= FRESH_THREAD_FROM &&
      [...idle.indexesSeen].some((index) => index !== choice.index);
    const thread = isSlowed || idle.hasRunModule ? this.start() : idle;
    if (hasPages) thread.indexesSeen.add(choice.index);
    thread.hasRunModule = module !== undefined;
    if (thread !== idle) await this.stop(idle);
    return thread;
  }

  private start(): Thread {
    const piscina = new Piscina({
      filename: packagePath('dist/bundle/worker.js'),
      minThreads: 1,
      maxThreads: 1,
      resourceLimits: {
        maxYoungGenerationSizeMb: YOUNG_GENERATION_MB,
        maxOldGenerationSizeMb: workerHeapMebibytes(),
      },
    });
    // A worker that dies fails its own task, and is replaced.
    piscina.on('error', () => undefined);
    const thread = { piscina, indexesSeen: new Set<string>() };
    this.threads.add(thread);
    this.watchLoading(thread);
    return thread;
  }

  private watchLoading(thread: Thread): void {
    const ready = thread.piscina.run(undefined, { name: 'ready' }).catch(() => undefined);
    this.loading.add(ready);
    void ready.then(() => this.loading.delete(ready));
  }

  private async stop(thread: Thread): Promise<void> {
    this.threads.delete(thread);
    await this.loaded();
    await thread.piscina.destroy();
  }
}
