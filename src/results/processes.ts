/** Tells whether the process that left a lock or a draft behind still runs. */
import { readFileSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { ifPossible } from '../input/errors.js';
import { hashOf } from '../input/hash.js';

const PID_NAMESPACE = ifPossible(() => readlinkSync('/proc/self/ns/pid'));

/** Names the machine or container, within which a process id means one process. */
export const MACHINE = hashOf(`${hostname()} ${PID_NAMESPACE}`).slice(0, 6);

/** `start` is what `startOf` gave while it ran, if that is known. */
export function isRunning(pid: number, start?: string): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ESRCH') return false;
  }
  return !start || (startOf(pid) ?? start) === start;
}

/** A process's start time, on Linux only. It tells it from its zombie, and from a later one with its id. */
export function startOf(pid: number): string | undefined {
  const status = ifPossible(() => readFileSync(`/proc/${pid}/stat`, 'utf8'));
  const fields = status?.slice(status.lastIndexOf(')') + 2).split(' ');
  return fields?.[0] === 'Z' ? 'ended' : fields?.[19];
}
