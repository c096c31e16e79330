import { firstWhere, lastOf, sameNumbers } from '../../../collections/sorted.js';
import { invariant, type Census } from '../../../storage/census.js';
import { capacityBytes, requireRoom } from '../../../storage/layout.js';
import { NO_PAGE, type PageId } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import { pointerTo, spanLabel, type Cell, type Names, type PageView } from '../../page-view.js';
import { isInner, type TreeNode } from '../../parts/btree/nodes.js';
import type { RecordFormat } from '../../parts/records/record-format.js';
import { usedBytes } from '../../parts/records/record-page.js';
import { EVERY_KEY, type LinkPage, type NestedId, type Nesting, type Span } from './ranges.js';

/** An L pointer: a node in the tree of a subclass, and the least and greatest key under it. */
export interface Link extends Span {
  readonly classId: number;
  readonly id: NestedId;
}

const NUMBERS_PER_LINK = 4;
const GREATEST = 1;
const CLASS = 2;
const TARGET = 3;

/** Keeps the links of one tree's nodes. */
export class LinkStore {
  private readonly linkBytes: number;
  private readonly capacityBytes: number;
  private readonly measure = (page: LinkPage): number =>
    this.pager.settings.layout.pageHeader + this.bytesIn(page);

  /** `reservedBytes` of an inner node's third go to its bitmap and its backward link. */
  constructor(
    private readonly pager: Pager,
    private readonly leafFormat: RecordFormat,
    private readonly reservedBytes: number,
  ) {
    const { classId, key, pointer } = pager.settings.layout;
    this.linkBytes = classId + 2 * key + pointer;
    this.capacityBytes = capacityBytes(pager.settings);
    requireRoom(pager.settings, 'an L pointer', this.linkBytes);
    requireRoom(pager.settings, 'an inner node with its bitmap of subclasses', 3 * reservedBytes);
  }

  bytesIn({ links }: LinkPage): number {
    return (links.length / NUMBERS_PER_LINK) * this.linkBytes;
  }

  /** A node's links that meet `span`, to one class or to all. Reads no overflow node past them. */
  read(holder: NestedId, span = EVERY_KEY, onlyClass?: number): Link[] {
    const { least, greatest } = span;
    const found: Link[] = [];
    for (let page: LinkPage = this.pager.read(holder); ; page = this.pager.read(page.moreLinks)) {
      const { links } = page;
      for (let at = 0; at < links.length; at += NUMBERS_PER_LINK) {
        if (links[at] > greatest) return found;
        if (links[at + GREATEST] < least) continue;
        const classId = links[at + CLASS];
        if (onlyClass !== undefined && classId !== onlyClass) continue;
        const id = links[at + TARGET] as NestedId;
        found.push({ least: links[at], greatest: links[at + GREATEST], classId, id });
      }
      if (page.moreLinks === NO_PAGE) return found;
    }
  }

  /** Replaces a node's links, and writes only the pages that change. */
  write(holder: NestedId, links: readonly Link[]): void {
    const numbers = encode(links);
    let pageId: PageId<LinkPage> = holder;
    let room = this.roomIn(this.pager.read(holder));
    for (let from = 0; ; from += room, room = this.roomFor(this.capacityBytes)) {
      const share = numbers.slice(from, from + room);
      if (!sameNumbers(this.pager.read(pageId).links, share))
        this.pager.write(pageId).links = share;
      if (from + room >= numbers.length) break;
      pageId = this.pageAfter(pageId);
    }
    this.freeAfter(pageId);
  }

  /** Writes the pages from the link's place on, as each hands its last link to the next. */
  add(holder: NestedId, link: Link): void {
    let carried = encode([link]);
    let pageId: PageId<LinkPage> = holder;
    for (let room = this.roomIn(this.pager.read(holder)); ;) {
      const at = placeFor(this.pager.read(pageId).links, carried);
      if (at < room) {
        const { links } = this.pager.write(pageId);
        links.splice(at, 0, ...carried);
        if (links.length <= room) return;
        carried = links.splice(room);
      }
      pageId = this.pageAfter(pageId);
      room = this.roomFor(this.capacityBytes);
    }
  }

  /** Writes the pages from the link's place on, as each takes the first link of the next. */
  remove(holder: NestedId, link: Link): void {
    const pages = this.cut(holder, link);
    while (this.pager.read(lastOf(pages)).moreLinks !== NO_PAGE) this.pullFromNext(pages);
    const isSpare = pages.length > 1 && this.pager.read(lastOf(pages)).links.length === 0;
    if (isSpare) this.freeAfter(pages[pages.length - 2]);
  }

  /** Gives a link another range. Writes only the pages from its old place to its new one. */
  replace(holder: NestedId, old: Link, link: Link): void {
    const numbers = encode([link]);
    const pages = this.cut(holder, old);
    const belongsIn = (id: PageId<LinkPage>): boolean => {
      const { links } = this.pager.read(id);
      return placeFor(links, numbers) < links.length;
    };
    while (pages.length > 1 && belongsIn(pages[pages.length - 2])) {
      const last = this.pager.write(pages[pages.length - 2]).links.splice(-NUMBERS_PER_LINK);
      this.pager.write(lastOf(pages)).links.unshift(...last);
      pages.pop();
    }
    while (link.least > old.least && !belongsIn(lastOf(pages))) {
      const next = this.pager.read(lastOf(pages)).moreLinks;
      if (next === NO_PAGE || placeFor(this.pager.read(next).links, numbers) === 0) break;
      this.pullFromNext(pages);
    }
    const { links } = this.pager.write(lastOf(pages));
    links.splice(placeFor(links, numbers), 0, ...numbers);
  }

