/**
 * The directory of a long record (Lee, Chang and Yang, sections 4.2 and 4.3), which leads from the
 * record's head to the page of an item. A node of it is
 *
 *     listed[0], separator, listed[1], ..., separator, listed[m]
 *
 * The head holds the root. The paper's directory always fits there; one that does not goes on
 * below it, as the levels of a B+-tree.
 *
 * 1. What lies under `listed[i]` comes before the separator after it, and not before the one
 *    before it.
 * 2. Level 0 lists the record's pages in order. The first is the head, which is listed as no page,
 *    since its owner may move it.
 * 3. The root leaves the head room for an item. Every other node is at least half full, unless it
 *    is the root's only child.
 */
import { firstWhere, lastOf } from '../../../collections/sorted.js';
import { invariant, type Census } from '../../../storage/census.js';
import { capacityBytes } from '../../../storage/layout.js';
import { NO_PAGE, type PageId } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import { levelAbove, type Level } from './bulk-load.js';
import type { ItemOrder, Rank } from './item-order.js';
import type { DirectoryNode, RecordPage, Segment } from './record-page.js';

type NodeId = PageId<DirectoryNode>;

/** The nodes from the head down to level 0, and the entry taken in each. */
export type Trail = { readonly id: NodeId; readonly slot: number }[];

/** A listed page, whose items come from `first` on and before `end`. An open end has no rank. */
export interface Listing {
  readonly id: PageId<Segment>;
  readonly first?: Rank;
  readonly end?: Rank;
}

export class PageDirectory {
  readonly mostInRoot: number;
  private readonly mostInNode: number;
  private readonly measure = ({ listed }: DirectoryNode): number =>
    this.pager.settings.layout.pageHeader + this.bytesFor(listed.length);

  constructor(
    private readonly pager: Pager,
    private readonly order: ItemOrder,
    private readonly separatorBytes: number,
    /** What the head needs besides the root. */
    reservedBytes: number,
  ) {
    const entriesIn = (bytes: number): number =>
      Math.floor((bytes + separatorBytes) / (separatorBytes + pager.settings.layout.pointer));
    const capacity = capacityBytes(pager.settings);
    this.mostInNode = entriesIn(capacity);
    // An overfull root must fit one node.
    this.mostInRoot = Math.min(entriesIn(capacity - reservedBytes), this.mostInNode - 1);
  }

  bytesFor(entries: number): number {
    const { pointer } = this.pager.settings.layout;
    return entries === 0 ? 0 : entries * pointer + (entries - 1) * this.separatorBytes;
  }

  /** Builds the directory of the pages that follow a head, each after its separator. */
  load(headId: PageId<RecordPage>, pages: readonly PageId[], separators: Rank[]): void {
    const { pager } = this;
    let level: Level<PageId, Rank> = { ids: [NO_PAGE, ...pages], separators };
    let directoryLevel = 0;
    const nodeOf = (entries: Level<PageId, Rank>): DirectoryNode => ({
      listed: entries.ids,
      separators: entries.separators.flat(),
      directoryLevel,
    });
    for (; level.ids.length > this.mostInRoot; directoryLevel++) {
      level = levelAbove(level, this.mostInNode, pager.settings, (entries) =>
        pager.allocate(nodeOf(entries), this.measure),
      );
    }
    Object.assign(pager.write(headId), nodeOf(level));
  }

  /** The way to the page where an item belongs. Reads one node on each level. */
  descend(headId: PageId<RecordPage>, rank: Rank): Trail {
    const { order } = this;
    const trail: Trail = [];
    for (let id: NodeId = headId; ;) {
      const { listed, separators, directoryLevel } = this.pager.read(id);
      const slot = firstWhere(
        0,
        listed.length - 1,
        (at) => order.compare(separators, at * order.width, rank) > 0,
      );
      trail.push({ id, slot });
      if (directoryLevel === 0) return trail;
      id = listed[slot] as NodeId;
    }
  }

  /** Some neighbouring pages of the node at the trail's end. */
  pagesAt(trail: Trail, from: number, count: number): PageId<Segment>[] {
    const { listed } = this.pager.read(lastOf(trail).id);
    return listed
      .slice(from, from + count)
      .map((id) => (id === NO_PAGE ? trail[0].id : id) as PageId<Segment>);
  }

  /** The pages that may hold items which start with a rank, in order. Reads a node when it is needed. */
  *pagesFor(
    headId: PageId<RecordPage>,
    rank: Rank,
    id: NodeId = headId,
  ): Generator<PageId<Segment>> {
    const { order } = this;
    const { listed, separators, directoryLevel } = this.pager.read(id);
    const compare = (at: number): number => order.compare(separators, at * order.width, rank);
    // A whole rank names one item, which cannot lie before a separator that equals it.
    const least = rank.length === order.width ? 1 : 0;
    const first = firstWhere(0, listed.length - 1, (at) => Math.sign(compare(at)) >= least);
    for (let slot = first; slot < listed.length; slot++) {
      if (slot > first && compare(slot - 1) > 0) return;
      if (directoryLevel > 0) yield* this.pagesFor(headId, rank, listed[slot] as NodeId);
      else yield listed[slot] === NO_PAGE ? headId : (listed[slot] as PageId<Segment>);
    }
  }

