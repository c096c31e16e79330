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
import { capacityBytes } from '../../../storage/layout.js';
import type { Pager } from '../../../storage/pager.js';
import { BoundKeeper, countBounds, log2 } from '../../bounds.js';
import { classList } from '../../page-view.js';
import { defineIndex } from '../class-index.js';
import { ClassTrees } from '../class-trees.js';
import { collectionSetting, readCollection, type CollectionSetting } from '../collections.js';
import type { Hierarchy } from '../hierarchy.js';
import { DividedForest } from './divided-forest.js';
import { binaryDivision, explicitDivision, type Division } from './division.js';
import { optimizedDivision } from './optimize.js';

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
  create(pager, hierarchy, options, classSizes) {
    const forest = divide(hierarchy, options, classSizes);
    const trees = new ClassTrees(pager, hierarchy.classCount, {
      classCounts: forest.trees.map(({ classes }) => classes.length),
      holdersOf: (classId) => forest.holders[classId],
      cover: (wanted) => forest.cover(wanted),
      nameOf: (tree, names) => classList(names, forest.trees[tree].classes),
    });
    return Object.assign(trees, {
      copies: () => forest.copies(),
      figures: () => forest.figures(),
      bounds: options.countBounds ? theorem324(pager, hierarchy) : undefined,
    });
  },
  forest: divide,
});
