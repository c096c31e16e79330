import type { Hierarchy } from '../../../indexes/classes/hierarchy.js';
import { SettingError, type SettingPath } from '../../../input/errors.js';
import { quote } from '../../../input/messages.js';
import { counted } from '../../data/summary.js';
import type { PlanContext } from '../../kind.js';
import {
  MOST_CLASSES,
  MOST_LEVELS,
  type ClassTreeSetting,
  type HierarchySetting,
} from '../settings.js';
import { declarePaths } from './class-paths.js';
import { numberClasses, type Declaration, type Declared, type Mention } from './declarations.js';
import { readHierarchyFile } from './hierarchy-file.js';
import { nestByPrefix } from './prefixes.js';
import { generateHierarchy } from './shapes.js';

/** `inData` are the classes that a file of objects names. With no setting, they stand side by side. */
export function buildHierarchy(
  setting: HierarchySetting | undefined,
  context: PlanContext,
  inData?: readonly Mention[],
): Hierarchy {
  if (!setting) return numberClasses({ declarations: sideBySide(inData ?? []) });
  const hierarchy =
    setting.shape === undefined
      ? numberClasses(withinLimit(declareClasses(setting, context, inData)))
      : generateHierarchy(setting, context);
  const levels = hierarchy.depths[hierarchy.classCount - 1] + 1;
  if (setting.file !== undefined) {
    const roots = hierarchy.depths.lastIndexOf(0) + 1;
    const { size } = new Set(hierarchy.laterParents?.map(([classId]) => classId));
    const several = size === 0 ? '' : `; ${counted(size, 'has', 'have')} several parents`;
    context.note(
      `${context.readFile(setting.file, ['hierarchy', 'file']).path}: read ${counted(hierarchy.classCount, 'class', 'classes')} on ${counted(levels, 'level')}, under ${counted(roots, 'root')}${several}`,
    );
  }
  if (levels === 1 && hierarchy.classCount > 1 && (setting.file !== undefined || setting.prefixes))
    context.note(noParentsIn(setting, context));
  if (levels <= MOST_LEVELS) return hierarchy;
  const problem = `it has ${levels} levels, and the limit is ${MOST_LEVELS}. Make it shallower.`;
  throw new SettingError(['hierarchy'], problem);
}

/** A form of hierarchy that we do not know mostly reads as so many roots. */
function noParentsIn(
  { file, separator, prefixes }: HierarchySetting,
  context: PlanContext,
): string {
  const place =
    file === undefined ? 'hierarchy' : context.readFile(file, ['hierarchy', 'file']).path;
  let fix = 'Check that "hierarchy.columns" names the column of parents';
  if (separator !== undefined) fix = `Check that ${quote(separator)} is what parts the paths`;
  if (prefixes)
    fix = 'If only the longest codes have rows, list the shorter ones too in "hierarchy.file"';
  return `${place}: no class has a parent, so each subtree is one class. ${fix}`;
}

function declareClasses(
  setting: Exclude<HierarchySetting, { shape: string }>,
  context: PlanContext,
  inData?: readonly Mention[],
): Declared {
  if (setting.file !== undefined) return readHierarchyFile(setting, context);
  if (setting.tree !== undefined)
    return { declarations: declareTree(setting.tree, '', ['hierarchy', 'tree']) };
  if (inData && setting.separator !== undefined) return declarePaths(inData, setting.separator);
  if (inData)
    return {
      declarations: nestByPrefix(sideBySide(inData).map((code) => ({ ...code, id: code.name }))),
    };
  throw new SettingError(
    ['hierarchy', setting.prefixes ? 'prefixes' : 'separator'],
    'it describes the names in a file. Add "hierarchy.file" or "data.file", or remove it.',
  );
}

function withinLimit(declared: Declared): Declared {
  const { size } = new Set(declared.declarations.map(({ name }) => name));
  if (size > 0 && size <= MOST_CLASSES) return declared;
  const problem = `it has ${size} classes. Give it from 1 to ${MOST_CLASSES}.`;
  throw new SettingError(['hierarchy'], problem);
}

function sideBySide(mentions: readonly Mention[]): Declaration[] {
  const distinct = new Map(mentions.map((mention) => [mention.name.normalize(), mention]));
  return [...distinct].map(([name, mention]) => ({ ...mention, name, parent: '' }));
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
