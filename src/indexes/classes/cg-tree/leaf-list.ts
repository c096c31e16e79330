import { lastOf } from '../../../collections/sorted.js';
import { NO_PAGE } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import { itemsBefore, keyAt } from '../../parts/records/items.js';
import type {
  LinkedPage,
  LinkedPageId,
  LinkedRecords,
} from '../../parts/records/linked-records.js';
import type { Cursor, Listing } from '../../parts/records/listing.js';
import { smallestRecordBytes } from '../../parts/records/record-format.js';
import {
  bytesOf,
  evenBoundary,
  firstKey,
  isEmpty,
  isLong,
  lastKey,
  lastRecordStart,
  moveBoundary,
  separatorAfterLong,
} from '../../parts/records/record-page.js';
import type { Directory, DirectoryRecord } from './directory.js';

/** A directory key serves as a separation key if it leaves this much of a page on the left. */
const SEPARATION = { least: 0.3, most: 0.7 };

function hasKeyIn(leaf: LinkedPage, low: number, high: number): boolean {
  if (isLong(leaf)) return low <= leaf.longKey && leaf.longKey < high;
  const at = itemsBefore(leaf, low);
  return at < leaf.count && keyAt(leaf, at) < high;
}

/** The leaves of one set or group, and the updates that keep the directory true to them. */
export class LeafList {
  constructor(
    private readonly pager: Pager,
    private readonly directory: Directory,
    private readonly group: number,
    readonly leaves: LinkedRecords,
    /** If records may not share leaves, a split here must cut the other groups' lists too. */
    private readonly listToCut?: (group: number) => LeafList,
  ) {}

  /** Walks the directory to the first record that refers to one of these leaves, and follows them. */
  *cursor(listing: Listing): Cursor {
    const { directory } = this;
    const { low, high, isDescending } = listing;
    let record = isDescending ? directory.recordFor(high) : directory.recordFrom(low);
    while (record && record.key <= high) {
      if (!isDescending) yield { key: record.key };
      const id = directory.leafOf(record, this.group);
      if (id !== NO_PAGE) {
        const end = low === high ? Infinity : directory.nextKeyInPage(record);
        yield* this.leaves.cursor(id, listing, isDescending ? record.key : end);
        return;
      }
      if (isDescending ? record.key <= low : low === high) return;
      yield { key: record.key, isPassed: true };
      record = isDescending ? directory.before(record) : directory.after(record);
    }
  }

  insert(key: number, classId: number, oid: number): void {
    const { directory, leaves, group } = this;
    const record = directory.recordFor(key);
    let id = record ? directory.leafOf(record, group) : NO_PAGE;
    if (id === NO_PAGE) {
      id = this.reuseLeaf(key);
      directory.add(record?.key ?? -Infinity, group, id);
    }
    const leaf = this.pager.read(id);
    if (leaves.admits(leaf, key)) {
      leaves.add(id, key, classId, oid);
      if (leaves.isOverfull(leaf) && !this.balance(id)) this.split(id, key);
    } else {
      const goesRight = key > leaf.longKey;
      const added = goesRight ? leaves.newPage(id, leaf.next) : leaves.newPage(leaf.previous, id);
      leaves.add(added, key, classId, oid);
      if (goesRight) this.divideRecord(separatorAfterLong(leaf.longKey, key), id, added);
      else this.divideRecord(leaf.longKey, added, id);
    }
  }

