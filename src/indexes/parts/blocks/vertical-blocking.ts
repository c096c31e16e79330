/**
 * A vertically oriented blocking (Ramaswamy 1995, section 4.1): points in blocks from left to
 * right, under an index of the blocks' left boundaries. With the usual field widths, one index page
 * serves 2B blocks; where it does not, the index has more levels.
 *
 * The corner structure of Lemma 4.1.1 adds explicit answers to some of the blocks:
 *
 * 1. If a block is a corner, its `answer` lists, highest first, all points in the blocks to its left
 *    that are at or above its left boundary.
 * 2. Between two corners there are no more points than a query between them finds further left.
 */
import { countBelow, countUpTo } from '../../../collections/sorted.js';
import { invariant, type Census } from '../../../storage/census.js';
import { NO_PAGE, type PageId } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import {
  cellFor,
  pointerTo,
  rangeLabel,
  type Names,
  type PageView,
  type Pointer,
} from '../../page-view.js';
import { fanout } from '../btree/nodes.js';
import type { ValueSink } from '../records/selection.js';
import { listView, pointsData, type Role } from './block-view.js';
import { pack, report, unpack, type Block, type BlockId, type Blocks } from './blocks.js';
import {
  HIGHEST_FIRST,
  highestY,
  LEFTMOST_FIRST,
  runsOf,
  type Point,
  type Window,
} from './point.js';
import { expectSamePoints, ordered } from './sorting.js';

interface VerticalBlock extends Block {
  /** To the left, as far as a corner. A corner's is null. */
  previous: PageId<VerticalBlock>;
  answer: BlockId;
}

interface IndexPage {
  /** The left boundary of each child but the first. */
  boundaries: number[];
  children: BlockingId[];
}

/** A single block needs no index. */
export type BlockingId = PageId<IndexPage | VerticalBlock>;

export class VerticalBlockings {
  private readonly pager: Pager;
  private readonly fanout: number;
  private readonly measureIndex = ({ boundaries, children }: IndexPage): number => {
    const { pageHeader, key, pointer } = this.pager.settings.layout;
    return pageHeader + boundaries.length * key + children.length * pointer;
  };

  constructor(private readonly blocks: Blocks) {
    this.pager = blocks.pager;
    this.fanout = fanout(this.pager.settings);
  }

  /** `points` are from the left. With `hasCorners`, they lie on or above the diagonal. */
  write(points: readonly Point[], hasCorners = false): BlockingId {
    const { blocks, pager } = this;
    const answers = hasCorners ? chooseCorners(points, blocks.capacity) : undefined;
    let level: { id: BlockingId; boundary: number }[] = [];
    for (
      let from = 0, before: PageId<VerticalBlock> = NO_PAGE;
      from < points.length;
      from += blocks.capacity
    ) {
      const answer = answers?.get(level.length);
      const block: VerticalBlock = {
        cells: pack(points, from, Math.min(points.length, from + blocks.capacity)),
        next: NO_PAGE,
        previous: answer ? NO_PAGE : before,
        answer: blocks.write(ordered(answer ?? [], HIGHEST_FIRST)),
      };
      const id = pager.allocate(block, blocks.measure);
      if (before !== NO_PAGE) pager.write(before).next = id;
      level.push({ id: (before = id), boundary: points[from].x });
    }
    while (level.length > 1) {
      level = runsOf(level, this.fanout).map((entries) => {
        const index = {
          boundaries: entries.slice(1).map(({ boundary }) => boundary),
          children: entries.map(({ id }) => id),
        };
        return {
          id: pager.allocate<IndexPage>(index, this.measureIndex),
          boundary: entries[0].boundary,
        };
      });
    }
    return level.at(0)?.id ?? NO_PAGE;
  }

  /** Reads the blocks between the window's sides, so it suits points that are all high enough. */
  scan(id: BlockingId, window: Window, sink: ValueSink): void {
    if (id === NO_PAGE) return;
    this.blocks.scan(
      this.find(id, (boundaries) => countBelow(boundaries, window.left)),
      LEFTMOST_FIRST,
      window,
      sink,
    );
  }

