/** The B+-tree on x as PostgreSQL builds it: `(x) INCLUDE (y, oid)`. */
import { invariant, type Census } from '../../storage/census.js';
import type { Pager } from '../../storage/pager.js';
import type { Figures } from '../../columns/measures.js';
import type { Names, Pointer } from '../page-view.js';
import { runsOf, type Point, type Window } from '../parts/blocks/point.js';
import type { ValueSink } from '../parts/records/selection.js';
import type { PlaneIndex } from '../plane/plane-index.js';
import { Nbtree } from './nbtree.js';
import { CELLS, FIRST, SECOND, VALUE } from './pages.js';
import { ANY, between } from './scan.js';
import { Table } from './table.js';
import { entryBytes, fieldOfWidth } from './tuples.js';

export class PostgresXTree implements PlaneIndex {
  private readonly table: Table;
  private readonly tree: Nbtree;

  constructor(pager: Pager) {
    const { layout } = pager.settings;
    const [key, oid] = [layout.key, layout.oid].map(fieldOfWidth);
    const sizes = [[], [key], [key, key, oid]].map((fields) => entryBytes(layout, fields));
    this.table = new Table(pager);
    this.tree = new Nbtree(pager, {
      keyColumns: 1,
      bytes: (columns) => sizes[columns],
      largestBytes: sizes[2],
    });
  }

  pack(points: readonly Point[]): void {
    const firstRow = this.table.addRows(points.length);
    const entries: number[] = [];
    for (const row of [...points.keys()].sort((one, other) => points[one].x - points[other].x))
      entries.push(points[row].x, points[row].y, firstRow + row, points[row].oid);
    this.tree.load(entries);
  }

  search({ left, right, bottom, top = Infinity }: Window, sink: ValueSink): void {
    const checkRow = this.table.visibilityCheck();
    for (const { cells, starts } of this.tree.scan({ first: between(left, right), second: ANY }))
      for (const at of starts) {
        // The condition on y is a filter, which comes after the row is known to be visible.
        checkRow(cells[at + VALUE]);
        if (cells[at + SECOND] >= bottom && cells[at + SECOND] <= top)
          sink.addRun(cells, at + VALUE, at + VALUE + 1, 1);
      }
  }

  insert({ x, y, oid }: Point): void {
    this.tree.insert([x, y, this.table.addRows(1), oid]);
  }

  delete({ x, y, oid }: Point): void {
    invariant(this.tree.delete(x, y, oid), 'the index holds the item');
  }

  height(): number {
    return this.tree.height();
  }

  figures(): Figures {
    return { index_pages: this.tree.filePages };
  }

  view(names: Names): Pointer[] {
    return [this.tree.view([(x) => names.key(x), (y) => names.key(y, 1)]), this.table.view()];
  }

  check(census: Census): Point[] {
    this.table.check(census);
    const entries = runsOf(this.tree.check(census), CELLS);
    return entries.map((entry) => ({ x: entry[FIRST], y: entry[SECOND], oid: entry[VALUE] }));
  }
}
