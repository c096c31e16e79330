/**
 * Blocked lists of points. A block is one page with up to B of them:
 *
 *     x, y, oid, x, y, oid...
 *
 * 1. Every block of a list but the last is full, so a scan wastes at most one.
 * 2. An empty list has no block.
 */
import { invariant, type Census } from '../../../storage/census.js';
import { capacityBytes, requireRoom } from '../../../storage/layout.js';
import { NO_PAGE, type PageId } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import type { ValueSink } from '../records/selection.js';
import type { Order, Point, Window } from './point.js';

/** The page header covers up to three more fields, such as pointers to neighbours. */
export interface PointPage {
  cells: number[] | Int32Array;
}

export interface Block extends PointPage {
  next: BlockId;
}

export type BlockId = PageId<Block>;

const CELLS = 3;
const LEAST_POINTS = 2;

/** Below this, a plain array takes less memory than a typed one. */
const TYPED_FROM = 12;

export function pack(points: readonly Point[], from = 0, to = points.length): PointPage['cells'] {
  let isNarrow = to - from >= TYPED_FROM;
  for (let at = from; isNarrow && at < to; at++) {
    const { x, y, oid } = points[at];
    isNarrow = (x | 0) === x && (y | 0) === y && (oid | 0) === oid;
  }
  const cells = isNarrow
    ? new Int32Array((to - from) * CELLS)
    : new Array<number>((to - from) * CELLS);
  for (let at = from, cell = 0; at < to; at++) {
    const { x, y, oid } = points[at];
    cells[cell++] = x;
    cells[cell++] = y;
    cells[cell++] = oid;
  }
  return cells;
}

export function unpack({ cells }: PointPage, points: Point[] = []): Point[] {
  for (let cell = 0; cell < cells.length; cell += CELLS) {
    points.push({ x: cells[cell], y: cells[cell + 1], oid: cells[cell + 2] });
  }
  return points;
}

export function countIn({ cells }: PointPage): number {
  return cells.length / CELLS;
}

/** Sends the sink the oids of a page's points in the window. A point's x and y precede its oid. */
export function report(
  { cells }: PointPage,
  { left, right, bottom }: Window,
  sink: ValueSink,
): void {
  let start = 0;
  for (let cell = 0; cell < cells.length; cell += CELLS) {
    if (cells[cell] >= left && cells[cell] <= right && cells[cell + 1] >= bottom) continue;
    if (start < cell) sink.addRun(cells, start + 2, cell, CELLS);
    start = cell + CELLS;
  }
  if (start < cells.length) sink.addRun(cells, start + 2, cells.length, CELLS);
}

/** Passes on to a sink only the points that `accepts`. */
export function filtering(
  sink: ValueSink,
  accepts: (x: number, y: number, oid: number) => boolean,
): ValueSink {
  return {
    addRun(cells, from, to, stride) {
      for (let cell = from; cell < to; cell += stride) {
        if (accepts(cells[cell - 2], cells[cell - 1], cells[cell]))
          sink.addRun(cells, cell, cell + 1, stride);
      }
    },
  };
}

export class Blocks {
  /** B. */
  readonly capacity: number;
  readonly pointBytes: number;
  readonly measure = (page: PointPage): number =>
    this.pager.settings.layout.pageHeader + countIn(page) * this.pointBytes;

  constructor(
    readonly pager: Pager,
    yBytes = pager.settings.layout.key,
  ) {
    const { key, oid } = pager.settings.layout;
    this.pointBytes = key + yBytes + oid;
    requireRoom(
      pager.settings,
      `a block of ${LEAST_POINTS} points`,
      LEAST_POINTS * this.pointBytes,
    );
    this.capacity = Math.floor(capacityBytes(pager.settings) / this.pointBytes);
  }

  write(points: readonly Point[]): BlockId {
    let next: BlockId = NO_PAGE;
    for (
      let from = (Math.ceil(points.length / this.capacity) - 1) * this.capacity;
      from >= 0;
      from -= this.capacity
    ) {
      const cells = pack(points, from, Math.min(points.length, from + this.capacity));
      next = this.pager.allocate<Block>({ cells, next }, this.measure);
    }
    return next;
  }

  read(first: BlockId, points: Point[] = []): Point[] {
    for (let id = first; id !== NO_PAGE; id = this.pager.read(id).next)
      unpack(this.pager.read(id), points);
    return points;
  }

  free(first: BlockId): void {
    for (let id = first; id !== NO_PAGE;) {
      const { next } = this.pager.read(id);
      this.pager.free(id);
      id = next;
    }
  }

  /** Reads a list until its order shows that the rest lies outside the window. */
  scan(first: BlockId, order: Order, window: Window, sink: ValueSink): void {
    for (let id = first; id !== NO_PAGE;) {
      const block = this.pager.read(id);
      const last = block.cells.length - CELLS;
      report(block, window, sink);
      id = order.isPast(block.cells[last], block.cells[last + 1], window) ? NO_PAGE : block.next;
    }
  }

  /** Claims a list, and returns its points. */
  check(first: BlockId, order: Order | undefined, census: Census): Point[] {
    const points: Point[] = [];
    for (let id = first; id !== NO_PAGE; id = this.pager.read(id).next) {
      const block = census.claim(id);
      invariant(
        countIn(block) === this.capacity || (block.next === NO_PAGE && countIn(block) > 0),
        'only the last block has room',
      );
      unpack(block, points);
    }
    invariant(
      !order || points.every((point, at) => at === 0 || order.compare(points[at - 1], point) < 0),
      'a list is in its order',
    );
    return points;
  }
}

/** Like `filtering`, for a caller that wants the points themselves. */
export function visiting(visit: (x: number, y: number, oid: number) => void): ValueSink {
  return {
    addRun(cells, from, to, stride) {
      for (let cell = from; cell < to; cell += stride)
        visit(cells[cell - 2], cells[cell - 1], cells[cell]);
    },
  };
}