  /**
   * Of `count` neighbours in the node at the trail's end, keeps the first, and lists `pages` in
   * place of the others, each after its separator.
   */
  relist(
    trail: Trail,
    from: number,
    count: number,
    pages: readonly PageId[],
    separators: readonly Rank[],
  ): void {
    this.splice(lastOf(trail).id, from, count, pages, separators.flat());
    for (let depth = trail.length - 1; depth > 0; depth--) {
      const entries = this.pager.read(trail[depth].id).listed.length;
      const { id, slot } = trail[depth - 1];
      const hasSibling = this.pager.read(id).listed.length > 1;
      if (entries > this.mostInNode) this.regroup(id, slot, 1);
      else if (hasSibling && 2 * entries < this.mostInNode)
        this.regroup(id, Math.max(0, slot - 1), 2);
    }
    this.fitRoot(trail[0].id);
  }

  /** Claims the directory's own pages, and returns what it lists. */
  check(node: DirectoryNode, census: Census, bounds?: Omit<Listing, 'id'>): Listing[] {
    const { listed, separators, directoryLevel } = node;
    const { width } = this.order;
    invariant(
      listed.length <= (bounds ? this.mostInNode : this.mostInRoot),
      'a directory fits its pages',
    );
    invariant(
      separators.length === (listed.length - 1) * width,
      'a separator stands between each two pages',
    );
    const separator = (at: number): Rank => separators.slice(at * width, (at + 1) * width);
    return listed.flatMap((id, slot) => {
      const first = slot === 0 ? bounds?.first : separator(slot - 1);
      const end = slot === listed.length - 1 ? bounds?.end : separator(slot);
      if (directoryLevel === 0) return { id: id as PageId<Segment>, first, end };
      const child = census.claim(id as NodeId);
      invariant(child.directoryLevel === directoryLevel - 1, 'a directory is balanced');
      invariant(
        (!bounds && listed.length === 1) || 2 * child.listed.length >= this.mostInNode,
        'a directory page is half full',
      );
      return this.check(child, census, { first, end });
    });
  }

  /** Halves one node, or makes one or two even ones of two. */
  private regroup(parentId: NodeId, from: number, count: 1 | 2): void {
    const { pager } = this;
    const { width } = this.order;
    const parent = pager.read(parentId);
    const left = pager.write(parent.listed[from] as NodeId);
    let rightId = count === 2 ? (parent.listed[from + 1] as NodeId) : undefined;
    if (rightId) {
      const right = pager.read(rightId);
      const between = parent.separators.slice(from * width, (from + 1) * width);
      left.listed = left.listed.concat(right.listed);
      left.separators = left.separators.concat(between, right.separators);
      if (left.listed.length <= this.mostInNode) {
        pager.free(rightId);
        this.splice(parentId, from, count, [], []);
        return;
      }
    }
    const kept = Math.ceil(left.listed.length / 2);
    const right = {
      listed: left.listed.splice(kept),
      separators: left.separators.splice(kept * width),
      directoryLevel: left.directoryLevel,
    };
    if (rightId) Object.assign(pager.write(rightId), right);
    else rightId = pager.allocate(right, this.measure);
    this.splice(parentId, from, count, [rightId], left.separators.splice(-width));
  }

  /** An overfull root moves down into a page, and comes back once it takes half of its room. */
  private fitRoot(headId: NodeId): void {
    const { pager } = this;
    const root = pager.read(headId);
    if (root.listed.length > this.mostInRoot) {
      const id = pager.allocate(contentOf(root), this.measure);
      const directoryLevel = root.directoryLevel + 1;
      Object.assign(pager.write(headId), { listed: [id], separators: [], directoryLevel });
    }
    while (root.directoryLevel > 0 && root.listed.length === 1) {
      const id = root.listed[0] as NodeId;
      const child = pager.read(id);
      if (child.listed.length > Math.max(2, this.mostInRoot / 2)) return;
      Object.assign(pager.write(headId), contentOf(child));
      pager.free(id);
    }
  }

  private splice(
    id: NodeId,
    from: number,
    count: number,
    pages: readonly PageId[],
    separators: readonly number[],
  ): void {
    const { width } = this.order;
    const node = this.pager.write(id);
    node.listed.splice(from + 1, count - 1, ...pages);
    node.separators.splice(from * width, (count - 1) * width, ...separators);
  }
}

function contentOf({ listed, separators, directoryLevel }: DirectoryNode): DirectoryNode {
  return { listed: [...listed], separators: [...separators], directoryLevel };
}
