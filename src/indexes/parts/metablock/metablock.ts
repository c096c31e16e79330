/**
 * The pages of a metablock tree (Ramaswamy 1995, chapter 4 and section 5.1): a B-ary tree of
 * metablocks, each a control page that leads to B² to 2B² points. A leaf may have fewer.
 *
 * 1. No point below a metablock is higher than its `bottom`.
 * 2. The children divide the x axis. A child's points have x from its `left` up to the next one's.
 * 3. A metablock's points are in its horizontal blocking, its vertical one and its local structure,
 *    but for fewer than B newer ones in its update block.
 * 4. TS(M) has the B² highest points of M's siblings on one side, as of the last TS reorganisation.
 *    All that has come into the children since then is in their parent's TD.
 * 5. All leaves are on one level. A metablock has under 2B children, and at least B unless they are
 *    leaves or it is the root, which then has at least 2. So the height is log_B n and a constant.
 *
 * For diagonal corner queries, the local structure and TD are corner structures, and only the left
 * TS is kept. For three-sided ones they are priority search trees, and one more of those holds the
 * points of all the children.
 */
import type { Census } from '../../../storage/census.js';
import { requireRoom } from '../../../storage/layout.js';
import { NO_PAGE, type PageId } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import { countIn, pack, unpack, type BlockId, type Blocks } from '../blocks/blocks.js';
import { HIGHEST_FIRST, lowestY, type Point, type Window } from '../blocks/point.js';
import { PrioritySearchTrees, type PstId } from '../blocks/priority-search-tree.js';
import { ordered } from '../blocks/sorting.js';
import { Tables, type TableId } from '../blocks/tables.js';
import { VerticalBlockings, type BlockingId } from '../blocks/vertical-blocking.js';
import type { ValueSink } from '../records/selection.js';

export interface Metablock {
  size: number;
  /** The least y and the greatest x of the points outside the update block. */
  bottom: number;
  right: number;
  horizontal: BlockId;
  /** For diagonal queries it carries the corner structure too, if a corner can fall in here. */
  vertical: BlockingId;
  local: PstId;
  update: BlockId;
  children: TableId;
  childrenPoints: PstId;
  td: PageId;
  tdUpdate: BlockId;
  tdSize: number;
  leftTs: BlockId;
  rightTs: BlockId;
  /** The least y of a TS that has its B² points, and below all y for one with fewer. */
  leftTsBottom: number;
  rightTsBottom: number;
}

export type MetablockId = PageId<Metablock>;

/** What a parent knows of a child. */
export interface Child {
  id: MetablockId;
  left: number;
  top: number;
  /** Below all y for a leaf, which has nothing under it. */
  bottom: number;
}

/** What answers any query of the tree's sort on up to 2B² points. */
interface LocalStructures {
  write(points: readonly Point[]): PageId;
  search(id: PageId, window: Window, sink: ValueSink): void;
  read(id: PageId): Point[];
  free(id: PageId): void;
  check(id: PageId, census: Census): Point[];
}

export type Sides = 'diagonal' | 'three-sided';

/** Reads and writes single metablocks. */
export class Metablocks {
  readonly pager: Pager;
  /** B². */
  readonly fullSize: number;
  readonly vertical: VerticalBlockings;
  readonly psts: PrioritySearchTrees;
  readonly children: Tables<Child>;
  readonly tds: LocalStructures;
  private readonly measure: () => number;

  constructor(
    readonly blocks: Blocks,
    readonly sides: Sides,
  ) {
    const { pager } = blocks;
    const { key, pointer, pageHeader } = pager.settings.layout;
    const controlBytes = 4 * key + 12 * pointer;
    requireRoom(pager.settings, "a metablock's control page", controlBytes);
    const vertical = new VerticalBlockings(blocks);
    this.pager = pager;
    this.fullSize = blocks.capacity ** 2;
    this.measure = () => pageHeader + controlBytes;
    this.vertical = vertical;
    this.psts = new PrioritySearchTrees(blocks);
    this.children = new Tables<Child>(pager, { id: pointer, left: key, top: key, bottom: key });
    this.tds =
      sides === 'three-sided'
        ? this.psts
        : {
            write: (points) => vertical.write(points, true),
            search: vertical.cornerQuery.bind(vertical),
            read: vertical.read.bind(vertical),
            free: vertical.free.bind(vertical),
            check: vertical.check.bind(vertical),
          };
  }

