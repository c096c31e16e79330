import { parentPort } from 'node:worker_threads';
import type { Build } from './plan/build.js';
import type { Row } from './results/rows.js';
import type { InspectTask } from './explain/inspect/inspect-build.js';
import type { Inspection } from './explain/inspect/inspection.js';
import { measureBuild, type BuildOptions } from './run/driver/measure-build.js';

export interface Task {
  readonly build: Build;
  readonly options: BuildOptions;
}

/** A message wakes the main thread, which takes a core from some build. */
const REPORT_EVERY_MS = 100;

export default async function work({ build, options }: Task): Promise<Row[][]> {
  let reportedAt = 0;
  function report(fraction: number): void {
    if (performance.now() < reportedAt + REPORT_EVERY_MS) return;
    reportedAt = performance.now();
    parentPort?.postMessage(fraction);
  }
  if (build.method !== 'postgres') return measureBuild(build, options, report);
  const { embeddedSession } = await import('./engines/postgres/embedded.js');
  const { measureOnPostgres } = await import('./engines/postgres/open-build.js');
  return measureOnPostgres(build, await embeddedSession(), options, report);
}

export async function inspect(task: InspectTask): Promise<Inspection> {
  return (await import('./explain/inspect/inspect-build.js')).inspectBuild(task);
}

/** Answers once this module has loaded. */
export function ready(): boolean {
  return true;
}
