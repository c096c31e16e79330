/** Which of class-division's trees a query searches, whatever the trees are made of. */
import { sumOf } from '../../../collections/sum.js';
import type { Figures } from '../../../columns/measures.js';
import { TagSet } from '../../parts/records/selection.js';
import type { Cover, Forest, SqlTree } from '../forest.js';
import type { Hierarchy } from '../hierarchy.js';
import { holdersOf, weightOf, type Division } from './division.js';

export class DividedForest implements Forest {
  readonly trees: readonly SqlTree[];
  readonly holders: readonly (readonly number[])[];

  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly division: Division,
    private readonly sizes: readonly number[],
  ) {
    this.trees = division.collections.map((classes) => ({ classes }));
    this.holders = holdersOf(division.collections, hierarchy.classCount);
  }

  cover(wanted: TagSet): Cover {
    const { hierarchy } = this;
    const [top] = wanted.tags;
    const isSubtree =
      wanted.tags.length === hierarchy.subtreeSizes[top] &&
      hierarchy.subtree(top).every((classId) => wanted.has(classId));
    const exact = isSubtree ? this.division.covers[top] : undefined;
    if (exact) return exact.map((collection) => [collection, wanted]);
    return [...this.filteredCover(wanted.tags)].map(([collection, classes]) => [
      collection,
      new TagSet(classes, hierarchy.classCount),
    ]);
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
