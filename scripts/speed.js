// Times `bench hcc-table-1` against the baseline, as whole processes run in turn.
// Usage: npm run speed [-- rounds]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const MOST_TIMES_BASELINE = 10;
const MOST_MEBIBYTES = 1024;

/** Makes the main thread print its process's peak memory, in KiB, as it exits. */
const REPORT_MEMORY = `data:text/javascript,
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.error(process.resourceUsage().maxRSS));`;

const rounds = Number(process.argv[2] ?? 3);
const out = mkdtempSync(join(tmpdir(), 'oodb-index-speed-'));
const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const table1 = [path('../bin/oodb-index.js'), 'bench', 'hcc-table-1', '--quiet', '--out', out];
const contenders = [
  { name: 'sorted-btree, 1.5 million keys', args: [path('baseline.js')] },
  { name: 'bench hcc-table-1', args: table1, hasTarget: true },
  { name: 'bench hcc-table-1 --jobs 1', args: [...table1, '--jobs', '1'] },
].map((contender) => ({ ...contender, seconds: [], mebibytes: 0 }));

function median(numbers) {
  const sorted = numbers.toSorted((one, other) => one - other);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

try {
  for (let round = 0; round < rounds; round++) {
    for (const contender of contenders) {
      const start = process.hrtime.bigint();
      const run = spawnSync(process.execPath, ['--import', REPORT_MEMORY, ...contender.args]);
      if (run.status !== 0) throw new Error(`${contender.name} failed: ${run.stderr}`);
      contender.seconds.push(Number(process.hrtime.bigint() - start) / 1e9);
      contender.mebibytes = Math.max(contender.mebibytes, Number(String(run.stderr)) / 1024);
    }
  }
} finally {
  rmSync(out, { recursive: true });
}

for (const { name, seconds, mebibytes, hasTarget } of contenders) {
  const ratio = median(seconds) / median(contenders[0].seconds);
  const holds = ratio < MOST_TIMES_BASELINE && mebibytes < MOST_MEBIBYTES;
  const verdict = hasTarget ? `; the targets ${holds ? 'hold' : 'do not hold'}` : '';
  const figures = `${median(seconds).toFixed(1)} s, ${ratio.toFixed(1)} times the baseline`;
  console.log(`${name}: ${figures}, ${mebibytes.toFixed(0)} MiB${verdict}`);
  if (hasTarget && !holds) process.exitCode = 1;
}
