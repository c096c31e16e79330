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
import { SettingError } from '../../../input/errors.js';
import { quote } from '../../../input/messages.js';
import { invariant, type Census } from '../../../storage/census.js';
import { capacityBytes } from '../../../storage/layout.js';
import type { Pager } from '../../../storage/pager.js';
import { BoundKeeper, countBounds, log2 } from '../../bounds.js';
import type { Figures } from '../../../columns/measures.js';
import { classList, type Names, type Pointer } from '../../page-view.js';
import type { Selection, ValueSink } from '../../parts/records/selection.js';
import { defineIndex, type ClassIndex, type ClassObject } from '../class-index.js';
import { ClassTree, filterableFormat, packTrees, tallest } from '../class-tree.js';
import { collectionSetting, readCollection, type CollectionSetting } from '../collections.js';
import type { Hierarchy } from '../hierarchy.js';
import { DividedForest } from './divided-forest.js';
import { binaryDivision, explicitDivision, type Division } from './division.js';
import { optimizedDivision } from './optimize.js';

class ClassDivision implements ClassIndex {
  private readonly trees: readonly ClassTree[];
  private readonly holders: DividedForest['holders'];

  constructor(
    pager: Pager,
    private readonly forest: DividedForest,
    readonly bounds?: BoundKeeper,
  ) {
    const { layout } = pager.settings;
    this.trees = forest.trees.map(
      ({ classes }) => new ClassTree(pager, filterableFormat(layout, classes.length)),
    );
    this.holders = forest.holders;
  }

  pack(objects: readonly ClassObject[]): void {
    packTrees(this.trees, objects, (classId) => this.holders[classId]);
  }

  search(selection: Selection, sink: ValueSink): void {
    for (const [collection, wanted] of this.forest.cover(selection.wanted))
      this.trees[collection].search({ ...selection, wanted }, sink);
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
    return this.forest.copies();
  }

  figures(): Figures {
    return this.forest.figures();
  }

  view(names: Names): Pointer[] {
    return this.trees.flatMap((tree, at) =>
      tree.view(names, classList(names, this.forest.trees[at].classes)),
    );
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

function divide(
  hierarchy: Hierarchy,
  options: { plan: 'optimized' | 'binary' | CollectionSetting[]; maxQueryFactor: number },
  classSizes: readonly number[],
): DividedForest {
  const { plan, maxQueryFactor } = options;
  const sizes = classSizes.map((size) => Math.max(size, LEAST_SIZE));
  let division: Division;
  if (plan === 'optimized') division = optimizedDivision(hierarchy, sizes, maxQueryFactor);
  else if (plan === 'binary') division = binaryDivision(hierarchy);
  else division = explicitDivision(readCollections(plan, hierarchy), hierarchy);
  return new DividedForest(hierarchy, division, sizes);
}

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
  create: (pager, hierarchy, options, classSizes) =>
    new ClassDivision(
      pager,
      divide(hierarchy, options, classSizes),
      options.countBounds ? theorem324(pager, hierarchy) : undefined,
    ),
  forest: divide,
});
