/** A module's `options` have no schema to respell them, so they go to it as YAML reads them. */
import type { SettingPath } from '../input/errors.js';
import { isTree, valueAt } from './settings-tree.js';

/**
 * The `spelt` settings, with any module's options taken from their `plain` twin. It goes by where a
 * value ends up, since an alias, a merge, a sweep or a flag may bring it from anywhere.
 */
export function withPlainOptions(spelt: unknown, plain: unknown, at: SettingPath = []): unknown {
  const [top, , key] = settingAt(at);
  if (top === 'indexes' && key === 'options') return plain;
  if (!isTree(spelt) || spelt === plain) return spelt;
  const below = (value: unknown, step: string | number): unknown =>
    withPlainOptions(value, valueAt(plain, [step]), [...at, step]);
  return Array.isArray(spelt)
    ? spelt.map(below)
    : Object.fromEntries(Object.entries(spelt).map(([name, value]) => [name, below(value, name)]));
}

/** The setting that a place in the spec gives a value to. */
function settingAt(place: SettingPath): SettingPath {
  const [top, axis, choice, ...rest] = place;
  if (top !== 'sweep' || place.length < 3) return place;
  // An axis lists the values of one setting, or names variants that hold several.
  const [dotted = '', ...below] = typeof choice === 'number' ? [axis, ...rest] : rest;
  return [...String(dotted).split('.'), ...below];
}
