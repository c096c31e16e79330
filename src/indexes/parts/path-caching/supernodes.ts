/**
 * Inserts and deletes on the two-level scheme (Ramaswamy 1995, section 6.4). A skeleton page with
 * its regions is a supernode, and no cache crosses its edge.
 *
 * - An update waits in the buffer U of the supernode where it belongs.
 * - When U is full, the regions' X and Y lists and all caches take its updates. A region's inner tree
 *   is rebuilt when its own buffer u overflows.
 * - After half a region's worth of updates the regions are refilled. The thesis waits for a whole one,
 *   but then a region might have too few points left to lend.
 * - The subtree of a node that is out of balance is rebuilt. `bookkeeping.ts` has the test.
 *
 * With three sides a flush rewrites O(log B) times as many pages, which Theorem 6.4.2 allows.
 * The thesis charges an update O(1) pages for rebuilds. That is the charge for one node. An update
 * brings each of its ancestors closer to a rebuild, so the whole charge grows with the height.
 */
import { getOrCreate } from '../../../collections/maps.js';
import type { Census } from '../../../storage/census.js';
import type { PageId } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import type { Pointer } from '../../page-view.js';
import { HIGHEST_FIRST, LEFTMOST_FIRST, type Point } from '../blocks/point.js';
import { laidOut, ordered } from '../blocks/sorting.js';
import { Tables, type TableId } from '../blocks/tables.js';
import { isBalanced, rowOf, totalOf, type BookRow } from './bookkeeping.js';
import { isRightOf, refill, type Below } from './refill.js';
import type {
  Line,
  Region,
  RegionFields,
  RegionNode,
  RegionPage,
  RegionTrees,
} from './region-tree.js';
import type { SkeletonId, Writing } from './skeleton.js';
import { addUpdate, applyUpdates, noUpdates, sizeOf, type Pending } from './update-buffers.js';

/** A supernode, with the line between its two roots. The top one has one root, and no line. */
interface Place {
  readonly id: SkeletonId;
  readonly divider?: Line;
}

/** The points under each root of a supernode, where an update has made them known. */
type Sizes = number[] | undefined;

/** What the supernode under a region can lend it, and whether more lies below that. */
interface Lenders {
  points: Point[];
  hasMore: boolean;
}

export class Supernodes {
  /** How often each step has run. */
  readonly steps = {
    flush: 0,
    innerRebuild: 0,
    refill: 0,
    pushed: 0,
    borrowed: 0,
    subtreeRebuild: 0,
  };
  private readonly pager: Pager;
  private readonly books: Tables<BookRow>;
  private readonly writing: Writing<Region, RegionFields>;

  constructor(private readonly trees: RegionTrees) {
    const { oid, pointer } = trees.pager.settings.layout;
    this.pager = trees.pager;
    this.books = new Tables(trees.pager, {
      splitOid: oid,
      bottomOid: oid,
      own: pointer,
      left: pointer,
      right: pointer,
    });
    this.writing = {
      fieldsOf: (path, start) => trees.fieldsOf(path, start),
      written: (page, regions) => {
        this.books.free(page.book as TableId);
        page.book = this.books.write(regions.map(rowOf));
      },
    };
  }

  /** `points` are from the left. The top supernode keeps its page for good. */
  write(points: readonly Point[]): SkeletonId {
    return this.trees.skeleton.writeTree(this.trees.divide(points), this.writing);
  }

  /** Amortised, O(log_B n) pages for two sides. */
  update(top: SkeletonId, point: Point, isInsert: boolean): void {
    this.send({ id: top }, point, isInsert);
  }

  readonly bookView = (book: PageId): Pointer =>
    this.books.view(
      book as TableId,
      { role: 'control', title: 'sizes' },
      ({ own, left, right }) => ({
        lines: [`own ${own}`, `below ${left}, ${right}`],
      }),
    );

  claimBooks(id: SkeletonId, census: Census): void {
    this.books.check(this.pager.read(id).book as TableId, census);
    for (const below of this.trees.skeleton.pagesBelow(id)) this.claimBooks(below, census);
  }

