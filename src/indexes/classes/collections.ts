/** How an index's options name some classes: one class, a list, or `{subtree: class}`. */
import * as z from 'zod';
import type { SettingPath } from '../../input/errors.js';
import { findClass, type Hierarchy } from './hierarchy.js';

export const collectionSetting = z.union([
  z.string(),
  z.array(z.string()).min(1),
  z.strictObject({ subtree: z.string() }),
]);

export type CollectionSetting = z.output<typeof collectionSetting>;

export function readCollection(
  written: CollectionSetting,
  hierarchy: Hierarchy,
  setting: SettingPath,
): number[] {
  const find = (name: string): number => findClass(name, hierarchy, setting);
  if (typeof written === 'string') return [find(written)];
  return Array.isArray(written) ? written.map(find) : hierarchy.extent(find(written.subtree));
}

/** In the shortest form. The classes must be distinct. */
export function writeCollection(
  classes: readonly number[],
  hierarchy: Hierarchy,
): CollectionSetting {
  const { names, extentSizes } = hierarchy;
  if (classes.length === 1) return names[classes[0]];
  const members = new Set(classes);
  const top = classes.find(
    (classId) =>
      extentSizes[classId] === members.size &&
      hierarchy.extent(classId).every((below) => members.has(below)),
  );
  return top === undefined ? classes.map((classId) => names[classId]) : { subtree: names[top] };
}
