import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { shell } from './cli.test-kit.js';

test('stores a ledger, keeps it whole through partial runs, and checks against it', () => {
  const { cwd, run, read } = shell();
  expect(run('reproduce htree-figure-11').stdout).toMatch(/0.21, 0.7 +0.21, 0.7 +reproduced/);
  run('reproduce htree-figure-13');
  expect(read('results/papers/ledger.md')).toMatch(
    /2 of 2 claims[^]*\*\*stated:\*\* 5,000,000 objects/,
  );
  expect(run('reproduce htree-figure-11 --check').status).toBe(0);

  const path = 'results/papers/htree-figure-11.csv';
  const changed = read(path).replace(',0.7,', ',0.6,');
  writeFileSync(join(cwd, path), changed);
  expect(run('reproduce htree-figure-11 --check')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/level_share +0.6 +0.7/),
  });
  expect(read(path)).toBe(changed);
});

test.each(['reproduce htre', 'reproduce htree --check'])(
  '"%s" is refused before any work',
  (line) => {
    expect(shell().run(line)).toMatchObject({ status: 2, stdout: '' });
  },
);
