import type { Page, PageId } from './page.js';
import type { Pager } from './pager.js';

export function invariant(holds: boolean, rule: string): asserts holds {
  if (!holds) throw new Error(`broken invariant: ${rule}`);
}

/** Accounts for pages during a check: each must be claimed by exactly one owner. */
export class Census {
  readonly claimed = new Set<PageId>();

  private isWaived = false;

  constructor(private readonly pager: Pager) {}

  claim<P extends Page>(id: PageId<P>): P {
    invariant(!this.claimed.has(id), `page ${id} has one owner`);
    this.claimed.add(id);
    return this.pager.read(id);
  }

  /** For a structure that cannot list its pages. */
  waive(): void {
    this.isWaived = true;
  }

  get leakedPages(): number {
    return this.isWaived ? 0 : this.pager.pageCount - this.claimed.size;
  }
}

/** Checks a structure that should own every page of the pager. The reads are not counted. */
export function checkStructure(pager: Pager, structure: { check(census: Census): void }): void {
  pager.uncounted(() => {
    const census = new Census(pager);
    structure.check(census);
    invariant(census.leakedPages === 0, `no page is leaked, but ${census.leakedPages} are`);
  });
}
