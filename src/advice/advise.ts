/** Finds the index, and the tuning, that costs a spec's workloads the least disk I/O. */
import { sumOf } from '../collections/sum.js';
import type { IndexChoice, Tuning } from '../indexes/contract.js';
import { InputError } from '../input/errors.js';
import type { TextFile } from '../input/text-file.js';
import { kindNamed } from '../kinds/all.js';
import type { Scenario as ClassScenario } from '../kinds/classes/scenario.js';
import { operationsIn, warmupIn } from '../kinds/kind.js';
import type { Scenario as PathScenario } from '../kinds/paths/scenario.js';
import type { Build } from '../plan/build.js';
import { planSpec, type Plan, type PlanOptions } from '../plan/plan.js';
import type { Row } from '../results/rows.js';
import { INDEX_CELL, WORKLOAD_CELL } from '../spec/columns.js';
import { labelOf } from '../spec/index-choices.js';
import { valueAt } from '../spec/settings-tree.js';
import { tuneClasses } from './tune-classes.js';
import { tunePaths } from './tune-paths.js';

interface Tuner {
  /** What one would choose without asking. */
  readonly usual: string;
  /** `weights` are each step's share of the cost. */
  tune(build: Build, weights: readonly number[]): Tuning[];
}

const TUNERS: Readonly<Record<string, Tuner>> = {
  classes: {
    usual: 'single-index',
    tune: ({ scenario, storage }, weights) =>
      tuneClasses(scenario as ClassScenario, storage, weights),
  },
  paths: {
    usual: 'multiindex',
    tune: ({ scenario, storage }, weights) => tunePaths(scenario as PathScenario, storage, weights),
  },
  intervals: {
    usual: 'endpoint-btree',
    tune: () => ['segment-tree', 'interval-tree'].map((index) => ({ index, caching: false })),
  },
  points: {
    usual: 'x-btree',
    tune: () =>
      ['two-sided-pst', 'three-sided-pst'].flatMap((index) => [
        { index, levels: 1 },
        { index, levels: 1, caching: false },
      ]),
  },
};

export interface Contest {
  readonly plan: Plan;
  readonly usual: string;
  /** By step. They add up to 1. */
  readonly weights: readonly number[];
  readonly tunedLabels: ReadonlySet<string>;
}

/** Plans every index at its defaults, the spec's own entries, and the tunings that look promising. */
export function planContest(file: TextFile, options: PlanOptions): Contest {
  const given = planSpec(file, options);
  const [axis] = given.sweptColumns.cases.filter(
    (_, at) => new Set(given.builds.flatMap(casesOf(at))).size > 1,
  );
  if (axis)
    throw new InputError(
      file.path,
      `advice is for one case, and the spec sweeps ${axis}. Pick a value with --set ${axis}=...`,
    );
  const replan = (indexes: readonly IndexChoice[] | 'all', isLenient = false): Plan =>
    planSpec(
      {
        ...file,
        text: JSON.stringify({ ...given.spec, method: 'simulate', baseline: undefined, indexes }),
      },
      { isLenient, inputs: given.inputs },
    );

  const defaults = replan('all');
  const [first] = defaults.builds;
  const tuner = TUNERS[first.kind];
  const weights = weightsOf(defaults);
  const candidates = new Map<string, IndexChoice>();
  const labels = new Set<string>();
  const tunedLabels = new Set<string>();
  const tuned = tuner.tune(first, weights);
  for (const choice of [...defaults.builds, ...given.builds]
    .map((build) => build.choice)
    .concat(tuned)) {
    const identity = JSON.stringify({ ...choice, label: undefined, until: undefined });
    if (candidates.has(identity)) continue;
    const stem = tuned.includes(choice as Tuning) ? `${choice.index}-tuned` : labelOf(choice);
    let label = stem;
    for (let number = 2; labels.has(label); number++) label = `${stem}-${number}`;
    if (stem !== labelOf(choice)) tunedLabels.add(label);
    labels.add(label);
    candidates.set(identity, { ...choice, label, until: undefined });
  }
  const plan = replan([...candidates.values()], true);
  return { plan: { ...plan, notes: defaults.notes }, usual: tuner.usual, weights, tunedLabels };
}

function casesOf(axis: number): (build: Build) => string[] {
  return ({ steps }) =>
    steps.flatMap(({ rows }) => rows.map(({ identity }) => identity[WORKLOAD_CELL + 1 + axis]));
}

/** Without a `weight`, a workload counts by its operations, so the load does not count at all. */
function weightsOf({ spec, specPath, builds: [{ kind, scenario, steps }] }: Plan): number[] {
  const names = steps.map(({ rows }) => rows[0].identity[WORKLOAD_CELL]);
  const weights = kindNamed(kind)
    .outline(scenario)
    .steps.map((step, at) => {
      const weight = valueAt(spec, ['workloads', names[at], 'weight']);
      return typeof weight === 'number'
        ? weight / names.filter((name) => name === names[at]).length
        : operationsIn(step) - warmupIn(step);
    });
  const total = sumOf(weights);
  if (total === 0)
    throw new InputError(specPath, 'no workload has any weight. Give one a "weight" above 0.');
  return weights.map((weight) => weight / total);
}

export interface Entrant {
  readonly choice: IndexChoice;
  readonly isTuned: boolean;
  /** Weighted means for an operation. */
  readonly diskIo: number;
  readonly accesses: number;
  readonly lowerBound: number;
  /** The most after any workload. */
  readonly pages: number;
  readonly fits: boolean;
}

/** In pages, or as a multiple of the smallest index. */
export type StorageLimit = { readonly pages: number } | { readonly factor: number };

/** The best first. Those over the limit come last. */
export function rank(
  { plan, weights, tunedLabels }: Contest,
  rows: readonly Row[],
  limit?: StorageLimit,
): Entrant[] {
  // A group's rows follow the row for all, under the same order.
  const byOrder = new Map(rows.toReversed().map((row) => [row.order, row.measures]));
  const measured = plan.builds
    .filter(({ choice }) => rows.some(({ identity }) => identity[INDEX_CELL] === labelOf(choice)))
    .map(({ choice, steps }) => {
      const column = (name: string): number[] =>
        steps.map((step) => Number(byOrder.get(step.rows[0].order)?.[name]));
      const mean = (name: string): number =>
        sumOf(column(name).map((figure, at) => figure * weights[at]));
      return {
        choice,
        isTuned: tunedLabels.has(labelOf(choice)),
        diskIo: mean('disk_reads') + mean('disk_writes'),
        accesses: mean('page_accesses'),
        lowerBound: mean('lower_bound'),
        pages: Math.max(...column('index_pages')),
      };
    });
  // No index at all takes no pages, and is no measure of the others.
  const smallest = Math.min(...measured.map(({ pages }) => pages || Infinity));
  const most = limit && ('pages' in limit ? limit.pages : limit.factor * smallest);
  return measured
    .map((entrant) => ({ ...entrant, fits: entrant.pages <= (most ?? Infinity) }))
    .sort(
      (one, other) =>
        Number(other.fits) - Number(one.fits) ||
        one.diskIo - other.diskIo ||
        one.accesses - other.accesses ||
        one.pages - other.pages,
    );
}
