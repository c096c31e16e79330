/**
 * The R*-tree of Beckmann, Kriegel, Schneider and Seeger (1990), with the search and the deletes of
 * Guttman (1984). It has no bound on a query: it reads every node whose box meets the window.
 *
 *     leaf:  (x, y, oid)...
 *     inner: (least x, greatest x, least y, greatest y, child)...; in one dimension, no y
 *
 * 1. A node has at most the M entries that fit its page, and but for the root at least 40% of M.
 * 2. An inner root has at least two children. An empty tree has no page.
 * 3. A child's box is the least that holds all its entries.
 * 4. A child is one level below its parent, so all leaves are on one level.
 */
import { lastOf } from '../../../collections/sorted.js';
import { invariant, type Census } from '../../../storage/census.js';
import { NO_PAGE } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import type { Names, Pointer } from '../../page-view.js';
import type { Blocks } from '../../parts/blocks/blocks.js';
import type { Point, Window } from '../../parts/blocks/point.js';
import type { ValueSink } from '../../parts/records/selection.js';
import type { PlaneIndex } from '../plane-index.js';
import {
  around,
  centreX,
  centreY,
  contains,
  entryOf,
  isSameBox,
  union,
  type Box,
  type Entry,
} from './boxes.js';
import { chooseSubtree } from './choose-subtree.js';
import {
  addEntry,
  CELLS,
  childAt,
  countIn,
  entriesOf,
  entryAt,
  Nodes,
  removeEntry,
  setEntries,
  setEntry,
  TARGET,
  type NodeId,
  nodesView,
} from './nodes.js';
import type { BoxMapping } from './box-mappings.js';
import { sortTileRecursive } from './sort-tile-recursive.js';
import { split } from './split.js';

/** The share of M that an overflowing node gives up to be inserted again (section 4.3). */
const REINSERTED = 0.3;

/** A node, and the entry by which a path from the root leaves it. */
interface Step {
  readonly id: NodeId;
  readonly slot: number;
}

export class RTree implements PlaneIndex {
  private readonly pager: Pager;
  private readonly nodes: Nodes;
  private root: NodeId = NO_PAGE;

  constructor(
    blocks: Blocks,
    private readonly mapping: BoxMapping,
  ) {
    this.pager = blocks.pager;
    this.nodes = new Nodes(blocks, mapping.dimensions);
  }

  load(items: readonly Point[]): void {
    if (items.length === 0) return;
    let entries = items.map((item) => this.mapping.toEntry(item));
    for (let level = 0; level === 0 || entries.length > 1; level++) {
      const tiles = sortTileRecursive(entries, this.nodesToLoad(entries.length, level));
      entries = tiles.map((tile) => this.nodes.create(level, tile));
    }
    this.root = entries[0].target as NodeId;
  }

  search(query: Window, sink: ValueSink): void {
    if (this.root !== NO_PAGE) this.searchBelow(this.root, this.mapping.toWindow(query), sink);
  }

  insert(item: Point): void {
    const entry = this.mapping.toEntry(item);
    if (this.root === NO_PAGE) this.root = this.nodes.create(0, [entry]).target as NodeId;
    else this.insertAt(0, entry, new Set());
  }

  delete(item: Point): void {
    const path =
      this.root === NO_PAGE ? undefined : this.findLeaf(this.root, this.mapping.toEntry(item));
    invariant(path !== undefined, 'the index holds the item');
    const { id, slot } = lastOf(path);
    removeEntry(this.pager.write(id), slot);
    this.condenseTree(id, path.slice(0, -1));
    this.shorten();
  }

  height(): number {
    return this.root === NO_PAGE ? 0 : this.pager.read(this.root).level + 1;
  }

  view(names: Names): Pointer[] {
    return [nodesView(this.root, this.mapping, names)];
  }

  check(census: Census): Point[] {
    return this.root === NO_PAGE ? [] : this.checkBelow(this.root, census);
  }

  /** As many as give each its share of a page, but never so many that one is under the minimum. */
  private nodesToLoad(entries: number, level: number): number {
    const each = Math.floor((this.pager.settings.fill ?? 1) * this.nodes.most(level));
    const most = Math.floor(entries / this.nodes.least(level));
    return Math.max(1, Math.min(Math.ceil(entries / each), most));
  }

  private searchBelow(id: NodeId, window: Window, sink: ValueSink): void {
    const node = this.pager.read(id);
    for (let slot = 0, count = countIn(node); slot < count; slot++) {
      const { minX, maxX, minY, maxY } = entryAt(node, slot);
      if (minY > (window.top ?? Infinity)) continue;
      if (maxX < window.left || minX > window.right || maxY < window.bottom) continue;
      if (node.level > 0) this.searchBelow(childAt(node, slot), window, sink);
      else sink.addRun(node.cells, slot * CELLS + TARGET, (slot + 1) * CELLS, CELLS);
    }
  }

  /** The paper's Insert. `treated` has the levels on which this item has caused an overflow. */
  private insertAt(level: number, entry: Entry, treated: Set<number>): void {
    const path: Step[] = [];
    let id = this.root;
    for (let node = this.pager.read(id); node.level > level; node = this.pager.read(id)) {
      const slot = chooseSubtree(node, entry);
      const step = { id, slot };
      this.setBox(step, union(entryAt(node, slot), entry));
      path.push(step);
      id = childAt(node, slot);
    }
    this.add(entry, id, path, treated);
  }

