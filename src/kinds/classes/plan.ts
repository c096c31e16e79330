import type { Hierarchy } from '../../indexes/classes/hierarchy.js';
import { InputError } from '../../input/errors.js';
import { KeyCollector } from '../../input/keys.js';
import type { PlanContext, Step } from '../kind.js';
import { checkUpdates } from '../workloads/check-updates.js';
import { buildHierarchy } from './build-hierarchy.js';
import { checkModelFits } from './cost-model.js';
import { readObjects, readOperations } from './files.js';
import { OperationSource } from './operations.js';
import { planGenerator } from './plan-generator.js';
import { planGeneratedStep } from './plan-workloads.js';
import { objectCount, outline, type Scenario } from './scenario.js';
import { DEFAULT_HIERARCHY, type Settings } from './settings.js';
import type { WorkloadSetting } from './workload-settings.js';

export function plan(
  { hierarchy: hierarchySetting, data: setting, model }: Settings,
  workloads: readonly Step<WorkloadSetting>[],
  context: PlanContext,
): Scenario {
  const collector = new KeyCollector(context);
  const declared = hierarchySetting && buildHierarchy(hierarchySetting, context);
  let scenario: Scenario;
  if (setting.file === undefined) {
    const hierarchy = declared ?? buildHierarchy(DEFAULT_HIERARCHY, context);
    const data = planGenerator(setting, hierarchy, context);
    const steps = planSteps(workloads, hierarchy, collector, context);
    replaceKeys(steps, collector.values());
    scenario = { seed: context.seed, hierarchy: plain(hierarchy), data, steps };
  } else {
    const { objects, hierarchy, highestOid } = readObjects(setting, declared, collector, context);
    // The objects settle the type. A query's bound need not look like them: "0" precedes all names.
    const keyType = setting.keyType ?? collector.inferType();
    const steps = planSteps(workloads, hierarchy, collector, context);
    const { ranks, texts } = collector.rank(keyType);
    replaceKeys(steps, ranks);
    const ranked = { ...objects, keys: objects.keys.map((key) => ranks[key]) };
    const data = {
      source: 'file',
      objects: ranked,
      highestOid,
      keyTexts: texts,
      order: setting.order,
    } as const;
    scenario = { seed: context.seed, hierarchy: plain(hierarchy), data, steps };
  }
  checkUpdates({
    outline: outline(scenario),
    workloads,
    sources: scenario.steps.map(({ source }) => source),
    hasNoKeys: scenario.data.source === 'file' && objectCount(scenario) === 0,
    start: () => new OperationSource(scenario),
  });
  if (context.method === 'model') checkModelFits(scenario, workloads);
  else if (model) context.note('"model" has an effect only where the method is model');
  return { ...scenario, model };
}

function plain({ names, parents }: Hierarchy): Scenario['hierarchy'] {
  return { names, parents };
}

function planSteps(
  workloads: readonly Step<WorkloadSetting>[],
  hierarchy: Hierarchy,
  collector: KeyCollector,
  context: PlanContext,
): Scenario['steps'] {
  return workloads.map((step) => {
    const { name, workload } = step;
    if (workload.type !== 'file') {
      return planGeneratedStep(step as Step<typeof workload>, hierarchy, context);
    }
    const file = context.readFile(workload.file, ['workloads', name, 'file']);
    return {
      source: 'file',
      path: file.path,
      rows: readOperations(file, hierarchy, collector, context),
    };
  });
}

/** Turns the collector's numbers into keys. */
function replaceKeys(steps: Scenario['steps'], keys: ArrayLike<number>): void {
  for (const step of steps) {
    if (step.source !== 'file') continue;
    for (const row of step.rows) {
      if (row.key !== undefined) row.key = keys[row.key];
      if (row.op !== 'query') continue;
      row.keyHigh = keys[row.keyHigh];
      if (row.keyHigh < row.key) {
        throw new InputError(`${step.path}:${row.line}`, 'key_high is below key. Swap the two.');
      }
    }
  }
}
