/**
 * The blocked priority search tree of Lemma 5.1.1 (after Icking, Klein and Ottmann): a binary tree
 * with a page for each node. A three-sided query reads O(log2 n + t/B) pages.
 *
 *     node: B points, highest first; in the header, a split value and two children
 *
 * 1. A node holds the highest points of its subtree, and B of them if it has a child.
 * 2. The points on its left have x up to the split value, and those on its right from there on.
 */
import { invariant, type Census } from '../../../storage/census.js';
import { NO_PAGE, type PageId } from '../../../storage/page.js';
import { pointerTo, type Names, type Pointer } from '../../page-view.js';
import type { ValueSink } from '../records/selection.js';
import { pointsData, type Role } from './block-view.js';
import { pack, report, unpack, type Blocks, type PointPage } from './blocks.js';
import { HIGHEST_FIRST, highestY, lowestY, type Point, type Window } from './point.js';
import { ordered, takeHighest } from './sorting.js';

interface PstNode extends PointPage {
  split: number;
  left: PstId;
  right: PstId;
}

export type PstId = PageId<PstNode>;

export class PrioritySearchTrees {
  constructor(private readonly blocks: Blocks) {}

  /** `points` are from the left. */
  write(points: readonly Point[]): PstId {
    if (points.length === 0) return NO_PAGE;
    const { capacity, pager, measure } = this.blocks;
    const [top, rest] = takeHighest(points, capacity);
    // The left subtree gets whole blocks, so that only one block of the tree is partly empty.
    const middle = Math.min(rest.length, capacity * Math.ceil(rest.length / capacity / 2));
    const node = {
      cells: pack(ordered(top, HIGHEST_FIRST)),
      split: rest.at(middle)?.x ?? Infinity,
      left: this.write(rest.slice(0, middle)),
      right: this.write(rest.slice(middle)),
    };
    return pager.allocate<PstNode>(node, measure);
  }

  search(id: PstId, window: Window, sink: ValueSink): void {
    if (id === NO_PAGE) return;
    const node = this.blocks.pager.read(id);
    report(node, window, sink);
    if (node.cells[node.cells.length - 2] < window.bottom) return;
    if (window.left <= node.split) this.search(node.left, window, sink);
    if (window.right >= node.split) this.search(node.right, window, sink);
  }

  height(id: PstId): number {
    return id === NO_PAGE ? 0 : 1 + this.height(this.blocks.pager.read(id).left);
  }

  read(id: PstId, points: Point[] = []): Point[] {
    if (id === NO_PAGE) return points;
    const node = this.blocks.pager.read(id);
    return this.read(node.right, this.read(node.left, unpack(node, points)));
  }

  free(id: PstId): void {
    if (id === NO_PAGE) return;
    const { left, right } = this.blocks.pager.read(id);
    this.free(left);
    this.free(right);
    this.blocks.pager.free(id);
  }

  view(names: Names, id: PstId, role: Role): Pointer {
    return pointerTo(id, (node) => ({
      role: role.role,
      title: node.right === NO_PAGE ? role.title : `split ${names.key(node.split)}`,
      data: pointsData(names, node),
      pointers: [node.left, node.right].map((child) => this.view(names, child, role)),
    }));
  }

  check(id: PstId, census: Census): Point[] {
    if (id === NO_PAGE) return [];
    const node = census.claim(id);
    const [own, left, right] = [
      unpack(node),
      this.check(node.left, census),
      this.check(node.right, census),
    ];
    const below = [...left, ...right];
    invariant(
      below.length === 0 || own.length === this.blocks.capacity,
      'a node with a child is full',
    );
    invariant(
      highestY(below) <= lowestY(own) && own.at(-1)?.y === lowestY(own),
      'a node holds the highest points',
    );
    invariant(
      left.every(({ x }) => x <= node.split) && right.every(({ x }) => x >= node.split),
      'the split value divides the children',
    );
    return [...own, ...below];
  }
}
