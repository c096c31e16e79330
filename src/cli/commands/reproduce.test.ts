import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect } from 'vitest';
import { shell } from '../cli.test-kit.js';
import { longTest } from '../long.test-kit.js';

longTest(
  'stores a ledger on several seeds, keeps it whole through partial runs, and checks against it',
  () => {
    const { cwd, run, read } = shell();
    const ledger = () => parse(read('results/papers/ledger.csv'), { columns: true });
    expect(run('reproduce htree-figure-11 thesis-examples --seeds 2 --jobs 1').stdout).toMatch(
      /0.21, 0.7 +0.21, 0.7 +reproduced/,
    );
    const first = ledger();
    expect(Object.keys(first[0]).join()).toBe(
      'paper,claim,source,says,published,measured,verdict,seeds,seeds_holding,control,cause',
    );
    // The model draws nothing, and the examples draw their objects.
    expect(first[0]).toMatchObject({ paper: 'htree', claim: '1', seeds: '1', seeds_holding: '1' });
    expect(first.at(-1)).toMatchObject({ paper: 'thesis', seeds: '2', seeds_holding: '2' });

    for (const seeds of [1, 3]) {
      run(`reproduce htree-figure-11 --seeds ${seeds} --jobs 1`);
      expect(ledger()).toEqual(first);
    }
    run('reproduce htree-figure-11 htree-figure-13 --jobs 1');
    expect(ledger()).toEqual(
      expect.arrayContaining([...first, expect.objectContaining({ source: 'Figure 13' })]),
    );
    expect(read('results/papers/ledger.md').match(/5,000,000 objects/g)).toHaveLength(1);
    expect(run('reproduce htree-figure-11 --check --jobs 1').status).toBe(0);

    const path = 'results/papers/htree-figure-11.csv';
    const changed = read(path).replace(',0.7,', ',0.6,');
    writeFileSync(join(cwd, path), changed);
    writeFileSync(
      join(cwd, 'results/papers/ledger.csv'),
      read('results/papers/ledger.csv').replace('reproduced', 'differs'),
    );
    expect(run('reproduce htree-figure-11 --check --jobs 1')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/level_share +0.6 +0.7[^]*differs from \S+ledger.csv/),
    });
    expect(read(path)).toBe(changed);

    const secondSeed = join(cwd, 'results/papers/seed-2/htree-figure-11.csv');
    expect(existsSync(secondSeed)).toBe(true);
    expect(run('reproduce htree-figure-11 --jobs 1').stderr).toContain('seed 1 has changed');
    expect(existsSync(secondSeed)).toBe(false);
  },
);

longTest.each([
  ['reproduce htre', 'Did you mean "htree"'],
  ['reproduce htree-figure-11 --check', 'holds no ledger'],
  ['reproduce htree --seeds 0', 'a whole number from 1'],
  ['reproduce htree-figure-11', 'it is no ledger'],
])('"%s" is refused before any work', (line, message) => {
  expect(shell({ 'results/papers/ledger.csv': 'date,debit\n' }).run(line)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
