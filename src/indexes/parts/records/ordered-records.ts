/**
 * A long record whose items are in order, so that its directory leads an update to one page.
 *
 *     head: key, counter, directory, items...  ->  items...  ->  items...
 *
 * 1. The pages are linked in the order of `item-order.ts`, and `page-directory.ts` lists them all.
 *    No two items have the same rank.
 * 2. No page is empty. Each counts its own items and lists its own groups, so the head changes
 *    only with those, or with the directory.
 * 3. Without groups, every page after the second is at least half full. Rising values fill them.
 */
import { lastOf } from '../../../collections/sorted.js';
import { invariant, type Census } from '../../../storage/census.js';
import { capacityBytes, filled } from '../../../storage/layout.js';
import { NO_PAGE, type PageId } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import { ItemOrder, type Rank } from './item-order.js';
import {
  column,
  copyItems,
  insertItem,
  keyAt,
  moveItems,
  removeItems,
  tagAt,
  valueAt,
} from './items.js';
import type { LongForm, PartVisitor, WholeRecord } from './long-form.js';
import { PageCuts } from './page-cuts.js';
import { PageDirectory, type Trail } from './page-directory.js';
import { smallestRecordBytes, type RecordFormat } from './record-format.js';
import { emptySegment, isLong, type RecordPage, type Segment } from './record-page.js';
import { emitItems, type TagSet, type ValueSink } from './selection.js';

/**
 * An overfull page shares its items with its neighbours, this many pages in all, before one is
 * added. A query reads every page, and halving would leave them only 69% full.
 */
const SHARERS = 4;

type HeadId = PageId<RecordPage>;

export class OrderedRecords implements LongForm {
  private readonly capacityBytes: number;
  /** Scratch space for the items of pages that are being cut anew. It is empty between updates. */
  private readonly gathered: Segment;
  private readonly measure = (segment: Segment): number =>
    this.pager.settings.layout.pageHeader + this.contentBytes(segment);

  /** Nothing if the format has no order, or the pages are too small for a directory. */
  static of(pager: Pager, format: RecordFormat): OrderedRecords | undefined {
    if (!format.order) return undefined;
    const order = new ItemOrder(1 + format.order.numbers, format.tagging === 'directory');
    const reserved = smallestRecordBytes(format);
    const directory = new PageDirectory(pager, order, format.order.bytes, reserved);
    return directory.mostInRoot < 2
      ? undefined
      : new OrderedRecords(pager, format, order, directory);
  }

  private constructor(
    private readonly pager: Pager,
    private readonly format: RecordFormat,
    private readonly order: ItemOrder,
    private readonly directory: PageDirectory,
  ) {
    this.capacityBytes = capacityBytes(pager.settings);
    this.gathered = emptySegment(format);
  }

  headerBytes(head: RecordPage): number {
    const { recordBytes } = this.format;
    return recordBytes + this.directory.bytesFor(head.listed.length) + this.groupBytes(head);
  }

  spill(headId: HeadId): void {
    const head = this.pager.write(headId);
    head.longKey = keyAt(head, 0);
    head.listed = [NO_PAGE];
    this.order.sort(head);
    this.settle(headId);
  }

  /** Fills the pages from the last, as rising values do. The head takes what is left. */
  load(headId: HeadId): void {
    const { pager, format, order, capacityBytes } = this;
    const head = pager.write(headId);
    const whole = { ...head };
    const oneItem = format.groupBytes + format.itemBytes;
    const room = Math.max(oneItem, filled(pager.settings, capacityBytes));
    const headRoom = (cuts: number): number => this.headRoom(cuts + 1) - (capacityBytes - room);
    const cuts = new PageCuts(
      format,
      whole.count,
      order.groupStarts(whole),
      room,
      headRoom,
    ).tight();
    head.longKey = keyAt(whole, 0);
    copyItems(whole, 0, cuts[0], head);
    let last: Segment = head;
    const pages = cuts.map((cut, at) => {
      const page = emptySegment(format);
      copyItems(whole, cut, cuts.at(at + 1) ?? whole.count, page);
      const id = (last.overflow = pager.allocate(page, this.measure));
      last = pager.write(id);
      return id;
    });
    const separators = cuts.map((cut) => order.rankAt(whole, cut));
    this.directory.load(headId, pages, separators);
    head.headerBytes = this.headerBytes(head);
  }

