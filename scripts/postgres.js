// Sets the simulator's postgres profile beside the embedded engine, and fails if they part on classes.
// Usage: npm run postgres [-- SPEC...]. Without a spec it generates a million objects of each kind.
import { runSpec } from '../dist/index.js';
import { readTextFile } from '../dist/input/text/text-file.js';
import { planSpec } from '../dist/plan/plan.js';
import { renderTable } from '../dist/report/table.js';

const data = { objects: 1_000_000 };
const count = 50;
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

function holds({ index, page_accesses: measured, index_pages: size }, simulated) {
  const share = index === 'composite-index' ? 0.3 : 0.15;
  return (
    Math.abs(simulated.page_accesses - measured) <= Math.max(3, share * measured) &&
    Math.abs(simulated.index_pages - size) <= 0.1 * size
  );
}

const given = process.argv.slice(2).map((path) => [path, specIn(path)]);
for (const [caption, spec] of given.length > 0 ? given : Object.entries(GENERATED)) {
  const common = { ...spec, storage: { profile: 'postgres' }, sweep: undefined };
  const measured = await runSpec({ ...common, method: 'postgres', indexes: 'all' });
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
  const isJudged = (spec.kind ?? 'classes') === 'classes';
  if (isJudged && !pairs.every(([ours, theirs]) => holds(theirs, ours))) process.exitCode = 1;
}
