/** Which classes a query may have as its target, and how likely each is. */
import { unknownClass, type Hierarchy } from '../../indexes/classes/hierarchy.js';
import { SettingError, type SettingPath } from '../../input/errors.js';
import { Random, sequence } from '../../sampling/random.js';
import type { PlanContext } from '../kind.js';
import { WorkloadDoesNotFit } from '../workloads/workloads.js';
import type { Targets } from './scenario.js';
import type { CoverageSetting } from './workload-settings.js';

export interface Classes {
  readonly hierarchy: Hierarchy;
  /** The objects that are loaded into each. */
  readonly sizes: () => readonly number[];
}

const BY_SIZE = 'by-size';

export function planTargets(
  { target = 'random', targetSkew, level }: CoverageSetting,
  { hierarchy, sizes }: Classes,
  path: SettingPath,
  context: PlanContext,
): Targets {
  if (targetSkew !== undefined && target !== 'random') {
    const problem = 'it skews the draw of a random target. Remove it, or "target".';
    throw new SettingError([...path, 'targetSkew'], problem);
  }
  const named = target === 'random' ? undefined : hierarchy.find(target);
  if (target !== 'random' && (target !== BY_SIZE || named !== undefined)) {
    if (level !== undefined) {
      const problem = 'it does not go with a named "target". Remove one of the two.';
      throw new SettingError([...path, 'level'], problem);
    }
    if (named === undefined)
      throw new WorkloadDoesNotFit([...path, 'target'], unknownClass(target, hierarchy));
    if (target === BY_SIZE)
      context.note(`a class is named ${BY_SIZE}, so "target: ${BY_SIZE}" means that class`);
    return { among: [named] };
  }

  const isEligible = (classId: number): boolean =>
    level === undefined || hierarchy.depths[classId] === level - 1;
  const among = [...hierarchy.names.keys()].filter(isEligible);
  if (level !== undefined && among.length === 0) {
    const problem = `the hierarchy has no level ${level}. Ask for a higher one.`;
    throw new WorkloadDoesNotFit([...path, 'level'], problem);
  }
  if (target === BY_SIZE) {
    const weights = among.map((classId) => sizes()[classId]);
    if (weights.some(Boolean)) return { among, weights };
    const where = level === undefined ? '' : ` on level ${level}`;
    const problem = `no class${where} has objects of its own to be drawn by. Use "random".`;
    throw new WorkloadDoesNotFit([...path, 'target'], problem);
  }
  if (targetSkew === undefined) return { among };
  // The seed alone ranks the classes, so all workloads agree on which are hot.
  const order = sequence(hierarchy.classCount);
  new Random(context.seed, 'hot classes').shuffle(order);
  const ranked = [...order].filter(isEligible);
  return { among: ranked, weights: ranked.map((_, at) => (at + 1) ** -targetSkew) };
}
