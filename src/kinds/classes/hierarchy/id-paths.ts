/** A parent may be the path of ids down to it, as "1/2", "/1/2/" or "1.2", with or without the class's own. */
import { wholeId } from './class-column.js';
import type { ClassRow } from './declarations.js';

const MARKS = ['/', '.', '>', '\\', ':', '-'];

/**
 * Gives each row the last id of its path as its parent. A name may hold any of the marks, so the cells
 * are paths only if most of them go on from their parent's own. `stale` are those that do not.
 */
export function readIdPaths(
  rows: readonly ClassRow[],
  isKnown: (id: string) => boolean,
  isNone: (id: string) => boolean,
): { rows: ClassRow[]; stale: ClassRow[] } | undefined {
  for (const mark of MARKS) {
    const isPath = ({ parent }: ClassRow): boolean =>
      parent.includes(mark) && !isKnown(parent) && !isNone(parent);
    if (!rows.some(isPath)) continue;
    const ancestorsOf = (row: ClassRow): string[] =>
      (isPath(row) ? row.parent.split(mark) : [row.parent])
        .map((id) => wholeId(id.trim()))
        .filter((id) => id !== '' && id !== row.id && !isNone(id));
    const byId = new Map(rows.map((row) => [row.id, row]));
    const stale: ClassRow[] = [];
    let sound = 0;
    for (const row of rows.filter(isPath)) {
      const ancestors = ancestorsOf(row);
      const parent = byId.get(ancestors.pop() ?? '');
      if (!parent) continue;
      if (ancestorsOf(parent).join(mark) === ancestors.join(mark)) sound++;
      else stale.push(row);
    }
    if (sound > stale.length)
      return {
        rows: rows.map((row) => ({ ...row, parent: ancestorsOf(row).at(-1) ?? '' })),
        stale,
      };
  }
  return undefined;
}
