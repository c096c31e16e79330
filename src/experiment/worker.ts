import { parentPort } from 'node:worker_threads';
import type { Build } from './build.js';
import type { Row } from './rows.js';
import { runBuild, type BuildOptions } from './run-build.js';

export interface Task {
  readonly id: number;
  readonly build: Build;
  readonly options: BuildOptions;
}

export interface ProgressMessage {
  readonly id: number;
  readonly fraction: number;
}

export default function work({ id, build, options }: Task): Row[][] {
  return runBuild(build, options, (fraction) => {
    parentPort?.postMessage({ id, fraction } satisfies ProgressMessage);
  });
}
