/**
 * Rows of one size, in pages that are filled in turn.
 *
 *     page: row, row, ...          a row is named here by its oid
 *
 * 1. A row never moves, so an index entry leads straight to its page. `addresses` stands for that
 *    part of the entries, which takes no room beyond the oid.
 * 2. A new row goes into the last page. A deleted one leaves a hole, which is not filled.
 */
import { invariant, type Census } from '../../storage/census.js';
import { capacityBytes, requireRoom } from '../../storage/layout.js';
import { NO_PAGE, type PageId } from '../../storage/page.js';
import type { Pager } from '../../storage/pager.js';
import { pointerTo, type PageView, type Pointer } from '../page-view.js';

interface RowPage {
  oids: number[];
  holes: number;
}

export const TABLE_PART = 'table';

export class HeapTable {
  private readonly rowsPerPage: number;
  private readonly pages: PageId<RowPage>[] = [];
  /** By oid. */
  private readonly addresses: (PageId<RowPage> | undefined)[] = [];
  private readonly measure = ({ oids, holes }: RowPage): number =>
    this.pager.settings.layout.pageHeader + (oids.length + holes) * this.rowBytes;

  constructor(
    private readonly pager: Pager,
    private readonly rowBytes: number,
  ) {
    requireRoom(pager.settings, 'a row of the table', rowBytes);
    this.rowsPerPage = Math.floor(capacityBytes(pager.settings) / rowBytes);
  }

  has(oid: number): boolean {
    return this.addresses[oid] !== undefined;
  }

  /** Reads and writes the last page. If that is full, it reads it and writes a new one. */
  insert(oid: number): void {
    const { pager, pages } = this;
    let id = pages.at(-1) ?? NO_PAGE;
    if (id === NO_PAGE || this.isFull(pager.read(id))) {
      id = pager.inTable(() => pager.allocate<RowPage>({ oids: [], holes: 0 }, this.measure));
      pages.push(id);
    }
    pager.write(id).oids.push(oid);
    this.addresses[oid] = id;
  }

  /** A row is changed in its place. */
  update(oid: number): void {
    this.pager.write(this.addressOf(oid));
  }

  delete(oid: number): void {
    const page = this.pager.write(this.addressOf(oid));
    page.oids.splice(page.oids.indexOf(oid), 1);
    page.holes++;
    this.addresses[oid] = undefined;
  }

  /** An oid without a row is a wrong answer, which is for the oracle to report. */
  fetch(oids: readonly number[]): void {
    for (const oid of oids) if (this.has(oid)) this.pager.read(this.addressOf(oid));
  }

  view(): Pointer[] {
    const viewOf = ({ oids }: RowPage): PageView => ({
      role: 'rows',
      data: () => [{ lines: oids.map((oid) => ({ text: `row ${oid}`, oids: [oid] })) }],
    });
    return this.pages.map((id) => pointerTo(id, viewOf, { part: TABLE_PART }));
  }

  check(census: Census): void {
    for (const id of this.pages)
      for (const oid of census.claim(id).oids)
        invariant(this.addresses[oid] === id, 'a row lies at its address');
  }

  private isFull({ oids, holes }: RowPage): boolean {
    return oids.length + holes === this.rowsPerPage;
  }

  private addressOf(oid: number): PageId<RowPage> {
    const id = this.addresses[oid];
    invariant(id !== undefined, 'an object has a row');
    return id;
  }
}
