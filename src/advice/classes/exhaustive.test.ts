/**
 * The search against every plan. With no pool a plan's cost is a sum over its trees, so each
 * possible tree is built and measured once. The cheapest choice of trees for each query bounds a
 * plan from below, and plans are then really run, lowest bound first, until none can be better.
 */
import { expect, test } from 'vitest';
import { sumOf } from '../../collections/sum.js';
import { ClassTree, filterableFormat } from '../../indexes/classes/class-tree.js';
import { OperationSource } from '../../kinds/classes/operations.js';
import { measureBuild } from '../../run/driver/measure-build.js';
import { Random } from '../../sampling/random.js';
import { MemoryDisk } from '../../storage/memory-disk.js';
import { Pager } from '../../storage/pager.js';
import { cost, span } from '../../storage/storage.test-kit.js';
import { adviceFor, requestOf } from '../advice.test-kit.js';
import { IS_LONG } from '../../cli/long.test-kit.js';

const maskOf = (classes) => sumOf(classes.map((classId) => 1 << classId));
const classesOf = (mask) => span(0, 7).filter((classId) => mask & (1 << classId));

function randomSpec(classCount, seed) {
  const random = new Random(seed, 'spec');
  const names = span(1, classCount).map((number) => `c${number}`);
  const query = (coverage) => ({
    type: 'range',
    range: random.pick([0.002, 0.02, 0.1]),
    weight: 1 + random.below(9),
    count: 300,
    ...coverage,
  });
  return {
    storage: { pageSize: 256, bufferPool: 0 },
    hierarchy: { classes: classCount, fanout: 1 + random.below(3) },
    data: { objects: 2500, keys: 2000, classSizes: random.pick(['equal', 'linear', 'doubling']) },
    workloads: {
      alone: query({ scope: 'class' }),
      below: query({ scope: 'subtree' }),
      across: query({ classes: names.filter((_, at) => at === 1 || random.below(2) === 0) }),
      hires: { type: 'insert', count: 60, weight: random.below(8) },
    },
  };
}

/** For each set of classes as a bit mask: its tree's pages, and what each set of queries and the inserts cost there. */
function measureTrees({ scenario, storage, workloads }) {
  const source = new OperationSource(scenario);
  const objects = [...source.load()];
  const operations = workloads.flatMap(({ weight, count }, at) =>
    [...source.operations(at)].map((operation) => ({ ...operation, weight: weight / count })),
  );
  const demands = [
    ...new Set(operations.flatMap(({ wanted }) => (wanted ? [maskOf(wanted.tags)] : []))),
  ];
  const trees = span(0, 2 ** scenario.hierarchy.names.length - 1).map((mask) => {
    const pager = new Pager(storage, new MemoryDisk());
    const tree = pager.uncounted(
      () => new ClassTree(pager, filterableFormat(storage.layout, classesOf(mask).length)),
    );
    const holds = ({ classId }) => mask & (1 << classId);
    const insert = ({ classId, key, oid }) => tree.insert(classId, key, oid);
    pager.uncounted(() => objects.filter(holds).forEach(insert));
    const measured = { queries: demands.map(() => 0), inserts: 0 };
    for (const operation of operations.filter((other) => other.wanted ?? holds(other))) {
      const { wanted, weight } = operation;
      const { reads, writes } = cost(pager, () =>
        wanted ? tree.search(operation, { addRun() {} }) : insert(operation),
      );
      if (wanted) measured.queries[demands.indexOf(maskOf(wanted.tags))] += weight * reads;
      else measured.inserts += weight * (reads + writes);
    }
    return { ...measured, pages: pager.pageCount };
  });
  return { demands, trees };
}

/**
 * Up to four classes, every family of sets. Beyond that: every partition, with any of the queried
 * sets of several classes added, and every family of up to three sets.
 */
function forEachPlan({ demands, trees }, mostPages, visit) {
  const all = trees.length - 1;
  function extend(plan, pages, extras, from, room) {
    if (pages > mostPages) return;
    if (plan.reduce((held, mask) => held | mask, 0) === all) visit(plan);
    for (let at = from; at < extras.length && room > 0; at++)
      if (!plan.includes(extras[at]))
        extend([...plan, extras[at]], pages + trees[extras[at]].pages, extras, at + 1, room - 1);
  }
  extend([], 0, span(1, all), 0, all < 16 ? all : 3);
  const several = demands.filter((mask) => classesOf(mask).length > 1);
  function divide(plan, rest) {
    if (rest === 0) extend(plan, sumOf(plan.map((mask) => trees[mask].pages)), several, 0, all);
    for (let part = rest; part > 0; part = (part - 1) & rest)
      if (part & rest & -rest) divide([...plan, part], rest & ~part);
  }
  divide([], all);
}

function lowerBound(plan, { demands, trees }) {
  const cheapest = (rest, demand) => {
    let least = rest === 0 ? 0 : Infinity;
    for (const mask of plan)
      if (mask & rest & -rest)
        least = Math.min(least, trees[mask].queries[demand] + cheapest(rest & ~mask, demand));
    return least;
  };
  return sumOf(demands.map(cheapest)) + sumOf(plan.map((mask) => trees[mask].inserts));
}

/** The weighted page accesses of an entry under `indexes`, on the spec's own operations. */
function runCost(request, choice) {
  const rows = measureBuild(request.planFor({ indexes: [choice] }).builds[0]).flat();
  return sumOf(
    rows.map(({ measures }, at) => request.workloads[at].weight * measures.page_accesses),
  );
}

const CASES = IS_LONG
  ? span(3, 8).flatMap((classCount) =>
      [1.2, 1.7, 2.5].map((factor, seed) => [classCount, factor, seed]),
    )
  : [[4, 1.7, 1]];

test.each(CASES)(
  'on %i classes within %fx, the plan found is within 5% of the best',
  async (classCount, factor, seed) => {
    const spec = randomSpec(classCount, 10 * classCount + seed);
    const { ranking } = await adviceFor(spec, { limit: { factor }, effort: IS_LONG ? 1 : 0.03 });
    const request = requestOf(spec);
    // single-index and sc-index are plans too.
    const found = ranking.entrants.find(({ choice }) =>
      ['class-division', 'single-index', 'sc-index'].includes(choice.index),
    );
    expect(found.score.pages).toBeLessThanOrEqual(ranking.mostPages);
    const foundCost = runCost(request, found.choice);

    const measured = measureTrees(request);
    const hopeful = [];
    let tried = 0;
    forEachPlan(measured, ranking.mostPages, (plan) => {
      const bound = lowerBound(plan, measured);
      tried++;
      if (bound < foundCost) hopeful.push({ plan, bound });
    });
    let bestCost = foundCost;
    for (const { plan, bound } of hopeful.sort((one, other) => one.bound - other.bound)) {
      if (bound >= bestCost) break;
      const named = plan.map((mask) => classesOf(mask).map((classId) => `c${classId + 1}`));
      bestCost = Math.min(bestCost, runCost(request, { index: 'class-division', plan: named }));
    }
    if (IS_LONG)
      console.log(
        `${classCount} classes, ${factor}x: ${tried} plans, ${(foundCost / bestCost).toFixed(3)}`,
      );
    expect(tried).toBeGreaterThan(classCount);
    expect(foundCost / bestCost).toBeLessThan(1.05);
  },
  300_000,
);
