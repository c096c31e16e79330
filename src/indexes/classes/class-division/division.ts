import { sumOf } from '../../../collections/sum.js';
import type { Hierarchy } from '../hierarchy.js';

/** Which collections of classes get a B+-tree, and which of those answer a query on each subtree. */
export interface Division {
  readonly collections: readonly (readonly number[])[];
  /** For each class, collections that together are exactly its full extent, if there are such. */
  readonly covers: readonly (readonly number[] | undefined)[];
}

/** For each class, the collections that hold it. */
export function holdersOf(collections: Division['collections'], classCount: number): number[][] {
  const holders = Array.from({ length: classCount }, (): number[] => []);
  collections.forEach((classes, collection) => {
    for (const classId of classes) holders[classId].push(collection);
  });
  return holders;
}

export function weightOf(classes: readonly number[], weights: readonly number[]): number {
  return sumOf(classes.map((classId) => weights[classId]));
}

/**
 * Theorem 3.2.4. In preorder each subtree is a run of classes. A balanced binary tree over that
 * order has a collection at each node, and covers any run with at most two on each level.
 */
export function binaryDivision(hierarchy: Hierarchy): Division {
  const order = hierarchy.preorder();
  const collections: number[][] = [];
  const covers = order.map((): number[] => []);

  /** `subtrees` are the places of the classes whose runs meet this one and are not yet covered. */
  function divide(from: number, to: number, subtrees: readonly number[]): void {
    const collection = collections.push(order.slice(from, to)) - 1;
    const endOf = (place: number): number => place + hierarchy.subtreeSizes[order[place]];
    const open = subtrees.filter((place) => place > from || endOf(place) < to);
    for (const place of subtrees) {
      if (place <= from && endOf(place) >= to) covers[order[place]].push(collection);
    }
    if (to - from === 1) return;
    const middle = Math.ceil((from + to) / 2);
    divide(
      from,
      middle,
      open.filter((place) => place < middle),
    );
    divide(
      middle,
      to,
      open.filter((place) => endOf(place) > middle),
    );
  }

  divide(0, order.length, [...order.keys()]);
  return { collections, covers };
}

/** Finding the smallest exact cover is hard in general, so the search for one class ends here. */
const MOST_TRIES = 100_000;

/** Finds the fewest of the given collections that make up each full extent. */
export function explicitDivision(
  collections: Division['collections'],
  hierarchy: Hierarchy,
): Division {
  const holders = holdersOf(collections, hierarchy.classCount).map((held) =>
    held.sort((one, other) => collections[other].length - collections[one].length),
  );
  const covers = hierarchy.names.map((_, top) => {
    let best: number[] | undefined;
    const open = [{ chosen: [] as number[], rest: hierarchy.subtree(top) }];
    for (
      let tries = 0, state = open.pop();
      state && tries < MOST_TRIES;
      tries++, state = open.pop()
    ) {
      const { chosen, rest } = state;
      if (rest.length === 0 && chosen.length < (best?.length ?? Infinity)) best = chosen;
      if (rest.length === 0 || chosen.length + 1 >= (best?.length ?? Infinity)) continue;
      for (const collection of holders[rest[0]].toReversed()) {
        const taken = new Set(collections[collection]);
        const left = rest.filter((classId) => !taken.has(classId));
        if (left.length + taken.size === rest.length)
          open.push({ chosen: [...chosen, collection], rest: left });
      }
    }
    return best;
  });
  return { collections, covers };
}
