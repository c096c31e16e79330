/** The small changes by which the search goes from one set of trees to the next. */
import type { Estimator, Tree } from './estimator.js';

/** Returns the changed trees, or nothing if it does not apply. Every class stays in some tree. */
export type Move = (trees: readonly Tree[]) => readonly Tree[] | undefined;

/** Up to this many trees or classes, every pair is tried. Beyond it, only neighbours are. */
const FEW = 12;

export class Moves {
  /** Each class's place in preorder. */
  private readonly places: number[] = [];
  private readonly mayOverlap: boolean;

  /** `useful` are the collections that may be worth a tree. */
  constructor(
    private readonly estimator: Estimator,
    private readonly useful: readonly Tree[],
  ) {
    for (const [place, classId] of estimator.profile.hierarchy.preorder().entries())
      this.places[classId] = place;
    this.mayOverlap = !estimator.structure.sharesDirectory;
  }

  around(trees: readonly Tree[]): Move[] {
    const { places, mayOverlap } = this;
    const inOrder = trees.toSorted(
      (one, other) => places[one.classes[0]] - places[other.classes[0]],
    );
    const reach = trees.length <= FEW ? FEW : 2;
    const singles = places.length <= FEW ? places.map((_, classId) => classId) : [];
    return [
      ...this.useful.flatMap((tree) => [
        this.isolate(tree),
        ...(mayOverlap ? [this.add(tree), this.carve(tree)] : []),
        ...(mayOverlap && tree.classes.length > 1 ? [this.gather(tree)] : []),
      ]),
      ...inOrder.flatMap((tree, at) => [
        ...inOrder.slice(at + 1, at + 1 + reach).map((other) => this.merge(tree, other)),
        ...(mayOverlap ? [this.shrink(tree)] : []),
        ...(tree.classes.length > 2 ? [this.halve(tree), this.dissolve(tree)] : []),
        ...singles.map((classId) => this.hand(classId, tree)),
        ...(mayOverlap ? singles.map((classId) => this.toggle(classId, tree)) : []),
      ]),
    ];
  }

  private add(tree: Tree): Move {
    return (trees) => (trees.includes(tree) ? undefined : [...trees, tree]);
  }

  /** Takes a collection's classes out of all other trees. */
  private isolate(tree: Tree): Move {
    return (trees) => this.changed(this.stripped(trees, tree.classes), [], [tree.classes]);
  }

  /** Cuts a collection out of the smallest tree that holds it. */
  private carve(tree: Tree): Move {
    return (trees) => {
      const [host] = trees
        .filter((other) => other !== tree && isWithin(tree, other))
        .sort((one, other) => one.classes.length - other.classes.length);
      return trees.includes(host)
        ? this.changed(trees, [host], [tree.classes, without(host, tree.classes)])
        : undefined;
    };
  }

  /** Puts one tree in place of those within it. */
  private gather(tree: Tree): Move {
    return (trees) => {
      const inside = trees.filter((other) => other !== tree && isWithin(other, tree));
      return inside.length > 0 ? this.changed(trees, inside, [tree.classes]) : undefined;
    };
  }

  private merge(one: Tree, other: Tree): Move {
    return (trees) => this.changed(trees, [one, other], [[...one.classes, ...other.classes]]);
  }

  /** Keeps only the classes that no other tree holds, which may be none. */
  private shrink(tree: Tree): Move {
    return (trees) => {
      const own = without(
        tree,
        trees.flatMap((other) => (other === tree ? [] : other.classes)),
      );
      return own.length < tree.classes.length ? this.changed(trees, [tree], [own]) : undefined;
    };
  }

  private halve(tree: Tree): Move {
    return (trees) => {
      const order = tree.classes.toSorted((one, other) => this.places[one] - this.places[other]);
      return this.changed(trees, [tree], [order.splice(order.length >> 1), order]);
    };
  }

  private dissolve(tree: Tree): Move {
    return (trees) =>
      this.changed(
        trees,
        [tree],
        tree.classes.map((classId) => [classId]),
      );
  }

  /** Takes a class out of the other trees, and into this one. */
  private hand(classId: number, tree: Tree): Move {
    return (trees) =>
      trees.includes(tree)
        ? this.changed(
            this.stripped(
              trees.filter((other) => other !== tree),
              [classId],
            ),
            [],
            [[...tree.classes, classId]],
          )
        : undefined;
  }

  private toggle(classId: number, tree: Tree): Move {
    return (trees) => {
      if (!tree.classes.includes(classId))
        return this.changed(trees, [tree], [[...tree.classes, classId]]);
      const isElsewhere = trees.some((other) => other !== tree && other.classes.includes(classId));
      return isElsewhere ? this.changed(trees, [tree], [without(tree, [classId])]) : undefined;
    };
  }

  private stripped(trees: readonly Tree[], classes: readonly number[]): Tree[] {
    const gone = new Set(classes);
    return trees.flatMap((tree) => {
      if (!tree.classes.some((classId) => gone.has(classId))) return [tree];
      const rest = without(tree, classes);
      return rest.length > 0 ? [this.estimator.treeOn(rest)] : [];
    });
  }

  /** Nothing, if an earlier move has taken away a tree that this one was made for. */
  private changed(
    trees: readonly Tree[],
    removed: readonly Tree[],
    added: readonly (readonly number[])[],
  ): Tree[] | undefined {
    const next = new Set(trees);
    if (!removed.every((tree) => next.delete(tree))) return undefined;
    for (const classes of added) if (classes.length > 0) next.add(this.estimator.treeOn(classes));
    return [...next];
  }
}

function isWithin(inner: Tree, outer: Tree): boolean {
  let at = 0;
  return (
    inner.classes.length <= outer.classes.length &&
    inner.classes.every((classId) => (at = outer.classes.indexOf(classId, at)) >= 0)
  );
}

function without({ classes }: Tree, others: readonly number[]): number[] {
  const gone = new Set(others);
  return classes.filter((classId) => !gone.has(classId));
}
