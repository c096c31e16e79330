/** Builds a metablock tree, and inserts into it by section 4.2. `metablock.ts` has the pages. */
import type { Census } from '../../../storage/census.js';
import { NO_PAGE } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import type { Names, Pointer } from '../../page-view.js';
import type { Blocks } from '../blocks/blocks.js';
import {
  cutEvenly,
  HIGHEST_FIRST,
  highestY,
  LEFTMOST_FIRST,
  type Point,
  type Window,
} from '../blocks/point.js';
import { laidOut, merged, ordered, takeHighest } from '../blocks/sorting.js';
import type { ValueSink } from '../records/selection.js';
import { checkMetablock } from './check-metablock.js';
import { metablockView } from './metablock-view.js';
import { Metablocks, slotFor, type Child, type MetablockId, type Sides } from './metablock.js';
import { MetablockQuery } from './query.js';
import { Branching } from './branching.js';

/** A child, as far as the x axis goes. */
type Slab = Pick<Child, 'id' | 'left'>;

/** What became of a point: it is in this metablock, or below it, or this is now other metablocks. */
type Outcome = 'here' | 'below' | Slab[];

export class MetablockTree {
  /** How often each reorganisation has run. */
  readonly reorganisations = { levelI: 0, td: 0, ts: 0, levelII: 0, leafSplit: 0, nodeSplit: 0 };
  private readonly pager: Pager;
  private readonly store: Metablocks;
  private readonly branching: Branching;
  private root: MetablockId;

  constructor(
    private readonly blocks: Blocks,
    sides: Sides,
    private readonly usesTs = true,
  ) {
    this.pager = blocks.pager;
    this.store = new Metablocks(blocks, sides);
    this.branching = new Branching(blocks.capacity);
    this.root = this.store.create([]);
  }

  /** Builds the tree anew, with these points as well. */
  load(points: readonly Point[]): void {
    const all = laidOut(this.store.dissolve(this.root, [...points]));
    this.root = this.build(all, this.branching.heightFor(all.length));
  }

  /** O(log_B n + t/B) pages, and for a three-sided query O(log2 B) more. */
  search(window: Window, sink: ValueSink): void {
    new MetablockQuery(this.store, window, sink, this.usesTs).run(this.root);
  }

  /** The thesis's insert-point. Amortised, O(log_B n + (log_B n)² / B) pages. */
  insert(point: Point): void {
    this.insertBelow({ id: this.root, left: -Infinity }, point);
  }

  /** In metablocks. */
  height(id = this.root): number {
    const first = this.store.children.read(this.pager.read(id).children).at(0);
    return 1 + (first ? this.height(first.id) : 0);
  }

  view(names: Names): Pointer[] {
    return [metablockView(this.store, this.root, names)];
  }

  /** Returns the points. */
  check(census: Census): Point[] {
    return checkMetablock(this.store, this.root, census).all;
  }

  /** `points` are from the left. Only a new root is told its branching factor. */
  private build(points: readonly Point[], height: number, branchingFactor?: number): MetablockId {
    const { store, branching } = this;
    if (height === 1) return store.create(points);
    const [top, rest] = takeHighest(points, store.fullSize);
    const id = store.create(top);
    const count = branchingFactor ?? branching.branchingFactor(rest.length, height);
    this.adopt(id, this.buildSlabs(-Infinity, cutEvenly(rest, count), height - 1));
    return id;
  }

  private buildSlabs(left: number, groups: readonly Point[][], height: number): Slab[] {
    return groups.map((group, at) => ({
      id: this.build(group, height),
      left: at === 0 ? left : group[0].x,
    }));
  }

  private insertBelow(slab: Slab, point: Point): Outcome {
    const { store, pager } = this;
    const metablock = pager.read(slab.id);
    if (metablock.children === NO_PAGE || point.y >= metablock.bottom) {
      pager.write(slab.id).size++;
      const isFull = store.log(metablock, 'update', point);
      if (!isFull && metablock.size < 2 * store.fullSize) return 'here';
      return this.absorb(slab, []) ?? 'here';
    }
    const children = store.children.read(metablock.children);
    const slot = slotFor(children, point.x);
    const outcome = this.insertBelow(children[slot], point);
    if (outcome === 'below') return 'below';
    if (outcome !== 'here')
      return this.regroup(slab, (children as Slab[]).toSpliced(slot, 1, ...outcome)) ?? 'below';

    if (point.y > children[slot].top) {
      children[slot].top = point.y;
      store.children.rewrite(metablock.children, children);
    }
    const isFull = store.log(pager.write(slab.id), 'tdUpdate', point);
    if (++metablock.tdSize >= store.fullSize) return this.regroup(slab, children) ?? 'below';
    if (isFull) {
      this.reorganisations.td++;
      const points = this.blocks.read(metablock.tdUpdate, store.tds.read(metablock.td));
      store.tds.free(metablock.td);
      this.blocks.free(metablock.tdUpdate);
      metablock.td = store.tds.write(ordered(points, LEFTMOST_FIRST));
      metablock.tdUpdate = NO_PAGE;
    }
    return 'below';
  }

