/** The simulated disk lives in memory, so a run that cannot fit is refused before it starts. */
import { freemem } from 'node:os';
import { InputError } from '../input/errors.js';
import { capacityBytes, type StorageSettings } from '../storage/layout.js';
import type { Build } from './build.js';

/** Rounded from the peaks of measured runs. */
const BYTES = { worker: 2 ** 26, object: 130, entry: 24, page: 400 };

export function estimateMemory(objects: number, copies: number, storage: StorageSettings): number {
  const { key, oid } = storage.layout;
  const entriesPerPage = Math.max(1, capacityBytes(storage) / (2 * key + oid));
  return (
    BYTES.worker + objects * (BYTES.object + copies * (BYTES.entry + BYTES.page / entriesPerPage))
  );
}

/** Within a container's limit, where there is one. */
export function freeMemory(): number {
  return Math.min(freemem(), process.availableMemory());
}

export function describeBytes(bytes: number): string {
  return bytes < 2 ** 30
    ? `${Math.ceil(bytes / 2 ** 20)} MiB`
    : `${(bytes / 2 ** 30).toFixed(1)} GiB`;
}

/** Refuses a build that cannot fit, and returns how many, up to `jobs`, can run at once. */
export function jobsThatFit(
  plans: readonly { specPath: string; builds: readonly Build[] }[],
  jobs: number,
  free = freeMemory(),
): number {
  for (const { specPath, builds } of plans) {
    const large = builds.find(({ memoryBytes }) => memoryBytes > free);
    if (!large) continue;
    throw new InputError(
      specPath,
      `${large.description} would need about ${describeBytes(large.memoryBytes)} of memory, and ${describeBytes(free)} are free. ` +
        'Use fewer objects, as with --scale, or an index with fewer copies.',
    );
  }
  const needs = plans
    .flatMap(({ builds }) => builds.map(({ memoryBytes }) => memoryBytes))
    .sort((one, other) => other - one);
  let total = 0;
  return Math.max(1, needs.slice(0, jobs).filter((bytes) => (total += bytes) <= free).length);
}
