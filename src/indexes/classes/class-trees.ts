import { groupBy } from '../../collections/maps.js';
import { invariant, type Census } from '../../storage/census.js';
import type { Pager } from '../../storage/pager.js';
import type { Names, Pointer } from '../page-view.js';
import type { Cursor, Listing } from '../parts/records/listing.js';
import type { Selection, ValueSink } from '../parts/records/selection.js';
import type { ClassIndex, ClassObject } from './class-index.js';
import { ClassTree, filterableFormat, tallest } from './class-tree.js';
import type { Forest } from './forest.js';

/** How an index shares the classes out among its trees. */
export interface TreePlan extends Pick<Forest, 'cover'> {
  /** How many classes each tree holds. */
  readonly classCounts: readonly number[];
  /** The trees that hold a class, in the order in which an update visits them. */
  holdersOf(classId: number): readonly number[];
  nameOf(tree: number, names: Names): string;
}

/** An index made of B+-trees alone, each over the objects of some classes. */
export class ClassTrees implements ClassIndex {
  private readonly trees: readonly ClassTree[];

  constructor(
    pager: Pager,
    private readonly classCount: number,
    private readonly plan: TreePlan,
  ) {
    const { layout } = pager.settings;
    this.trees = plan.classCounts.map(
      (count) => new ClassTree(pager, filterableFormat(layout, count)),
    );
  }

  pack(objects: readonly ClassObject[]): void {
    const held = this.trees.map((): ClassObject[] => []);
    for (const [classId, own] of groupBy(objects, (object) => object.classId)) {
      const holders = this.plan.holdersOf(classId);
      // A class is sorted once, and each tree's own sort then only merges its classes.
      if (holders.length > 1) own.sort((one, other) => one.key - other.key || other.oid - one.oid);
      for (const holder of holders) for (const object of own) held[holder].push(object);
    }
    for (const [at, tree] of this.trees.entries()) tree.pack(held[at]);
  }

  search(selection: Selection, sink: ValueSink): void {
    for (const [tree, wanted] of this.plan.cover(selection.wanted))
      this.trees[tree].search({ ...selection, wanted }, sink);
  }

  cursors(listing: Listing): Cursor[] {
    return this.plan
      .cover(listing.wanted)
      .flatMap(([tree, wanted]) => this.trees[tree].cursors({ ...listing, wanted }));
  }

  insert(classId: number, key: number, oid: number): void {
    for (const tree of this.plan.holdersOf(classId)) this.trees[tree].insert(classId, key, oid);
  }

  delete(classId: number, key: number, oid: number): boolean {
    return this.plan.holdersOf(classId).every((tree) => this.trees[tree].delete(classId, key, oid));
  }

  height(): number {
    return tallest(this.trees);
  }

  view(names: Names): Pointer[] {
    return this.trees.flatMap((tree, at) => tree.view(names, this.plan.nameOf(at, names)));
  }

  check(census: Census): void {
    const foundIn = new Map<number, number[]>();
    for (const [at, tree] of this.trees.entries())
      for (const oid of tree.check(census)) foundIn.set(oid, [...(foundIn.get(oid) ?? []), at]);
    const patterns = new Set<string>();
    for (let classId = 0; classId < this.classCount; classId++)
      patterns.add(String(this.plan.holdersOf(classId).toSorted((one, other) => one - other)));
    invariant(
      [...foundIn.values()].every((trees) => patterns.has(String(trees))),
      'an object is in all the trees of one class',
    );
  }
}
