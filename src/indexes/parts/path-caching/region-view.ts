/** Describes the pages of `region-tree.ts`, with the names that the thesis gives its lists. */
import { NO_PAGE, type PageId } from '../../../storage/page.js';
import { cellFor, pointerTo, type Names, type PageView, type Pointer } from '../../page-view.js';
import { listView, type Role } from '../blocks/block-view.js';
import type { BlockingId } from '../blocks/vertical-blocking.js';
import type { RegionPage, RegionTrees } from './region-tree.js';
import type { SkeletonId } from './skeleton.js';

/** `bookView` is for a tree that takes updates. */
export function regionsView(
  trees: RegionTrees,
  top: SkeletonId,
  names: Names,
  bookView?: (book: PageId) => Pointer,
): Pointer {
  const { inner, scheme, vertical, buffers, siblingTables } = trees;
  const siblings = { role: 'cache', title: 'S' };
  const byX = (id: PageId, role: Role): Pointer =>
    scheme.sides === 2 ? listView(names, id, role) : vertical.view(names, id as BlockingId, role);

  function regionView(id: PageId): Pointer {
    if (!inner) return listView(names, id, { role: 'region' });
    return pointerTo(id as PageId<RegionPage>, (page): PageView => {
      const cells = [
        cellFor('Y', listView(names, page.byY, { role: 'Y list' })),
        cellFor('X', byX(page.byX, { role: 'X list' })),
        cellFor('tree', regionsView(inner, page.inner, names)),
        cellFor('u', buffers.view(names, page.buffer, 'u')),
      ];
      return {
        role: 'region',
        cells: cells.filter(({ pointers }) => pointers?.[0].id !== NO_PAGE),
      };
    });
  }

  return trees.skeleton.view(
    top,
    (node) => ({
      lines: [
        ...(node.link === 0 ? [] : [`split ${names.key(node.split)}`]),
        ...(Number.isFinite(node.bottom) ? [`y ≥ ${names.key(node.bottom, 1)}`] : []),
      ],
      pointers: [
        regionView(node.region),
        byX(node.ancestors, { role: 'cache', title: 'A' }),
        listView(names, node.siblings, siblings),
        siblingTables.view(node.fewerSiblings, { role: 'control', title: 'S lists' }, ({ list }) =>
          cellFor('S', listView(names, list, siblings)),
        ),
      ],
    }),
    ({ buffer, book }) => [buffers.view(names, buffer, 'U'), ...(bookView ? [bookView(book)] : [])],
  );
}
