/** Which of class-division's trees a query searches, whatever the trees are made of. */
import type { RunSet } from '../../../collections/runs.js';
import { sumOf } from '../../../collections/sum.js';
import type { Figures } from '../../../columns/measures.js';
import { TagSet } from '../../parts/records/selection.js';
import type { Cover, Forest, SqlTree } from '../forest.js';
import type { Hierarchy } from '../hierarchy.js';
import { GreedyCover } from './greedy-cover.js';
import { holdersOf, weightOf, type Division } from './division.js';

export class DividedForest implements Forest {
  readonly trees: readonly SqlTree[];
  readonly holders: readonly (readonly number[])[];
  private knownGreedy?: GreedyCover;
  private knownFigures?: Figures;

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
    return this.greedy
      .of(wanted.tags)
      .map(([collection, classes]) => [collection, new TagSet(classes, hierarchy.classCount)]);
  }

  copies(): number {
    const { division, sizes } = this;
    return sumOf(division.collections.map((classes) => weightOf(classes, sizes))) / sumOf(sizes);
  }

  /** The three factors of the thesis's section 7.2. */
  figures(): Figures {
    return (this.knownFigures ??= {
      storage_factor: this.copies(),
      replication_factor: most(this.holders.map(({ length }) => length)),
      query_factor: most(this.searchedForExtents()),
    });
  }

  private searchedForExtents(): number[] {
    const { division, hierarchy } = this;
    let extents: RunSet[] | undefined;
    return division.covers.map((cover, top) =>
      cover && hierarchy.extentSizes[top] === hierarchy.subtreeSizes[top]
        ? cover.length
        : this.greedy.sizeFor((extents ??= hierarchy.extentRuns())[top]),
    );
  }

  private get greedy(): GreedyCover {
    const { hierarchy, division, holders, sizes } = this;
    return (this.knownGreedy ??= new GreedyCover(hierarchy, division.collections, holders, sizes));
  }
}

function most(counts: readonly number[]): number {
  return counts.reduce((one, other) => Math.max(one, other));
}