  /** Reads the way to one page, and writes that page, unless it overflows. */
  add(headId: HeadId, tag: number, value: number, more?: readonly number[]): void {
    const { pager, order } = this;
    const rank = [tag, value];
    for (let at = 0; more && rank.length < order.width; at++) rank.push(more[at]);
    const id = this.pageOf(headId, rank);
    const page = pager.write(id);
    const at = order.itemsBefore(page, rank);
    insertItem(page, at, pager.read(headId).longKey, tag, value, more);
    if (this.contentBytes(page) > this.roomIn(headId, id)) {
      const trail = this.directory.descend(headId, rank);
      const isNewest = id === headId && at === order.itemsBefore(page, [tag]);
      const kept = Math.min(at + 1, page.count - 1);
      // The head's oldest items top up the second page, or start a new one when that is full.
      if (isNewest) this.recut(trail, 0, 2, (cuts) => cuts.tight(kept));
      else this.share(trail);
    } else if (id !== headId) return;
    this.settle(headId);
  }

  /** Costs as `add`, unless it leaves the page under half full. */
  remove(headId: HeadId, tag: number, value: number): boolean {
    return this.removeRank(headId, [tag, value]);
  }

  removeStarting(headId: HeadId, start: Rank, most: number): number {
    const ranks: Rank[] = [];
    this.visitStarting(headId, start, (page, from, to) => {
      for (let at = from; at < to && ranks.length < most; at++)
        ranks.push(this.order.rankAt(page, at));
      return ranks.length === most;
    });
    for (const rank of ranks) this.removeRank(headId, rank);
    return ranks.length;
  }

  visitStarting(headId: HeadId, start: Rank, visit: PartVisitor): void {
    const { order } = this;
    for (const id of this.directory.pagesFor(headId, start)) {
      const page = this.pager.read(id);
      if (visit(page, order.itemsBefore(page, start), order.itemsUpTo(page, start))) return;
    }
  }

  /** Follows the links, and so reads no page of the directory, unless it can skip some groups. */
  scan(headId: HeadId, wanted: TagSet, sink: ValueSink): void {
    const { tagging } = this.format;
    if (tagging === 'directory' && !wanted.isEverything) {
      for (const tag of wanted.tags) {
        this.visitStarting(headId, [tag], (page, from, to) => {
          emitItems(page, from, to, undefined, sink);
          return sink.isFull === true;
        });
        if (sink.isFull) return;
      }
      return;
    }
    for (let id: PageId<Segment> = headId; id !== NO_PAGE && !sink.isFull;) {
      const page: Segment = this.pager.read(id);
      emitItems(page, 0, page.count, tagging === 'none' ? undefined : wanted, sink);
      id = page.overflow;
    }
  }

  check(head: RecordPage, census: Census): WholeRecord {
    const { order, format } = this;
    const half = Math.floor(this.capacityBytes / format.itemBytes / 2);
    const pages: Segment[] = [];
    for (const { id, first, end } of this.directory.check(head, census)) {
      invariant(id === (pages.at(-1)?.overflow ?? NO_PAGE), 'a directory lists the linked pages');
      const page = pages.length === 0 ? head : census.claim(id);
      invariant(page.count > 0, 'no page of a long record is empty');
      invariant(this.contentBytes(page) <= this.capacityBytes, 'a long record fits its pages');
      invariant(
        pages.length < 2 || format.groupBytes > 0 || page.count >= half,
        'a page of a long record is half full',
      );
      invariant(
        (!first || order.compareItem(page, 0, first) >= 0) &&
          (!end || order.compareItem(page, page.count - 1, end) < 0),
        'items lie between the separators of their page',
      );
      for (let at = 0; at < page.count; at++) {
        invariant(keyAt(page, at) === head.longKey, 'a long record has its page to itself');
        invariant(
          at === 0 || order.compareItem(page, at - 1, order.rankAt(page, at)) < 0,
          "a long record's items are in order",
        );
      }
      pages.push(page);
    }
    invariant(lastOf(pages).overflow === NO_PAGE, 'a directory lists the linked pages');
    const [tags, values] = [tagAt, valueAt].map((field) =>
      pages.flatMap((page) => column(page, field)),
    );
    return { key: head.longKey, tags, values };
  }

  /** The page where an item belongs. One that falls among the head's needs no directory. */
  private pageOf(headId: HeadId, rank: Rank): PageId<Segment> {
    const head = this.pager.read(headId);
    if (!isLong(head) || this.order.compareItem(head, head.count - 1, rank) >= 0) return headId;
    const trail = this.directory.descend(headId, rank);
    return this.directory.pagesAt(trail, lastOf(trail).slot, 1)[0];
  }

