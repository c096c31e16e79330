// Sets the simulator's postgres profile beside the embedded engine, and fails if they part on classes.
// Usage: npm run postgres [-- [--postgres URL] [NAME or SPEC...]]. The names are those of GENERATED,
// and by default it runs them all. With a URL, it measures that server.
import { parseArgs } from 'node:util';
import { readTextFile } from '../dist/input/text/text-file.js';
import { planSpec } from '../dist/plan/plan.js';
import { rowObjects } from '../dist/report/formats.js';
import { renderTable } from '../dist/report/table.js';
import { runPlans } from '../dist/run/pipeline.js';
import { withScheduler } from '../dist/run/scheduler.js';

const data = { objects: 1_000_000 };
const count = 50;
/** The queries of `rows` are on 1, 4, 13 and all 40 classes. */
const SIZES = { 1: { scope: 'class' }, 4: { level: 3 }, 13: { level: 2 }, 40: { level: 1 } };
const FORMS = {
  range: { range: 0.002 },
  first: { range: 0.3, limit: 20 },
  last: { range: 0.3, limit: 20, direction: 'descending' },
};
const withRows = (order) => ({
  hierarchy: { classes: 40, fanout: 3 },
  data: { objects: 200_000 },
  table: { rowBytes: 200, order },
  workloads: Object.fromEntries(
    Object.entries(FORMS).flatMap(([form, query]) =>
      Object.entries(SIZES).map(([size, classes]) => [
        `${form} ${size}`,
        { type: 'range', fetch: true, count, ...query, ...classes },
      ]),
    ),
  ),
});
const GENERATED = {
  classes: {
    hierarchy: { classes: 40, fanout: 3 },
    data,
    workloads: {
      class: { type: 'range', range: 0.01, scope: 'class', count },
      subtree: { type: 'range', range: 0.01, level: 2, count },
      root: { type: 'range', range: 0.01, level: 1, count },
      point: { type: 'point', scope: 'subtree', count },
    },
  },
  'rows-load': withRows('load'),
  'rows-class': withRows('class'),
  'rows-key': withRows('key'),
  intervals: {
    kind: 'intervals',
    data,
    workloads: { stab: { type: 'stab', count }, intersect: { type: 'intersect', count } },
  },
  points: {
    kind: 'points',
    data,
    workloads: {
      'two-sided': { type: 'two-sided', count },
      'three-sided': { type: 'three-sided', count },
    },
  },
};

/** Its files' names are made whole, since the spec is then run as an object. */
function specIn(path) {
  const { spec, inputs } = planSpec(readTextFile(path));
  const whole = (key, value) => (key === 'file' ? (inputs.get(value)?.path ?? value) : value);
  return JSON.parse(JSON.stringify(spec, whole));
}

/** As the library's, which cannot name a server. */
async function runSpec(spec, options = {}) {
  const plan = planSpec({ path: 'spec', text: JSON.stringify(spec, null, 2) });
  const [run] = await withScheduler(undefined, (scheduler) => runPlans([plan], scheduler, options));
  return { rows: rowObjects([run]), failures: run.failures };
}

function holds({ index, page_accesses: measured, index_pages: size, object_pages }, simulated) {
  const share = index === 'composite-index' && object_pages === undefined ? 0.3 : 0.15;
  return (
    Math.abs(simulated.page_accesses - measured) <= Math.max(3, share * measured) &&
    Math.abs(simulated.index_pages - size) <= 0.1 * size
  );
}

const { values: options, positionals } = parseArgs({
  options: { postgres: { type: 'string' } },
  allowPositionals: true,
});
for (const caption of positionals.length > 0 ? positionals : Object.keys(GENERATED)) {
  const spec = Object.hasOwn(GENERATED, caption) ? GENERATED[caption] : specIn(caption);
  const common = { ...spec, storage: { profile: 'postgres' }, sweep: undefined };
  const measured = await runSpec({ ...common, method: 'postgres', indexes: 'all' }, options);
  const indexes = [...new Set(measured.rows.map(({ index }) => index))];
  const simulated = await runSpec({ ...common, method: 'simulate', indexes });
  for (const failure of [...measured.failures, ...simulated.failures]) throw new Error(failure);

  const pairs = measured.rows.map((row, at) => [simulated.rows[at], row]);
  const lines = indexes.map((index) => {
    const own = pairs.filter(([row]) => row.index === index);
    return [
      index,
      ...own.map((pair) => pair.map((row) => row.page_accesses.toFixed(1)).join(' / ')),
      own[0].map((row) => row.index_pages).join(' / '),
    ];
  });
  const header = ['index', ...new Set(measured.rows.map(({ workload }) => workload)), 'pages'];
  console.log(renderTable({ caption, header, firstFigure: 1, groups: [lines] }, 'markdown'));
  if ((spec.kind ?? 'classes') !== 'classes') continue;
  const gaps = pairs.map(([ours, theirs]) => Math.abs(ours.page_accesses - theirs.page_accesses));
  const misses = pairs.filter(([ours, theirs]) => !holds(theirs, ours));
  console.log(
    `${pairs.length} cells: ${gaps.filter((gap) => gap === 0).length} equal, ${misses.length} too far apart. The widest gap is ${Math.max(...gaps).toFixed(2)} pages.\n`,
  );
  if (misses.length > 0) process.exitCode = 1;
}
