/** Every page of an index at one moment, as the index describes it. */
import type { Cell, PageView, Pointer } from '../../indexes/page-view.js';
import { invariant } from '../../storage/census.js';
import { NO_PAGE, type PageId } from '../../storage/page.js';
import type { Pager } from '../../storage/pager.js';

export interface SeenPage extends Pick<Pointer, 'part' | 'lane' | 'hasOwnKeys'> {
  readonly id: PageId;
  readonly view: PageView;
  /** The page by which it was first reached. */
  readonly owner?: SeenPage;
  /** Its cells, once `cellsOf` has made them. They then stay as they were. */
  cells?: readonly Cell[];
}

/** Part by part, and level by level within each root's pages. */
export type Snapshot = ReadonlyMap<number, SeenPage>;

export function cellsOf(seen: SeenPage): readonly Cell[] {
  return (seen.cells ??= [...(seen.view.data?.() ?? []), ...(seen.view.cells ?? [])]);
}

export function pointersOf({ cells = [], pointers = [] }: PageView): Pointer[] {
  return [...cells.flatMap((cell) => cell.pointers ?? []), ...pointers].filter(
    ({ id }) => id !== NO_PAGE,
  );
}

export function snapshotOf(pager: Pager, roots: () => readonly Pointer[]): Snapshot {
  return pager.uncounted(() => {
    const snapshot = new Map<number, SeenPage>();
    function reach({ id, view, part, lane, hasOwnKeys }: Pointer, owner?: SeenPage): SeenPage[] {
      if (!view || id === NO_PAGE || snapshot.has(id)) return [];
      const seen = {
        id,
        view: view(pager.read(id)),
        owner,
        hasOwnKeys,
        part: part ?? owner?.part,
        lane: lane ?? owner?.lane,
      };
      snapshot.set(id, seen);
      return [seen];
    }
    for (const root of roots()) {
      const queue = reach(root);
      for (const seen of queue)
        for (const pointer of pointersOf(seen.view)) queue.push(...reach(pointer, seen));
    }
    invariant(snapshot.size === pager.pageCount, 'an index describes each of its pages');
    return snapshot;
  });
}
