/**
 * Keeps two runs from writing one file. A run lays a claim beside the file, named
 * `<file>.<machine>-<pid>-<random>.lock`, and goes on only if it then sees no other live claim.
 * No claim changes hands, so that of a dead run can be removed without a race.
 *
 * The lock packages for Node either need a native addon, or judge by a timer on the main thread
 * alone, which makes a killed run block the next and a busy one lose its lock.
 */
import { randomBytes, randomInt } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { causeOf, ifPossible, InputError, OutputError } from '../input/errors.js';
import { isRunning, MACHINE, startOf } from './processes.js';
import { isStream, realPath } from './safe-writing.js';

const CLAIM = /^(.*)\.([\da-f]{6})-(\d+)-[\da-f]{4}\.lock$/;

/** A run whose process cannot be known lives as long as it touches its claims. */
const HEARTBEAT_MS = 1000;
const MOST_MISSED_BEATS = 15;

/** Runs that start together see each other, step back for a random while, and try again. */
const ATTEMPTS = 4;
const MOST_PAUSE_MS = 60;

/** On a thread of its own, so that a busy main thread misses no beat. */
const HEARTBEAT = `
  const { utimes } = require('node:fs');
  const { workerData: claims } = require('node:worker_threads');
  setInterval(() => {
    for (const claim of claims) utimes(claim, new Date(), new Date(), () => {});
  }, ${HEARTBEAT_MS});`;

const held = new Set<Lock>();
process.once('exit', () => {
  for (const lock of held) lock.release();
});

export class Lock {
  /** The path of each claim, by the file that it locks. */
  private readonly claims = new Map<string, string>();
  private heartbeat?: Worker;

  /** Refuses if another run holds one of the files, unless it `waits`. Their folders must exist. */
  static async take(paths: readonly string[], { waits = false } = {}): Promise<Lock> {
    for (let attempt = 1; ; attempt++) {
      const lock = new Lock();
      let rival: string | undefined;
      try {
        rival = await lock.claim(paths.filter((path) => !isStream(path)));
      } catch (error) {
        lock.release();
        throw error;
      }
      if (rival === undefined) return lock;
      lock.release();
      if (attempt >= ATTEMPTS && !waits) throw new InputError('', rival);
      await setTimeout(randomInt(MOST_PAUSE_MS));
    }
  }

  /** Throws if a claim is gone, as when another machine took this run for dead while it was suspended. */
  confirm(): void {
    for (const [path, claim] of this.claims) {
      if (fs.existsSync(claim)) continue;
      const cause = `its lock ${claim} was removed, so another run may be writing it`;
      throw new OutputError(path, cause, 'Run the command again with --resume.');
    }
  }

  release(): void {
    void this.heartbeat?.terminate();
    for (const claim of this.claims.values()) remove(claim);
    held.delete(this);
  }

  /** Says who is in the way, if anyone is. */
  private async claim(paths: readonly string[]): Promise<string | undefined> {
    if (paths.length === 0) return undefined;
    held.add(this);
    const owner = `${MACHINE}-${process.pid}-${randomBytes(2).toString('hex')}`;
    const rivals = paths.flatMap((path) => {
      const own = `${realPath(path)}.${owner}.lock`;
      this.claims.set(path, own);
      try {
        fs.writeFileSync(own, startOf(process.pid) ?? '');
        return claimsOn(realPath(path)).flatMap((claim) => (claim === own ? [] : { path, claim }));
      } catch (error) {
        throw new OutputError(own, causeOf(error));
      }
    });
    const workerData = [...this.claims.values()];
    this.heartbeat = new Worker(HEARTBEAT, { eval: true, execArgv: [], workerData });
    this.heartbeat.unref();
    const owners = await Promise.all(rivals.map(({ claim }) => liveOwnerOf(claim)));
    for (const [at, { path, claim }] of rivals.entries()) {
      if (owners[at] === undefined) remove(claim);
      else
        return `${path} is being written by another run (${owners[at]}). Wait for it, or write elsewhere. If there is no such run, delete ${claim}.`;
    }
    return undefined;
  }
}

/** Each under this spelling of the name. The file system says whether another spelling is the same file. */
function claimsOn(path: string): string[] {
  const fold = (name: string): string => name.normalize().toLowerCase();
  const claims = fs.readdirSync(dirname(path)).flatMap((name) => {
    const file = CLAIM.exec(name)?.[1];
    return file !== undefined && fold(file) === fold(basename(path))
      ? path + name.slice(file.length)
      : [];
  });
  return [...new Set(claims)].filter((claim) => fs.existsSync(claim));
}

async function liveOwnerOf(claim: string): Promise<string | undefined> {
  const [, , machine, pid] = CLAIM.exec(basename(claim)) ?? [];
  if (machine !== MACHINE)
    return (await isBeating(claim)) ? 'on another machine or in another container' : undefined;
  const start = ifPossible(() => fs.readFileSync(claim, 'utf8'));
  // Where processes have no known start, only the beat tells this one from a later one with its id.
  const isAlive = isRunning(Number(pid), start) && (Boolean(start) || (await isBeating(claim)));
  return isAlive ? `process ${pid}` : undefined;
}

/** It watches for a change, since the clocks of two machines need not agree. */
async function isBeating(claim: string): Promise<boolean> {
  const first = lastBeatOf(claim);
  for (let missed = 0; first !== undefined && missed < MOST_MISSED_BEATS; missed++) {
    await setTimeout(HEARTBEAT_MS);
    const beat = lastBeatOf(claim);
    if (beat !== first) return beat !== undefined;
  }
  return false;
}

function lastBeatOf(claim: string): number | undefined {
  return ifPossible(() => {
    // Opening a file makes NFS ask its server, rather than its cache.
    fs.closeSync(fs.openSync(claim, 'r'));
    return fs.statSync(claim).mtimeMs;
  });
}

/** A claim that cannot be removed does no harm, since the next run finds it dead too. */
function remove(claim: string): void {
  ifPossible(() => {
    fs.unlinkSync(claim);
  });
}
