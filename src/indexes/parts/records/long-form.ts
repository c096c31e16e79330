import type { Census } from '../../../storage/census.js';
import type { PageId } from '../../../storage/page.js';
import type { Rank } from './item-order.js';
import type { Items } from './items.js';
import type { RecordPage } from './record-page.js';
import type { TagSet, ValueSink } from './selection.js';

/** A record as a check sees it. */
export interface WholeRecord {
  readonly key: number;
  readonly tags: readonly number[];
  readonly values: readonly number[];
}

/** Sees a page's items from one up to another, and returns whether it has seen enough. */
export type PartVisitor = (items: Items, from: number, to: number) => boolean;

/** A way to keep a record that exceeds a page. The record's own page is its head. */
export interface LongForm {
  /** What the head holds besides its items and `directoryTags`. */
  headerBytes(head: RecordPage): number;
  /** Makes a long record of the only record of an overfull page. */
  spill(headId: PageId<RecordPage>): void;
  /** The same for a bulk load, whose record is sorted and may have any length. */
  load(headId: PageId<RecordPage>): void;
  add(headId: PageId<RecordPage>, tag: number, value: number, more?: readonly number[]): void;
  /** Returns whether the item was there. What is left may be a short record, or none. */
  remove(headId: PageId<RecordPage>, tag: number, value: number): boolean;
  /** Removes up to `most` of the items that start with a rank, and returns how many. */
  removeStarting(headId: PageId<RecordPage>, start: Rank, most: number): number;
  visitStarting(headId: PageId<RecordPage>, start: Rank, visit: PartVisitor): void;
  scan(headId: PageId<RecordPage>, wanted: TagSet, sink: ValueSink): void;
  /** Claims the record's other pages, and returns it whole. */
  check(head: RecordPage, census: Census): WholeRecord;
}
