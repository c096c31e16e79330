/**
 * Covers classes that no collections make up exactly. For the lowest class that is left, it takes
 * the collection that wastes least, and of equals the one that covers most.
 *
 * The query factor asks this of every class's extent. So sets are runs of the preorder, and not lists.
 */
import { getOrCreate } from '../../../collections/maps.js';
import { RunSet, type Run } from '../../../collections/runs.js';
import { firstWhere } from '../../../collections/sorted.js';
import type { Hierarchy } from '../hierarchy.js';
import { weightOf, type Division } from './division.js';

export class GreedyCover {
  private readonly order: readonly number[];
  private readonly places: Int32Array;
  private readonly knownRuns = new Map<number, readonly Run[]>();

  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly collections: Division['collections'],
    private readonly holders: readonly (readonly number[])[],
    private readonly sizes: readonly number[],
  ) {
    this.order = hierarchy.preorder();
    this.places = hierarchy.places();
  }

  /** The collections, and what to read in each. */
  of(classes: readonly number[]): [collection: number, classes: number[]][] {
    const rest = this.setOf(classes);
    return Array.from(this.choose(rest), (chosen) => [chosen, this.usefulIn(chosen, rest)]);
  }

  /** It empties the set. */
  sizeFor(places: RunSet): number {
    return [...this.choose(places)].length;
  }

  /** A collection is taken out of `rest` after it has been yielded. */
  private *choose(rest: RunSet): Generator<number> {
    // Descending. The lowest class of each run that is left is among them.
    const lowest = rest.runs.map((run) => this.lowestIn(run)).sort((one, other) => other - one);
    for (let classId = lowest.pop(); classId !== undefined; classId = lowest.pop()) {
      if (!rest.has(this.places[classId])) continue;
      const best = this.bestFor(classId, rest);
      yield best;
      const remains = this.runsOf(best).flatMap((run) => rest.delete(run));
      for (const run of remains.filter(([from, to]) => rest.has(from, to))) {
        const own = this.lowestIn(run);
        const place = firstWhere(0, lowest.length, (at) => lowest[at] < own);
        lowest.splice(place, 0, own);
      }
    }
  }

  private bestFor(classId: number, rest: RunSet): number {
    const { collections, sizes } = this;
    // Mostly some collection wastes nothing, and then no class need be weighed.
    const whole = this.holders[classId]
      .filter((collection) => this.runsOf(collection).every(([from, to]) => rest.has(from, to)))
      .sort((one, other) => collections[other].length - collections[one].length);
    if (whole.length > 0) return whole[0];
    return this.holders[classId]
      .map((collection) => {
        const useful = this.usefulIn(collection, rest);
        const share = weightOf(useful, sizes) / weightOf(collections[collection], sizes);
        return { collection, share, count: useful.length };
      })
      .sort((one, other) => other.share - one.share || other.count - one.count)[0].collection;
  }

  private usefulIn(collection: number, rest: RunSet): number[] {
    return this.collections[collection].filter((classId) => rest.has(this.places[classId]));
  }

  /** A class is lower than all in its subtree, so those are skipped. */
  private lowestIn([from, to]: Run): number {
    const { order, hierarchy } = this;
    let lowest = Infinity;
    for (let at = from; at < to; at += hierarchy.subtreeSizes[order[at]])
      lowest = Math.min(lowest, order[at]);
    return lowest;
  }

  private runsOf(collection: number): readonly Run[] {
    return getOrCreate(
      this.knownRuns,
      collection,
      () => this.setOf(this.collections[collection]).runs,
    );
  }

  private setOf(classes: readonly number[]): RunSet {
    return new RunSet(classes.map((classId) => [this.places[classId], this.places[classId] + 1]));
  }
}
