/** Describes pages of points. Their role depends on what points to them, so the caller gives it. */
import type { PageId } from '../../../storage/page.js';
import { pointerTo, type Cell, type Names, type PageView, type Pointer } from '../../page-view.js';
import { unpack, type BlockId, type PointPage } from './blocks.js';
import type { Point } from './point.js';

export type Role = Pick<PageView, 'role' | 'title'>;

export function pointLine(names: Names, { x, y, oid }: Point, sign = ''): Cell['lines'][number] {
  return { text: `${sign}(${names.key(x)}, ${names.key(y, 1)}) #${oid}`, oids: [oid] };
}

/** One cell, with a line for each point. */
export function pointsData(names: Names, page: PointPage): () => Cell[] {
  return () => [{ lines: unpack(page).map((point) => pointLine(names, point)) }];
}

export function listView(names: Names, first: PageId, role: Role): Pointer {
  return pointerTo(first as BlockId, (block) => ({
    ...role,
    data: pointsData(names, block),
    pointers: [listView(names, block.next, role)],
  }));
}
