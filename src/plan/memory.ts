/** The simulated disk lives in memory, so a run that can never fit is refused before it starts. */
import { getHeapStatistics } from 'node:v8';
import { InputError } from '../input/errors.js';
import { describeBytes } from '../input/messages.js';
import { MOST_CSV_LINES } from '../input/limits.js';
import type { OpenedFile } from '../input/text/text-file.js';
import { capacityBytes, type StorageSettings } from '../storage/layout.js';
import type { Build } from './build.js';
import {
  freeMemory,
  imposedHeapBytes,
  totalMemory,
  workerHeapMebibytes,
} from './machine-memory.js';

/** Rounded from the peaks of measured runs. */
const BYTES = {
  worker: 2 ** 26,
  object: 130,
  /** A bulk load holds all its input, and sorts it. */
  bulkObject: 100,
  entry: 24,
  page: 400,
  line: 250,
  weight: 20,
  query: 100,
  /** A table is loaded in one piece, and keeps each row's address. */
  row: 80,
};

interface Holdings {
  readonly objects: number;
  /** How many copies of each object the index holds. */
  readonly copies: number;
  readonly weights: number;
  /** The queries whose reads are kept one by one, as for a baseline. */
  readonly queries: number;
  readonly rowBytes?: number;
}

export function estimateMemory(
  { objects, copies, weights, queries, rowBytes }: Holdings,
  storage: StorageSettings,
): number {
  const { key, oid } = storage.layout;
  const entriesPerPage = Math.max(1, capacityBytes(storage) / (2 * key + oid));
  return (
    BYTES.worker +
    weights * BYTES.weight +
    queries * BYTES.query +
    (rowBytes ? objects * (BYTES.row + (BYTES.page * rowBytes) / storage.pageSize) : 0) +
    (storage.fill ? objects * BYTES.bulkObject : 0) +
    objects * (BYTES.object + copies * (BYTES.entry + BYTES.page / entriesPerPage))
  );
}

/** A file is streamed, but its keys and oids are kept, on a heap that Node limits. */
export function refuseLongFile({ path, lineCount }: OpenedFile): void {
  if (lineCount > MOST_CSV_LINES)
    throw new InputError(
      path,
      `it has ${lineCount} lines, and the limit is ${MOST_CSV_LINES}. Use a sample.`,
    );
  const needed = lineCount * BYTES.line;
  const need = `its ${lineCount} lines would need about ${describeBytes(needed)} of memory`;
  if (needed > totalMemory()) throw new InputError(path, `${need}, ${inAll()}. Use a sample.`);
  const heap = getHeapStatistics().total_available_size;
  if (needed <= heap) return;
  // The setting holds for the workers too, so any lower figure would take memory from them.
  throw new InputError(
    path,
    `${need}, and Node allows itself ${describeBytes(heap)}. ` +
      `Set NODE_OPTIONS=--max-old-space-size=${workerHeapMebibytes()}, or use a sample.`,
  );
}

function inAll(): string {
  return `and this machine or container has ${describeBytes(totalMemory())} in all`;
}

type Planned = readonly { specPath: string; builds: readonly Build[] }[];

/** Refuses a build that exceeds all the memory there is, and warns of one that may run short. */
export function checkMemory(plans: Planned, warn?: (message: string) => void): void {
  const largest = plans
    .flatMap(({ specPath, builds }) => builds.map((build) => ({ specPath, build })))
    .sort((one, other) => other.build.memoryBytes - one.build.memoryBytes)
    .at(0);
  if (!largest) return;
  const { description, memoryBytes } = largest.build;
  const need = `${description} would need about ${describeBytes(memoryBytes)} of memory`;
  if (memoryBytes > totalMemory()) {
    throw new InputError(
      largest.specPath,
      `${need}, ${inAll()}. Use fewer objects, as with --scale, or an index with fewer copies.`,
    );
  }
  const [free, heap] = [freeMemory(), imposedHeapBytes()];
  const warning = `${largest.specPath}: warning: ${need}`;
  if (memoryBytes > free) {
    warn?.(
      `${warning}, and ${describeBytes(free)} are free. The system's cache may make up the rest. If the run is slow or is killed, close other programs`,
    );
  }
  if (memoryBytes > heap) {
    warn?.(
      `${warning}, and --max-old-space-size holds each worker's heap to ${describeBytes(heap)}. If the build fails, remove that setting or raise it to ${workerHeapMebibytes()}`,
    );
  }
}

/** The share of all memory that a run counts on, however little is said to be free. */
const ASSURED_SHARE = 0.5;

/** How many builds, up to `jobs`, can run at once. */
export function jobsThatFit(plans: Planned, jobs: number): number {
  const total = totalMemory();
  const room = Math.min(total, Math.max(freeMemory(), ASSURED_SHARE * total));
  const needs = plans
    .flatMap(({ builds }) => builds.map(({ memoryBytes }) => memoryBytes))
    .sort((one, other) => other - one);
  let sum = 0;
  return Math.max(1, needs.slice(0, jobs).filter((bytes) => (sum += bytes) <= room).length);
}
