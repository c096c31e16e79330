import { invariant, type Census } from '../../../storage/census.js';
import { NO_PAGE } from '../../../storage/page.js';
import { LinkedRecords, type LinkedPageId } from '../../parts/records/linked-records.js';
import type { WholeRecord } from '../../parts/records/long-form.js';
import { smallestRecordBytes } from '../../parts/records/record-format.js';
import {
  bytesOf,
  hasRecord,
  isEmpty,
  keysOf,
  lastKey,
  lastRecordStart,
  moveBoundary,
} from '../../parts/records/record-page.js';
import type { ItemSource } from '../../parts/records/sorted-items.js';

export type OidNodeId = LinkedPageId;

/** Where one chain keeps the oids of a key. */
export interface OidPointer {
  readonly key: number;
  readonly node: OidNodeId;
}

/** The oid nodes of chains that share a record format. Only the key tree knows where one starts. */
export class OidChains extends LinkedRecords {
  /** Bulk-loads a new chain, and yields the pointer to each key. */
  *loadPointers(source: ItemSource): Generator<OidPointer> {
    for (const node of this.loadChain(source))
      for (const key of keysOf(this.pager.read(node))) yield { key, node };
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
    const id = near === undefined ? this.newPage(NO_PAGE, NO_PAGE) : this.nodeFor(near, key);
    this.add(id, key, classId, oid);
    const node = this.pager.read(id);
    if (!this.isOverfull(node)) return { inserted: id };

    const largest = lastRecordStart(node);
    const bytes = bytesOf(this.format, node, largest, node.count);
    const moved = { key: lastKey(node), node: this.nextWithRoom(id, bytes) };
    moveBoundary(this.format, this.pager.write(id), this.pager.write(moved.node), largest);
    return { inserted: moved.key === key ? moved.node : id, moved };
  }

  /** The paper's Delete-Oid. Nodes are never merged, only dropped when empty. */
  deleteOid(
    id: OidNodeId,
    key: number,
    classId: number,
    oid: number,
  ): 'not found' | 'key stays' | 'key gone' {
    if (!this.remove(id, key, classId, oid)) return 'not found';
    const node = this.pager.read(id);
    if (hasRecord(node, key)) return 'key stays';
    if (isEmpty(node)) this.dropPage(id);
    return 'key gone';
  }

  /** Checks one chain against all the key tree's pointers into it, and returns its records. */
  checkAgainst(pointers: readonly OidPointer[], census: Census): WholeRecord[] {
    const records: WholeRecord[] = [];
    const first = pointers.at(0)?.node ?? NO_PAGE;
    for (const { id, records: held } of this.checkChain(first, census)) {
      for (const record of held) {
        const pointer = pointers.at(records.length);
        invariant(
          pointer?.key === record.key && pointer.node === id,
          "a key's leaf entry points to its oid node",
        );
        records.push(record);
      }
    }
    invariant(records.length === pointers.length, 'each pointer leads to oids');
    return records;
  }

  /** `near` itself, unless the key can be seen at once not to stay there. */
  private nodeFor(near: OidNodeId, key: number): OidNodeId {
    const node = this.pager.read(near);
    const bytes = smallestRecordBytes(this.format);
    if (key > lastKey(node)) {
      return this.hasRoom(near, bytes) ? near : this.nextWithRoom(near, bytes);
    }
    return this.admits(node, key) ? near : this.newPage(node.previous, near);
  }

  private nextWithRoom(id: OidNodeId, bytes: number): OidNodeId {
    const { next } = this.pager.read(id);
    return this.hasRoom(next, bytes) ? next : this.newPage(id, next);
  }
}
