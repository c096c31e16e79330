/** What Windows and macOS do, with the file system's calls replaced. */
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { folderWith } from '../input/files.test-kit.js';
import { Lock } from './locks.js';
import { MACHINE, startOf } from './processes.js';
import { isStream, replaceFiles } from './safe-writing.js';
import { longTest } from '../cli/long.test-kit.js';

function replace(name, call) {
  const real = fs[name];
  vi.spyOn(fs, name).mockImplementation((...given) => call(real, ...given));
  syncBuiltinESMExports();
}

afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

test('a rename that is refused for a moment is tried again', async () => {
  const path = join(folderWith({ 'r.csv': 'old' }), 'r.csv');
  let refusals = 2;
  replace('renameSync', (real, ...given) => {
    if (refusals-- > 0) throw Object.assign(new Error('held'), { code: 'EPERM' });
    real(...given);
  });
  await replaceFiles([{ path, content: ['new'] }]);
  expect(fs.readFileSync(path, 'utf8')).toBe('new');
});

test('a file whose id is next to that of standard output is not taken for it', () => {
  const path = join(folderWith({ 'r.csv': 'old' }), 'r.csv');
  const withId = (id) => (real, file, options) => {
    const kind = options?.bigint ? BigInt : Number;
    return Object.assign(real(file, options), { ino: kind(id), dev: kind(1) });
  };
  replace('statSync', withId(2n ** 60n));
  replace('fstatSync', withId(2n ** 60n + 1n));
  expect(isStream(path)).toBe(false);
});

test.runIf(process.platform === 'linux')(
  'a lock holds under another case where the file system ignores case',
  async () => {
    const folder = folderWith();
    fs.writeFileSync(
      join(folder, `r.csv.${MACHINE}-${process.pid}-0000.lock`),
      startOf(process.pid),
    );
    (await Lock.take([join(folder, 'R.csv')])).release();
    for (const name of ['existsSync', 'readFileSync'])
      replace(name, (real, path, ...rest) =>
        real(!String(path).endsWith('0000.lock') ? path : path.replace('R.csv', 'r.csv'), ...rest),
      );
    await expect(Lock.take([join(folder, 'R.csv')])).rejects.toThrow(
      'being written by another run',
    );
  },
);

longTest('a silent lock with no start time is taken over, though its id is in use', async () => {
  const folder = folderWith({ [`r.csv.${MACHINE}-${process.pid}-0000.lock`]: '' });
  (await Lock.take([join(folder, 'r.csv')])).release();
  expect(fs.readdirSync(folder)).toEqual([]);
});
