/** Describes the pages of `pages.ts`. */
import { cellFor, pointerTo, type Cell, type PageView, type Pointer } from '../page-view.js';
import { runsOf } from '../parts/blocks/point.js';
import { CELLS, CUT, FIRST, SECOND, VALUE, type Node, type NodeId } from './pages.js';

/** The words for an entry's first column and, unless the index has just one, its second. */
export type ColumnTexts = readonly ((value: number) => string)[];

export function nodesView(root: NodeId, columns: ColumnTexts): Pointer {
  const textOf = (entry: readonly number[]): string =>
    [FIRST, SECOND]
      .filter((column) => column < columns.length && entry[column] !== CUT)
      .map((column) => columns[column](entry[column]))
      .join(', ');

  function view(node: Node): PageView {
    const entries = (): number[][] => runsOf(node.cells, CELLS);
    if (node.level > 0) {
      const cells = entries().map((entry, slot) =>
        cellFor(
          slot === 0 ? 'first' : `≥ ${textOf(entry)}`,
          pointerTo(entry[VALUE] as NodeId, view),
        ),
      );
      return { role: 'inner node', cells };
    }
    const data = (): Cell[] =>
      entries().map((entry) => ({
        lines: [textOf(entry), { text: `#${entry[VALUE]}`, oids: [entry[VALUE]] }],
      }));
    return { role: 'leaf', data, pointers: [{ id: node.next, way: 'next' }] };
  }

  return pointerTo(root, view);
}
