/**
 * Rake and contract (Ramaswamy 1995, section 5.2). Each class's edge to its largest subtree is
 * thick, and the others are thin. Each thick path is contracted into one three-sided metablock tree
 * over all the objects at or below its top, and a leaf on a thin edge is raked into a B+-tree.
 *
 *     point: key, label, oid
 *
 * The labels are the thesis's label-class: a preorder, with the thick child last. So within a path's
 * tree, the full extent of a class on the path is all points from that class's label up.
 *
 * 1. An object is in the structure of its class's path, and of each path above a thin edge on its
 *    way to the root. That is at most log2 c + 1 of them (Lemma 5.2.1).
 */
import { leastBy } from '../../collections/least.js';
import { invariant, type Census } from '../../storage/census.js';
import type { Pager } from '../../storage/pager.js';
import { BoundKeeper, countBounds, log2, THREE_SIDED_METABLOCK } from '../bounds.js';
import type { Names, Pointer } from '../page-view.js';
import { Blocks, filtering, visiting } from '../parts/blocks/blocks.js';
import type { Point, Window } from '../parts/blocks/point.js';
import { MetablockTree } from '../parts/metablock/metablock-tree.js';
import { plainFormat } from '../parts/records/record-format.js';
import { sortedCursor, type Cursor, type Entry, type Listing } from '../parts/records/listing.js';
import type { Selection, ValueSink } from '../parts/records/selection.js';
import { defineIndex, type ClassIndex, type ClassObject } from './class-index.js';
import { ClassTree, tallest } from './class-tree.js';
import { NO_CLASS, type Hierarchy } from './hierarchy.js';

/** The thesis's label-edges: each class's thick child, if it has a child. */
function labelEdges({ children, subtreeSizes }: Hierarchy): (number | undefined)[] {
  return children.map((own) => leastBy(own, (child) => -subtreeSizes[child]));
}

/** A three-sided metablock tree keeps about this many copies of a point. */
const METABLOCK_COPIES = 6;

class RakeAndContract implements ClassIndex {
  readonly bounds?: BoundKeeper;
  /** By class: the top of its path, and its label. By label: its class. */
  private readonly tops: number[] = [];
  private readonly labels: number[] = [];
  private readonly classes: readonly number[];
  /** By the top of each path. */
  private readonly structures = new Map<number, MetablockTree | ClassTree>();

  constructor(
    private readonly pager: Pager,
    private readonly hierarchy: Hierarchy,
    countsBounds: boolean,
  ) {
    const { layout } = pager.settings;
    const blocks = new Blocks(pager, layout.classId);
    const thick = labelEdges(hierarchy);
    this.classes = hierarchy.preorder((classId) => thick[classId]);
    for (const [label, classId] of this.classes.entries()) {
      const parent = hierarchy.parents[classId];
      this.labels[classId] = label;
      this.tops[classId] = thick[parent] === classId ? this.tops[parent] : classId;
      if (this.tops[classId] !== classId) continue;
      const isLeaf = thick[classId] === undefined;
      this.structures.set(
        classId,
        isLeaf
          ? new ClassTree(pager, plainFormat(layout))
          : new MetablockTree(blocks, 'three-sided'),
      );
    }
    // Theorem 5.2.3.
    const { query, space, update } = THREE_SIDED_METABLOCK;
    const logc = log2(hierarchy.classCount);
    if (countsBounds) {
      this.bounds = new BoundKeeper(
        { query, space: (terms) => logc * space(terms), update: (terms) => logc * update(terms) },
        blocks.capacity,
      );
    }
  }

  load(objects: readonly ClassObject[]): void {
    const points = new Map([...this.structures.keys()].map((top) => [top, [] as Point[]]));
    for (const { classId, key, oid } of objects) {
      const point = { x: key, y: this.labels[classId], oid };
      for (const top of this.pathsAbove(classId)) points.get(top)?.push(point);
    }
    for (const [top, structure] of this.structures) {
      const own = points.get(top) ?? [];
      if (structure instanceof MetablockTree) structure.load(own);
      else if (this.pager.settings.fill)
        structure.pack(own.map(({ x, oid }) => ({ classId: top, key: x, oid })));
      else for (const { x, oid } of own) structure.insert(top, x, oid);
    }
  }