  /** A root leaf's links take the room that its records leave, which any update may change. */
  refit(rootId: NestedId): void {
    if (!this.isPacked(this.pager.read(rootId))) this.write(rootId, this.read(rootId));
  }

  /** The overflow nodes of a node and of all below it. */
  overflowUnder(id: NestedId): number {
    const node = this.pager.read(id);
    let count = 0;
    for (let more = node.moreLinks; more !== NO_PAGE; more = this.pager.read(more).moreLinks)
      count++;
    if (isInner(node) && node.level > 1)
      for (const child of node.children) count += this.overflowUnder(child);
    return count;
  }

  /** Claims a node's overflow nodes, and returns its links. */
  check(holder: NestedId, census: Census): Link[] {
    const node = this.pager.read(holder);
    invariant(this.isPacked(node), 'links overflow only from a full node');
    const stored = [node.links];
    for (let page: LinkPage = node; page.moreLinks !== NO_PAGE;) {
      page = census.claim(page.moreLinks);
      const least = page.moreLinks === NO_PAGE ? 1 : this.roomFor(this.capacityBytes);
      invariant(page.links.length >= least, 'overflow nodes are full, and the last is not empty');
      stored.push(page.links);
    }
    const links = this.read(holder);
    invariant(sameNumbers(stored.flat(), encode(links)), 'links are in key order');
    return links;
  }

  /** Takes a link out of its page, and returns the pages up to that one. */
  private cut(holder: NestedId, link: Link): PageId<LinkPage>[] {
    const numbers = encode([link]);
    for (const pages: PageId<LinkPage>[] = [holder]; ;) {
      const { links, moreLinks } = this.pager.read(lastOf(pages));
      const at = placeFor(links, numbers);
      if (at < links.length) {
        this.pager.write(lastOf(pages)).links.splice(at, NUMBERS_PER_LINK);
        return pages;
      }
      pages.push(moreLinks);
    }
  }

  /** Fills the gap in the last of `pages` from the page after it, which then joins them. */
  private pullFromNext(pages: PageId<LinkPage>[]): void {
    const { links, moreLinks } = this.pager.write(lastOf(pages));
    links.push(...this.pager.write(moreLinks).links.splice(0, NUMBERS_PER_LINK));
    pages.push(moreLinks);
  }

  /** The next overflow node, which is made if there is none. */
  private pageAfter(id: PageId<LinkPage>): PageId<LinkPage> {
    const { moreLinks } = this.pager.read(id);
    if (moreLinks !== NO_PAGE) return moreLinks;
    const added = this.pager.allocate({ links: [], moreLinks: NO_PAGE }, this.measure);
    return (this.pager.write(id).moreLinks = added);
  }

  private freeAfter(id: PageId<LinkPage>): void {
    for (let spare = this.pager.read(id).moreLinks; spare !== NO_PAGE;) {
      const after = this.pager.read(spare).moreLinks;
      this.pager.free(spare);
      spare = this.pager.write(id).moreLinks = after;
    }
  }

  private isPacked(node: TreeNode<Nesting>): boolean {
    const room = this.roomIn(node);
    return node.moreLinks === NO_PAGE ? node.links.length <= room : node.links.length === room;
  }

  /** How many numbers of `links` the node itself may hold. */
  private roomIn(node: TreeNode<Nesting>): number {
    const third = this.capacityBytes / 3;
    if (isInner(node)) return this.roomFor(third - this.reservedBytes);
    const freeBytes = Math.max(0, this.capacityBytes - usedBytes(this.leafFormat, node));
    return this.roomFor(Math.min(third, freeBytes));
  }

  private roomFor(bytes: number): number {
    return Math.floor(bytes / this.linkBytes) * NUMBERS_PER_LINK;
  }
}

/** Adds a page's links, and its overflow node, to its description. */
export function withLinks(
  view: PageView,
  { links, moreLinks }: LinkPage,
  names: Names,
  isSearched: boolean,
): PageView {
  const cells: Cell[] = [...(view.cells ?? [])];
  for (let at = 0; at < links.length; at += NUMBERS_PER_LINK) {
    const [least, greatest] = [links[at], links[at + GREATEST]];
    const range = least > greatest ? 'no keys' : spanLabel(least, greatest, names);
    cells.push({
      lines: [`L: ${names.classes[links[at + CLASS]]}`, range],
      pointers: [{ id: links[at + TARGET] as NestedId, way: 'link' }],
      guide: { type: 'link', least, greatest, classId: links[at + CLASS], isSearched },
    });
  }
  const overflow = pointerTo(moreLinks, (more) =>
    withLinks({ role: 'L-pointer overflow' }, more, names, isSearched),
  );
  return { ...view, cells, pointers: [...(view.pointers ?? []), overflow] };
}

/** Where an encoded link stands, or would stand, among those of a page. */
function placeFor(links: readonly number[], link: readonly number[]): number {
  const place = firstWhere(0, links.length / NUMBERS_PER_LINK, (other) => {
    const at = other * NUMBERS_PER_LINK;
    return links[at] === link[0] ? links[at + CLASS] >= link[CLASS] : links[at] > link[0];
  });
  return place * NUMBERS_PER_LINK;
}

export function byLeastKey(one: Link, other: Link): number {
  return one.least === other.least ? one.classId - other.classId : one.least - other.least;
}

function encode(links: readonly Link[]): number[] {
  const numbers: number[] = [];
  for (const { least, greatest, classId, id } of links.length > 1
    ? links.toSorted(byLeastKey)
    : links)
    numbers.push(least, greatest, classId, id);
  return numbers;
}
