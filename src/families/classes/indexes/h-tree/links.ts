import { invariant, type Census } from '../../../../storage/census.js';
import { capacityBytes, requireRoom } from '../../../../storage/layout.js';
import { NO_PAGE, type PageId } from '../../../../storage/page.js';
import type { Pager } from '../../../../storage/pager.js';
import {
  isInner,
  type Inner,
  type KeyRange,
  type NodeId,
  type TreeNode,
} from '../../../../structures/btree/nodes.js';
import type { RecordFormat } from '../../../../structures/records/record-format.js';
import { usedBytes } from '../../../../structures/records/record-page.js';
import { sameNumbers } from '../../../../structures/sorted.js';

/** An L pointer: a node in the tree of a subclass, and its range. */
export interface Link extends KeyRange {
  readonly classId: number;
  readonly target: NodeId<Nesting>;
}

/** A tree node's share of its links, or an overflow node. */
interface LinkPage {
  /** `low, high, classId, target` for each link. Links are packed from the node on, by `low`. */
  links: number[];
  moreLinks: PageId<LinkPage>;
}

/** What an H-tree adds to each node. */
export interface Nesting extends LinkPage {
  parent: PageId<Inner<Nesting>>;
  /** The bitmap, as the classes whose bits are set. A leaf needs none: all its bits would be. */
  linkedAbove: number[];
}

const NUMBERS_PER_LINK = 4;

/** Keeps the links of one tree's nodes. */
export class LinkStore {
  private readonly linkBytes: number;
  private readonly capacityBytes: number;
  private readonly measure = (page: LinkPage): number =>
    this.pager.settings.layout.pageHeader + this.bytesIn(page);

  constructor(
    private readonly pager: Pager,
    private readonly leafFormat: RecordFormat,
    private readonly bitmapBytes: number,
  ) {
    const { classId, key, pointer } = pager.settings.layout;
    this.linkBytes = classId + 2 * key + pointer;
    this.capacityBytes = capacityBytes(pager.settings);
    requireRoom(pager.settings, 'an L pointer', this.linkBytes);
    requireRoom(pager.settings, 'an inner node with its bitmap of subclasses', 3 * bitmapBytes);
  }

  bytesIn({ links }: LinkPage): number {
    return (links.length / NUMBERS_PER_LINK) * this.linkBytes;
  }

  /** A node's links, reading overflow nodes only while they may start at or below `upTo`. */
  read(id: NodeId<Nesting>, upTo = Infinity): Link[] {
    const found: Link[] = [];
    for (let page: LinkPage = this.pager.read(id); ; page = this.pager.read(page.moreLinks)) {
      const { links } = page;
      for (let at = 0; at < links.length; at += NUMBERS_PER_LINK) {
        if (links[at] > upTo) return found;
        const target = links[at + 3] as NodeId<Nesting>;
        found.push({ low: links[at], high: links[at + 1], classId: links[at + 2], target });
      }
      if (page.moreLinks === NO_PAGE) return found;
    }
  }

  /** Replaces a node's links, and writes only the pages that change. */
  write(id: NodeId<Nesting>, links: readonly Link[]): void {
    const numbers = encode(links);
    let pageId: PageId<LinkPage> = id;
    let room = this.roomIn(this.pager.read(id));
    for (let from = 0; ; from += room, room = this.roomFor(this.capacityBytes)) {
      const page = this.pager.read(pageId);
      const share = numbers.slice(from, from + room);
      if (!sameNumbers(page.links, share)) this.pager.write(pageId).links = share;
      if (from + room >= numbers.length) break;
      if (page.moreLinks === NO_PAGE) {
        const added = this.pager.allocate({ links: [], moreLinks: NO_PAGE }, this.measure);
        this.pager.write(pageId).moreLinks = added;
      }
      pageId = page.moreLinks;
    }
    for (let spare = this.pager.read(pageId).moreLinks; spare !== NO_PAGE;) {
      const after = this.pager.read(spare).moreLinks;
      this.pager.free(spare);
      spare = this.pager.write(pageId).moreLinks = after;
    }
  }

  /** A root leaf's links take the room that its records leave, which any update may change. */
  refit(rootId: NodeId<Nesting>): void {
    if (!this.isPacked(this.pager.read(rootId))) this.write(rootId, this.read(rootId));
  }

  /** The overflow nodes of a node and of all below it. */
  overflowUnder(id: NodeId<Nesting>): number {
    const node = this.pager.read(id);
    let count = 0;
    for (let more = node.moreLinks; more !== NO_PAGE; more = this.pager.read(more).moreLinks)
      count++;
    if (isInner(node) && node.level > 1)
      for (const child of node.children) count += this.overflowUnder(child);
    return count;
  }

  /** Claims a node's overflow nodes, and returns its links. */
  check(id: NodeId<Nesting>, census: Census): Link[] {
    const node = this.pager.read(id);
    invariant(this.isPacked(node), 'links overflow only from a full node');
    const stored = [node.links];
    for (let page: LinkPage = node; page.moreLinks !== NO_PAGE;) {
      page = census.claim(page.moreLinks);
      invariant(page.links.length > 0, 'no overflow node is empty');
      stored.push(page.links);
    }
    const links = this.read(id);
    invariant(sameNumbers(stored.flat(), encode(links)), 'links are in key order');
    return links;
  }

  private isPacked(node: TreeNode<Nesting>): boolean {
    const room = this.roomIn(node);
    return node.moreLinks === NO_PAGE ? node.links.length <= room : node.links.length === room;
  }

  /** How many numbers of `links` the node itself may hold. */
  private roomIn(node: TreeNode<Nesting>): number {
    const third = this.capacityBytes / 3;
    if (isInner(node)) return this.roomFor(third - this.bitmapBytes);
    return this.roomFor(Math.min(third, this.capacityBytes - usedBytes(this.leafFormat, node)));
  }

  private roomFor(bytes: number): number {
    return Math.floor(bytes / this.linkBytes) * NUMBERS_PER_LINK;
  }
}

function encode(links: readonly Link[]): number[] {
  const ordered = links.toSorted((one, other) =>
    one.low === other.low ? one.classId - other.classId : one.low - other.low,
  );
  const numbers: number[] = [];
  for (const { low, high, classId, target } of ordered) numbers.push(low, high, classId, target);
  return numbers;
}