  /** Lemma 4.1.1: a diagonal corner query in at most 2t/B + 4 pages. */
  cornerQuery(id: BlockingId, window: Window, sink: ValueSink): void {
    if (id === NO_PAGE) return;
    let block = this.pager.read(this.find(id, (boundaries) => countUpTo(boundaries, window.right)));
    for (; block.previous !== NO_PAGE; block = this.pager.read(block.previous))
      report(block, window, sink);
    report(block, window, sink);
    this.blocks.scan(block.answer, HIGHEST_FIRST, window, sink);
  }

  read(id: BlockingId): Point[] {
    return id === NO_PAGE ? [] : this.blocks.read(this.find(id, () => 0));
  }

  free(id: BlockingId): void {
    if (id === NO_PAGE) return;
    const page = this.pager.read(id);
    if ('children' in page) for (const child of page.children) this.free(child);
    else this.blocks.free(page.answer);
    this.pager.free(id);
  }

  view(names: Names, root: BlockingId, role: Role): Pointer {
    return pointerTo(root, (page): PageView => {
      if (!('children' in page)) {
        const answer = listView(names, page.answer, { role: 'corner structure' });
        return {
          ...role,
          data: pointsData(names, page),
          pointers: [answer, { id: page.next, way: 'next' }],
        };
      }
      const { boundaries, children } = page;
      const cells = children.map((child, slot) =>
        cellFor(
          rangeLabel(slot, boundaries.length, (at) => names.key(boundaries[at])),
          this.view(names, child, role),
        ),
      );
      return { role: 'block index', title: role.title, cells };
    });
  }

  check(root: BlockingId, census: Census): Point[] {
    if (root === NO_PAGE) return [];
    const points: Point[] = [];
    const visit = (id: BlockingId): void => {
      const page = this.pager.read(id);
      if ('children' in page) {
        census.claim(id);
        page.children.forEach((child, slot) => {
          const first = points.length;
          visit(child);
          invariant(
            slot === 0 || page.boundaries[slot - 1] === points[first].x,
            'the index has the left boundaries',
          );
        });
        return;
      }
      const answer = page.previous === NO_PAGE ? points.filter(({ y }) => y >= page.cells[0]) : [];
      expectSamePoints(
        this.blocks.check(page.answer, HIGHEST_FIRST, census),
        answer,
        'a corner has its answer',
      );
      unpack(page, points);
    };
    visit(root);
    const first = this.find(root, () => 0);
    const chained = this.blocks.check(first, LEFTMOST_FIRST, census);
    expectSamePoints(chained, points, 'the index covers the blocks');
    return points;
  }

  private find(id: BlockingId, slotIn: (boundaries: number[]) => number): PageId<VerticalBlock> {
    const page = this.pager.read(id);
    return 'children' in page
      ? this.find(page.children[slotIn(page.boundaries)], slotIn)
      : (id as PageId<VerticalBlock>);
  }
}

/**
 * The lemma's set C*, as the answer for each block that is a corner. From the right, a block becomes
 * one if the points between it and the last corner (Δ-) outnumber those further left in that
 * corner's answer (Ω).
 */
function chooseCorners(points: readonly Point[], capacity: number): Map<number, Point[]> {
  const blocks = runsOf(points, capacity);
  const tops = blocks.map(highestY);
  const answers = new Map<number, Point[]>();
  for (let corner = blocks.length - 1; corner > 0;) {
    const boundary = blocks[corner][0].x;
    const parts = blocks
      .slice(0, corner)
      .map((block, at) => (tops[at] < boundary ? [] : block.filter(({ y }) => y >= boundary)));
    const answer = parts.filter(({ length }) => length > 0).flat();
    answers.set(corner, answer);
    let next = corner - 1;
    for (
      let omega = answer.length - parts[next].length;
      next > 0 && (corner - next) * capacity <= omega;
    ) {
      omega -= parts[--next].length;
    }
    corner = next;
  }
  return answers;
}
