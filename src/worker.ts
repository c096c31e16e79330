/** What a worker thread can be asked to do. */
import { parentPort } from 'node:worker_threads';
import type { InspectTask } from './explain/inspect/inspect-build.js';
import type { Inspection } from './explain/inspect/inspection.js';
import type { Build } from './plan/build.js';
import type { Row } from './results/rows.js';
import { measureBuild, type BuildOptions } from './run/driver/measure-build.js';

/** A message wakes the main thread, which takes a core from some build. */
const REPORT_EVERY_MS = 100;

export async function measure(task: { build: Build; options: BuildOptions }): Promise<Row[][]> {
  let reportedAt = 0;
  return measureBuild(task.build, task.options, (fraction) => {
    if (performance.now() < reportedAt + REPORT_EVERY_MS) return;
    reportedAt = performance.now();
    parentPort?.postMessage(fraction);
  });
}

export async function inspect(task: InspectTask): Promise<Inspection> {
  return (await import('./explain/inspect/inspect-build.js')).inspectBuild(task);
}

/** Answers once this module has loaded. */
export function ready(): boolean {
  return true;
}
