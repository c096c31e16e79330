/** A closure table pairs each class with every one of its ancestors, and usually with itself. */
import { getOrCreate } from '../../../collections/maps.js';
import { wholeId } from './class-column.js';
import type { ClassRow } from './declarations.js';

/** In a table of parents, only a root is paired with itself. */
export function pairsEachWithItself(rows: readonly ClassRow[]): boolean {
  const paired = new Set(
    rows.filter(({ id, parent }) => id === parent || id === wholeId(parent)).map(({ id }) => id),
  );
  return rows.every(({ id }) => paired.has(id));
}

/** Keeps the pairs that no others imply. A root keeps its row with no parent. */
export function nearestAncestors(pairs: readonly ClassRow[]): ClassRow[] {
  const ancestors = ancestorsIn(pairs);
  const countAbove = (id: string): number => ancestors.get(id)?.size ?? 0;
  const parents = new Map<string, Set<string>>();
  for (const [id, own] of ancestors) {
    const nearest = new Set(own);
    // An ancestor has fewer ancestors than any class below it.
    for (const one of [...own].sort((a, b) => countAbove(b) - countAbove(a)))
      if (nearest.has(one)) for (const above of ancestors.get(one) ?? []) nearest.delete(above);
    parents.set(id, nearest);
  }
  return pairs.filter(({ id, parent }) => parents.get(id)?.has(parent) ?? true);
}

/** Whether every class lists its parents' parents too, and some class has any. */
export function listsAllAncestors(pairs: readonly ClassRow[]): boolean {
  const ancestors = ancestorsIn(pairs);
  const direct = [...ancestors].some(([, own]) => own.size > 1) ? nearestAncestors(pairs) : [];
  return (
    direct.some(({ parent }) => ancestors.has(parent)) &&
    direct.every(({ id, parent }) =>
      [...(ancestors.get(parent) ?? [])].every((above) => ancestors.get(id)?.has(above)),
    )
  );
}

function ancestorsIn(pairs: readonly ClassRow[]): Map<string, Set<string>> {
  const ancestors = new Map<string, Set<string>>();
  for (const { id, parent } of pairs)
    if (parent !== '') getOrCreate(ancestors, id, () => new Set()).add(parent);
  return ancestors;
}
