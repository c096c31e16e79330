import { findClass, type Hierarchy } from '../../indexes/classes/hierarchy.js';
import { SettingError } from '../../input/errors.js';
import type { PlanContext } from '../kind.js';
import { weighedPairs, type GeneratedData } from './scenario.js';
import type { GeneratedSetting } from './settings.js';

const MOST_PAIRS = 200_000_000;

const DEPENDENT_SETTINGS = [
  { key: 'share', on: 'overlap', value: 'partial' },
  { key: 'contiguous', on: 'overlap', value: 'disjoint' },
  { key: 'skew', on: 'distribution', value: 'zipf' },
] as const;

export function planGenerator(
  { classSizes, ...setting }: GeneratedSetting,
  hierarchy: Hierarchy,
  context: PlanContext,
): GeneratedData {
  for (const { key, on, value } of DEPENDENT_SETTINGS) {
    if (setting[key] !== undefined && setting[on] !== value) {
      context.note(`data.${key} has an effect only where data.${on} is ${value}`);
    }
  }
  const { overlap, keys } = setting;
  const pairs = weighedPairs(setting, hierarchy.classCount);
  if (pairs > MOST_PAIRS) {
    throw new SettingError(
      ['data', 'keys'],
      `the generator would weigh ${pairs} pairs of class and key, and its limit is ${MOST_PAIRS}. ` +
        'Use fewer keys, or uniform keys with independent overlap.',
    );
  }
  const weights = classWeights(classSizes, hierarchy);
  if (overlap === 'complete' && setting.objects < keys * weights.filter(Boolean).length) {
    context.note('there are too few objects for every class to have every key');
  }
  return { source: 'generator', ...setting, classWeights: weights };
}

export function classWeights(
  sizes: GeneratedSetting['classSizes'],
  hierarchy: Hierarchy,
): number[] {
  const { names, classCount } = hierarchy;
  if (sizes === 'equal') return names.map(() => 1);
  if (sizes === 'linear') return names.map((_, classId) => classId + 1);
  if (sizes === 'doubling') return names.map((_, classId) => 2 ** (classId + 1 - classCount));
  if ('byLevel' in sizes && hierarchy.find('byLevel') === undefined) {
    return weightsByLevel(sizes.byLevel, hierarchy);
  }
  const weights = names.map(() => 0);
  for (const [name, weight] of Object.entries<number>(sizes)) {
    weights[findClass(name, hierarchy, ['data', 'classSizes', name])] = weight;
  }
  if (weights.every((weight) => weight === 0)) {
    throw new SettingError(['data', 'classSizes'], 'all weights are 0. Give some class a weight.');
  }
  return weights;
}

/** Ooi et al. (1996, section 5.1): each level, from the last up, takes `p` of what is left. */
function weightsByLevel(p: number, { depths }: Hierarchy): number[] {
  if (p <= 0 || p > 1) {
    const problem = `${p} is not a probability. Write a share above 0 and up to 1.`;
    throw new SettingError(['data', 'classSizes', 'byLevel'], problem);
  }
  const widths: number[] = [];
  for (const depth of depths) widths[depth] = (widths.at(depth) ?? 0) + 1;
  return depths.map(
    (depth) => ((depth === 0 ? 1 : p) * (1 - p) ** (widths.length - 1 - depth)) / widths[depth],
  );
}
