/** Prices a set of trees on collections of classes, quickly enough to try thousands. It only guides the search. */
import { getOrCreate } from '../../collections/maps.js';
import { sumOf } from '../../collections/sum.js';
import type { RecordFormat } from '../../indexes/parts/records/record-format.js';
import { Covers } from './covers.js';
import type { Band } from './key-heat.js';
import { PoolModel } from './pool-model.js';
import type { Profile } from './profile.js';
import type { TreeSize, TreeSizes } from './tree-sizes.js';

export interface Tree extends TreeSize {
  /** Ascending. */
  readonly classes: readonly number[];
  /** For each step: the leaves in a mean query's range, and the updates for each operation. */
  readonly spans: readonly number[];
  readonly updates: readonly number[];
  /** For each step, the new keys for each operation. Their two updates share one read of the root. */
  readonly moves: readonly number[];
  readonly bands: readonly Readonly<Record<'leaves' | 'middle', readonly Band[]>>[];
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
const WORK_FOR_A_BAND = 10;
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
    this.pools = profile.steps.map(({ rows }) => new PoolModel(poolPages, rows));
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
        moves: steps.map(({ moves }) => total(moves)),
        bands: steps.map(({ bands }) => ({
          leaves: bands(size.leaves),
          middle: bands(size.middle),
        })),
      };
    });
  }

  /** Every class must be in one of the trees. */
  price(trees: readonly Tree[]): Design {
    const { steps } = this.profile;
    const { searches, leaves } = this.traffic(trees);
    let cost = 0;
    steps.forEach(({ weight, rows, onlyLists }, step) => {
      const pool = this.pools[step];
      let accesses = sumOf(rows.map(({ touches, written }) => touches + written));
      trees.forEach((tree, at) => {
        const cell = step * trees.length + at;
        const written = tree.updates[step];
        const bands = tree.bands[step];
        // Where a key fills many pages, listings never come to most of them.
        const listed = onlyLists ? (tree.keys * (1 + tree.spans[step])) / tree.leaves : 1;
        for (const { pages, starts, scans, updates } of bands.leaves) {
          const read = leaves[cell] * scans + searches[cell] * (starts - scans);
          const changed = written * updates;
          if (listed >= 1) pool.add(pages, read + changed, changed);
          else {
            pool.add(pages * listed, read + changed * listed, changed * listed);
            pool.add(pages * (1 - listed), changed * (1 - listed), changed * (1 - listed));
          }
        }
        this.ownWork += WORK_FOR_A_BAND * (bands.leaves.length - 1);
        const descents = this.structure.sharesDirectory ? 0 : searches[cell] + written;
        accesses += leaves[cell] + 2 * written + descents * (tree.height - 1);
        if (descents === 0 || tree.height === 1) return;
        accesses -= tree.moves[step];
        pool.add(1, descents - tree.moves[step]);
        if (tree.height === 2) return;
        for (const { pages, starts, updates } of bands.middle)
          pool.add(pages, (searches[cell] * starts + written * updates) * (tree.height - 2));
      });
      this.ownWork += WORK_FOR_A_BAND * rows.length;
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
      for (const { step, rate, width, brief, ofFirstKey } of uses) {
        for (let at = 0; at < count; at++) {
          const tree = trees[covers.chosen[at]];
          const cell = step * trees.length + covers.chosen[at];
          // A listing that its first key fills leaves the later trees unopened.
          const spared = at === 0 ? 0 : Math.min(1, Math.max(0, at + 0.5 - ofFirstKey * count));
          const opened = 1 - brief * spared;
          searches[cell] += rate * opened;
          leaves[cell] += rate * Math.min(tree.leaves, opened + width * tree.spans[step]);
        }
      }
      this.ownWork += 5 + 3 * count * uses.length;
    }
    return { searches, leaves };
  }
}