  /** The paper prints no deletion. This one keeps its two properties, and merges where it can. */
  delete(key: number, classId: number, oid: number): boolean {
    const { directory, leaves, group } = this;
    const record = directory.recordFor(key);
    const id = record ? directory.leafOf(record, group) : NO_PAGE;
    if (!record || id === NO_PAGE || !leaves.remove(id, key, classId, oid)) return false;
    const leaf = this.pager.read(id);
    const isStillNeeded =
      hasKeyIn(leaf, record.key, directory.nextKeyInPage(record) ?? key) ||
      hasKeyIn(leaf, record.key, this.endOf(record));
    if (!isStillNeeded) directory.clear(record.key, group, id);
    const bytes = leaves.usedBytes(leaf);
    if (isEmpty(leaf)) leaves.dropPage(id);
    else if (this.listToCut || isLong(leaf) || 2 * bytes >= leaves.capacityBytes) return true;
    else if (leaves.hasRoom(leaf.previous, bytes)) this.merge(leaf.previous, id);
    else if (leaves.hasRoom(leaf.next, bytes)) this.merge(id, leaf.next);
    return true;
  }

  /** Moves a leaf's keys from a directory key on to a new leaf, unless it has none below that. */
  cutAt(id: LinkedPageId, key: number): void {
    const leaf = this.pager.read(id);
    if (firstKey(leaf) >= key || lastKey(leaf) < key) return;
    const moved = this.sequenceOf(id).filter((record) => record.key >= key);
    const rightId = this.leaves.newPage(id, leaf.next);
    const [left, right] = [this.pager.write(id), this.pager.write(rightId)];
    moveBoundary(this.leaves.format, left, right, itemsBefore(leaf, key));
    for (const record of moved) this.directory.redirect(record, this.group, rightId);
  }

  /** For a null reference: the next leaf to the right, or else to the left, or else a new one. */
  private reuseLeaf(key: number): LinkedPageId {
    const { directory, leaves } = this;
    const isReusable = (id: LinkedPageId): boolean =>
      !this.listToCut &&
      id !== NO_PAGE &&
      (firstKey(this.pager.read(id)) < lastKey(this.pager.read(id)) ||
        leaves.hasRoom(id, smallestRecordBytes(leaves.format)));
    const right = this.nearestLeaf(directory.recordFrom(key), 'after');
    if (isReusable(right)) return right;
    const left =
      right === NO_PAGE
        ? this.nearestLeaf(directory.recordFor(key), 'before')
        : this.pager.read(right).previous;
    return isReusable(left) ? left : leaves.newPage(left, right);
  }

  private nearestLeaf(start: DirectoryRecord | undefined, step: 'after' | 'before'): LinkedPageId {
    for (let record = start; record; record = this.directory[step](record)) {
      const id = this.directory.leafOf(record, this.group);
      if (id !== NO_PAGE) return id;
    }
    return NO_PAGE;
  }

  /** The paper's sequence of directory page records of a leaf, without the null ones. */
  private sequenceOf(id: LinkedPageId): DirectoryRecord[] {
    const { directory } = this;
    const leaf = this.pager.read(id);
    const sequence: DirectoryRecord[] = [];
    let record = directory.recordFor(firstKey(leaf));
    for (; record && record.key <= lastKey(leaf); record = directory.after(record)) {
      if (directory.leafOf(record, this.group) === id) sequence.push(record);
    }
    return sequence;
  }

  /** Hands the keys of the first or last directory record to a neighbour, if they fit there. */
  private balance(id: LinkedPageId): boolean {
    const { leaves } = this;
    const { format } = leaves;
    const sequence = this.sequenceOf(id);
    if (sequence.length < 2) return false;
    const leaf = this.pager.write(id);
    const head = itemsBefore(leaf, sequence[1].key);
    if (leaves.hasRoom(leaf.previous, bytesOf(format, leaf, 0, head))) {
      const previous = this.pager.write(leaf.previous);
      moveBoundary(format, previous, leaf, previous.count + head);
      this.directory.redirect(sequence[0], this.group, leaf.previous);
      return true;
    }
    const tail = itemsBefore(leaf, lastOf(sequence).key);
    if (!leaves.hasRoom(leaf.next, bytesOf(format, leaf, tail, leaf.count))) return false;
    moveBoundary(format, leaf, this.pager.write(leaf.next), tail);
    this.directory.redirect(lastOf(sequence), this.group, leaf.next);
    return true;
  }