  /**
   * Takes a metablock's update block and some more points into its organisations: a level I
   * reorganisation. At 2B² points it is one of level II, which returns what now stands in its place.
   */
  private absorb(slab: Slab, more: readonly Point[]): Slab[] | undefined {
    const { store } = this;
    const metablock = this.pager.write(slab.id);
    const points = ordered(store.pointsOf(metablock).concat(more), LEFTMOST_FIRST);
    if (points.length < 2 * store.fullSize) {
      this.reorganisations.levelI++;
      store.organise(metablock, points);
      return undefined;
    }
    if (metablock.children === NO_PAGE) {
      this.reorganisations.leafSplit++;
      store.dissolve(slab.id);
      return this.split(slab, points, 1);
    }
    this.reorganisations.levelII++;
    const [top, rest] = takeHighest(points, store.fullSize);
    store.organise(metablock, top);
    const children = store.children.read(metablock.children);
    const shares = children.map((): Point[] => []);
    for (const point of rest) shares[slotFor(children, point.x)].push(point);
    const slabs = children.flatMap(
      (child, slot) =>
        (shares[slot].length > 0 ? this.absorb(child, shares[slot]) : undefined) ?? child,
    );
    return this.regroup(slab, slabs) ?? [slab];
  }

  /**
   * A TS reorganisation of a metablock's children, unless there are 2B of them. Then it returns the
   * subtrees that replace this one.
   */
  private regroup(slab: Slab, children: readonly Slab[]): Slab[] | undefined {
    if (children.length >= 2 * this.blocks.capacity)
      return this.propagateBranchingFactor(slab, children);
    this.reorganisations.ts++;
    this.adopt(slab.id, children);
    return undefined;
  }

  /** Figure 4.12. The parent's turn comes when the new subtrees are returned to it. */
  private propagateBranchingFactor(slab: Slab, children: readonly Slab[]): Slab[] {
    const { store } = this;
    this.reorganisations.nodeSplit++;
    const height = 1 + this.height(children[0].id);
    store.freeFamily(this.pager.write(slab.id));
    const points = laidOut([slab, ...children].flatMap(({ id }) => store.dissolve(id)));
    return this.split(slab, points, height);
  }

  /**
   * Builds equal subtrees from the points of a dissolved one. They have its height, however full
   * that makes their leaves: were they higher, sorted inserts would deepen the tree at every split.
   */
  private split({ id, left }: Slab, points: readonly Point[], height: number): Slab[] {
    const { branching } = this;
    if (id !== this.root)
      return this.buildSlabs(
        left,
        cutEvenly(points, branching.partsFor(points.length, height)),
        height,
      );
    // The new root takes the highest points first. More parts than B call for a static tree.
    const parts = branching.partsFor(points.length - this.store.fullSize, height);
    this.root =
      parts <= this.blocks.capacity
        ? this.build(points, height + 1, parts)
        : this.build(points, branching.heightFor(points.length));
    return [{ id: this.root, left }];
  }

  /** Writes all that depends on a metablock's children together, and empties its TD. */
  private adopt(id: MetablockId, slabs: readonly Slab[]): void {
    const { store, blocks, pager } = this;
    const parent = pager.write(id);
    const children = slabs.map((slab) => pager.write(slab.id));
    const points = children.map((child) =>
      ordered(blocks.read(child.update, blocks.read(child.horizontal)), HIGHEST_FIRST),
    );
    store.freeFamily(parent);
    parent.children = store.children.write(
      slabs.map((slab, slot) => ({
        id: slab.id,
        left: slot === 0 ? -Infinity : slab.left,
        top: highestY(points[slot]),
        bottom: children[slot].children === NO_PAGE ? -Infinity : children[slot].bottom,
      })),
    );
    const writeTs = (side: 'left' | 'right', slots: readonly number[]): void => {
      let highest: Point[] = [];
      for (const slot of slots) {
        blocks.free(children[slot][`${side}Ts`]);
        children[slot][`${side}Ts`] = blocks.write(highest);
        children[slot][`${side}TsBottom`] = highest.at(store.fullSize - 1)?.y ?? -Infinity;
        highest = merged(highest, points[slot], HIGHEST_FIRST, store.fullSize);
      }
    };
    writeTs('left', [...slabs.keys()]);
    if (store.sides === 'diagonal') return;
    writeTs('right', [...slabs.keys()].reverse());
    parent.childrenPoints = store.psts.write(
      ordered(
        children.flatMap((child) => store.pointsOf(child)),
        LEFTMOST_FIRST,
      ),
    );
  }
}
