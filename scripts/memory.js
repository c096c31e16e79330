// Sets the peak memory of random specs against the estimate of --dry-run.
//
//   node scripts/memory.js [COUNT [SEED]]
//
// Each spec has one build, and runs in a process of its own. It fails if a peak is too far above its estimate.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CLASS_INDEXES } from '../dist/indexes/classes/all.js';
import { INTERVAL_INDEXES } from '../dist/indexes/intervals/all.js';
import { PATH_INDEXES } from '../dist/indexes/paths/all.js';
import { POINT_INDEXES } from '../dist/indexes/points/all.js';
import { Random } from '../dist/sampling/random.js';
import { REPORT_MEMORY } from './report-memory.js';

const MOST_RATIO = 1.5;
const COMMAND = fileURLToPath(new URL('../bin/oodb-index.js', import.meta.url));
const MIB_PER_UNIT = { MiB: 1, GiB: 1024 };
/** A spec that is estimated above this is drawn again, to keep the script short. */
const MOST_MIB = 600;

const [count = 50, seed = 1] = process.argv.slice(2).map(Number);
const folder = mkdtempSync(join(tmpdir(), 'oodb-index-memory-'));
process.once('exit', () => rmSync(folder, { recursive: true }));

function drawSpec(kind, random) {
  const between = (low, high) => Math.round(low * (high / low) ** random.fraction());
  const oneOf = (types) => [random.pick(types.filter(({ name }) => name !== 'configuration')).name];
  const plane = (types, type) => ({
    data: { objects: between(5000, 150_000) },
    indexes: oneOf(types),
    query: { type },
  });
  const { query, ...spec } = {
    classes: () => ({
      hierarchy: { classes: between(2, 10_000) },
      data: { objects: between(5000, 200_000), keys: between(1000, 200_000) },
      indexes: oneOf(CLASS_INDEXES),
      query: { type: 'point', distribution: random.pick(['uniform', 'zipf']) },
    }),
    paths: () => ({
      data: {
        objects: between(500, 10_000),
        length: between(2, 5),
        setSize: between(1, 3),
        sharing: between(1, 4),
      },
      indexes: oneOf(PATH_INDEXES),
      query: { type: 'simple' },
    }),
    intervals: () => plane(INTERVAL_INDEXES, 'stab'),
    points: () => plane(POINT_INDEXES, 'two-sided'),
  }[kind]();
  const sometimes = (settings) => (random.fraction() < 0.3 ? settings : {});
  return {
    kind,
    ...spec,
    ...sometimes({ baseline: spec.indexes[0] }),
    storage: { pageSize: random.pick([512, 4096, 16_384]), ...sometimes({ fill: 0.9 }) },
    workloads: {
      queries: { ...query, count: between(20, 300) },
      ...sometimes({ inserts: { type: 'insert', count: between(100, 2000) } }),
    },
  };
}

function bench(...flags) {
  const args = ['--import', REPORT_MEMORY, COMMAND, 'bench', 'spec.yaml', ...flags];
  return spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
}

/** Draws again if the index cannot do what the spec asks. */
function planSpec(kind, random) {
  for (let tries = 0, plan; ; tries++) {
    if (tries === 20) throw new Error(`no spec of ${kind} can be run: ${plan.stderr}`);
    const text = JSON.stringify(drawSpec(kind, random));
    writeFileSync(join(folder, 'spec.yaml'), text);
    plan = bench('--dry-run');
    const [, amount, unit] = /([\d.]+) ([MG]iB)$/m.exec(plan.stdout) ?? [];
    const estimate = amount * MIB_PER_UNIT[unit];
    if (plan.status === 0 && estimate <= MOST_MIB) return { text, estimate };
  }
}

const ratios = [];
console.log('ratio  peak  estimate (MiB)');
for (let at = 0; at < count; at++) {
  const kind = ['classes', 'paths', 'intervals', 'points'][at % 4];
  const { text, estimate } = planSpec(kind, new Random(seed, 'memory', String(at)));
  const run = bench('--jobs', '1');
  if (run.status !== 0) throw new Error(`${text} failed: ${run.stderr}`);
  rmSync(join(folder, 'results'), { recursive: true });
  const peak = Number(run.stderr.trim().split('\n').at(-1)) / 1024;
  ratios.push(peak / estimate);
  console.log(
    ` ${(peak / estimate).toFixed(2)}  ${peak.toFixed(0).padStart(4)}  ${String(estimate).padStart(4)}  ${text}`,
  );
}
ratios.sort((one, other) => one - other);
const [least, median, worst] = [0, count >> 1, count - 1].map((at) => ratios[at].toFixed(2));
console.log(`Peak over estimate: least ${least}, median ${median}, worst ${worst}`);
if (!(ratios.at(-1) <= MOST_RATIO)) process.exitCode = 1;
