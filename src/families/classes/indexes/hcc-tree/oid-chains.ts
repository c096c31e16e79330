import { invariant, type Census } from '../../../../storage/census.js';
import { NO_PAGE, type PageId } from '../../../../storage/page.js';
import type { Pager } from '../../../../storage/pager.js';
import {
  smallestRecordBytes,
  type RecordFormat,
} from '../../../../structures/records/record-format.js';
import {
  emptyRecordPage,
  countHeaderBytes,
  hasRecord,
  isEmpty,
  isLong,
  lastKey,
  moveBoundary,
  lastRecordStart,
  type RecordPage,
} from '../../../../structures/records/record-page.js';
import type { WholeRecord } from '../../../../structures/records/long-record.js';
import { RecordStore } from '../../../../structures/records/record-store.js';
import type { Selection, ValueSink } from '../../../../structures/records/selection.js';

/** Linked both ways, so that an empty node leaves its chain without a search. */
interface OidNode extends RecordPage {
  previous: OidNodeId;
}

export type OidNodeId = PageId<OidNode>;

/** Where one chain keeps the oids of a key. */
export interface OidPointer {
  readonly key: number;
  readonly node: OidNodeId;
}

/** The oid nodes of chains that share a record format. Only the key tree knows where one starts. */
export class OidChains {
  private readonly records: RecordStore;
  private readonly measure = (node: OidNode): number => this.records.measure(node);

  constructor(
    private readonly pager: Pager,
    private readonly format: RecordFormat,
  ) {
    this.records = new RecordStore(pager, format);
  }

  scan(first: OidNodeId, selection: Selection, sink: ValueSink): void {
    this.records.scan(first, selection, sink);
  }

  /**
   * The paper's Oid-Insert. A full node is not halved: its largest key moves to the next node if
   * that has room, and to a new one if not. Without a node to start from, this begins a chain.
   */
  oidInsert(
    near: OidNodeId | undefined,
    key: number,
    classId: number,
    oid: number,
  ): { inserted: OidNodeId; moved?: OidPointer } {
    const id = near === undefined ? this.newNode(NO_PAGE, NO_PAGE) : this.nodeFor(near, key);
    this.records.add(id, key, classId, oid);
    const node = this.pager.write(id);
    if (!this.records.isOverfull(node)) return { inserted: id };

    const largest = lastRecordStart(node);
    const bytes =
      countHeaderBytes(this.format, node, largest) + (node.count - largest) * this.format.itemBytes;
    const moved = { key: lastKey(node), node: this.nextWithRoom(id, bytes) };
    moveBoundary(this.format, node, this.pager.write(moved.node), largest);
    return { inserted: moved.key === key ? moved.node : id, moved };
  }

  /** The paper's Delete-Oid. Nodes are never merged, only dropped when empty. */
  deleteOid(
    id: OidNodeId,
    key: number,
    classId: number,
    oid: number,
  ): 'not found' | 'key stays' | 'key gone' {
    if (!this.records.remove(id, key, classId, oid)) return 'not found';
    const node = this.pager.read(id);
    if (hasRecord(node, key)) return 'key stays';
    if (isEmpty(node)) {
      this.link(node.previous, node.next as OidNodeId);
      this.pager.free(id);
    }
    return 'key gone';
  }

  /** Checks one chain against all the key tree's pointers into it, and returns its records. */
  check(pointers: readonly OidPointer[], census: Census): WholeRecord[] {
    const records: WholeRecord[] = [];
    let previous: OidNodeId = NO_PAGE;
    for (let id = pointers.at(0)?.node ?? NO_PAGE; id !== NO_PAGE;) {
      const node = census.claim(id);
      invariant(node.previous === previous, 'an oid node points back to the one before it');
      invariant(!isEmpty(node), 'no oid node is empty');
      for (const record of this.records.check(node, census)) {
        const pointer = pointers.at(records.length);
        invariant(
          pointer?.key === record.key && pointer.node === id,
          "a key's leaf entry points to its oid node",
        );
        records.push(record);
      }
      previous = id;
      id = node.next as OidNodeId;
    }
    invariant(records.length === pointers.length, 'each pointer leads to oids');
    return records;
  }

  /** `near` itself, unless the key can be seen at once not to stay there. */
  private nodeFor(near: OidNodeId, key: number): OidNodeId {
    const node = this.pager.read(near);
    const bytes = smallestRecordBytes(this.format);
    if (key > lastKey(node)) {
      return this.hasRoom(node, bytes) ? near : this.nextWithRoom(near, bytes);
    }
    return this.records.admits(node, key) ? near : this.newNode(node.previous, near);
  }

  private hasRoom(node: RecordPage, bytes: number): boolean {
    return !isLong(node) && this.records.usedBytes(node) + bytes <= this.records.capacityBytes;
  }

  private nextWithRoom(id: OidNodeId, bytes: number): OidNodeId {
    const next = this.pager.read(id).next as OidNodeId;
    const takesIt = next !== NO_PAGE && this.hasRoom(this.pager.read(next), bytes);
    return takesIt ? next : this.newNode(id, next);
  }

  private newNode(previous: OidNodeId, next: OidNodeId): OidNodeId {
    const id = this.pager.allocate(Object.assign(emptyRecordPage(), { previous }), this.measure);
    this.link(previous, id);
    this.link(id, next);
    return id;
  }

  private link(left: OidNodeId, right: OidNodeId): void {
    if (left !== NO_PAGE) this.pager.write(left).next = right;
    if (right !== NO_PAGE) this.pager.write(right).previous = left;
  }
}
