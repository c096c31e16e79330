/**
 * A B+-tree on x that filters on y.
 *
 *     leaf record: x, counter, (oid, y)...
 */
import { invariant, type Census } from '../../storage/census.js';
import type { Pager } from '../../storage/pager.js';
import type { Names, Pointer } from '../page-view.js';
import type { Point, Window } from '../parts/blocks/point.js';
import { plainTree, type BTree } from '../parts/btree/btree.js';
import { checkTree } from '../parts/btree/check-tree.js';
import { treeView } from '../parts/btree/tree-view.js';
import { KEY, VALUE } from '../parts/records/items.js';
import { plainFormat } from '../parts/records/record-format.js';
import { ANY_TAG, type ValueSink } from '../parts/records/selection.js';
import { PostgresXTree } from '../nbtree/x-tree.js';
import type { PlaneIndex } from './plane-index.js';

export function treeOnX(pager: Pager): XTree | PostgresXTree {
  return pager.settings.profile ? new PostgresXTree(pager) : new XTree(pager);
}

class XTree implements PlaneIndex {
  private readonly tree: BTree<object>;

  constructor(pager: Pager) {
    const { layout } = pager.settings;
    this.tree = plainTree(pager, {
      ...plainFormat(layout),
      itemBytes: layout.oid + layout.key,
      moreNumbers: 1,
    });
  }

  pack(points: readonly Point[]): void {
    this.tree.load((add) => {
      for (const { x, y, oid } of points) add(x, 0, oid, [y]);
    });
  }

  search({ left, right, bottom, top = Infinity }: Window, sink: ValueSink): void {
    this.scan(left, right, {
      addRun(cells, from, to, stride) {
        for (let cell = from; cell < to; cell += stride) {
          if (cells[cell + 1] >= bottom && cells[cell + 1] <= top)
            sink.addRun(cells, cell, cell + 1, stride);
        }
      },
    });
  }

  insert({ x, y, oid }: Point): void {
    this.tree.insert(x, 0, oid, [y]);
  }

  delete({ x, oid }: Point): void {
    invariant(this.tree.delete(x, 0, oid), 'the index holds the item');
  }

  height(): number {
    return this.tree.height();
  }

  view(names: Names): Pointer[] {
    const root = treeView(this.tree.root, undefined, {
      role: 'leaf',
      key: (x) => names.key(x),
      lines: (_, items) =>
        items.map(([oid, y]) => ({ text: `${names.key(y, 1)} #${oid}`, oids: [oid] })),
    });
    return [root];
  }

  check(census: Census): Point[] {
    const points: Point[] = [];
    checkTree(this.tree, census);
    this.scan(-Infinity, Infinity, {
      addRun(cells, from, to, stride) {
        for (let cell = from; cell < to; cell += stride) {
          points.push({ x: cells[cell - VALUE + KEY], y: cells[cell + 1], oid: cells[cell] });
        }
      },
    });
    return points;
  }

  private scan(low: number, high: number, sink: ValueSink): void {
    this.tree.scan({ low, high, wanted: ANY_TAG }, sink);
  }
}