  search(selection: Selection, sink: ValueSink): void {
    const { wanted } = selection;
    for (const { structure, window, isWhole } of this.queriesFor(selection)) {
      if (structure instanceof ClassTree) structure.search(selection, sink);
      else if (isWhole) structure.search(window, sink);
      else
        structure.search(
          window,
          filtering(sink, (_, label) => wanted.has(this.classes[label])),
        );
    }
  }

  /** A metablock holds the points with the highest labels, whatever their keys, so it cannot stop early. */
  cursors(listing: Listing): Cursor[] {
    return this.queriesFor(listing).flatMap(({ structure, window }) => {
      if (structure instanceof ClassTree) return structure.cursors(listing);
      return sortedCursor(() => {
        const found: Entry[] = [];
        structure.search(
          window,
          visiting((key, label, oid) => {
            if (listing.wanted.has(this.classes[label])) found.push({ key, oid });
          }),
        );
        return found;
      }, listing);
    });
  }

  insert(classId: number, key: number, oid: number): void {
    for (const top of this.pathsAbove(classId)) {
      const structure = this.structures.get(top);
      if (structure instanceof MetablockTree)
        structure.insert({ x: key, y: this.labels[classId], oid });
      else structure?.insert(classId, key, oid);
    }
  }

  height(): number {
    return tallest([...this.structures.values()]);
  }

  copies(): number {
    return METABLOCK_COPIES * log2(this.hierarchy.classCount / 2);
  }

  view(names: Names): Pointer[] {
    const key = (value: number, axis = 0): string =>
      axis === 0
        ? names.key(value)
        : (names.classes.at(this.classes.at(value) ?? Infinity) ?? 'none');
    return [...this.structures].flatMap(([top, structure]) =>
      structure
        .view({ ...names, key })
        .map((root) => ({ ...root, part: `path from ${names.classes[top]}` })),
    );
  }

  check(census: Census): void {
    const foundIn = new Map<number, { classId: number; tops: number[] }>();
    for (const [top, structure] of this.structures) {
      const objects =
        structure instanceof MetablockTree
          ? structure.check(census).map(({ y, oid }) => ({ classId: this.classes[y], oid }))
          : [...structure.check(census)].map((oid) => ({ classId: top, oid }));
      for (const { classId, oid } of objects)
        foundIn.set(oid, { classId, tops: [top, ...(foundIn.get(oid)?.tops ?? [])] });
    }
    for (const { classId, tops } of foundIn.values()) {
      invariant(
        String(tops) === String(this.pathsAbove(classId)),
        'an object is in each path on its way to the root',
      );
      invariant(
        tops.length <= Math.log2(this.hierarchy.classCount) + 1,
        'at most log2 c edges on that way are thin',
      );
    }
  }

  /** One for each class that has no queried ancestor. It must be filtered unless all below is wanted. */
  private queriesFor({
    low,
    high,
    wanted,
  }: Selection): { structure: MetablockTree | ClassTree; window: Window; isWhole: boolean }[] {
    const covered = new Set<number>();
    return wanted.tags.flatMap((classId) => {
      const structure = this.structures.get(this.tops[classId]);
      if (!structure || covered.has(classId)) return [];
      const subtree = this.hierarchy.subtree(classId);
      for (const below of subtree) covered.add(below);
      const window = { left: low, right: high, bottom: this.labels[classId] };
      return { structure, window, isWhole: subtree.every((below) => wanted.has(below)) };
    });
  }

  private pathsAbove(classId: number): number[] {
    const tops: number[] = [];
    for (let at = classId; at !== NO_CLASS; at = this.hierarchy.parents[this.tops[at]])
      tops.push(this.tops[at]);
    return tops;
  }
}

export const rakeAndContract = defineIndex({
  name: 'rake-and-contract',
  summary: 'A three-sided metablock tree for each heavy path (Ramaswamy 1995, chapter 5)',
  ignoresFill: 'partly',
  options: { countBounds },
  effort: 5,
  lacks: () => ['delete'],
  create: (pager, hierarchy, options) =>
    new RakeAndContract(pager, hierarchy, options.countBounds ?? false),
});
