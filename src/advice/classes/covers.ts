/**
 * Which trees a query reads. As in class-division: for each class in turn, the tree that holds it
 * and wastes least. This runs for every demand of every plan that is tried, so it is all flat arrays.
 */
export class Covers {
  /** Steps of the innermost loops so far. */
  work = 0;
  /** The trees of the last cover. */
  readonly chosen: Int32Array;
  private trees: readonly { readonly classes: readonly number[] }[] = [];
  /** The trees that hold class c are `holders[starts[c]]` up to `holders[starts[c + 1]]`. */
  private readonly starts: Int32Array;
  private holders = new Int32Array(0);
  private readonly isWanted: Uint8Array;
  // For each tree: all that it holds, and what of that the query still needs.
  private wholeCounts = new Int32Array(0);
  private wholeSizes = new Float64Array(0);
  private usefulCounts = new Int32Array(0);
  private usefulSizes = new Float64Array(0);

  constructor(private readonly classSizes: Float64Array) {
    this.chosen = new Int32Array(classSizes.length);
    this.starts = new Int32Array(classSizes.length + 1);
    this.isWanted = new Uint8Array(classSizes.length);
  }

  usePlan(trees: Covers['trees']): void {
    const { starts, classSizes } = this;
    this.trees = trees;
    if (trees.length > this.wholeCounts.length) {
      [this.wholeCounts, this.usefulCounts] = [0, 1].map(() => new Int32Array(2 * trees.length));
      [this.wholeSizes, this.usefulSizes] = [0, 1].map(() => new Float64Array(2 * trees.length));
    }
    starts.fill(0);
    this.usefulSizes.fill(0);
    for (const { classes } of trees) for (const classId of classes) starts[classId]++;
    for (let classId = 1; classId < starts.length; classId++)
      starts[classId] += starts[classId - 1];
    const entries = starts[classSizes.length];
    if (entries > this.holders.length) this.holders = new Int32Array(2 * entries);
    for (let tree = trees.length - 1; tree >= 0; tree--) {
      const { classes } = trees[tree];
      let size = 0;
      for (const classId of classes) {
        this.holders[--starts[classId]] = tree;
        size += classSizes[classId];
      }
      this.wholeCounts[tree] = classes.length;
      this.wholeSizes[tree] = size;
    }
    this.work += 2 * entries + starts.length;
  }

  /** Returns how many trees it has put in `chosen`. */
  cover(classes: readonly number[]): number {
    const { isWanted, chosen } = this;
    let count = 0;
    for (const classId of classes) this.mark(classId, 1);
    for (const classId of classes) {
      if (isWanted[classId] === 0) continue;
      const best = (chosen[count++] = this.leastWasteful(classId));
      const served =
        this.usefulCounts[best] === classes.length ? classes : this.trees[best].classes;
      for (const other of served) if (isWanted[other] === 1) this.mark(other, -1);
      this.work += served.length;
    }
    return count;
  }

  /** Of those that waste nothing, the largest. */
  private leastWasteful(classId: number): number {
    const { starts, holders, usefulCounts } = this;
    let best = 0;
    let bestMerit = -1;
    for (let at = starts[classId]; at < starts[classId + 1]; at++) {
      const tree = holders[at];
      const merit =
        usefulCounts[tree] === this.wholeCounts[tree]
          ? 1 + usefulCounts[tree]
          : this.usefulSizes[tree] / this.wholeSizes[tree];
      if (merit <= bestMerit) continue;
      best = tree;
      bestMerit = merit;
    }
    return best;
  }

  private mark(classId: number, sign: number): void {
    const { holders, usefulSizes, usefulCounts } = this;
    const size = sign * this.classSizes[classId];
    const end = this.starts[classId + 1];
    this.isWanted[classId] += sign;
    this.work += 2 + end - this.starts[classId];
    for (let at = this.starts[classId]; at < end; at++) {
      usefulSizes[holders[at]] += size;
      usefulCounts[holders[at]] += sign;
    }
  }
}
