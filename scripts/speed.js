// Times whole processes against their yardsticks, in turn, and reports ratios of medians.
// Usage: npm run speed [-- [--rounds N] [word...]]. A word picks the races whose names hold it.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { REPORT_MEMORY } from './report-memory.js';

const folder = mkdtempSync(join(tmpdir(), 'oodb-index-speed-'));
process.once('exit', () => rmSync(folder, { recursive: true }));
const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const BIN = path('../bin/oodb-index.js');
const BASELINE = [path('baseline.js')];

writeFileSync(
  join(folder, 'build.yaml'),
  '{hierarchy: {classes: 10}, data: {objects: 1500000, keys: 150000}, workloads: {load: {type: build}}}',
);
writeFileSync(
  join(folder, 'advice.yaml'),
  `hierarchy: {classes: 300, fanout: 4}
data: {objects: 150000}
workloads:
  class: {type: range, range: 1%, scope: class}
  subtree: {type: range, range: 1%, scope: subtree}
  root: {type: point, level: 1}
  insert: {type: insert, count: 100}`,
);
const command = (line) => [BIN, ...line.split(' '), '--quiet'];
const build = (index, flags = '--jobs 1') => command(`bench build.yaml --index ${index} ${flags}`);
const seeds = (jobs) => build('ch-tree', `--set sweep.seed=[1,2,3,4,5,6,7,8] --jobs ${jobs}`);
const POOLS = Array.from({ length: 20 }, (_, at) => Math.round(8 * 1.5 ** at));
const BUILD_TARGETS = {
  'single-index': 0.9,
  'ch-tree': 0.9,
  'h-tree': 1.1,
  'cg-tree': 1.1,
  'hcc-tree': 4,
};

const FOUR_INDEXES = 'single-index,ch-tree,h-tree,hcc-tree';

function writePathSpec() {
  const [, spec] = /```yaml\n(.*?)```/s.exec(readFileSync(path('../docs/paths.md'), 'utf8'));
  writeFileSync(join(folder, 'courses.yaml'), spec);
}

function writeLines(name, header, count, lineAt) {
  const lines = Array.from({ length: count }, (_, at) => `${lineAt(at)}\n`);
  writeFileSync(join(folder, name), `${header}\n${lines.join('')}`);
}

/** The multiplier is prime to the modulus, so the keys are distinct, and in no order. */
function writeKeys() {
  writeLines(
    'keys.csv',
    'class,key',
    5_000_000,
    (at) => `c${at % 10},${(at * 48_271_003) % 99_999_989}`,
  );
  writeFileSync(
    join(folder, 'keys.yaml'),
    '{data: {file: keys.csv}, indexes: [single-index], workloads: {w: {type: point}}}',
  );
}

/** A real result's rows, repeated under a swept column. The two sides differ in every thousandth. */
function writeResults() {
  time(command('bench build.yaml --scale 0.001 --index ch-tree --set sweep.seed=[1]'));
  const [header, row] = readFileSync(join(folder, 'results/build.csv'), 'utf8').split('\n');
  const [seed, accesses] = ['seed', 'page_accesses'].map((name) => header.split(',').indexOf(name));
  for (const [name, change] of [
    ['old.csv', 0],
    ['new.csv', 1],
  ]) {
    writeLines(name, header, 500_000, (at) =>
      row
        .split(',')
        .with(seed, at)
        .with(accesses, 3 + (at % 997) / 8 + (at % 1000 === 0 ? change : 0))
        .join(),
    );
  }
}

