import type { Layout } from '../../../storage/layout.js';

/**
 * A record is a key with a list of items. An item is a value, such as an oid, with an optional
 * tag, such as its class. A group is the items of one record that share a tag.
 *
 * A record takes `recordBytes + groups * groupBytes + items * itemBytes`.
 */
export interface RecordFormat {
  /** Where tags are kept: nowhere, with each item, or in a directory of groups in tag order. */
  readonly tagging: 'none' | 'item' | 'directory';
  readonly recordBytes: number;
  readonly groupBytes: number;
  readonly itemBytes: number;
  /** If not 0, every directory lists the tags from 0 to this less 1, with items or without. */
  readonly fixedGroups: number;
  /** The numbers that an item has after its value, as for a path or a point. Not with a directory. */
  readonly moreNumbers?: number;
  /** The share of each page that a packed long record fills; by default all. */
  readonly overflowFill?: number;
  /** Whether an insert splits a full page of a long record with a directory, which is then not packed. */
  readonly overflowSplits?: boolean;
  /**
   * How many of an item's numbers, from its value on, tell it from the record's others, and their
   * bytes. A long record is ordered by them. Without this, it is a packed list.
   */
  readonly order?: { readonly numbers: number; readonly bytes: number };
}

/** `key, counter, oid...` */
export function plainFormat({ key, counter, oid }: Layout): RecordFormat {
  return {
    tagging: 'none',
    recordBytes: key + counter,
    groupBytes: 0,
    itemBytes: oid,
    fixedGroups: 0,
    order: { numbers: 1, bytes: oid },
  };
}

/** `key, counter, (classId, oid)...` */
export function taggedFormat(layout: Layout): RecordFormat {
  return { ...plainFormat(layout), tagging: 'item', itemBytes: layout.classId + layout.oid };
}

/** `key, counter, recordHeader, (classId, counter, offset)..., oid...` */
export function orderedDirectoryFormat(layout: Layout): RecordFormat {
  return {
    ...plainFormat(layout),
    tagging: 'directory',
    recordBytes: layout.key + layout.counter + layout.recordHeader,
    groupBytes: layout.classId + layout.counter + layout.offset,
  };
}

/** The same, and a long record is the CH-tree's packed list. */
export function directoryFormat(layout: Layout): RecordFormat {
  return { ...orderedDirectoryFormat(layout), order: undefined };
}

/** A directory with an entry for every class. An entry's place names its class, so it has no id. */
export function fullDirectoryFormat(layout: Layout, classCount: number): RecordFormat {
  return {
    ...directoryFormat(layout),
    groupBytes: layout.counter + layout.offset,
    fixedGroups: classCount,
  };
}

/** The size of a record of one item, unless the directory is fixed. */
export function smallestRecordBytes({ recordBytes, groupBytes, itemBytes }: RecordFormat): number {
  return recordBytes + groupBytes + itemBytes;
}
