/** Generated hierarchies. */
import { Hierarchy } from '../../../indexes/classes/hierarchy.js';
import { SettingError } from '../../../input/errors.js';
import { Random } from '../../../sampling/random.js';
import type { PlanContext } from '../../kind.js';
import { MOST_CLASSES, type HierarchySetting } from '../settings.js';
import { levelByLevel } from './declarations.js';

export function generateHierarchy(
  setting: Extract<HierarchySetting, { shape: string }>,
  context: PlanContext,
): Hierarchy {
  const { shape, fanout } = setting;
  const classes =
    setting.levels === undefined ? setting.classes : classesIn(setting.levels, setting.fanout);
  if (fanout !== undefined && (shape === 'chain' || shape === 'star')) {
    context.note(`hierarchy.fanout has no effect on the shape ${shape}`);
  }
  const parents = shapeParents(shape, classes, fanout, new Random(context.seed, 'hierarchy'));
  return new Hierarchy({ names: parents.map((_, classId) => `c${classId + 1}`), parents });
}

function classesIn(levels: number, fanout: number): number {
  const classes = fanout === 1 ? levels : (fanout ** levels - 1) / (fanout - 1);
  if (classes <= MOST_CLASSES) return classes;
  throw new SettingError(
    ['hierarchy', 'levels'],
    `that makes over ${MOST_CLASSES} classes. Use fewer.`,
  );
}

function shapeParents(
  shape: 'balanced' | 'chain' | 'star' | 'random',
  classes: number,
  fanout = Infinity,
  random: Random,
): number[] {
  if (shape === 'random') return randomParents(classes, fanout, random);
  const width = { balanced: fanout, chain: 1, star: classes }[shape];
  return Array.from({ length: classes }, (_, classId) => Math.floor((classId - 1) / width));
}

/** Each class goes under any earlier one that still has room. */
function randomParents(classes: number, fanout: number, random: Random): number[] {
  const children: number[][] = [[]];
  const open = [0];
  for (let added = 1; added < classes; added++) {
    const at = random.below(open.length);
    if (children[open[at]].push(added) < fanout) open.push(added);
    else open[at] = added;
    children.push([]);
  }
  return levelByLevel([0], children).parents;
}
