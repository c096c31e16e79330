/** The width in bytes of each kind of field. A page's size follows from these and its content. */
export interface Layout {
  readonly key: number;
  readonly oid: number;
  readonly pointer: number;
  readonly classId: number;
  readonly counter: number;
  readonly offset: number;
  /** What a record with a class directory carries besides its key and counter. */
  readonly recordHeader: number;
  /** Covers a page's entry count and its pointers to neighbours, parent and overflow page. */
  readonly pageHeader: number;
}

export const DEFAULT_LAYOUT: Layout = {
  key: 4,
  oid: 8,
  pointer: 4,
  classId: 2,
  counter: 2,
  offset: 2,
  recordHeader: 6,
  pageHeader: 16,
};

/** `append` leaves the old page full when a split comes at the right end of a tree. */
export type SplitPolicy = 'half' | 'append';

/** All that an index may know of the storage. The size of the buffer pool is not part of it. */
export interface StorageSettings {
  readonly pageSize: number;
  readonly split: SplitPolicy;
  readonly layout: Layout;
  /** How full a bulk load leaves pages, from 0.5 to 1. Without it, B+-trees are loaded row by row. */
  readonly fill?: number;
  /** With it, an index that PostgreSQL can build is laid out and searched as PostgreSQL does it. */
  readonly profile?: 'postgres';
  /** With it, each B+-tree has a pool to itself, and all other pages share one more. */
  readonly poolPer?: 'tree';
}

/**
 * From PostgreSQL's manual. A page has a header of 24 bytes and 16 of the index's own, an entry
 * has a line pointer and a tuple header, and CREATE INDEX fills leaves to 90%.
 */
export const POSTGRES_STORAGE = {
  pageSize: 8192,
  fill: 0.9,
  layout: { ...DEFAULT_LAYOUT, offset: 4, recordHeader: 8, pageHeader: 40 },
} as const;

export function capacityBytes({ pageSize, layout }: StorageSettings): number {
  return pageSize - layout.pageHeader;
}

/** A share such as 0.57 is a hair less in binary, and 57% of 100 must not round down to 56. */
const ROUNDING = 1e-9;

/** How much of a page's room, in bytes or in entries, a bulk load takes. */
export function filled({ fill = 1 }: StorageSettings, room: number): number {
  return Math.floor(room * fill + ROUNDING);
}

export function bitmapBytes(bits: number): number {
  return Math.ceil(bits / 8);
}

/** Thrown when a structure is created on pages that cannot hold its smallest parts. */
export class PageTooSmallError extends Error {
  constructor(
    readonly part: string,
    readonly neededBytes: number,
  ) {
    super(`${part} needs a page of ${neededBytes} bytes`);
  }
}

export function requireRoom(settings: StorageSettings, part: string, bytes: number): void {
  if (bytes > capacityBytes(settings)) {
    throw new PageTooSmallError(part, bytes + settings.layout.pageHeader);
  }
}
