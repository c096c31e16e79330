/**
 * Proposition 3.1.2 of Ramaswamy (1995). An interval meets [a, b] if it holds a, or else if it
 * starts after a and by b. So any structure for stabbing queries needs only a B+-tree beside it.
 *
 * 1. The B+-tree has every interval, under its low end.
 */
import type { Census } from '../../storage/census.js';
import type { Pager } from '../../storage/pager.js';
import type { Names, Pointer } from '../page-view.js';
import { stabbing, type Point, type Window } from '../parts/blocks/point.js';
import { expectSamePoints, laidOut } from '../parts/blocks/sorting.js';
import { plainTree, type BTree } from '../parts/btree/btree.js';
import { checkTree } from '../parts/btree/check-tree.js';
import { treeView } from '../parts/btree/tree-view.js';
import { plainFormat } from '../parts/records/record-format.js';
import { oidRecords } from '../parts/records/record-view.js';
import { ANY_TAG, type ValueSink } from '../parts/records/selection.js';
import type { PlaneIndex } from '../plane/plane-index.js';

export class Intersection implements PlaneIndex {
  private readonly lows: BTree<object>;

  /** `stabs` is asked only diagonal corner queries. */
  constructor(
    pager: Pager,
    private readonly stabs: PlaneIndex,
  ) {
    this.lows = plainTree(pager, plainFormat(pager.settings.layout));
  }

  load(intervals: readonly Point[]): void {
    const fromLeft = laidOut(intervals);
    this.stabs.load?.(fromLeft);
    for (const { x, oid } of fromLeft) this.lows.insert(x, 0, oid);
  }

  /** `storage.fill` applies to the B+-tree alone. */
  pack(intervals: readonly Point[]): void {
    this.stabs.load?.(laidOut(intervals));
    this.lows.load((add) => {
      for (const { x, oid } of intervals) add(x, 0, oid);
    });
  }

  search({ right, bottom }: Window, sink: ValueSink): void {
    this.stabs.search(stabbing(bottom), sink);
    // Coordinates are whole numbers.
    if (right > bottom) this.lows.scan({ low: bottom + 1, high: right, wanted: ANY_TAG }, sink);
  }

  insert(interval: Point): void {
    this.stabs.insert?.(interval);
    this.lows.insert(interval.x, 0, interval.oid);
  }

  height(): number {
    return this.stabs.height();
  }

  view(names: Names): Pointer[] {
    const lows = treeView(this.lows.root, 'B+-tree on the low ends', oidRecords('leaf', names));
    return [...this.stabs.view(names), lows];
  }

  check(census: Census): Point[] {
    const intervals = this.stabs.check(census);
    const lows: Point[] = [];
    checkTree(this.lows, census, ({ key, values }) => {
      for (const oid of values) lows.push({ x: key, y: 0, oid });
    });
    expectSamePoints(
      lows,
      intervals.map((interval) => ({ ...interval, y: 0 })),
      'the B+-tree has every low end',
    );
    return intervals;
  }
}

/** Every Bth endpoint, without repeats. `past` is added to the high ends. */
export function everyBth(intervals: readonly Point[], B: number, past: number): number[] {
  const ends = new Float64Array(2 * intervals.length);
  intervals.forEach(({ x, y }, at) => {
    ends[2 * at] = x;
    ends[2 * at + 1] = y + past;
  });
  return [...new Set(ends.sort().filter((_, at) => at % B === B - 1))];
}
