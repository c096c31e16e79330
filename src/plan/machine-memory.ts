/** How much memory there is to run in. */
import { freemem, totalmem } from 'node:os';

/** The machine's, or a container's limit where that is less. */
export function totalMemory(): number {
  // Without a limit, Node gives 0 or a huge number.
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

/** It may be far too low: macOS and containers count as used a cache that they would give up. */
export function freeMemory(): number {
  return Math.min(freemem(), process.availableMemory());
}

/** What a worker asks for as the limit of its heap. */
export function workerHeapMebibytes(): number {
  return Math.floor(totalMemory() / 2 ** 20);
}

/** Node's --max-old-space-size, if it is set. It overrules what a worker asks for, even if lower. */
export function imposedHeapBytes(): number {
  const options = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const last = [...options.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1);
  return Number(last?.[1]) * 2 ** 20 || Infinity;
}
