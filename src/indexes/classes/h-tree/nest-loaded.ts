/** The nesting of bulk-loaded trees: the paper's Nest, once for each subclass, from root to root. */
import { groupBy } from '../../../collections/maps.js';
import { NO_PAGE } from '../../../storage/page.js';
import { isInner } from '../../parts/btree/nodes.js';
import { nest } from './nest.js';
import type { NestedTree } from './nested-tree.js';
import { spanUnder, type NestedId, type Subtree } from './ranges.js';
import { linkedClasses } from './upward.js';

/** The superclass holds no links yet. */
export function nestLoaded(superclass: NestedTree, subclasses: readonly NestedTree[]): void {
  const { pager, tree, links } = superclass;
  const placements = subclasses.flatMap((subclass) =>
    nest(pager, tree.root, wholeOf(subclass)).map((placement) => ({
      ...placement,
      classId: subclass.classId,
    })),
  );
  for (const [holder, held] of groupBy(placements, (placement) => placement.holder)) {
    links.write(
      holder,
      held.map(({ nested, classId }) => ({ ...nested, classId })),
    );
    for (const { nested } of held)
      if (nested.level > 0) pager.write(nested.id).backwardLink = holder;
  }
  if (superclass.upward) markUpward(superclass, tree.root, NO_PAGE, []);
}

function wholeOf({ pager, tree: { root } }: NestedTree): Subtree {
  return { ...spanUnder(pager, root), id: root, level: pager.read(root).level };
}

/** Sets the parent pointers and bitmaps of the inner nodes from one down. */
function markUpward(own: NestedTree, id: NestedId, parent: NestedId, linkedAbove: number[]): void {
  const node = own.pager.read(id);
  if (!isInner(node)) return;
  Object.assign(own.pager.write(id), { parent, linkedAbove });
  const below = linkedClasses(own.links.read(id), linkedAbove);
  for (const child of node.children) markUpward(own, child, id, [...below]);
}
