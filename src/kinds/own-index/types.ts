/** What a user's own index is given, and must give back. These types are part of the library. */

declare const pageType: unique symbol;

/** No member mentions the page, so any id still fits where another is wanted. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
interface Holding<Page> {
  readonly isPageId?: true;
}

/** Names a page, and remembers its type. It is never 0, so 0 can stand for no page. */
export type PageId<Page extends object = object> = number & { readonly [pageType]?: Holding<Page> };

/** The only way to a page. A page is an object whose fields are numbers or flat arrays of numbers. */
export interface Pages {
  readonly pageSize: number;
  /** `storage.fill`, if the spec asks for a bulk load. */
  readonly fill?: number;
  /** The spec's field widths, in bytes. */
  readonly layout: Readonly<
    Record<
      'key' | 'oid' | 'pointer' | 'classId' | 'counter' | 'offset' | 'recordHeader' | 'pageHeader',
      number
    >
  >;
  /** `sizeOf` gives the bytes that such a page takes, with its header. */
  allocate<Page extends object>(page: Page, sizeOf: (page: Page) => number): PageId<Page>;
  /** The page is valid until the operation ends. */
  read<Page extends object>(id: PageId<Page>): Page;
  /** Reads a page, and declares that the operation changes it. */
  write<Page extends object>(id: PageId<Page>): Page;
  free(id: PageId): void;
}

/** Only the first `limit` objects are wanted, in this order of keys. By default all, ascending. */
interface Order {
  readonly limit?: number;
  readonly direction?: 'ascending' | 'descending';
}

/** For each kind of spec: what is known beforehand, what is stored, and what is asked. */
export interface Kinds {
  classes: {
    /** A class is its place in this list. `parent` is the first of its `parents`, or -1 for a root. */
    schema: {
      readonly classes: readonly {
        readonly name: string;
        readonly parent: number;
        readonly parents: readonly number[];
      }[];
    };
    item: { readonly classId: number; readonly key: number; readonly oid: number };
    query: Order & {
      readonly classes: readonly number[];
      readonly low: number;
      readonly high: number;
    };
  };
  paths: {
    /** Step 1 is first. */
    schema: { readonly steps: readonly string[] };
    /** One reference. An update is a delete and an insert, in one operation. */
    item: { readonly step: number; readonly object: number; readonly value: number | null };
    query: {
      readonly step: number;
      readonly predicates: readonly { readonly to: number; readonly value: number }[];
    };
  };
  intervals: {
    schema: object;
    item: { readonly low: number; readonly high: number; readonly oid: number };
    query: { readonly low: number; readonly high: number };
  };
  points: {
    schema: object;
    item: { readonly x: number; readonly y: number; readonly oid: number };
    /** `xHigh` is infinite for a two-sided query, and `yHigh` for all but a box. */
    query: {
      readonly x: number;
      readonly xHigh: number;
      readonly y: number;
      readonly yHigh: number;
    };
  };
}

/** Each call is one operation. */
export interface OwnIndex<Kind extends keyof Kinds = 'classes'> {
  query(query: Kinds[Kind]['query'], emit: (oid: number) => void): void;
  /** Takes all the loaded items at once. Without it they are inserted one by one. */
  load?(items: Kinds[Kind]['item'][]): void;
  insert?(item: Kinds[Kind]['item']): void;
  delete?(item: Kinds[Kind]['item']): void;
  height?(): number;
  /** Under `--audit`: claims each of the index's pages once, and throws if anything is amiss. */
  check?(claim: Pages['read']): void;
  /** For `explain`. Without it, a page is drawn as its fields. */
  describe?(page: object, id: PageId): PageDescription;
}

export interface PageDescription {
  /** A word or two, such as "leaf". */
  readonly role: string;
  /** A short text for each entry. */
  readonly cells?: readonly string[];
  /** The oids that the page holds. If there is one for each cell, it is drawn in that. */
  readonly oids?: ArrayLike<number>;
  /** The pages that it points to. A 0 is left out. */
  readonly pointers?: ArrayLike<PageId>;
}

interface Entry {
  readonly key: number;
  readonly oid: number;
}

/** The B+-tree of the built-in indexes. Its entries are distinct pairs of whole numbers. */
export interface BTree {
  insert(entry: Entry): void;
  /** Returns whether the entry was there. */
  delete(entry: Entry): boolean;
  /** Frees the tree's pages, and builds it anew from the leaves up. */
  load(entries: Iterable<Entry>): void;
  /** Reads each page only when it comes to it. It is valid until the operation ends or the tree changes. */
  cursor(range?: Order & { readonly low?: number; readonly high?: number }): Iterable<Entry>;
}

/** A built-in index. It has `load` if the spec would load it all at once. */
type BuiltIn<Kind extends keyof Kinds> = Pick<OwnIndex<Kind>, 'load'> &
  Required<Pick<OwnIndex<Kind>, 'query' | 'insert' | 'delete'>>;

/** The default export of an index's module. */
export type CreateIndex<Kind extends keyof Kinds = 'classes'> = (context: {
  readonly pages: Pages;
  readonly schema: Kinds[Kind]['schema'];
  /** The entry's `options` in the spec. */
  readonly options: Readonly<Record<string, unknown>>;
  /** The entry's `memory`: the bytes that the index may keep outside its pages. */
  readonly memory: number;
  /** Makes an empty B+-tree. `explain` shows its name. */
  readonly btree: (name?: string) => BTree;
  /** Joins cursors, or any lists that are in the same order, and reads no further than it must. */
  readonly merge: (cursors: readonly Iterable<Entry>[], order?: Order) => Iterable<Entry>;
  /** Makes an empty built-in index of this kind, with the options that its entry in a spec takes. */
  readonly builtIn: (name: string, options?: Record<string, unknown>) => BuiltIn<Kind>;
}) => OwnIndex<Kind>;
