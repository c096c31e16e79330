/**
 * How many children each metablock of a newly built subtree gets, so that it has a given height.
 * A leaf's height is 1.
 */
export class Branching {
  private readonly fullSize: number;

  /** `capacity` is B. */
  constructor(private readonly capacity: number) {
    this.fullSize = capacity ** 2;
  }

  /** The height of the static tree of section 4.1: the greatest at which all its leaves get a point. */
  heightFor(size: number): number {
    let height = 1;
    for (let least = this.fullSize + 1; least <= size; height++) least = this.sizeOver(least);
    return height;
  }

  /**
   * The children of a metablock with `below` points under it. The thesis always makes B. Here a small
   * remainder gets fewer leaves, since each tiny one would cost a control page and a TS, and space
   * would not be O(n/B).
   */
  branchingFactor(below: number, height: number): number {
    return height > 2 ? this.capacity : Math.min(this.capacity, Math.ceil(below / this.fullSize));
  }

  /**
   * How many subtrees of the same height replace one that splits. The thesis always makes two, but
   * with nearly 2B children at every level below, two B-ary subtrees cannot hold the points.
   * That happens at B = 2. No split needed it in 100,000 random inserts at B = 4 or at B = 8.
   *
   * No part is too small for its height. Over half of the children of a metablock that splits come
   * from splits themselves, and each of those has B² points more than its own height needs.
   */
  partsFor(size: number, height: number): number {
    let most = 2 * this.fullSize - 1;
    for (let level = 1; level < height; level++) most = this.sizeOver(most);
    return Math.max(2, Math.ceil(size / most));
  }

  /** The points of a full metablock and B subtrees of this size. */
  private sizeOver(childSize: number): number {
    return this.fullSize + this.capacity * childSize;
  }
}
