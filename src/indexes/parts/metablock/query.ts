/** The thesis's diagonal-query (Figure 4.8) and 3sided-query (Figure 5.2). */
import { NO_PAGE } from '../../../storage/page.js';
import { filtering, report, type BlockId } from '../blocks/blocks.js';
import { HIGHEST_FIRST, type Window } from '../blocks/point.js';
import type { ValueSink } from '../records/selection.js';
import {
  slotFor,
  type Child,
  type Metablock,
  type MetablockId,
  type Metablocks,
} from './metablock.js';

export class MetablockQuery {
  constructor(
    private readonly store: Metablocks,
    private readonly window: Window,
    private readonly sink: ValueSink,
    private readonly usesTs: boolean,
  ) {}

  run(root: MetablockId): void {
    this.follow(this.store.pager.read(root), this.window);
  }

  /** A metablock that a side of the query passes through. `sides` has only those that still do. */
  private follow(metablock: Metablock, sides: Window): void {
    const { store, window, sink } = this;
    this.reportBlock(metablock.update);
    if (metablock.bottom >= window.bottom) store.vertical.scan(metablock.vertical, window, sink);
    else if (store.sides === 'three-sided') store.psts.search(metablock.local, window, sink);
    else if (metablock.right > window.right)
      store.vertical.cornerQuery(metablock.vertical, window, sink);
    else store.blocks.scan(metablock.horizontal, HIGHEST_FIRST, window, sink);
    this.followBelow(metablock, sides);
  }

  private followBelow(parent: Metablock, sides: Window): void {
    const { store, window, sink } = this;
    if (parent.children === NO_PAGE || parent.bottom < window.bottom) return;
    const children = store.children.read(parent.children);
    // A child may end with the very x at which the next starts.
    const first = Math.max(
      0,
      children.findLastIndex(({ left }) => left < sides.left),
    );
    const last = slotFor(children, sides.right);
    if (first === last) {
      this.followChild(children[first], sides);
    } else if (sides.left === -Infinity) {
      this.reportSiblings(parent, children[last], 'left', children.slice(0, last));
      this.followChild(children[last], sides);
    } else if (sides.right === Infinity) {
      this.reportSiblings(parent, children[first], 'right', children.slice(first + 1));
      this.followChild(children[first], sides);
    } else {
      // The two sides part here. One structure has the points of all the children, so it also
      // answers for the two that the sides pass through, which the thesis searches by themselves.
      store.psts.search(parent.childrenPoints, window, sink);
      this.reportTd(parent, sink);
      for (let slot = first; slot <= last; slot++) {
        if (children[slot].bottom < window.bottom) continue;
        const child = store.pager.read(children[slot].id);
        if (slot === first) this.followBelow(child, { ...sides, right: Infinity });
        else if (slot === last) this.followBelow(child, { ...sides, left: -Infinity });
        else this.reportEach(store.children.read(child.children));
      }
    }
  }

  private followChild({ id, top }: Child, sides: Window): void {
    if (top >= this.window.bottom) this.follow(this.store.pager.read(id), sides);
  }

  /** Looks at the siblings one by one only if they have the B² points that pay for it. */
  private reportSiblings(
    parent: Metablock,
    child: Child,
    side: 'left' | 'right',
    siblings: readonly Child[],
  ): void {
    const { store, window, sink } = this;
    if (siblings.every(({ top }) => top < window.bottom)) return;
    const metablock = store.pager.read(child.id);
    if (!this.usesTs || metablock[`${side}TsBottom`] >= window.bottom) {
      this.reportEach(siblings);
      return;
    }
    store.blocks.scan(metablock[`${side}Ts`], HIGHEST_FIRST, window, sink);
    // TD also has the new points of the child itself, which are reported there.
    const isOfSibling = (x: number): boolean =>
      side === 'left' ? x < child.left : x >= siblings[0].left;
    this.reportTd(parent, filtering(sink, isOfSibling));
  }

  /** Metablocks between the query's sides, from the top down to its bottom. */
  private reportEach(children: readonly Child[]): void {
    const { store, window, sink } = this;
    for (const { id, top, bottom } of children) {
      if (top < window.bottom) continue;
      const metablock = store.pager.read(id);
      this.reportBlock(metablock.update);
      store.blocks.scan(metablock.horizontal, HIGHEST_FIRST, window, sink);
      if (bottom >= window.bottom) this.reportEach(store.children.read(metablock.children));
    }
  }

  private reportTd({ td, tdUpdate }: Metablock, sink: ValueSink): void {
    this.store.tds.search(td, this.window, sink);
    this.reportBlock(tdUpdate, sink);
  }

  private reportBlock(id: BlockId, sink = this.sink): void {
    if (id !== NO_PAGE) report(this.store.pager.read(id), this.window, sink);
  }
}
