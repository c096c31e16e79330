/** A class index that is only B-trees on collections of classes, which a relational database can build. */
import type { Figures } from '../../columns/measures.js';
import type { TagSet } from '../parts/records/selection.js';

export interface SqlTree {
  readonly classes: readonly number[];
  /** Whether it is ordered by class and then by key. */
  readonly isClassFirst?: boolean;
}

/** The trees that a query searches. In each it wants those of the set's classes that the tree holds. */
export type Cover = (readonly [tree: number, wanted: TagSet])[];

export interface Forest {
  readonly trees: readonly SqlTree[];
  cover(wanted: TagSet): Cover;
  figures?(): Figures;
}

export function oneTree(tree: SqlTree): Forest {
  return { trees: [tree], cover: (wanted) => [[0, wanted]] };
}

/** The classes that a search must name, unless it can take all that it finds. */
export function conditionOn(tree: SqlTree, wanted: TagSet): number[] | undefined {
  const own = tree.classes.filter((classId) => wanted.has(classId));
  return tree.isClassFirst || own.length < tree.classes.length ? own : undefined;
}

/** Scans that each find their objects in the order of keys. A class-first tree needs one for each class. */
export function orderedScans(
  forest: Forest,
  wanted: TagSet,
): { tree: number; classes?: readonly number[] }[] {
  return forest.cover(wanted).flatMap(([tree, own]) => {
    const classes = conditionOn(forest.trees[tree], own);
    return classes && forest.trees[tree].isClassFirst
      ? classes.map((classId) => ({ tree, classes: [classId] }))
      : [{ tree, classes }];
  });
}