  /** `points` are from the left. */
  create(points: readonly Point[]): MetablockId {
    const metablock: Metablock = {
      size: 0,
      bottom: 0,
      right: 0,
      horizontal: NO_PAGE,
      vertical: NO_PAGE,
      local: NO_PAGE,
      update: NO_PAGE,
      children: NO_PAGE,
      childrenPoints: NO_PAGE,
      td: NO_PAGE,
      tdUpdate: NO_PAGE,
      tdSize: 0,
      leftTs: NO_PAGE,
      rightTs: NO_PAGE,
      leftTsBottom: -Infinity,
      rightTsBottom: -Infinity,
    };
    this.organise(metablock, points);
    return this.pager.allocate(metablock, this.measure);
  }

  /** Replaces a metablock's own points. They are from the left. */
  organise(metablock: Metablock, points: readonly Point[]): void {
    this.freeOwn(metablock);
    const [bottom, right] = [lowestY(points), points.at(-1)?.x ?? -Infinity];
    metablock.size = points.length;
    metablock.bottom = bottom;
    metablock.right = right;
    metablock.horizontal = this.blocks.write(ordered(points, HIGHEST_FIRST));
    metablock.vertical = this.vertical.write(points, this.sides === 'diagonal' && bottom < right);
    metablock.local = this.sides === 'three-sided' ? this.psts.write(points) : NO_PAGE;
    metablock.update = NO_PAGE;
  }

  /** Nearly from the left: those of the update block come last. */
  pointsOf(metablock: Metablock): Point[] {
    return this.blocks.read(metablock.update, this.vertical.read(metablock.vertical));
  }

  /** Adds a point to an update block, and returns whether that is now full. */
  log(metablock: Metablock, field: 'update' | 'tdUpdate', point: Point): boolean {
    if (metablock[field] === NO_PAGE) {
      metablock[field] = this.blocks.write([point]);
      return false;
    }
    const block = this.pager.write(metablock[field]);
    block.cells = pack([...unpack(block), point]);
    return countIn(block) === this.blocks.capacity;
  }

  /** Frees what a metablock keeps about its children, but not the children. */
  freeFamily(metablock: Metablock): void {
    this.children.free(metablock.children);
    this.psts.free(metablock.childrenPoints);
    this.tds.free(metablock.td);
    this.blocks.free(metablock.tdUpdate);
    metablock.children = metablock.childrenPoints = metablock.td = metablock.tdUpdate = NO_PAGE;
    metablock.tdSize = 0;
  }

  /** Frees a subtree, and returns its points. */
  dissolve(id: MetablockId, points: Point[] = []): Point[] {
    const metablock = this.pager.write(id);
    for (const point of this.pointsOf(metablock)) points.push(point);
    for (const child of this.children.read(metablock.children)) this.dissolve(child.id, points);
    this.freeFamily(metablock);
    this.freeOwn(metablock);
    this.blocks.free(metablock.leftTs);
    this.blocks.free(metablock.rightTs);
    this.pager.free(id);
    return points;
  }

  private freeOwn(metablock: Metablock): void {
    this.blocks.free(metablock.horizontal);
    this.vertical.free(metablock.vertical);
    this.psts.free(metablock.local);
    this.blocks.free(metablock.update);
  }
}

/** The child that takes a point with this x: the last that starts at or before it. */
export function slotFor(children: readonly Child[], x: number): number {
  return Math.max(
    0,
    children.findLastIndex(({ left }) => left <= x),
  );
}
