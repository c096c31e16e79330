import { listOf } from '../input/messages.js';
import { isTree, keysOf, valueAt } from '../spec/settings-tree.js';

/** They change no figure. */
const REMARKS = ['title', 'parameters'];
const SEED_SETTINGS = /^(sweep\.)?seed$/;

/** In words that follow "the runs differ in", unless the specs agree or one is unknown. */
export function differenceBetween(one: unknown, other: unknown): string | undefined {
  if (one === undefined || other === undefined) return undefined;
  const paths = changedPaths(one, other, []).filter(
    (path) => !REMARKS.some((key) => path.split('.')[0] === key),
  );
  const settings = paths.filter((path) => !SEED_SETTINGS.test(path));
  const parts = [
    ...(settings.length < paths.length ? ['their seeds'] : []),
    ...(settings.length > 0 ? [`their specs: ${listOf(settings, 5)}`] : []),
  ];
  return parts.join(', and in ') || undefined;
}

function changedPaths(one: unknown, other: unknown, at: readonly string[]): string[] {
  if (JSON.stringify(one) === JSON.stringify(other)) return [];
  const isMapping = (value: unknown): boolean =>
    value === undefined || (isTree(value) && !Array.isArray(value));
  const isWhole = at.length > 1 && (one === undefined || other === undefined);
  if (isWhole || !isMapping(one) || !isMapping(other)) return [at.join('.')];
  return [...new Set([...keysOf(one), ...keysOf(other)])].flatMap((key) =>
    changedPaths(valueAt(one, [key]), valueAt(other, [key]), [...at, key]),
  );
}
