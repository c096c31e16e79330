import { unknownClass } from '../../indexes/classes/hierarchy.js';
import { SettingError, type SettingPath } from '../../input/errors.js';
import { listOf } from '../../input/messages.js';
import type { PlanContext, Step } from '../kind.js';
import { WorkloadDoesNotFit, planParts } from '../workloads/workloads.js';
import { planTargets, type Classes } from './plan-targets.js';
import type { Coverage, GeneratedStep, MigrationStep, Part } from './scenario.js';
import type { CoverageSetting, PartSetting, WorkloadSetting } from './workload-settings.js';

export function planGeneratedStep(
  { name, workload, point }: Step<Exclude<WorkloadSetting, { type: 'file' }>>,
  known: Classes,
  context: PlanContext,
): GeneratedStep | MigrationStep {
  const path = ['workloads', name];
  if (workload.type === 'migrate') {
    const setting = { classes: known.hierarchy.classCount, ...workload };
    const coverage = planCoverage(setting, known, path, context);
    return { source: 'migration', stream: `${name} ${point}`, coverage };
  }
  const isPerClass = 'perClass' in workload && workload.perClass;
  if (isPerClass && 'classes' in workload) {
    throw new SettingError(
      [...path, 'perClass'],
      'it does not go with "classes". Use "scope" instead.',
    );
  }
  const planned = planParts<PartSetting, Part>({ name, workload, point }, context, (part, at) =>
    planPart(part, known, at, context),
  );
  return { ...planned, isPerClass };
}

function planPart(
  part: PartSetting,
  known: Classes,
  path: SettingPath,
  context: PlanContext,
): Part {
  if (part.type === 'delete') return { op: part.type };
  if (part.type === 'insert' || part.type === 'update')
    return { op: part.type, isRising: part.keys === 'rising' };
  const { limit, direction, fetch } = part;
  if (direction !== undefined && limit === undefined)
    context.note(
      `"direction" in the workload ${String(path[1])} has an effect only with a "limit"`,
    );
  return {
    op: 'query',
    range: part.type === 'range' ? part.range : 0,
    coverage: planCoverage(part, known, path, context),
    isLatest: part.distribution === 'latest',
    limit: typeof limit === 'object' ? limit.upTo : limit,
    isLimitDrawn: typeof limit === 'object',
    isDescending: direction === 'descending',
    fetch,
  };
}

function planCoverage(
  setting: CoverageSetting,
  known: Classes,
  path: SettingPath,
  context: PlanContext,
): Coverage {
  const { scope, classes, select } = setting;
  const { hierarchy } = known;
  const { classCount } = hierarchy;
  const everyClass = [...hierarchy.names.keys()];
  function fail(key: string, problem: string): never {
    throw new SettingError([...path, key], problem);
  }
  function misfit(key: string, problem: string): never {
    throw new WorkloadDoesNotFit([...path, key], problem);
  }
  const find = (name: string): number =>
    hierarchy.find(name) ?? misfit('classes', unknownClass(name, hierarchy));

  if (select !== undefined && typeof classes !== 'number') {
    fail('select', 'it chooses a number of classes. Add "classes: N", or remove it.');
  }
  if (classes === undefined)
    return { pick: scope ?? 'subtree', ...planTargets(setting, known, path, context) };
  for (const key of ['level', 'scope', 'target', 'targetSkew'] as const) {
    if (setting[key] !== undefined)
      fail(key, 'it does not go with "classes". Remove one of the two.');
  }
  if (typeof classes !== 'number') {
    return { pick: 'all', among: classes.map(find) };
  }
  if (classes > classCount) {
    misfit('classes', `the hierarchy has ${classCount} classes, not ${classes}. Ask for fewer.`);
  }
  if (select === 'random') return { pick: 'sample', count: classes };
  if (select === 'up') return { pick: 'all', among: everyClass.slice(-classes) };
  if (select !== 'subtree') return { pick: 'all', among: everyClass.slice(0, classes) };
  const { extentSizes } = hierarchy;
  const tops = everyClass.filter((classId) => extentSizes[classId] === classes);
  if (tops.length === 0) {
    const sizes = [...new Set(extentSizes)].sort((one, other) => one - other);
    misfit('classes', `no subtree has exactly ${classes} classes. Use one of: ${listOf(sizes)}.`);
  }
  return { pick: 'subtree', among: tops };
}
