import { spawnSync } from 'node:child_process';
import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../input/files.test-kit.js';
import { Lock } from './locks.js';
import { MACHINE } from './processes.js';
import { longTest } from '../cli/long.test-kit.js';

function place() {
  const folder = folderWith();
  const claims = () => readdirSync(folder).map((name) => join(folder, name));
  return { path: join(folder, 'r.csv'), claims };
}

async function takesOver(owner, start = '') {
  const { path, claims } = place();
  writeFileSync(`${path}.${owner}-0000.lock`, start);
  (await Lock.take([path])).release();
  expect(claims()).toEqual([]);
}

test('the lock of a process that has ended is taken over', async () => {
  await takesOver(`${MACHINE}-${spawnSync(process.execPath, ['--version']).pid}`);
});

test.runIf(process.platform === 'linux')('so is one whose id another process has now', async () => {
  await takesOver(`${MACHINE}-${process.pid}`, 'an earlier start');
});

test('a run that waits gets the lock when it is free', async () => {
  const { path, claims } = place();
  const first = await Lock.take([path]);
  const second = Lock.take([path], { waits: true });
  first.release();
  (await second).release();
  expect(claims()).toEqual([]);
});

test('a run whose lock was removed may not write', async () => {
  const { path, claims } = place();
  const lock = await Lock.take([path]);
  rmSync(claims()[0]);
  expect(() => lock.confirm()).toThrow(/r.csv: its lock \S+ was removed/);
  lock.release();
});

longTest('a lock is touched while the main thread is busy', async () => {
  const { path, claims } = place();
  const lock = await Lock.take([path]);
  const beat = () => statSync(claims()[0]).mtimeMs;
  const [first, limit] = [beat(), Date.now() + 60_000];
  while (beat() === first && Date.now() < limit);
  expect(beat()).not.toBe(first);
  lock.release();
});

longTest("another machine's lock holds only while it is touched", async () => {
  const { path } = place();
  const touch = () => writeFileSync(`${path}.000000-1-0000.lock`, '');
  touch();
  const beating = setInterval(touch, 100);
  await expect(Lock.take([path])).rejects.toThrow('on another machine');
  clearInterval(beating);
  await takesOver('000000-1');
});
