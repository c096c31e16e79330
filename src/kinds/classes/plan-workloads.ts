import { unknownClass, type Hierarchy } from '../../indexes/classes/hierarchy.js';
import { listOf, SettingError, type SettingPath } from '../../input/errors.js';
import type { PlanContext, Step } from '../kind.js';
import { Misfit, planIfItFits, planParts } from '../workloads/workloads.js';
import type { Coverage, GeneratedStep, MigrationStep, Part } from './scenario.js';
import type { CoverageSetting, PartSetting, WorkloadSetting } from './workload-settings.js';

type Generated = Step<Exclude<WorkloadSetting, { type: 'file' }>>;

export function planGeneratedStep(
  step: Generated,
  hierarchy: Hierarchy,
  context: PlanContext,
): GeneratedStep | MigrationStep {
  return planIfItFits(step, context, () => planStep(step, hierarchy));
}

function planStep(
  { name, workload, point }: Generated,
  hierarchy: Hierarchy,
): GeneratedStep | MigrationStep {
  const path = ['workloads', name];
  if (workload.type === 'migrate') {
    const coverage = planCoverage({ classes: hierarchy.classCount, ...workload }, hierarchy, path);
    return { source: 'migration', stream: `${name} ${point}`, coverage };
  }
  const isPerClass = 'perClass' in workload && workload.perClass;
  if (isPerClass && 'classes' in workload) {
    throw new SettingError(
      [...path, 'perClass'],
      'it does not go with "classes". Use "scope" instead.',
    );
  }
  const planned = planParts<PartSetting, Part>({ name, workload, point }, (part, at) =>
    planPart(part, hierarchy, at),
  );
  return { ...planned, isPerClass };
}

function planPart(part: PartSetting, hierarchy: Hierarchy, path: SettingPath): Part {
  if (part.type === 'insert' || part.type === 'delete') return { op: part.type };
  const range = part.type === 'range' ? part.range : 0;
  return { op: 'query', range, coverage: planCoverage(part, hierarchy, path) };
}

function planCoverage(
  { scope, target, level, classes, select }: CoverageSetting,
  hierarchy: Hierarchy,
  path: SettingPath,
): Coverage {
  const { classCount, depths } = hierarchy;
  const everyClass = [...depths.keys()];
  function fail(key: string, problem: string): never {
    throw new SettingError([...path, key], problem);
  }
  function misfit(key: string, problem: string): never {
    throw new Misfit([...path, key], problem);
  }
  const find = (key: string, name: string): number =>
    hierarchy.find(name) ?? misfit(key, unknownClass(name, hierarchy));

  if (select !== undefined && typeof classes !== 'number') {
    fail('select', 'it chooses a number of classes. Add "classes: N", or remove it.');
  }
  if (level !== undefined) {
    if (target !== undefined || classes !== undefined) {
      fail(
        'level',
        `it does not go with "${target ? 'target' : 'classes'}". Remove one of the two.`,
      );
    }
    const among = everyClass.filter((classId) => depths[classId] === level - 1);
    if (among.length === 0)
      misfit('level', `the hierarchy has no level ${level}. Ask for a higher one.`);
    return { pick: scope ?? 'subtree', among };
  }
  if (classes === undefined) {
    const isRandom = target === undefined || target === 'random';
    return { pick: scope ?? 'subtree', among: isRandom ? everyClass : [find('target', target)] };
  }
  if (scope !== undefined || target !== undefined) {
    fail(scope ? 'scope' : 'target', 'it does not go with "classes". Remove one of the two.');
  }
  if (typeof classes !== 'number') {
    return { pick: 'all', among: classes.map((name) => find('classes', name)) };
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
