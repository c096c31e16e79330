/** Tells whether the process that left a lock or a draft behind still runs. */
import { createHash } from 'node:crypto';
import { readFileSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';

/** Equal where process ids mean the same. A container has ids of its own. */
export const MACHINE = createHash('sha256')
  .update(`${hostname()} ${ifPossible(() => readlinkSync('/proc/self/ns/pid'))}`)
  .digest('hex')
  .slice(0, 6);

/** `start` is what `startOf` gave while it ran, if that is known. */
export function isRunning(pid: number, start?: string): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ESRCH') return false;
  }
  return !start || (startOf(pid) ?? start) === start;
}

/** Where Linux tells it. It sets a process apart from its zombie, and from a later one of its id. */
export function startOf(pid: number): string | undefined {
  const status = ifPossible(() => readFileSync(`/proc/${pid}/stat`, 'utf8'));
  const fields = status?.slice(status.lastIndexOf(')') + 2).split(' ');
  return fields?.[0] === 'Z' ? 'ended' : fields?.[19];
}

export function ifPossible<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
