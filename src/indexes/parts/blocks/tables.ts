import type { Census } from '../../../storage/census.js';
import { capacityBytes, requireRoom } from '../../../storage/layout.js';
import { NO_PAGE, type PageId } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import { pointerTo, type Cell, type Pointer } from '../../page-view.js';
import type { Role } from './block-view.js';
import { runsOf } from './point.js';
import { rowViewer } from './row-view.js';

interface TablePage {
  cells: number[];
  next: TableId;
}

export type TableId = PageId<TablePage>;

/** Control information: rows of named numbers, in a linked list of pages that is read whole. */
export class Tables<Row extends Record<keyof Row, number>> {
  private readonly fields: (keyof Row)[];
  private readonly rowAt: (cells: number[], start: number) => Row;
  private readonly rowBytes: number;
  private readonly rowsPerPage: number;
  private readonly measure = ({ cells }: TablePage): number =>
    this.pager.settings.layout.pageHeader + (cells.length / this.fields.length) * this.rowBytes;

  constructor(
    private readonly pager: Pager,
    widths: Record<keyof Row, number>,
  ) {
    this.fields = Object.keys(widths) as (keyof Row)[];
    this.rowAt = rowViewer(this.fields);
    this.rowBytes = this.fields.reduce((bytes, field) => bytes + widths[field], 0);
    requireRoom(pager.settings, 'a row of control information', this.rowBytes);
    this.rowsPerPage = Math.floor(capacityBytes(pager.settings) / this.rowBytes);
  }

  write(rows: readonly Row[]): TableId {
    let next: TableId = NO_PAGE;
    for (let page = Math.ceil(rows.length / this.rowsPerPage) - 1; page >= 0; page--) {
      next = this.pager.allocate<TablePage>(
        { cells: this.cellsOf(rows, page), next },
        this.measure,
      );
    }
    return next;
  }

  /** A copy, whose rows may be changed. */
  read(first: TableId): Row[] {
    const rows: Row[] = [];
    for (let id = first; id !== NO_PAGE;) {
      const page = this.pager.read(id);
      const cells = page.cells.slice();
      id = page.next;
      for (let start = 0; start < cells.length; start += this.fields.length)
        rows.push(this.rowAt(cells, start));
    }
    return rows;
  }

  /** Replaces the rows with as many others. */
  rewrite(first: TableId, rows: readonly Row[]): void {
    this.pagesOf(first).forEach(
      (id, page) => (this.pager.write(id).cells = this.cellsOf(rows, page)),
    );
  }

  free(first: TableId): void {
    for (const id of this.pagesOf(first)) this.pager.free(id);
  }

  view(first: TableId, role: Role, cellOf: (row: Row) => Cell): Pointer {
    return pointerTo(first, ({ cells, next }) => ({
      ...role,
      cells: runsOf(cells, this.fields.length).map((row) => cellOf(this.rowAt(row, 0))),
      pointers: [this.view(next, role, cellOf)],
    }));
  }

  check(first: TableId, census: Census): Row[] {
    for (const id of this.pagesOf(first)) census.claim(id);
    return this.read(first);
  }

  private cellsOf(rows: readonly Row[], page: number): number[] {
    const cells: number[] = [];
    for (const row of rows.slice(page * this.rowsPerPage, (page + 1) * this.rowsPerPage)) {
      for (const field of this.fields) cells.push(row[field]);
    }
    return cells;
  }

  private pagesOf(first: TableId): TableId[] {
    const ids: TableId[] = [];
    for (let id = first; id !== NO_PAGE; id = this.pager.read(id).next) ids.push(id);
    return ids;
  }
}