const RACES = [
  {
    name: 'start-up, on 1,500 objects, over the baseline',
    sides: [build('single-index', '--scale 0.001'), BASELINE],
    most: 0.2,
  },
  ...Object.entries(BUILD_TARGETS).map(([index, most]) => ({
    name: `build ${index}, over the baseline`,
    sides: [build(index), BASELINE],
    most,
  })),
  ...Object.keys(BUILD_TARGETS).map((index) => ({
    name: `tenfold ${index}, over 1.5 million`,
    sides: [build(index, '--jobs 1 --scale 10'), build(index)],
    most: 13,
    mostMebibytes: 1024,
    isLong: true,
  })),
  {
    name: 'read 5 million distinct keys, over the baseline',
    prepare: writeKeys,
    sides: [command('bench keys.yaml --dry-run'), BASELINE],
    most: 6,
    mostMebibytes: 800,
    isLong: true,
  },
  {
    name: 'compare 500,000 rows, over the baseline',
    prepare: writeResults,
    sides: [[BIN, ...'compare old.csv new.csv --tolerance 50%'.split(' ')], BASELINE],
    most: 5,
    mostMebibytes: 600,
    isLong: true,
  },
  {
    name: 'hcc-table-1, over the baseline',
    sides: [command('bench hcc-table-1'), BASELINE],
    most: 10,
    mostMebibytes: 1024,
  },
  {
    name: 'reproduce, over the baseline',
    sides: [command('reproduce --jobs 2'), BASELINE],
    most: 150,
    isLong: true,
  },
  {
    name: 'advise on 300 classes, over the baseline',
    sides: [command('advise advice.yaml --max-storage 1.5x'), BASELINE],
    most: 20,
    isLong: true,
  },
  {
    name: "advise on the manual's path, over the baseline",
    prepare: writePathSpec,
    sides: [command('advise courses.yaml'), BASELINE],
    most: 10,
    isLong: true,
  },
  {
    name: 'a fifth index with --reuse, over a fresh run',
    prepare: () => time(build(FOUR_INDEXES, '--out four')),
    before: () => cpSync(join(folder, 'four'), join(folder, 'results'), { recursive: true }),
    sides: [
      build(`${FOUR_INDEXES},cg-tree`, '--reuse'),
      build(`${FOUR_INDEXES},cg-tree`, '--jobs 2'),
    ],
    most: 0.3,
  },
  { name: 'two jobs, over one', sides: [seeds(2), seeds(1)], most: 0.6 },
  {
    name: 'twenty pools, over one',
    sides: [
      build('ch-tree', `--jobs 1 --set sweep.storage.bufferPool=[${POOLS}]`),
      build('ch-tree'),
    ],
    most: 1.5,
  },
  {
    name: '--help, over node -e 0',
    sides: [
      [BIN, '--help'],
      ['-e', '0'],
    ],
    most: 3,
  },
];

function median(numbers) {
  const sorted = numbers.toSorted((one, other) => one - other);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function time(args) {
  const start = process.hrtime.bigint();
  const run = spawnSync(process.execPath, ['--import', REPORT_MEMORY, ...args], { cwd: folder });
  if (run.status !== 0) throw new Error(`${args.join(' ')} failed: ${run.stderr}`);
  const seconds = Number(process.hrtime.bigint() - start) / 1e9;
  return { seconds, mebibytes: Number(String(run.stderr).trim().split('\n').at(-1)) / 1024 };
}

/** A long race runs its subject once, amid the rounds of its yardstick. */
function run({ name, prepare, before, sides, most, mostMebibytes = Infinity, isLong }, rounds) {
  prepare?.();
  const [subject, yardstick] = [[], []];
  for (let round = 0; round < rounds; round++) {
    before?.();
    if (!isLong || round === rounds >> 1) subject.push(time(sides[0]));
    yardstick.push(time(sides[1]));
  }
  const [own, other] = [subject, yardstick].map((runs) =>
    median(runs.map(({ seconds }) => seconds)),
  );
  const mebibytes = Math.max(...subject.map((one) => one.mebibytes));
  const holds = own / other <= most && mebibytes < mostMebibytes;
  console.log(
    `${name}: ${own.toFixed(2)} s / ${other.toFixed(2)} s = ${(own / other).toFixed(2)}, ` +
      `${mebibytes.toFixed(0)} MiB; the target of ${most} ${holds ? 'holds' : 'is missed'}`,
  );
  if (!holds) process.exitCode = 1;
}

const { values, positionals: words } = parseArgs({
  options: { rounds: { type: 'string', default: '5' } },
  allowPositionals: true,
});
const chosen = RACES.filter(
  ({ name }) => words.length === 0 || words.some((word) => name.includes(word)),
);
if (chosen.length === 0) throw new Error(`no race has ${words.join(' or ')} in its name`);
for (const race of chosen) run(race, Number(values.rounds));
