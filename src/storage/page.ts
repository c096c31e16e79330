/** Plain data: each field is a number or an array of numbers. The audit disk enforces it. */
export type Page = object;

declare const pageType: unique symbol;

/** Names a page of type `P`. Ids start at 1. */
export type PageId<P extends Page = Page> = number & { readonly [pageType]: P };

export const NO_PAGE = 0 as PageId<never>;

/** A page's size in bytes, header included, from its content alone and never a cached count. */
export type PageMeasure<P extends Page> = (page: P) => number;

/** Holds pages by id. Only the pager talks to it. */
export interface Disk {
  create<P extends Page>(id: PageId<P>, page: P, measure: PageMeasure<P>): void;
  fetch<P extends Page>(id: PageId<P>): P;
  release(id: PageId): void;
  /** Ends an operation, which has declared a write for the pages that `isWritten` accepts. */
  commit(isWritten: (id: PageId) => boolean): void;
}
