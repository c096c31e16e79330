/**
 * Class-division (Ramaswamy 1995, section 3.2 and chapter 7): B+-trees on overlapping collections
 * of classes, chosen so that a few of them make up any class's full extent.
 *
 *     leaf record: key, counter, (classId, oid)...     without class ids in a tree of one class
 *
 * 1. An object is in the tree of every collection that holds its class.
 * 2. A query on a subtree searches the collections of its cover. Any other query filters.
 */
import * as z from 'zod';
import { sumOf } from '../../../collections/sum.js';
import { quote, SettingError } from '../../../input/errors.js';
import { invariant, type Census } from '../../../storage/census.js';
import { capacityBytes } from '../../../storage/layout.js';
import type { Pager } from '../../../storage/pager.js';
import { BoundKeeper, countBounds, log2 } from '../../bounds.js';
import type { Figures } from '../../contract.js';
import { TagSet, type Selection, type ValueSink } from '../../parts/records/selection.js';
import { defineIndex, type ClassIndex, type ClassObject } from '../class-index.js';
import { ClassTree, filterableFormat, packTrees, tallest } from '../class-tree.js';
import { collectionSetting, readCollection, type CollectionSetting } from '../collections.js';
import type { Hierarchy } from '../hierarchy.js';
import {
  binaryDivision,
  explicitDivision,
  holdersOf,
  weightOf,
  type Division,
} from './division.js';
import { optimizedDivision } from './optimize.js';

class ClassDivision implements ClassIndex {
  private readonly trees: readonly ClassTree[];
  private readonly holders: readonly (readonly number[])[];

  constructor(
    pager: Pager,
    private readonly hierarchy: Hierarchy,
    private readonly division: Division,
    private readonly sizes: readonly number[],
    readonly bounds?: BoundKeeper,
  ) {
    const { layout } = pager.settings;
    this.trees = division.collections.map(
      ({ length }) => new ClassTree(pager, filterableFormat(layout, length)),
    );
    this.holders = holdersOf(division.collections, hierarchy.classCount);
  }

  pack(objects: readonly ClassObject[]): void {
    packTrees(this.trees, objects, (classId) => this.holders[classId]);
  }

  search(selection: Selection, sink: ValueSink): void {
    const { wanted } = selection;
    const [top] = wanted.tags;
    const isSubtree =
      wanted.tags.length === this.hierarchy.subtreeSizes[top] &&
      this.hierarchy.subtree(top).every((classId) => wanted.has(classId));
    const cover = isSubtree ? this.division.covers[top] : undefined;
    if (cover) {
      for (const collection of cover) this.trees[collection].search(selection, sink);
      return;
    }
    for (const [collection, classes] of this.filteredCover(wanted.tags)) {
      this.trees[collection].search(
        { ...selection, wanted: new TagSet(classes, this.sizes.length) },
        sink,
      );
    }
  }

  insert(classId: number, key: number, oid: number): void {
    for (const collection of this.holders[classId])
      this.trees[collection].insert(classId, key, oid);
  }

  delete(classId: number, key: number, oid: number): boolean {
    return this.holders[classId].every((collection) =>
      this.trees[collection].delete(classId, key, oid),
    );
  }

  height(): number {
    return tallest(this.trees);
  }

  copies(): number {
    const { division, sizes } = this;
    return sumOf(division.collections.map((classes) => weightOf(classes, sizes))) / sumOf(sizes);
  }

  /** The three factors of the thesis's section 7.2. */
  figures(): Figures {
    const { division, hierarchy } = this;
    const most = (counts: readonly number[]): number =>
      counts.reduce((one, other) => Math.max(one, other));
    const searched = division.covers.map((cover, top) =>
      cover && hierarchy.extentSizes[top] === hierarchy.subtreeSizes[top]
        ? cover.length
        : this.filteredCover(hierarchy.extent(top).sort((one, other) => one - other)).size,
    );
    return {
      storage_factor: this.copies(),
      replication_factor: most(this.holders.map(({ length }) => length)),
      query_factor: most(searched),
    };
  }

  check(census: Census): void {
    const foundIn = new Map<number, number[]>();
    this.trees.forEach((tree, collection) => {
      for (const oid of tree.check(census))
        foundIn.set(oid, [...(foundIn.get(oid) ?? []), collection]);
    });
    const patterns = new Set(this.holders.map(String));
    invariant(
      [...foundIn.values()].every((collections) => patterns.has(String(collections))),
      'an object is in all the collections of one class',
    );
  }

  /** For each class in turn, takes the collection that wastes least. Returns what to read in each. */
  private filteredCover(classes: readonly number[]): Map<number, number[]> {
    const rest = new Set(classes);
    const cover = new Map<number, number[]>();
    for (const classId of rest) {
      const [best] = this.holders[classId]
        .map((collection) => {
          const held = this.division.collections[collection];
          const useful = held.filter((other) => rest.has(other));
          return {
            collection,
            useful,
            share: weightOf(useful, this.sizes) / weightOf(held, this.sizes),
          };
        })
        .sort((one, other) => other.share - one.share || other.useful.length - one.useful.length);
      cover.set(best.collection, best.useful);
      for (const other of best.useful) rest.delete(other);
    }
    return cover;
  }
}

function readCollections(written: readonly CollectionSetting[], hierarchy: Hierarchy): number[][] {
  const collections = written.map((entry, at) => [
    ...new Set(readCollection(entry, hierarchy, ['plan', at])),
  ]);
  const held = new Set(collections.flat());
  const missing = hierarchy.names.find((_, classId) => !held.has(classId));
  if (missing !== undefined) {
    throw new SettingError(
      ['plan'],
      `no collection holds the class ${quote(missing)}. Add it to one.`,
    );
  }
  return collections;
}

function theorem324({ settings }: Pager, { classCount }: Hierarchy): BoundKeeper {
  const { key, classId, oid } = settings.layout;
  const logc = log2(classCount);
  return new BoundKeeper(
    {
      query: ({ logBn, answer }) => logc * logBn + answer,
      space: ({ blocks }) => logc * blocks,
      update: ({ logBn }) => logc * logBn,
    },
    Math.floor(capacityBytes(settings) / (key + classId + oid)),
  );
}

/** An empty class still weighs something, so that it is not copied about for nothing. */
const LEAST_SIZE = 2 ** -20;

export const classDivision = defineIndex({
  name: 'class-division',
  summary: 'B+-trees on collections of classes, a few for each subtree (Ramaswamy 1995)',
  options: {
    plan: z
      .union([z.enum(['optimized', 'binary']), z.array(collectionSetting).min(1)])
      .default('optimized')
      .describe('Or the collections: each a class, a list of classes or {subtree: class}'),
    maxQueryFactor: z
      .int()
      .min(1)
      .max(64)
      .default(2)
      .describe('For optimized: the most trees that a query on a subtree searches'),
    countBounds,
  },
  effort: 2,
  create(pager, hierarchy, { plan, maxQueryFactor, ...options }, classSizes) {
    const sizes = classSizes.map((size) => Math.max(size, LEAST_SIZE));
    let division: Division;
    if (plan === 'optimized') division = optimizedDivision(hierarchy, sizes, maxQueryFactor);
    else if (plan === 'binary') division = binaryDivision(hierarchy);
    else division = explicitDivision(readCollections(plan, hierarchy), hierarchy);
    return new ClassDivision(
      pager,
      hierarchy,
      division,
      sizes,
      options.countBounds ? theorem324(pager, hierarchy) : undefined,
    );
  },
});
