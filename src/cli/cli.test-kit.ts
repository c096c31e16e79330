import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { folderWith } from '../input/files.test-kit.js';

export const BIN = fileURLToPath(new URL('../../bin/oodb-index.js', import.meta.url));

/** A folder of files in which to run the built command. */
export function shell(files = {}) {
  const cwd = folderWith(files);
  return {
    cwd,
    run: (line) =>
      spawnSync(process.execPath, [BIN, ...line.split(' ')], { cwd, encoding: 'utf8' }),
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
  };
}
