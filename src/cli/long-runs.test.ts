import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { shardOf } from '../run/shards.js';
import { planOf } from '../run/spec.test-kit.js';
import { Random } from '../sampling/random.js';
import { BIN, shell } from './cli.test-kit.js';
import { longTest } from './long.test-kit.js';

const SPEC = `
data: {objects: 3000, keys: 500}
storage: {pageSize: 512}
baseline: single-index
indexes: [h-tree, hcc-tree, class-division]
workloads:
  scans: {type: range, count: 10, perClass: true}
  churn: {type: insert, count: 20}
sweep: {seed: [1, 2, 3, 4, 5], storage.bufferPool: [0, 8]}`;

const filesOf = ({ cwd, read }, out) =>
  Object.fromEntries(readdirSync(join(cwd, out)).map((name) => [name, read(`${out}/${name}`)]));

function savedBuilds(cwd) {
  const out = join(cwd, 'results');
  const paths = existsSync(out) ? readdirSync(out, { recursive: true }) : [];
  return paths.filter((path) => /unfinished-\w+.\d+\.json$/.test(path));
}

/** Stops a run some milliseconds after it has saved one more build. */
async function stopped({ cwd }, line, signal, delay = 0) {
  const before = savedBuilds(cwd).length;
  const child = spawn(process.execPath, [BIN, ...line.split(' ')], { cwd, stdio: 'ignore' });
  const ending = once(child, 'exit');
  while (savedBuilds(cwd).length === before && child.exitCode === null) await setTimeout(2);
  await setTimeout(delay);
  child.kill(signal);
  return (await ending)[0];
}

longTest(
  'a run that is killed at random moments and resumed gives the bytes of a plain one',
  async () => {
    const here = shell({ 's.yaml': SPEC });
    const plain = here.run('bench s.yaml --out plain --operations-out plain/ops.csv');
    const line = 'bench s.yaml --resume --jobs 1 --operations-out results/ops.csv';
    const random = new Random(1, 'kills');
    expect(await stopped(here, line, 'SIGINT')).toBe(130);
    for (let kill = 0; kill < 3; kill++) await stopped(here, line, 'SIGKILL', random.below(40));
    writeFileSync(join(here.cwd, 'results', savedBuilds(here.cwd)[0]), '{"rows":[{"ord');
    const resumed = here.run(line);
    expect(resumed.stderr).toMatch(/ [1-9]\d? of 20 builds have finished already/);
    expect(resumed.stdout).toBe(plain.stdout);
    expect(filesOf(here, 'results')).toEqual(filesOf(here, 'plain'));
    expect(here.run('bench s.yaml --resume')).toMatchObject({
      stdout: plain.stdout,
      stderr: 's: it has finished already\n',
    });
  },
);

longTest('after a dead worker only its build runs again, and not if the input has changed', () => {
  const here = shell({
    's.yaml':
      'data: {file: o.csv}\nindexes: [{module: ./frail.mjs}, h-tree]\nworkloads: {w: {type: point}}',
    'o.csv': 'class,key\nA,1\n',
    'frail.mjs': `import { existsSync } from 'node:fs';
      export default () => ({ insert: () => existsSync('mended') || process.exit(9), query: (_, emit) => emit(1) });`,
  });
  const write = (name, text) => writeFileSync(join(here.cwd, name), text);
  expect(here.run('bench s.yaml')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/failed: frail: /),
  });
  expect(here.run('bench s.yaml --resume --seed 2')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('the setting seed differs'),
  });
  write('o.csv', 'class,key\nA,2\n');
  expect(here.run('bench s.yaml --resume').stderr).toContain('the file o.csv differs');
  write('o.csv', 'class,key\nA,1\n');
  write('mended', '');
  expect(here.run('bench s.yaml --resume')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('1 of 2 builds have finished already'),
  });
  expect(here.read('results/s.csv').split('\n')).toHaveLength(4);
});

longTest('a write that fails leaves the earlier result whole, and the work saved', () => {
  const here = shell({ 's.yaml': SPEC });
  here.run('bench s.yaml --scale 0.1 --jobs 1');
  const earlier = here.read('results/s.csv');
  // A limit on the size of files stands in for a full disk. A build fits it, and the result does not.
  const limited = `trap '' XFSZ; ulimit -f 16; exec "$0" "$1" bench s.yaml`;
  expect(
    spawnSync('bash', ['-c', limited, process.execPath, BIN], { cwd: here.cwd, encoding: 'utf8' }),
  ).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error: cannot write results.s.csv/),
  });
  expect(here.read('results/s.csv')).toBe(earlier);
  expect(here.run('bench s.yaml --resume').stderr).toContain('20 of 20 builds have finished');
});

test('a closed pipe ends the program quietly', async () => {
  const child = spawn(process.execPath, [BIN, 'schema']);
  child.stdout.destroy();
  const [errors, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
  expect([errors, status]).toEqual([[], 0]);
});

longTest(
  'three shards merge into the bytes of a plain run, and only if they are all there once',
  () => {
    const here = shell({ 's.yaml': SPEC });
    here.run('bench s.yaml --out plain --jobs 1');
    for (const shard of [1, 2, 3])
      here.run(`bench s.yaml --shard ${shard}/3 --jobs 1 --out ${shard}`);
    here.run('bench s.yaml --shard 3/3 --jobs 1 --out other --scale 0.1');
    const { status, stderr } = here.run('merge 1 1 other --out results');
    expect(status).toBe(2);
    expect(stderr).toMatch(
      /other.s.shard-3-of-3.json is from another spec: the setting data.objects differs.*shard 1\/3 is doubled.*shards 2\/3, 3\/3 are missing/,
    );
    expect(here.run('merge 3 1 2 --out results').status).toBe(0);
    expect(filesOf(here, 'results')).toEqual(filesOf(here, 'plain'));
  },
);

test('shards are even in cost, not in number', () => {
  const plan = planOf(`
    indexes: [ch-tree]
    workloads: {w: {type: point}}
    sweep: {data.objects: [100000, 200000, 300000, 600000]}`);
  const sizesIn = (index) =>
    shardOf(plan, { index, count: 2 }).builds.map(({ scenario }) => scenario.data.objects);
  expect([1, 2].map(sizesIn)).toEqual([[600_000], [100_000, 200_000, 300_000]]);
});
