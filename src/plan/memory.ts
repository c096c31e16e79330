/** The simulated disk lives in memory, so a run that cannot fit is refused before it starts. */
import { freemem } from 'node:os';
import { getHeapStatistics } from 'node:v8';
import { describeBytes, InputError } from '../input/errors.js';
import { MOST_CSV_LINES } from '../input/limits.js';
import type { OpenedFile } from '../input/text-file.js';
import { capacityBytes, type StorageSettings } from '../storage/layout.js';
import type { Build } from './build.js';

/** Rounded from the peaks of measured runs. */
const BYTES = {
  worker: 2 ** 26,
  object: 130,
  entry: 24,
  page: 400,
  line: 250,
  weight: 20,
  query: 100,
};

interface Holdings {
  readonly objects: number;
  /** Of each object, in the index. */
  readonly copies: number;
  readonly weights: number;
  /** Those whose reads are kept one by one, as for a baseline. */
  readonly queries: number;
}

export function estimateMemory(
  { objects, copies, weights, queries }: Holdings,
  storage: StorageSettings,
): number {
  const { key, oid } = storage.layout;
  const entriesPerPage = Math.max(1, capacityBytes(storage) / (2 * key + oid));
  return (
    BYTES.worker +
    weights * BYTES.weight +
    queries * BYTES.query +
    objects * (BYTES.object + copies * (BYTES.entry + BYTES.page / entriesPerPage))
  );
}

/** Within a container's limit, where there is one. */
function freeMemory(): number {
  return Math.min(freemem(), process.availableMemory());
}

/** A file is streamed, but its keys and oids are kept, on a heap that Node limits. */
export function refuseLongFile({ path, lineCount }: OpenedFile): void {
  if (lineCount > MOST_CSV_LINES)
    throw new InputError(
      path,
      `it has ${lineCount} lines, and the limit is ${MOST_CSV_LINES}. Use a sample.`,
    );
  const [needed, heap] = [lineCount * BYTES.line, getHeapStatistics().total_available_size];
  const free = Math.min(freeMemory(), heap);
  if (needed <= free) return;
  throw new InputError(
    path,
    `its ${lineCount} lines would need about ${describeBytes(needed)} of memory, and ${describeBytes(free)} are free. ` +
      `Use a sample${free === heap ? ', or raise --max-old-space-size in NODE_OPTIONS' : ''}.`,
  );
}

type Planned = readonly { specPath: string; builds: readonly Build[] }[];

export function refuseWhatCannotFit(plans: Planned, free = freeMemory()): void {
  for (const { specPath, builds } of plans) {
    const large = builds.find(({ memoryBytes }) => memoryBytes > free);
    if (!large) continue;
    throw new InputError(
      specPath,
      `${large.description} would need about ${describeBytes(large.memoryBytes)} of memory, and ${describeBytes(free)} are free. ` +
        'Use fewer objects, as with --scale, or an index with fewer copies.',
    );
  }
}

/** How many builds, up to `jobs`, can run at once. */
export function jobsThatFit(plans: Planned, jobs: number, free = freeMemory()): number {
  refuseWhatCannotFit(plans, free);
  const needs = plans
    .flatMap(({ builds }) => builds.map(({ memoryBytes }) => memoryBytes))
    .sort((one, other) => other - one);
  let total = 0;
  return Math.max(1, needs.slice(0, jobs).filter((bytes) => (total += bytes) <= free).length);
}