  private split(leftId: LinkedPageId, insertedKey: number): void {
    const sequence = this.sequenceOf(leftId);
    const left = this.pager.write(leftId);
    const isAppending =
      this.pager.settings.split === 'append' &&
      left.next === NO_PAGE &&
      insertedKey === lastKey(left);
    const rightId = this.leaves.newPage(leftId, left.next);
    const right = this.pager.write(rightId);
    const kept = isAppending
      ? lastRecordStart(left)
      : (this.chooseSeparation(left, sequence) ?? evenBoundary(this.leaves.format, left, right));
    moveBoundary(this.leaves.format, left, right, kept);
    const moved = sequence.filter(({ key }) => key > lastKey(left));
    for (const record of moved) this.directory.redirect(record, this.group, rightId);
    if (moved.length === 0 || moved[0].key > firstKey(right)) {
      this.divideRecord(firstKey(right), leftId, rightId);
    }
  }

  /** How many items stay on the left if a directory key can separate them well enough. */
  private chooseSeparation(
    leaf: LinkedPage,
    sequence: readonly DirectoryRecord[],
  ): number | undefined {
    const half = this.leaves.usedBytes(leaf) / 2;
    let [kept, bytes] = [0, 0];
    for (const { key } of sequence.slice(1)) {
      const next = itemsBefore(leaf, key);
      const nextBytes = bytes + bytesOf(this.leaves.format, leaf, kept, next);
      if (Math.abs(nextBytes - half) >= Math.abs(bytes - half)) break;
      [kept, bytes] = [next, nextBytes];
    }
    const share = bytes / this.pager.settings.pageSize;
    return SEPARATION.least <= share && share <= SEPARATION.most ? kept : undefined;
  }

  /**
   * Makes a record for a separation key that lies between two of this list's leaves. It reads a
   * leaf of every other list that the old record refers to, to learn on which sides that has keys.
   */
  private divideRecord(separator: number, leftId: LinkedPageId, rightId: LinkedPageId): void {
    const { directory } = this;
    const record = directory.recordFor(separator);
    if (!record) throw new Error('a leaf has a key below the first directory record');
    const end = this.endOf(record);
    const references = directory.references(record);
    if (references.get(this.group) !== leftId) directory.redirect(record, this.group, leftId);
    directory.add(separator, this.group, rightId);
    for (const [group, id] of references) {
      if (group === this.group) continue;
      if (hasKeyIn(this.pager.read(id), separator, end)) directory.add(separator, group, id);
      if (!hasKeyIn(this.pager.read(id), record.key, separator))
        directory.clear(record.key, group, id);
      this.listToCut?.(group).cutAt(id, separator);
    }
  }

  private merge(leftId: LinkedPageId, rightId: LinkedPageId): void {
    const sequence = this.sequenceOf(rightId);
    const [left, right] = [this.pager.write(leftId), this.pager.write(rightId)];
    moveBoundary(this.leaves.format, left, right, left.count + right.count);
    for (const record of sequence) this.directory.redirect(record, this.group, leftId);
    this.leaves.dropPage(rightId);
    this.joinRecords(sequence[0]);
  }

  /** Drops a record if no list changes leaves between it and the one before. */
  private joinRecords(record: DirectoryRecord): void {
    const { directory } = this;
    const before = directory.before(record);
    if (!before) return;
    const [earlier, own] = [directory.references(before), [...directory.references(record)]];
    if (own.some(([group, id]) => (earlier.get(group) ?? id) !== id)) return;
    for (const [group, id] of own) {
      directory.clear(record.key, group, id);
      if (!earlier.has(group)) directory.add(before.key, group, id);
    }
  }

  private endOf(record: DirectoryRecord): number {
    return this.directory.after(record)?.key ?? Infinity;
  }
}
