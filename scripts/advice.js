// Does advice hold? For each spec, advises, and then runs every candidate on three other seeds with
// ten times the queries, in a warm pool. Prints how far the winner then is behind the best.
// Usage: node scripts/advice.js [COUNT | SPEC...], after npm run build. A count makes random specs.
import { advise } from '../dist/advice/advise.js';
import { planRequest } from '../dist/advice/request.js';
import { sumOf } from '../dist/collections/sum.js';
import { readTextFile } from '../dist/input/text/text-file.js';
import { planSpec } from '../dist/plan/plan.js';
import { runPlans } from '../dist/run/pipeline.js';
import { withScheduler } from '../dist/run/scheduler.js';
import { Random } from '../dist/sampling/random.js';

const FRESH_SEEDS = [101, 102, 103];

/** Listings on the classes of two queries. The second may run among updates. */
function asListings(queries, fetch, pick) {
  const [first, second] = queries.map((query) => ({
    ...query,
    type: 'range',
    range: pick([0.05, 0.3, 1]),
    distribution: pick(['uniform', 'latest']),
    limit: pick([10, 20, { upTo: 100 }]),
    direction: pick(['ascending', 'descending']),
    fetch,
  }));
  const change = { type: pick(['insert', 'update']), keys: pick(['random', 'rising']) };
  return [first, pick([second, { type: 'mixed', parts: [{ ...second, weight: 4 }, change] }])];
}

function randomSpec(number) {
  const random = new Random(number, 'advice');
  const pick = (choices) => random.pick(choices);
  const sort = ['classes', 'listings', 'paths', 'classes', 'intervals', 'listings', 'points'][
    number % 7
  ];
  const kind = sort === 'listings' ? 'classes' : sort;
  const range = () => pick([0.001, 0.01, 0.05]);
  const { queries, ...settings } = {
    classes: () => ({
      hierarchy: { classes: pick([6, 15, 40, 120]), fanout: pick([2, 3, 6]) },
      data: {
        objects: 30_000,
        keys: pick([300, 5000, 30_000]),
        classSizes: pick(['equal', 'linear', { byLevel: 0.5 }]),
        order: pick(['random', 'random', 'sorted']),
      },
      queries: [0, 1].map(() => ({
        ...pick([
          { type: 'point' },
          { type: 'range', range: range() },
          { type: 'range', range: range(), distribution: 'zipf' },
        ]),
        ...pick([
          { scope: 'class' },
          { scope: 'subtree' },
          { level: 2 },
          { classes: 3, select: 'random' },
        ]),
      })),
    }),
    paths: () => ({
      data: { objects: 8000, length: pick([3, 4, 5]) },
      queries: [{ type: 'simple' }, { type: 'simple', step: 'random', to: 'random' }],
    }),
    intervals: () => ({
      data: { objects: 30_000, lengths: pick(['exponential', 'pareto']), length: pick([10, 1000]) },
      queries: [{ type: 'stab' }, { type: 'intersect', range: range() }],
    }),
    points: () => ({
      data: { objects: 30_000, distribution: pick(['uniform', 'clustered']) },
      queries: [0, 1].map(() => ({
        type: 'three-sided',
        width: range(),
        depth: pick([0.01, 0.5, 1]),
      })),
    }),
  }[kind]();
  const table = sort === 'listings' ? pick([undefined, {}, { order: 'class' }]) : undefined;
  const work =
    sort === 'listings'
      ? asListings(queries, Boolean(table), pick)
      : [...queries, ...pick([[], [{ type: 'insert' }]])];
  const workloads = work.map((workload, at) => [
    `w${at + 1}`,
    { ...workload, weight: pick([1, 3, 10]) },
  ]);
  const storage = { pageSize: pick([1024, 4096]), bufferPool: pick([0, 16, 64, 256]) };
  const text = JSON.stringify({
    kind,
    storage,
    ...settings,
    table,
    workloads: Object.fromEntries(workloads),
  });
  return {
    file: { path: `random-${number}.json`, text },
    limit: pick([undefined, { factor: 1.3 }, { factor: 2 }]),
  };
}

async function regretOf({ file, limit }, scheduler) {
  const run = async (plan) => (await runPlans([plan], scheduler))[0];
  const request = planRequest(file, {});
  const { entrants, measure, mostPages } = (await advise(request, { limit }, { run })).ranking;
  const fitting = entrants.filter(({ score }) => score.pages <= mostPages);
  const { spec } = request.plan;
  const workloads = Object.entries(spec.workloads).map(([name, workload]) => {
    const count = 10 * workload.count;
    return [name, { ...workload, count, warmup: count, perPart: undefined }];
  });
  const costs = new Map(fitting.map(({ label }) => [label, 0]));
  for (const seed of FRESH_SEEDS) {
    const indexes = fitting.map(({ choice }) => choice);
    const text = JSON.stringify({
      ...spec,
      seed,
      indexes,
      workloads: Object.fromEntries(workloads),
    });
    const { rows } = await run(planSpec({ ...file, text }));
    for (const {
      identity: [, label, name],
      measures,
    } of rows) {
      const { weight } = request.workloads.find((workload) => workload.name === name);
      const cost =
        measure === 'accesses'
          ? measures.page_accesses
          : measures.disk_reads + measures.disk_writes;
      costs.set(label, costs.get(label) + (weight * cost) / FRESH_SEEDS.length);
    }
  }
  // Where the winner runs from the pool, one that needs the disk has lost, however few pages it touches.
  const rivals = fitting.filter(({ score }) => measure === 'diskIo' || score.diskIo.mean < 0.01);
  const [best] = rivals
    .map(({ label }) => label)
    .sort((one, other) => costs.get(one) - costs.get(other));
  const [{ label: winner }] = entrants;
  const regret = costs.get(winner) / costs.get(best) - 1;
  console.log(
    `${file.path}: ${winner} is ${(100 * regret).toFixed(1)}% behind ${best} (${measure} ${costs.get(best).toFixed(2)}, ${fitting.length} candidates)`,
  );
  return regret;
}

const given = process.argv.length > 2 ? process.argv.slice(2) : ['20'];
const questions = given.flatMap((word) =>
  /^\d+$/.test(word)
    ? Array.from({ length: Number(word) }, (_, at) => randomSpec(at + 1))
    : [{ file: readTextFile(word) }],
);
await withScheduler(undefined, async (scheduler) => {
  const regrets = [];
  for (const question of questions) regrets.push(await regretOf(question, scheduler));
  const percent = (share) => `${(100 * share).toFixed(1)}%`;
  console.log(
    `Mean ${percent(sumOf(regrets) / regrets.length)}, worst ${percent(Math.max(...regrets))}`,
  );
});
