/** Prices a set of trees on collections of classes, quickly enough to try thousands. It only guides the search. */
import { getOrCreate } from '../../collections/maps.js';
import { sumOf } from '../../collections/sum.js';
import type { RecordFormat } from '../../indexes/parts/records/record-format.js';
import { Covers } from './covers.js';
import { PoolModel } from './pool-model.js';
import type { Profile } from './profile.js';
import type { TreeSize, TreeSizes } from './tree-sizes.js';

export interface Tree extends TreeSize {
  /** Ascending. */
  readonly classes: readonly number[];
  /** For each step: the leaves in a mean query's range, and the updates for each operation. */
  readonly spans: readonly number[];
  readonly updates: readonly number[];
}

export interface Design {
  readonly trees: readonly Tree[];
  readonly pages: number;
  /** Disk I/O for an operation, and a little for page accesses, which decide where the pool holds all. */
  readonly cost: number;
}

export interface Structure {
  formatFor(classCount: number): RecordFormat;
  /** Whether one directory stands over all the leaves, as in the CG-tree. Then no class is stored twice. */
  readonly sharesDirectory: boolean;
}

const ACCESS_COST = 0.001;
/** As in class-division, an empty class still weighs something. */
const LEAST_SIZE = 2 ** -20;

export class Estimator {
  private ownWork = 0;
  private readonly known = new Map<string, Tree>();
  private readonly covers: Covers;
  private readonly pools: readonly PoolModel[];
  private searches: Float64Array = new Float64Array(0);
  private leaves: Float64Array = new Float64Array(0);

  constructor(
    readonly profile: Profile,
    private readonly sizes: TreeSizes,
    readonly structure: Structure,
    poolPages: number,
  ) {
    const classSizes = new Float64Array(profile.hierarchy.classCount).fill(LEAST_SIZE);
    for (const { classId } of profile.objects) classSizes[classId]++;
    this.covers = new Covers(classSizes);
    this.pools = profile.steps.map(() => new PoolModel(poolPages));
  }

  /** Steps of the innermost loops so far. The search stops by this, so that it ends alike on any machine. */
  get work(): number {
    return this.ownWork + this.covers.work;
  }

  /** Equal collections get the very same tree. */
  treeOn(members: Iterable<number>): Tree {
    const classes = [...new Set(members)].sort((one, other) => one - other);
    this.ownWork += 20 * classes.length;
    return getOrCreate(this.known, String(classes), () => {
      const size = this.sizes.of(classes, this.structure.formatFor(classes.length));
      this.ownWork += 4 * Math.min(size.objects, 8000);
      const total = (byClass: Float64Array): number => sumOf(classes.map((own) => byClass[own]));
      const { steps } = this.profile;
      return {
        ...size,
        pages: this.structure.sharesDirectory ? size.leaves : size.pages,
        classes,
        spans: steps.map(({ reach }) => (size.leaves * total(reach)) / Math.max(1, size.objects)),
        updates: steps.map(({ updates }) => total(updates)),
      };
    });
  }

  /** Every class must be in one of the trees. */
  price(trees: readonly Tree[]): Design {
    const { steps } = this.profile;
    const { searches, leaves } = this.traffic(trees);
    let cost = 0;
    steps.forEach(({ weight }, step) => {
      const pool = this.pools[step];
      let accesses = 0;
      trees.forEach((tree, at) => {
        const cell = step * trees.length + at;
        const written = tree.updates[step];
        const descents = this.structure.sharesDirectory ? 0 : searches[cell] + written;
        pool.add(tree.leaves, leaves[cell] + written, written);
        if (tree.height > 1) pool.add(1, descents);
        if (tree.height > 2) pool.add(tree.middle, descents * (tree.height - 2));
        accesses += leaves[cell] + 2 * written + descents * (tree.height - 1);
      });
      cost += weight * (pool.settle() + ACCESS_COST * accesses);
    });
    this.ownWork += 200 + 25 * steps.length * trees.length;
    return { trees, cost, pages: trees.reduce((sum, { pages }) => sum + pages, 0) };
  }

  /** For each step and tree, how often it is searched and how many of its leaves are read. */
  private traffic(trees: readonly Tree[]): { searches: Float64Array; leaves: Float64Array } {
    const { covers } = this;
    const { steps, demands } = this.profile;
    const cells = steps.length * trees.length;
    if (cells > this.searches.length)
      [this.searches, this.leaves] = [0, 1].map(() => new Float64Array(2 * cells));
    const [searches, leaves] = [this.searches.fill(0), this.leaves.fill(0)];
    covers.usePlan(trees);
    for (const { classes, uses } of demands) {
      const count = covers.cover(classes);
      for (const { step, rate, width } of uses) {
        for (let at = 0; at < count; at++) {
          const tree = trees[covers.chosen[at]];
          const cell = step * trees.length + covers.chosen[at];
          searches[cell] += rate;
          leaves[cell] += rate * Math.min(tree.leaves, 1 + width * tree.spans[step]);
        }
      }
      this.ownWork += 5 + 3 * count * uses.length;
    }
    return { searches, leaves };
  }
}