  /** Also serves a record that earlier removals have left short, but still in order. */
  private removeRank(headId: HeadId, rank: Rank): boolean {
    const { pager, order } = this;
    const id = this.pageOf(headId, rank);
    const page = pager.read(id);
    const at = order.itemsBefore(page, rank);
    if (at === page.count || order.compareItem(page, at, rank) !== 0) return false;
    if (tagAt(page, at) !== rank[0]) return false;
    removeItems(pager.write(id), at, 1);
    if (isLong(pager.read(headId)) && 2 * this.contentBytes(page) < this.roomIn(headId, id))
      this.share(this.directory.descend(headId, rank));
    else if (id !== headId) return true;
    this.settle(headId);
    return true;
  }

  /** Evens out the page at a trail's end and its neighbours, over as few pages as hold them. */
  private share(trail: Trail): void {
    const { id, slot } = lastOf(trail);
    const entries = this.pager.read(id).listed.length;
    const from = Math.max(0, Math.min(slot - (SHARERS >> 1), entries - SHARERS));
    this.recut(trail, from, SHARERS, (cuts) => cuts.even());
  }

  /** Gathers the items of some neighbours, and deals them out again. */
  private recut(
    trail: Trail,
    from: number,
    count: number,
    choose: (cuts: PageCuts) => number[],
  ): void {
    const { pager, directory, format, order, capacityBytes, gathered } = this;
    const [firstId, ...others] = directory.pagesAt(trail, from, count);
    const first = pager.write(firstId);
    for (const page of [first, ...others.map((id) => pager.write(id))]) {
      moveItems(page, 0, page.count, gathered, gathered.count);
      first.overflow = page.overflow;
    }
    const rootEntries = pager.read(trail[0].id).listed.length;
    const headRoom = (cuts: number): number => {
      const entries = trail.length > 1 ? rootEntries : rootEntries - others.length + cuts;
      return this.headRoom(trail.length === 1 && entries === 1 ? 0 : entries);
    };
    const firstRoom = firstId === (trail[0].id as PageId) ? headRoom : () => capacityBytes;
    const cuts = choose(
      new PageCuts(format, gathered.count, order.groupStarts(gathered), capacityBytes, firstRoom),
    );
    const separators = cuts.map((cut) => order.rankAt(gathered, cut));
    const spares = [...others];
    const pages: PageId<Segment>[] = [];
    for (const cut of cuts.toReversed()) {
      const id = spares.pop() ?? pager.allocate(emptySegment(format), this.measure);
      const page = pager.write(id);
      moveItems(gathered, cut, gathered.count - cut, page, 0);
      [page.overflow, first.overflow] = [first.overflow, id];
      pages.unshift(id);
    }
    moveItems(gathered, 0, gathered.count, first, 0);
    for (const id of spares) pager.free(id);
    directory.relist(trail, from, 1 + others.length, pages, separators);
  }

  /** Makes room in the head for a directory that has grown. A record of one page is short again. */
  private settle(headId: HeadId): void {
    const head = this.pager.read(headId);
    while (head.listed.length > 0 && this.isHeadOverfull(head))
      this.share(this.directory.descend(headId, this.order.rankAt(head, 0)));
    if (!isLong(head) && head.listed.length > 0) this.pager.write(headId).listed = [];
    const bytes = head.count === 0 ? 0 : this.headerBytes(head);
    if (bytes !== head.headerBytes) this.pager.write(headId).headerBytes = bytes;
  }

  private isHeadOverfull(head: RecordPage): boolean {
    return this.contentBytes(head) > this.headRoom(isLong(head) ? head.listed.length : 0);
  }

  private roomIn(headId: HeadId, id: PageId<Segment>): number {
    return id === headId
      ? this.headRoom(this.pager.read(headId).listed.length)
      : this.capacityBytes;
  }

  private headRoom(rootEntries: number): number {
    const { directory } = this;
    const rootBytes = directory.bytesFor(Math.min(rootEntries, directory.mostInRoot));
    return this.capacityBytes - this.format.recordBytes - rootBytes;
  }

  private contentBytes(page: Segment): number {
    return page.count * this.format.itemBytes + this.groupBytes(page);
  }

  private groupBytes(page: Segment): number {
    const { groupBytes } = this.format;
    return groupBytes === 0 ? 0 : groupBytes * this.order.groupStarts(page).length;
  }
}
