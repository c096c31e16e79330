import type { Hierarchy } from '../../indexes/classes/hierarchy.js';
import { InputError, SettingError } from '../../input/errors.js';
import { KeyCollector } from '../../input/values/keys.js';
import { Ids } from '../data/ids.js';
import { highestOidOf } from '../data/object-rows.js';
import { counted, describeLeftOut, surveyKeys } from '../data/summary.js';
import type { PlanContext, Step } from '../kind.js';
import { checkUpdates } from '../workloads/check-updates.js';
import { planSteps } from '../workloads/workloads.js';
import { TYPES } from '../data/column-types.js';
import { checkModelFits } from './cost-model.js';
import { readObjects, readOperations, type ClassReader } from './files.js';
import { generatedSizes } from './generator.js';
import { buildHierarchy } from './hierarchy/build-hierarchy.js';
import { OperationSource } from './operations.js';
import { planGenerator } from './plan-generator.js';
import { planTable } from './plan-table.js';
import { planGeneratedStep } from './plan-workloads.js';
import { countByClass, outline, type ClassScenario } from './scenario.js';
import {
  DEFAULT_HIERARCHY,
  type FileSetting,
  type GeneratedSetting,
  type HierarchySetting,
  type Settings,
} from './settings.js';
import type { WorkloadSetting } from './workload-settings.js';

export function plan(
  { hierarchy, data, table, model }: Settings,
  workloads: readonly Step<WorkloadSetting>[],
  context: PlanContext,
): ClassScenario {
  const scenario =
    data.file === undefined
      ? planGenerated(hierarchy ?? DEFAULT_HIERARCHY, data, workloads, Boolean(table), context)
      : planFromFile(hierarchy, data, workloads, Boolean(table), withKeyWidth(table, context));
  checkUpdates(scenario, outline(scenario), workloads, () => new OperationSource(scenario));
  if (!table) refuseFetch(scenario, workloads);
  if (context.isModelled) checkModelFits(scenario, workloads);
  else if (model) context.note('"model" has an effect only where the method is model');
  return { ...scenario, table: table && planTable(table, scenario), model };
}

/** A UUID takes 16 bytes, however long its text is. */
function withKeyWidth(table: Settings['table'], context: PlanContext): PlanContext {
  const { bytes } = TYPES[table?.types?.key ?? 'text'];
  return {
    ...context,
    foundTextKeys(meanBytes) {
      context.foundTextKeys(bytes ?? meanBytes);
    },
  };
}

function refuseFetch({ steps }: ClassScenario, workloads: readonly Step[]): void {
  const at = steps.findIndex(
    (step) =>
      step.source === 'generator' && step.parts.some((part) => part.op === 'query' && part.fetch),
  );
  if (at >= 0)
    throw new SettingError(
      ['workloads', workloads[at].name],
      'it fetches rows, and the spec has no table. Add, say, "table: {rowBytes: 100}".',
    );
}

function planGenerated(
  hierarchySetting: HierarchySetting,
  setting: GeneratedSetting,
  workloads: readonly Step<WorkloadSetting>[],
  hasTable: boolean,
  context: PlanContext,
): ClassScenario {
  const hierarchy = buildHierarchy(hierarchySetting, context);
  const data = planGenerator(setting, hierarchy, context);
  const collector = new KeyCollector(context, 'number');
  const sizes = (): number[] => generatedSizes(data, context.seed);
  const steps = stepsOf(
    workloads,
    { hierarchy, collector, ids: new Ids(), hasTable },
    sizes,
    context,
  );
  replaceKeys(steps, collector.values());
  return { seed: context.seed, hierarchy: plain(hierarchy), data, steps };
}

function planFromFile(
  hierarchySetting: HierarchySetting | undefined,
  setting: FileSetting,
  workloads: readonly Step<WorkloadSetting>[],
  hasTable: boolean,
  context: PlanContext,
): ClassScenario {
  const collector = new KeyCollector(context, setting.keyType);
  const read = readObjects(setting, hierarchySetting, collector, context);
  const { table, objects, hierarchy, rows } = read;
  // The type is inferred before any query is read, since a bound such as "0" may stand among names.
  const keyType = collector.inferType();
  const sizes = (): number[] => countByClass(objects, hierarchy);
  const steps = stepsOf(
    workloads,
    { hierarchy, collector, ids: rows.ids, hasTable },
    sizes,
    context,
  );
  const ranked = collector.rank(keyType);
  replaceKeys(steps, ranked.ranks);
  const keys = objects.keys.map((key) => ranked.ranks[key]);
  const classes = counted(new Set(objects.classes).size, 'class', 'classes');
  context.note(
    `${table.path}: read ${counted(keys.length, 'object')} in ${classes}, with ${surveyKeys('key', ranked, [keys], context)}; ${describeLeftOut(rows.leftOut, 'an empty key')}`,
  );
  const data = {
    source: 'file',
    objects: { ...objects, keys },
    highestOid: highestOidOf(rows),
    keyTexts: ranked.texts,
    order: setting.order,
    keyType: ranked.type,
    table,
  } as const;
  return { seed: context.seed, hierarchy: plain(hierarchy), data, steps };
}

function plain({ names, parents, laterParents }: Hierarchy): ClassScenario['hierarchy'] {
  return { names, parents, laterParents };
}

function stepsOf(
  workloads: readonly Step<WorkloadSetting>[],
  reader: ClassReader,
  countSizes: () => number[],
  context: PlanContext,
): ClassScenario['steps'] {
  let sizes: number[] | undefined;
  const classes = { hierarchy: reader.hierarchy, sizes: () => (sizes ??= countSizes()) };
  return planSteps(
    workloads,
    context,
    (file) => readOperations(file, reader, context),
    (step) => planGeneratedStep(step, classes, context),
  );
}

/** Turns the collector's numbers into keys. An open end stays infinite. */
function replaceKeys(steps: ClassScenario['steps'], keys: ArrayLike<number>): void {
  const keyOf = (number: number): number => (Number.isFinite(number) ? keys[number] : number);
  for (const step of steps) {
    if (step.source !== 'file') continue;
    for (const row of step.rows) {
      if (row.key !== undefined) row.key = keyOf(row.key);
      if (row.op !== 'query') continue;
      row.keyHigh = keyOf(row.keyHigh);
      if (row.keyHigh < row.key) {
        throw new InputError(`${step.path}:${row.line}`, 'key_high is below key. Swap the two.');
      }
    }
  }
}
