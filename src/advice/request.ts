/** A spec as a request for advice: its one case, its weighted workloads, and the indexes that need no tuning. */
import { sumOf } from '../collections/sum.js';
import { simulator } from '../engines/simulator/engine.js';
import type { IndexChoice } from '../indexes/contract.js';
import { InputError } from '../input/errors.js';
import type { TextFile } from '../input/text/text-file.js';
import { kindNamed } from '../kinds/all.js';
import type { ClassScenario } from '../kinds/classes/scenario.js';
import { operationsIn, warmupIn, type Outline, type Scenario } from '../kinds/kind.js';
import { plannerFor, type Plan, type PlanOptions } from '../plan/plan.js';
import type { Variation } from '../plan/variation.js';
import { WORKLOAD_CELL } from '../spec/columns.js';
import { atDefaults } from '../spec/index-choices.js';
import { valueAt } from '../spec/settings-tree.js';
import type { StorageSettings } from '../storage/layout.js';
import { followsKeys } from './classes/changes.js';

type Stated = NonNullable<Variation['storage']>;

/** One for each step. */
export interface Workload {
  readonly name: string;
  /** With its point of a sweep. */
  readonly description: string;
  readonly type: string;
  /** The operations that the spec would count. */
  readonly count: number;
  readonly hasUpdates: boolean;
  /** Whether the seed makes some classes more popular than others. */
  readonly hasHotClasses: boolean;
  /** They add up to 1. */
  readonly weight: number;
}

export interface AdviceRequest {
  /** Every index that can serve the spec, at its defaults. */
  readonly plan: Plan;
  /** The spec's own entries. */
  readonly own: readonly IndexChoice[];
  readonly kind: string;
  readonly seed: number;
  readonly scenario: Scenario;
  readonly storage: StorageSettings;
  readonly poolPages: number;
  readonly workloads: readonly Workload[];
  readonly load: number;
  /** Of those that are loaded, and those that are left at the end. */
  readonly fewestObjects: number;
  /** Whether it has listings, a table of class objects, or keys that change or are the latest. */
  readonly followsKeys: boolean;
  /** Leaves out any index that cannot serve the spec. */
  planFor(variation: Omit<Variation, 'storage'>): Plan;
}

/** `other` gives a storage that replaces the spec's own, which is first planned on pages of that size. */
export function planRequest(
  file: TextFile,
  options: PlanOptions,
  other?: { pageSize: number; storageFor(given: Plan, stated: Stated): Variation['storage'] },
): AdviceRequest {
  const planner = plannerFor(file, options);
  const { cases } = planner.spec;
  const stated = cases[0].settings.storage;
  const given = planner.plan(
    other && {
      indexes: [atDefaults(planner.spec.kind.indexes[0])],
      storage: { ...stated, pageSize: other.pageSize },
    },
  );
  const axis = given.sweptColumns.cases.find((name) =>
    cases.some(({ cells }) => cells.get(name) !== cases[0].cells.get(name)),
  );
  if (axis)
    throw new InputError(
      file.path,
      `advice is for one case, and the spec sweeps ${axis}. Pick a value with --set ${axis}=...`,
    );
  const changes = { method: simulator.name, storage: other?.storageFor(given, stated) };
  const planFor: AdviceRequest['planFor'] = (variation) =>
    planner.plan({ ...changes, ...variation });
  const plan = planFor({ indexes: planner.spec.kind.indexes.map(atDefaults) });
  const [{ kind, scenario, storage, steps }] = plan.builds;
  const outline = kindNamed(kind).outline(scenario);
  const change = sumOf(
    outline.steps.map(({ counts }) => (counts.insert ?? 0) - (counts.delete ?? 0)),
  );
  return {
    plan: { ...plan, inputs: given.inputs },
    own: given.builds.map(({ choice }) => choice),
    kind,
    seed: Number(valueAt(scenario, ['seed'])),
    scenario,
    storage,
    poolPages: steps.flatMap(({ rows }) => rows)[0].poolPages,
    workloads: workloadsOf(plan, outline),
    load: outline.load,
    fewestObjects: outline.load + Math.min(0, change),
    followsKeys: kind === 'classes' && followsKeys(scenario as ClassScenario),
    planFor,
  };
}

/** Without a `weight`, a workload counts by its operations, so the load does not count at all. */
function workloadsOf({ spec, specPath, builds: [{ steps }] }: Plan, outline: Outline): Workload[] {
  // A step that does not fit the case has no row, and so no name and no weight.
  const names = steps.map(({ rows }) => rows.at(0)?.identity[WORKLOAD_CELL] ?? '');
  const workloads = outline.steps.map((step, at) => {
    const name = names[at];
    const setting = valueAt(spec, ['workloads', name]);
    const [weight, type] = ['weight', 'type'].map((key) => valueAt(setting, [key]));
    const parts = [setting, valueAt(setting, ['parts'])].flat();
    const count = operationsIn(step) - warmupIn(step);
    return {
      name,
      description: steps[at].description,
      type: String(type),
      count,
      hasUpdates: operationsIn(step) > (step.counts.query ?? 0),
      hasHotClasses: parts.some((part) => Boolean(valueAt(part, ['targetSkew']))),
      weight:
        typeof weight === 'number'
          ? weight / names.filter((other) => other === name).length
          : count,
    };
  });
  const total = sumOf(workloads.map(({ weight }) => weight));
  if (total === 0)
    throw new InputError(specPath, 'no workload has any weight. Give one a "weight" above 0.');
  return workloads.map((workload) => ({ ...workload, weight: workload.weight / total }));
}
