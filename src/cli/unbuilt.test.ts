import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../input/files.test-kit.js';
import { BIN } from './cli.test-kit.js';

test('a clone that was never built says how to build it', () => {
  const folder = folderWith({ 'bin/oodb-index.mjs': readFileSync(BIN, 'utf8') });
  const { status, stderr } = spawnSync(process.execPath, [join(folder, 'bin/oodb-index.mjs')], {
    encoding: 'utf8',
  });
  expect(stderr).toMatch(/^error: oodb-index is not built\. Run "npm run prepare" in \S+\n$/);
  expect(status).toBe(1);
});
