import { listOf, SettingError, type SettingPath } from '../../input/errors.js';
import { apportion } from '../apportion.js';
import type { Step } from '../family.js';
import { unknownClass } from './build-hierarchy.js';
import type { Hierarchy } from './hierarchy.js';
import type { Coverage, GeneratedStep, Part } from './scenario.js';
import type { CoverageSetting, PartSetting, WorkloadSetting } from './workload-settings.js';

export function planGeneratedStep(
  { name, workload, point }: Step<Exclude<WorkloadSetting, { type: 'file' }>>,
  hierarchy: Hierarchy,
): GeneratedStep {
  const path = ['workloads', name];
  let parts: Part[] = [];
  if (workload.type === 'mixed') {
    const weights = workload.parts.map(({ weight }) => weight);
    if (weights.every((weight) => weight === 0)) {
      throw new SettingError([...path, 'parts'], 'all weights are 0. Give some part a weight.');
    }
    parts = apportion(workload.count, weights).map((count, at) =>
      planPart(workload.parts[at], count, hierarchy, [...path, 'parts', at]),
    );
  } else if (workload.type !== 'build') {
    parts = [planPart({ ...workload, weight: 1 }, workload.count, hierarchy, path)];
  }
  // The points of a sweep share their queries' keys and targets, so that they differ by the swept
  // setting alone. Updates may not: each point would insert the same objects again.
  const isReadOnly = parts.every(({ op }) => op === 'query');
  return { source: 'generator', stream: isReadOnly ? name : `${name} ${point}`, parts };
}

function planPart(part: PartSetting, count: number, hierarchy: Hierarchy, path: SettingPath): Part {
  if (part.type === 'insert' || part.type === 'delete') return { op: part.type, count };
  const range = part.type === 'range' ? part.range : 0;
  return { op: 'query', count, range, coverage: planCoverage(part, hierarchy, path) };
}

function planCoverage(
  { scope, target, classes, select }: CoverageSetting,
  hierarchy: Hierarchy,
  path: SettingPath,
): Coverage {
  const { classCount, subtreeSizes } = hierarchy;
  const everyClass = [...subtreeSizes.keys()];
  function fail(key: string, problem: string): never {
    throw new SettingError([...path, key], problem);
  }
  const find = (key: string, name: string): number =>
    hierarchy.find(name) ?? fail(key, unknownClass(name, hierarchy));

  if (select !== undefined && typeof classes !== 'number') {
    fail('select', 'it chooses a number of classes. Add "classes: N", or remove it.');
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
    fail('classes', `the hierarchy has ${classCount} classes, not ${classes}. Ask for fewer.`);
  }
  if (select === 'random') return { pick: 'sample', count: classes };
  if (select === 'up') return { pick: 'all', among: everyClass.slice(-classes) };
  if (select !== 'subtree') return { pick: 'all', among: everyClass.slice(0, classes) };
  const tops = everyClass.filter((classId) => subtreeSizes[classId] === classes);
  if (tops.length === 0) {
    const sizes = [...new Set(subtreeSizes)].sort((one, other) => one - other);
    fail('classes', `no subtree has exactly ${classes} classes. Use one of: ${listOf(sizes)}.`);
  }
  return { pick: 'subtree', among: tops };
}
