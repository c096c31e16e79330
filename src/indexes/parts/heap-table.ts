/**
 * Rows of one size, in pages that are filled in turn.
 *
 *     page: row, row, ...          a row is named here by its oid
 *
 * 1. An index entry leads straight to its row's page. `addresses` stands for that part of the
 *    entries, which takes no room beyond the oid.
 * 2. A new row goes into the last page. A deleted one leaves a hole, which is not filled.
 * 3. A row never moves, except under PostgreSQL's profile. There an update writes a new version,
 *    which goes into the last page unless the row's own has room.
 */
import { invariant, type Census } from '../../storage/census.js';
import { PageTooSmallError } from '../../storage/layout.js';
import { NO_PAGE, type PageId } from '../../storage/page.js';
import type { Pager } from '../../storage/pager.js';
import type { RowReader } from '../contract.js';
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
    this.headerBytes + (oids.length + holes) * this.rowBytes;

  constructor(
    private readonly pager: Pager,
    private readonly rowBytes: number,
    private readonly headerBytes = pager.settings.layout.pageHeader,
  ) {
    this.rowsPerPage = Math.floor((pager.settings.pageSize - headerBytes) / rowBytes);
    if (this.rowsPerPage < 1)
      throw new PageTooSmallError('a row of the table', headerBytes + rowBytes);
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

  update(oid: number): void {
    const { oids } = this.pager.write(this.addressOf(oid));
    if (!this.pager.settings.profile || oids.length < this.rowsPerPage) return;
    this.delete(oid);
    this.insert(oid);
  }

  delete(oid: number): void {
    const page = this.pager.write(this.addressOf(oid));
    page.oids.splice(page.oids.indexOf(oid), 1);
    page.holes++;
    this.addresses[oid] = undefined;
  }

  /** Under PostgreSQL's profile, a page counts each time that the scan comes back to it. */
  reader(): RowReader {
    const { pager, addresses } = this;
    let held: PageId<RowPage> | undefined;
    return (oid) => {
      const id = addresses[oid];
      // An oid without a row is a wrong answer, which is for the oracle to report.
      if (id === undefined || id === held) return;
      held = id;
      if (pager.settings.profile) pager.reread(id);
      else pager.read(id);
    };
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
