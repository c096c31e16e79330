/** Every page of an index at one moment, as the index describes it. */
import type { Cell, PageView, Pointer } from '../../indexes/page-view.js';
import { invariant } from '../../storage/census.js';
import { NO_PAGE, type PageId } from '../../storage/page.js';
import type { Pager } from '../../storage/pager.js';

export interface Sheet extends Pick<Pointer, 'part' | 'lane'> {
  readonly id: PageId;
  readonly view: PageView;
  /** The page by which it was first reached. */
  readonly owner?: Sheet;
  /** Its cells, once `cellsOf` has made them. They then stay as they were. */
  cells?: readonly Cell[];
}

/** Part by part, and level by level within each root's pages. */
export type Atlas = ReadonlyMap<number, Sheet>;

export function cellsOf(sheet: Sheet): readonly Cell[] {
  return (sheet.cells ??= [...(sheet.view.data?.() ?? []), ...(sheet.view.cells ?? [])]);
}

export function pointersOf({ cells = [], pointers = [] }: PageView): Pointer[] {
  return [...cells.flatMap((cell) => cell.pointers ?? []), ...pointers].filter(
    ({ id }) => id !== NO_PAGE,
  );
}

export function atlasOf(pager: Pager, roots: () => readonly Pointer[]): Atlas {
  return pager.uncounted(() => {
    const atlas = new Map<number, Sheet>();
    function reach({ id, view, part, lane }: Pointer, owner?: Sheet): Sheet[] {
      if (!view || id === NO_PAGE || atlas.has(id)) return [];
      const sheet = {
        id,
        view: view(pager.read(id)),
        owner,
        part: part ?? owner?.part,
        lane: lane ?? owner?.lane,
      };
      atlas.set(id, sheet);
      return [sheet];
    }
    for (const root of roots()) {
      const queue = reach(root);
      for (const sheet of queue)
        for (const pointer of pointersOf(sheet.view)) queue.push(...reach(pointer, sheet));
    }
    invariant(atlas.size === pager.pageCount, 'an index describes each of its pages');
    return atlas;
  });
}