  /** `path` leads to the node, and its boxes already hold the entry. */
  private add(entry: Entry, id: NodeId, path: readonly Step[], treated: Set<number>): void {
    const node = this.pager.write(id);
    addEntry(node, entry);
    if (countIn(node) > this.nodes.most(node.level)) this.overflowTreatment(id, path, treated);
  }

  private overflowTreatment(id: NodeId, path: readonly Step[], treated: Set<number>): void {
    const { level } = this.pager.read(id);
    const isFirst = !treated.has(level);
    treated.add(level);
    if (isFirst && id !== this.root) this.reInsert(id, path, treated);
    else this.splitNode(id, path, treated);
  }

  /** The entries furthest from the centre leave, and return nearest first: the paper's close reinsert. */
  private reInsert(id: NodeId, path: readonly Step[], treated: Set<number>): void {
    const node = this.pager.write(id);
    const entries = entriesOf(node);
    const box = around(entries);
    const distance = (entry: Entry): number =>
      (centreX(entry) - centreX(box)) ** 2 + (centreY(entry) - centreY(box)) ** 2;
    entries.sort((one, other) => distance(one) - distance(other));
    const leaving = entries.splice(-Math.round(REINSERTED * this.nodes.most(node.level)));
    setEntries(node, entries);
    for (const step of path.toReversed()) this.tighten(step);
    for (const entry of leaving) this.insertAt(node.level, entry, treated);
  }

  private splitNode(id: NodeId, path: readonly Step[], treated: Set<number>): void {
    const node = this.pager.write(id);
    const { level } = node;
    const [kept, moved] = split(entriesOf(node), this.nodes.least(level), this.mapping.dimensions);
    setEntries(node, kept);
    const sibling = this.nodes.create(level, moved);
    const parent = path.at(-1);
    if (parent) {
      this.setBox(parent, around(kept));
      this.add(sibling, parent.id, path.slice(0, -1), treated);
    } else {
      this.root = this.nodes.create(level + 1, [entryOf(around(kept), id), sibling])
        .target as NodeId;
    }
  }

  /** The path to an item's entry. Boxes say nothing of oids, so it may try every leaf of equal items. */
  private findLeaf(id: NodeId, item: Entry): Step[] | undefined {
    const node = this.pager.read(id);
    for (let slot = 0, count = countIn(node); slot < count; slot++) {
      const entry = entryAt(node, slot);
      if (!contains(entry, item)) continue;
      if (node.level > 0) {
        const below = this.findLeaf(childAt(node, slot), item);
        if (below) return [{ id, slot }, ...below];
      } else if (entry.target === item.target) return [{ id, slot }];
    }
    return undefined;
  }

  /** Dissolves the nodes on a leaf's path that are under the minimum, and inserts their entries again. */
  private condenseTree(leaf: NodeId, path: readonly Step[]): void {
    const orphans: { level: number; entries: Entry[] }[] = [];
    let id = leaf;
    for (const parent of path.toReversed()) {
      const node = this.pager.read(id);
      if (countIn(node) < this.nodes.least(node.level)) {
        orphans.push({ level: node.level, entries: entriesOf(node) });
        removeEntry(this.pager.write(parent.id), parent.slot);
        this.pager.free(id);
      } else this.tighten(parent);
      id = parent.id;
    }
    // Subtrees go back first, so that the items can choose among all the leaves.
    for (const { level, entries } of orphans.reverse()) {
      for (const entry of entries) this.insertAt(level, entry, new Set());
    }
  }

  /** Drops a root that has one child, or no item. */
  private shorten(): void {
    const id = this.root;
    const root = this.pager.read(id);
    if (countIn(root) >= leastInRoot(root.level)) return;
    this.root = root.level > 0 ? childAt(root, 0) : NO_PAGE;
    this.pager.free(id);
  }

  private tighten(step: Step): void {
    const child = this.pager.read(childAt(this.pager.read(step.id), step.slot));
    this.setBox(step, around(entriesOf(child)));
  }

  /** Writes the page only if the box changes. */
  private setBox({ id, slot }: Step, box: Box): void {
    const entry = entryAt(this.pager.read(id), slot);
    if (!isSameBox(entry, box)) setEntry(this.pager.write(id), slot, entryOf(box, entry.target));
  }

  private checkBelow(id: NodeId, census: Census): Point[] {
    const node = census.claim(id);
    const { level } = node;
    const entries = entriesOf(node);
    invariant(entries.length <= this.nodes.most(level), 'a node fits its page');
    if (id === this.root) invariant(entries.length >= leastInRoot(level), 'the root is needed');
    else invariant(entries.length >= this.nodes.least(level), 'a node is at least 40% full');
    if (level === 0) return entries.map((entry) => this.mapping.toItem(entry));
    return entries.flatMap((entry, slot) => {
      const items = this.checkBelow(childAt(node, slot), census);
      const child = this.pager.read(childAt(node, slot));
      invariant(child.level === level - 1, 'a child is one level below its parent');
      invariant(isSameBox(entry, around(entriesOf(child))), 'a box is the least around its child');
      return items;
    });
  }
}

function leastInRoot(level: number): number {
  return level === 0 ? 1 : 2;
}
