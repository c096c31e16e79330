import { Command } from 'commander';
import { expect, onTestFinished, test, vi } from 'vitest';
import { refuseMissingValues } from './flag-values.js';
import { main } from './main.js';

test.each([
  ['bench none.yaml', '--out', '--dry-run'],
  ['bench none.yaml', '--trace', '--dryrun'],
  ['reproduce none', '--out', '--check'],
  ['compare none none', '--html', '--all'],
  ['report none', '--svg', '-h'],
  ['advise none.yaml', '--set', '--quiet'],
  ['merge none', '--out', '--'],
])('%s %s does not take %s as its value', async (line, flag, next) => {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  expect(await main([...line.split(' '), flag, next])).toBe(2);
  expect(write.mock.calls.join()).toContain(`${flag}: it needs a value, and "${next}"`);
});

test.each([
  '--out -1',
  '--out -.5',
  '--out -',
  '--out=--odd --all',
  '--all --out a',
  '-- --out -x',
])('%s is let through', (flags) => {
  const program = new Command();
  program.command('run').option('--out <dir>').option('--all');
  expect(() => refuseMissingValues(program, ['run', ...flags.split(' ')])).not.toThrow();
});
