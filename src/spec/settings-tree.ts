/** Reaches into a spec's nested settings by path. */
import { SettingError, type SettingPath } from '../input/errors.js';
import { quote } from '../input/messages.js';

export type SettingsTree = Record<string, unknown>;

/** A mapping or a list. */
export function isTree(value: unknown): value is SettingsTree {
  return typeof value === 'object' && value !== null;
}

export function keysOf(value: unknown): string[] {
  return isTree(value) ? Object.keys(value) : [];
}

export function valueAt(tree: unknown, path: SettingPath): unknown {
  return path.reduce(
    (node, key) => (isTree(node) && Object.hasOwn(node, key) ? node[key] : undefined),
    tree,
  );
}

/** A copy with one setting replaced. What it shares with the original is not changed. */
export function withValue(tree: SettingsTree, path: SettingPath, value: unknown): SettingsTree {
  function replace(node: unknown, depth: number): unknown {
    if (depth === path.length) return value;
    const key = path[depth];
    if (Array.isArray(node)) {
      if (/^\d+$/.test(String(key)) && Number(key) < node.length) {
        return (node as unknown[]).with(Number(key), replace(node[Number(key)], depth + 1));
      }
      throw new SettingError(path, `the list has no item ${quote(key)}. Number its items from 0.`);
    }
    if (node !== undefined && node !== null && !isTree(node)) {
      throw new SettingError(
        path,
        `${quote(node)} has no settings under it. Correct the path, or write it as a mapping, as in {index: ch-tree}.`,
      );
    }
    return { ...node, [key]: replace(valueAt(node, [key]), depth + 1) };
  }
  return replace(tree, 0) as SettingsTree;
}

/** The settings on which two trees agree. Lists are kept only if their items pair off. */
export function inCommon(one: unknown, other: unknown): unknown {
  if (!isTree(one) || !isTree(other)) return one === other ? one : undefined;
  if (!Array.isArray(one)) {
    return Object.fromEntries(
      Object.keys(one).map((key) => [key, inCommon(one[key], valueAt(other, [key]))]),
    );
  }
  const isPaired = Array.isArray(other) && one.length === other.length;
  return isPaired
    ? one.map((item, at) => inCommon(item, other[at]) ?? (item as unknown))
    : undefined;
}

export function startsWith(path: SettingPath, prefix: SettingPath): boolean {
  return (
    prefix.length <= path.length && prefix.every((key, at) => String(key) === String(path[at]))
  );
}