  private send(place: Place, point: Point, isInsert: boolean): Sizes {
    const { pager, trees } = this;
    const node = this.locate(place, point);
    if (!this.holds(node, point)) {
      const divider = this.splitOf(node);
      const sizes = this.send({ id: -node.link as SkeletonId, divider }, point, isInsert);
      return sizes && this.takeReport(place, node, sizes);
    }
    const page = pager.read(place.id);
    const pending = trees.buffers.read(page.buffer);
    addUpdate(pending, point, isInsert);
    const isFull = sizeOf(pending) >= trees.blocks.capacity;
    const buffer = trees.buffers.write(page.buffer, isFull ? noUpdates() : pending);
    if (buffer !== page.buffer) pager.write(place.id).buffer = buffer;
    return isFull ? this.flush(place, pending) : undefined;
  }

  /** The node of the supernode that holds a point, or the last on its way to one further down. */
  private locate({ id, divider }: Place, point: Point): RegionNode {
    const { skeleton } = this.trees;
    let node = skeleton.rootsOf(id)[Number(divider !== undefined && isRightOf(divider, point))];
    while (node.link > 0 && !this.holds(node, point)) {
      node = skeleton.childrenOf(node)?.[Number(isRightOf(this.splitOf(node), point))] ?? node;
    }
    return node;
  }

  /** The line's oid costs a read of the book, so it is fetched only when a point's x ties. */
  private splitOf(node: RegionNode): Line {
    return { at: node.split, oid: () => this.rowAt(node).splitOid };
  }

  private holds(node: RegionNode, { y, oid }: Point): boolean {
    return (
      node.link === 0 || (y === node.bottom ? oid >= this.rowAt(node).bottomOid : y > node.bottom)
    );
  }

  private flush(place: Place, pending: Pending): Sizes {
    const { trees, pager } = this;
    this.steps.flush++;
    const shares = this.shareOut(place, pending);
    const { nodes, regions } = this.read(place.id);
    for (const [slot, share] of shares) {
      const region = regions[slot];
      region.highest = ordered(applyUpdates(region.highest, share), HIGHEST_FIRST);
      region.fromLeft = ordered(applyUpdates(region.fromLeft, share), LEFTMOST_FIRST);
    }
    const page = pager.write(place.id);
    const roots = regions.slice(0, page.roots);
    if (2 * (page.updates += sizeOf(pending)) >= trees.regionSize) {
      this.steps.refill++;
      page.updates = 0;
      const below = this.below();
      for (const root of roots) refill(root, trees.regionSize, below);
    }
    for (const [slot, node] of nodes.entries()) {
      const share = shares.get(slot);
      trees.freeCaches(node);
      if (regions[slot].stored === undefined) trees.freeRegion(node);
      else if (share)
        this.updateRegion(pager.write(node.region as PageId<RegionPage>), regions[slot], share);
    }
    trees.skeleton.write(roots, this.writing, place.id);
    return this.rebalance(place);
  }

  private shareOut(place: Place, pending: Pending): Map<number, Pending> {
    const shares = new Map<number, Pending>();
    for (const sort of ['deletes', 'inserts'] as const) {
      for (const point of pending[sort]) {
        const { slot } = this.locate(place, point);
        getOrCreate(shares, slot, noUpdates)[sort].push(point);
      }
    }
    return shares;
  }

  private updateRegion(page: RegionPage, region: Region, { deletes, inserts }: Pending): void {
    const { trees } = this;
    let pending = trees.buffers.read(page.buffer);
    for (const point of deletes) addUpdate(pending, point, false);
    for (const point of inserts) addUpdate(pending, point, true);
    trees.writeLists(page, region);
    if (trees.inner && sizeOf(pending) > trees.blocks.capacity) {
      this.steps.innerRebuild++;
      trees.inner.free(page.inner);
      page.inner = trees.inner.write(region.fromLeft);
      pending = noUpdates();
    }
    page.buffer = trees.buffers.write(page.buffer, pending);
  }

  private below(): Below {
    const { trees } = this;
    const placeUnder = (region: Region): Place => ({
      id: region.children as SkeletonId,
      divider: region.split,
    });
    const lent = new Map<Region, Lenders>();
    const lendersOf = (region: Region): Lenders => {
      const place = placeUnder(region);
      const roots = trees.skeleton.rootsOf(place.id);
      const shares = this.shareOut(place, trees.buffers.read(this.pager.read(place.id).buffer));
      const points = roots.flatMap((root) =>
        applyUpdates(trees.blocks.read(trees.listOf(root)), shares.get(root.slot) ?? noUpdates()),
      );
      const sure = points.filter((point) => roots.every((root) => this.holds(root, point)));
      return {
        points: ordered(sure, HIGHEST_FIRST),
        hasMore: roots.some(({ link }) => link !== 0),
      };
    };
    const lenders = (region: Region): Lenders => getOrCreate(lent, region, () => lendersOf(region));
    return {
      highest: (region) => lenders(region).points,
      hasMore: (region) => lenders(region).hasMore,
      send: (region, point, isInsert) => {
        this.steps[isInsert ? 'pushed' : 'borrowed']++;
        const sizes = this.send(placeUnder(region), point, isInsert);
        if (sizes) region.sizesBelow = sizes;
      },
    };
  }

