import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { shell } from '../cli.test-kit.js';
import { longTest } from '../long.test-kit.js';

const SPEC =
  'data: {objects: 2000}\nindexes: [ch-tree]\nworkloads: {w: {type: range, range: 20%, count: 20}}';
const BROKEN = 'export default () => ({ insert() {}, delete() {}, query: () => [] });';

longTest('runs on several seeds are set side by side, and gate a change', () => {
  const { run } = shell({ 's.yaml': SPEC, 'broken.mjs': BROKEN });
  expect(run('bench s.yaml --seeds 3 --out old --jobs 1').stdout).toMatch(
    /over 3 seeds[^]*ch-tree +[\d.]+ ± [\d.]+ /,
  );
  run('bench s.yaml --seeds 3 --out small --jobs 1 --set storage.pageSize=1024');
  run('bench s.yaml --seeds 3 --out failed --jobs 1 --set indexes=[ch-tree,{module:\tbroken.mjs}]');
  const gate = (runs) => run(`compare ${runs} --fail-on regression`);

  expect(gate('small old --metric page_accesses').status).toBe(0);
  expect(gate('old failed')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('wrong answer'),
  });
  const { status, stdout, stderr } = gate('old small --format markdown');
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining('differ in their specs: storage.pageSize'),
  ]);
  expect(stdout).toMatch(
    /^\*\*There is a regression.\*\*[^]*largest changes[^]*\| \+[\d.]+% ± [\d.]+% \| worse \|/,
  );

  expect(gate('old small failed --metric page_accesses').stdout).toMatch(
    /metric +old +small +change +failed +change\n/,
  );
  expect(
    parse(gate('old small failed --metric page_accesses --format csv').stdout, { columns: true }),
  ).toEqual([
    expect.objectContaining({
      run: 'small',
      metric: 'page_accesses',
      seeds: '3',
      verdict: 'worse',
    }),
  ]);
  expect(
    JSON.parse(gate('old old small --format json').stdout).runs.map(({ passed }) => passed),
  ).toEqual([true, false]);
});

longTest('table prints what bench did, or any metric', () => {
  const { run } = shell({ 's.yaml': `${SPEC}\nsweep: {storage.pageSize: [512, 1024]}` });
  const { stdout } = run('bench s.yaml --jobs 1');
  expect(run('table results').stdout).toBe(stdout);
  const latex = run('table results/s.csv --metric page_accesses,height --format latex').stdout;
  expect(latex).toMatch(
    /mean page accesses, by page size, \$\\pm\$ the 95\\% interval[^]*\\label\{tab:s:w:page_accesses\}/,
  );
  expect(latex).toContain('w: height');
  expect(run('table results --metric hieght').stderr).toContain('Did you mean "height"');
  expect(run('report results --out x.pdf').status).toBe(2);
});

test("all of a spec's faults are told at once, in the file's order", () => {
  const spec = [
    'workloads:',
    '  one: {type: point, cuont: 3, levl: 1}',
    '  two: {type: [point, range]}',
    'indexes: [btree]',
    'storage: {split: [half, append]}',
  ];
  const { status, stderr } = shell({ 's.yaml': spec.join('\n') }).run('bench s.yaml');
  expect([status, ...stderr.trim().split('\n')]).toEqual([
    2,
    ...[
      /:2: .*"count"/,
      /:2: .*"level"/,
      /:3: .*"sweep"/,
      /:4: .*"single-index" or "sc-index"/,
      /:5: .*"sweep"/,
    ].map((line) => expect.stringMatching(line)),
  ]);
});
