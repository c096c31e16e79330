/** The simulated disk lives in memory, so a run that can never fit is refused before it starts. */
import { getHeapStatistics } from 'node:v8';
import { sumOf } from '../collections/sum.js';
import { InputError } from '../input/errors.js';
import { describeBytes } from '../input/messages.js';
import { MOST_CSV_LINES } from '../input/limits.js';
import type { OpenedFile } from '../input/text/text-file.js';
import type { Outline } from '../kinds/kind.js';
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
  /** The command and one worker. */
  start: 104 * 2 ** 20,
  class: 1200,
  /** A page of the empty index stands for a tree, which the plan has also created to try it out. */
  tree: 4500,
  object: 130,
  /** A bulk load holds all its input, and sorts it. */
  bulkObject: 100,
  entry: 24,
  page: 400,
  line: 250,
  weight: 20,
  query: 100,
  /** A query's reads under one pool, in the worker and again in the command. */
  reads: 64,
  /** A table is loaded in one piece, and keeps each row's address. */
  row: 80,
};

/** Garbage stays in a worker's young generation, which grows with the work up to `most`. */
const GARBAGE_BYTES = { operation: 200, entry: 40, classCopy: 3000, most: 160 * 2 ** 20 };

interface Holdings {
  readonly objects: number;
  /** How many copies of each object the index holds. */
  readonly copies: number;
  readonly classes: number;
  readonly emptyPages: number;
  readonly operations: number;
  readonly weights: number;
  /** The queries whose reads are kept one by one, as for a baseline. */
  readonly queries: number;
  readonly rowBytes?: number;
}

export function estimateMemory(
  { objects, copies, classes, emptyPages, operations, weights, queries, rowBytes }: Holdings,
  storage: StorageSettings,
): number {
  const { key, oid } = storage.layout;
  const entriesPerPage = Math.max(1, capacityBytes(storage) / (2 * key + oid));
  const garbage =
    operations * GARBAGE_BYTES.operation +
    copies * (objects * GARBAGE_BYTES.entry + classes * GARBAGE_BYTES.classCopy);
  return (
    BYTES.start +
    Math.min(garbage, GARBAGE_BYTES.most) +
    classes * BYTES.class +
    emptyPages * BYTES.tree +
    weights * BYTES.weight +
    queries * BYTES.query +
    (rowBytes ? objects * (BYTES.row + (BYTES.page * rowBytes) / storage.pageSize) : 0) +
    (storage.fill ? objects * BYTES.bulkObject : 0) +
    objects * (BYTES.object + copies * (BYTES.entry + BYTES.page / entriesPerPage))
  );
}

/** Adds what a build's rows keep for a baseline. They are known only once the whole grid is planned. */
export function withKeptReads(build: Build, { steps }: Outline): Build {
  const reads = build.steps.map(({ rows }, at) => {
    const { counts, warmup } = steps[at];
    const compared = rows.filter(({ baseline }) => baseline !== undefined);
    return compared.length * ((counts.query ?? 0) - (warmup?.query ?? 0));
  });
  return { ...build, memoryBytes: build.memoryBytes + sumOf(reads) * BYTES.reads };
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