  /** Enters the new sizes under a node on the lower edge, and those of its ancestors on the page. */
  private takeReport(place: Place, node: RegionNode, [left, right]: number[]): Sizes {
    const page = this.pager.read(place.id);
    const book = page.book as TableId;
    const rows = this.books.read(book);
    const nodes = this.trees.skeleton.nodesOf(place.id);
    rows[node.slot].left = left;
    rows[node.slot].right = right;
    for (const { slot, link } of nodes.toReversed()) {
      if (link <= 0) continue;
      rows[slot].left = totalOf(rows[link]);
      rows[slot].right = totalOf(rows[link + 1]);
    }
    this.books.rewrite(book, rows);
    return this.rebalance(place);
  }

  private rebalance(place: Place): Sizes {
    const { regionSize, skeleton } = this.trees;
    for (;;) {
      const page = this.pager.read(place.id);
      const rows = this.books.read(page.book as TableId);
      const highest = skeleton
        .nodesOf(place.id)
        .find(({ link, slot }) => !isBalanced(rows[slot], link === 0, regionSize));
      if (!highest) return rows.slice(0, page.roots).map(totalOf);
      this.rebuild(place, highest.slot);
    }
  }

  /** The subtree takes its share of U. The other regions stay, but their caches may copy from it. */
  private rebuild(place: Place, root: number): void {
    const { trees } = this;
    this.steps.subtreeRebuild++;
    const page = this.pager.write(place.id);
    const shares = this.shareOut(place, trees.buffers.read(page.buffer));
    const { nodes, regions } = this.read(place.id);
    const inside = new Set([root]);
    const lists: Point[][] = [];
    const waiting = noUpdates();
    for (const node of nodes) {
      const share = shares.get(node.slot) ?? noUpdates();
      trees.freeCaches(node);
      if (!inside.has(node.slot)) {
        waiting.deletes.push(...share.deletes);
        waiting.inserts.push(...share.inserts);
        continue;
      }
      lists.push(applyUpdates(regions[node.slot].highest, share));
      trees.freeRegion(node);
      if (node.link > 0) inside.add(node.link).add(node.link + 1);
      else if (node.link < 0) this.dissolve(-node.link as SkeletonId, lists);
    }
    page.buffer = trees.buffers.write(page.buffer, waiting);
    if (inside.size === nodes.length) page.updates = 0;
    Object.assign(regions[root], trees.divide(laidOut(lists.flat())));
    if (!place.divider && root === 0) trees.skeleton.writeTree(regions[0], this.writing, place.id);
    else trees.skeleton.write(regions.slice(0, page.roots), this.writing, place.id);
  }

  /** Frees a supernode and all under it, and adds their points to `lists`. */
  private dissolve(id: SkeletonId, lists: Point[][]): void {
    const { trees, pager } = this;
    const { buffer, book } = pager.read(id);
    const nodes = trees.skeleton.nodesOf(id);
    const stored: Point[] = [];
    for (const node of nodes) {
      trees.blocks.read(trees.listOf(node), stored);
      trees.freeCaches(node);
      trees.freeRegion(node);
      if (node.link < 0) this.dissolve(-node.link as SkeletonId, lists);
    }
    lists.push(applyUpdates(stored, trees.buffers.read(buffer)));
    trees.buffers.write(buffer, noUpdates());
    this.books.free(book as TableId);
    pager.free(id);
  }

  private read(id: SkeletonId): ReturnType<RegionTrees['read']> {
    const { nodes, regions } = this.trees.read(id);
    for (const [slot, row] of this.books.read(this.pager.read(id).book as TableId).entries()) {
      const region = regions[slot];
      region.split = { at: region.split.at, oid: () => row.splitOid };
      region.bottom = { at: region.bottom.at, oid: () => row.bottomOid };
      region.sizesBelow = [row.left, row.right];
    }
    return { nodes, regions };
  }

  private rowAt({ page, slot }: RegionNode): BookRow {
    return this.books.read(this.pager.read(page).book as TableId)[slot];
  }
}
