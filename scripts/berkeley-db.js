// Sets the simulator beside Berkeley DB 1.85, on which the thesis built its trees, with the data and
// queries of its Figures 7.2 to 7.5 (hierarchy H1).
// Usage: npm run berkeley-db. It needs a C compiler and Debian's libdb1-compat.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { sumOf } from '../dist/collections/sum.js';
import { forestOf } from '../dist/kinds/classes/kind.js';
import { OperationSource } from '../dist/kinds/classes/operations.js';
import { planSpec } from '../dist/plan/plan.js';
import { renderTable } from '../dist/report/table.js';
import { measureBuild } from '../dist/run/driver/measure-build.js';
import { findSpec } from '../dist/spec/bundled.js';

const FIGURES = {
  7.2: 'random, large',
  7.3: 'sorted, large',
  7.4: 'random, small',
  7.5: 'sorted, small',
};
const PAGE_KIB = [1, 4, 16, 32];
const POOL_KIB = [100, 500, 1000, 3000, 5000];
const TOLERANCE = 0.15;

const folder = mkdtempSync(join(tmpdir(), 'oodb-index-berkeley-db-'));
process.once('exit', () => rmSync(folder, { recursive: true }));
const source = fileURLToPath(new URL('berkeley-db.c', import.meta.url));
execFileSync('cc', ['-O2', '-rdynamic', '-o', join(folder, 'run'), source, '-ldl']);

/** For each pool, the reads of each query. Each run of queries opens the trees afresh. */
function inLibrary({ scenario, storage, choice }, results) {
  const operations = new OperationSource(scenario);
  const forest = forestOf(scenario, choice);
  const { trees } = forest;
  const opened = (kib, lines) => [
    ...trees.map((_, at) => `open ${at} ${storage.pageSize} ${kib * 1024}`),
    ...lines,
    ...trees.map((_, at) => `close ${at}`),
  ];
  const puts = [...operations.load()].flatMap(({ classId, key, oid }) =>
    trees.flatMap(({ classes }, at) =>
      classes.includes(classId) ? `put ${at} ${key} ${oid}` : [],
    ),
  );
  const scans = [...operations.operations(0)].flatMap(({ wanted, low, high }) => [
    ...forest.cover(wanted).map(([at]) => `scan ${at} ${low} ${high}`),
    'end',
  ]);
  for (const name of readdirSync(folder)) if (name !== 'run') rmSync(join(folder, name));
  const input = [opened(50_000, puts), ...POOL_KIB.map((kib) => opened(kib, scans))]
    .flat()
    .join('\n');
  const lines = execFileSync('./run', { cwd: folder, input, encoding: 'utf8' }).trim().split('\n');
  const count = lines.length / POOL_KIB.length;
  const column = (at) => lines.map((line) => Number(line.split(' ')[at]));
  // The single index also scans the objects of other classes.
  if (trees.length > 1 && sumOf(column(1)) !== Math.round(lines.length * results))
    throw new Error('the answers differ');
  return POOL_KIB.map((_, at) => column(0).slice(at * count, (at + 1) * count));
}

/** Each cell has the ratio of total reads and the QE ratio, by the library and by each way of pooling. */
function cellsOf(figure, pageKib) {
  const buildsWith = (poolPer) => {
    const settings = { 'storage.pageSize': pageKib * 1024, 'storage.poolPer': poolPer };
    const pools = POOL_KIB.map((kib) => `${kib}: {storage.bufferPool: ${kib}KiB}`);
    const overrides = Object.entries({ ...settings, 'sweep.poolKiB': `{${pools}}` }).map(
      ([setting, value]) => ({ setting, value: String(value), flag: setting }),
    );
    return planSpec(findSpec(`thesis-figure-${figure}`), { overrides }).builds;
  };
  const [own, shared] = ['tree', 'index'].map(buildsWith);
  const rows = [own, shared].map((builds) => builds.map((build) => measureBuild(build)[0]));
  const sides = [
    own.map((build) => inLibrary(build, rows[0][1][0].measures.results)),
    ...rows.map((both) => both.map((pools) => pools.map(({ versus }) => versus.queryReads))),
  ];
  return POOL_KIB.map((_, pool) => ({
    ratios: sides.map(([single, division]) => sumOf(single[pool]) / sumOf(division[pool])),
    qes: sides.map(([single, division]) => {
      const each = single[pool].map(
        (reads, at) => Math.max(1, reads) / Math.max(1, division[pool][at]),
      );
      return sumOf(each) / each.length;
    }),
  }));
}

const all = [];
const lines = Object.entries(FIGURES).flatMap(([figure, words]) =>
  PAGE_KIB.flatMap((pageKib) => {
    const cells = cellsOf(figure, pageKib);
    all.push(...cells);
    if (pageKib !== 4) return [];
    return [0, POOL_KIB.length - 1].map((at) => [
      words,
      `${POOL_KIB[at]} KiB`,
      ...cells[at].ratios.map((ratio) => ratio.toFixed(2)),
    ]);
  }),
);
const sides = [0, 1, 2];
const gaps = sides.map((side) =>
  all.map(({ ratios }) => Math.abs(ratios[side] / ratios[0] - 1)).sort((one, other) => one - other),
);
const median = (sorted) => (sorted[sorted.length / 2 - 1] + sorted[sorted.length / 2]) / 2;
const percent = (share) => `${(100 * share).toFixed(1)}%`;
const overall = [
  ['Gap in the median cell', '', '', ...gaps.slice(1).map((own) => percent(median(own)))],
  ['Gap in the worst cell', '', '', ...gaps.slice(1).map((own) => percent(own.at(-1)))],
  [
    `Cells of ${all.length} with a QE ratio of 2 or more`,
    '',
    ...sides.map((side) => String(all.filter(({ qes }) => qes[side] >= 2).length)),
  ],
];
const header = ['Input, queries', 'Pool', 'Berkeley DB', 'A pool for each tree', 'One pool'];
const caption = "The single index's total reads over class-division's, with 4K pages";
console.log(renderTable({ caption, header, firstFigure: 2, groups: [lines, overall] }, 'markdown'));
if (median(gaps[1]) > TOLERANCE) process.exitCode = 1;
