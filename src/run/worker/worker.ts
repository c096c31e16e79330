import { parentPort } from 'node:worker_threads';
import type { Build } from '../../plan/build.js';
import type { Row } from '../../results/rows.js';
import { measureBuild, type BuildOptions } from './measure-build.js';

export interface Task {
  readonly build: Build;
  readonly options: BuildOptions;
}

export default function work({ build, options }: Task): Row[][] {
  return measureBuild(build, options, (fraction) => parentPort?.postMessage(fraction));
}

/** Answers once this module has loaded. */
export function ready(): boolean {
  return true;
}
