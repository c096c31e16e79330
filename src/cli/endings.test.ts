import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { rowsOf } from '../run/spec.test-kit.js';
import { shell } from './cli.test-kit.js';

test('objects that came after an empty load can migrate', () => {
  const rows = rowsOf(
    '{data: {objects: 0}, workloads: {add: {type: insert, count: 30}, move: {type: migrate, classes: 1}}}',
  );
  expect(rows.at(-1).operations).toBeGreaterThan(0);
});

test.each(['advise', 'explain'])('%s refuses a workload that has no operation', (command) => {
  const spec =
    '{hierarchy: {classes: 1}, data: {objects: 50}, indexes: [ch-tree], workloads: {m: {type: migrate}}}';
  const { status, stdout, stderr } = shell({ 's.yaml': spec }).run(`${command} s.yaml --jobs 1`);
  expect([status, stdout, stderr]).toEqual([
    2,
    '',
    expect.stringMatching(/no (workload .* an )?operation/),
  ]);
});

test.each([
  ['SIGINT', [130, null]],
  ['SIGTERM', [null, 'SIGTERM']],
])('%s ends a search that never waits', async (signal, ending) => {
  const script = `
    import { writeSync } from 'node:fs';
    import { terminalObserver } from '${new URL('../../dist/cli/progress.js', import.meta.url)}';
    const observer = terminalObserver({ abandon: async () => {} });
    observer.starting();
    await observer.busy(() => { writeSync(1, 'searching'); for (;;); });`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', script], {
    timeout: 20_000,
    killSignal: 'SIGKILL',
  });
  await once(child.stdout, 'data');
  child.kill(signal);
  expect(await once(child, 'exit')).toEqual(ending);
});
