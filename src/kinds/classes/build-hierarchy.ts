import { Hierarchy, NO_CLASS } from '../../indexes/classes/hierarchy.js';
import { CsvTable } from '../../input/csv.js';
import { listOf, quote, SettingError, suggest, type SettingPath } from '../../input/errors.js';
import { Random } from '../../sampling/random.js';
import type { PlanContext } from '../kind.js';
import {
  MOST_CLASSES,
  MOST_LEVELS,
  type ClassTreeSetting,
  type HierarchySetting,
} from './settings.js';

/** A class as the user declared it. */
interface Declaration {
  readonly name: string;
  /** Empty for a root. */
  readonly parent: string;
  fail(problem: string): never;
}

export function buildHierarchy(setting: HierarchySetting, context: PlanContext): Hierarchy {
  const hierarchy = arrangeClasses(setting, context);
  const levels = hierarchy.depths[hierarchy.classCount - 1] + 1;
  if (levels <= MOST_LEVELS) return hierarchy;
  const problem = `it has ${levels} levels, and the limit is ${MOST_LEVELS}. Make it shallower.`;
  throw new SettingError(['hierarchy'], problem);
}

function arrangeClasses(setting: HierarchySetting, context: PlanContext): Hierarchy {
  if (setting.shape !== undefined) {
    const { shape, fanout } = setting;
    const classes =
      setting.levels === undefined ? setting.classes : classesIn(setting.levels, setting.fanout);
    if (fanout !== undefined && (shape === 'chain' || shape === 'star')) {
      context.note(`hierarchy.fanout has no effect on the shape ${shape}`);
    }
    const parents = shapeParents(shape, classes, fanout, new Random(context.seed, 'hierarchy'));
    return new Hierarchy({ names: parents.map((_, classId) => `c${classId + 1}`), parents });
  }
  const declarations =
    setting.tree === undefined
      ? readDeclarations(
          new CsvTable(context.readFile(setting.file, ['hierarchy', 'file']), ['class', 'parent']),
        )
      : declareTree(setting.tree, '', ['hierarchy', 'tree']);
  if (declarations.length === 0 || declarations.length > MOST_CLASSES) {
    const problem = `it has ${declarations.length} classes. Give it from 1 to ${MOST_CLASSES}.`;
    throw new SettingError(['hierarchy'], problem);
  }
  return numberClasses(declarations);
}

/** Classes with no superclass, for data that comes without a hierarchy. */
export function flatHierarchy(names: readonly string[]): Hierarchy {
  return new Hierarchy({ names, parents: names.map(() => NO_CLASS) });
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

/** The order of a forest's members from the top, and each one's parent by its place in it. */
function levelByLevel(
  roots: readonly number[],
  children: readonly (readonly number[])[],
): { order: number[]; parents: number[] } {
  const order = [...roots];
  const parents = roots.map(() => NO_CLASS);
  for (const [place, member] of order.entries()) {
    for (const child of children[member]) {
      order.push(child);
      parents.push(place);
    }
  }
  return { order, parents };
}

function declareTree(tree: ClassTreeSetting, parent: string, path: SettingPath): Declaration[] {
  return Object.entries(tree).flatMap(([written, below]) => {
    const name = written.normalize();
    const fail = (problem: string): never => {
      throw new SettingError([...path, written], problem);
    };
    return [{ name, parent, fail }, ...declareTree(below ?? {}, name, [...path, written])];
  });
}

function readDeclarations(table: CsvTable): Declaration[] {
  const [name, parent] = [table.column('class'), table.column('parent')];
  const declarations: Declaration[] = [];
  table.forEachRow((row, line) => {
    if (declarations.length === MOST_CLASSES)
      table.fail(line, `the limit is ${MOST_CLASSES} classes. Use fewer.`);
    declarations.push({
      name: name(row).normalize(),
      parent: parent(row).normalize(),
      fail: (problem) => table.fail(line, problem),
    });
  });
  return declarations;
}

function numberClasses(declarations: readonly Declaration[]): Hierarchy {
  const places = new Map<string, number>();
  for (const [place, declaration] of declarations.entries()) {
    const { name } = declaration;
    if (name === '') declaration.fail('a class has no name. Give it one.');
    if (places.has(name)) {
      declaration.fail(`the class ${quote(name)} is listed twice. List it once, with one parent.`);
    }
    places.set(name, place);
  }
  const names = [...places.keys()];
  const parents = declarations.map((declaration) => {
    const { parent } = declaration;
    if (parent === '') return NO_CLASS;
    return (
      places.get(parent) ??
      declaration.fail(
        `the parent ${quote(parent)} has no row of its own. Add one, or for a root leave the parent empty. ${suggest(parent, names)}`,
      )
    );
  });
  const roots: number[] = [];
  const children = names.map((): number[] => []);
  parents.forEach((parent, place) => (parent === NO_CLASS ? roots : children[parent]).push(place));

  const levels = levelByLevel(roots, children);
  if (levels.order.length < names.length) {
    const reached = new Set(levels.order);
    const cycle = cycleAbove(
      names.findIndex((_, place) => !reached.has(place)),
      parents,
    );
    declarations[cycle[0]].fail(
      `the hierarchy has a cycle through ${listOf(cycle.map((place) => quote(names[place])))}. ` +
        'Give one of these classes another parent, or none.',
    );
  }
  return new Hierarchy({
    names: levels.order.map((place) => names[place]),
    parents: levels.parents,
  });
}

function cycleAbove(start: number, parents: readonly number[]): number[] {
  const visited = new Set<number>();
  let place = start;
  for (; !visited.has(place); place = parents[place]) visited.add(place);
  const climb = [...visited];
  return climb.slice(climb.indexOf(place));
}
