/** Describes the pages of `metablock.ts`, in the words of the thesis's chapter 4. */
import { NO_PAGE } from '../../../storage/page.js';
import { cellFor, pointerTo, type Names, type PageView, type Pointer } from '../../page-view.js';
import { listView } from '../blocks/block-view.js';
import type { PstId } from '../blocks/priority-search-tree.js';
import type { BlockingId } from '../blocks/vertical-blocking.js';
import type { Metablock, MetablockId, Metablocks } from './metablock.js';

export function metablockView(store: Metablocks, root: MetablockId, names: Names): Pointer {
  const { vertical, psts, children, sides } = store;

  function view(own: Metablock): PageView {
    const td = { role: 'TD block' };
    const pointers: Record<string, Pointer> = {
      'by y': listView(names, own.horizontal, { role: 'horizontal block' }),
      'by x': vertical.view(names, own.vertical, { role: 'vertical block' }),
      PST: psts.view(names, own.local, { role: 'PST node' }),
      new: listView(names, own.update, { role: 'update block' }),
      TS: listView(names, own.leftTs, { role: 'TS block' }),
      'right TS': listView(names, own.rightTs, { role: 'TS block', title: 'right' }),
      children: children.view(
        own.children,
        { role: 'control', title: 'children' },
        ({ id, left, top }) => ({
          lines: [`x ≥ ${names.key(left)}`, `y ≤ ${names.key(top, 1)}`],
          pointers: [pointerTo(id, view)],
        }),
      ),
      "children's PST": psts.view(names, own.childrenPoints, {
        role: 'PST node',
        title: 'of the children',
      }),
      TD:
        sides === 'diagonal'
          ? vertical.view(names, own.td as BlockingId, td)
          : psts.view(names, own.td as PstId, td),
      'new in TD': listView(names, own.tdUpdate, { role: 'update block', title: 'of TD' }),
    };
    const cells = Object.entries(pointers)
      .filter(([, { id }]) => id !== NO_PAGE)
      .map(([label, pointer]) => cellFor(label, pointer));
    const title = own.horizontal === NO_PAGE ? undefined : `y ≥ ${names.key(own.bottom, 1)}`;
    return { role: 'metablock', title, cells };
  }

  return pointerTo(root, view);
}
