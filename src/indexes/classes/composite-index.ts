/**
 * One B+-tree on (class, key), which is what single-table inheritance gets from a relational
 * database. Classes stand in preorder, so those of a subtree are neighbours.
 *
 *     leaf record: classId, key, counter, oid...       a separator: classId, key
 *
 * A query is a skip scan: it seeks to the range in each of its classes, and passes over the rest.
 * A page that two seeks share is read once.
 */
import { invariant, type Census } from '../../storage/census.js';
import type { Pager } from '../../storage/pager.js';
import type { Names, Pointer } from '../page-view.js';
import { plainFormat } from '../parts/records/record-format.js';
import type { Cursor, Listing } from '../parts/records/listing.js';
import type { Selection, ValueSink } from '../parts/records/selection.js';
import { defineIndex, type ClassIndex, type ClassObject } from './class-index.js';
import { ClassTree } from './class-tree.js';
import { oneTree } from './forest.js';
import type { Hierarchy } from './hierarchy.js';

/**
 * The tree's keys are numbers, so a pair is held as one, with the key in the low bits. That is exact
 * for whole keys up to this size, which all generated keys and all ranks of a file's keys are.
 */
const LARGEST_KEY = 2 ** 34 - 1;
const CLASS_STRIDE = 2 * (LARGEST_KEY + 1);
export const ODD_KEYS = 'insert keys that are fractions or beyond 17,000 million';

export function isOddKey(key: number): boolean {
  return !Number.isInteger(key) || Math.abs(key) > LARGEST_KEY;
}

class CompositeIndex implements ClassIndex {
  private readonly tree: ClassTree;
  /** Each class's place in preorder. */
  private readonly places: number[] = [];

  constructor(pager: Pager, hierarchy: Hierarchy) {
    const { layout } = pager.settings;
    const pairBytes = layout.classId + layout.key;
    this.tree = new ClassTree(pager, plainFormat({ ...layout, key: pairBytes }), pairBytes);
    for (const [place, classId] of hierarchy.preorder().entries()) this.places[classId] = place;
  }

  pack(objects: readonly ClassObject[]): void {
    this.tree.pack(
      objects.map(({ classId, key, oid }) => ({ classId, key: this.pair(classId, key), oid })),
    );
  }

  search(selection: Selection, sink: ValueSink): void {
    for (const { seek } of this.seeksOf(selection)) this.tree.search(seek, sink);
  }

  cursors(listing: Listing): Cursor[] {
    const { tree } = this;
    return this.seeksOf(listing).map(function* ({ seek, offset }) {
      for (const entry of tree.cursors(seek)[0]) yield { ...entry, key: entry.key - offset };
    });
  }

  insert(classId: number, key: number, oid: number): void {
    this.tree.insert(classId, this.pair(classId, key), oid);
  }

  delete(classId: number, key: number, oid: number): boolean {
    return this.tree.delete(classId, this.pair(classId, key), oid);
  }

  height(): number {
    return this.tree.height();
  }

  view(names: Names): Pointer[] {
    const key = (pair: number): string => {
      const place = Math.round(pair / CLASS_STRIDE);
      return `${names.classes[this.places.indexOf(place)]}, ${names.key(pair - place * CLASS_STRIDE)}`;
    };
    return this.tree.view({ ...names, key }).map((root) => ({ ...root, hasOwnKeys: true }));
  }

  check(census: Census): void {
    this.tree.check(census);
  }

  /** The range of pairs in each class, in the tree's order. A pair is its key plus the `offset`. */
  private seeksOf<Range extends Selection>(range: Range): { seek: Range; offset: number }[] {
    const low = Math.max(-LARGEST_KEY, Math.ceil(range.low));
    const high = Math.min(LARGEST_KEY, Math.floor(range.high));
    if (low > LARGEST_KEY || high < -LARGEST_KEY) return [];
    return range.wanted.tags
      .map((classId) => this.pair(classId, 0))
      .sort((one, other) => one - other)
      .map((offset) => ({ seek: { ...range, low: offset + low, high: offset + high }, offset }));
  }

  private pair(classId: number, key: number): number {
    invariant(!isOddKey(key), 'a key fits beside its class');
    return this.places[classId] * CLASS_STRIDE + key;
  }
}

export const compositeIndex = defineIndex({
  name: 'composite-index',
  summary: 'One B+-tree on class and key, with a skip scan',
  options: {},
  isOptIn: true,
  lacks: () => [ODD_KEYS],
  create: (pager, hierarchy) => new CompositeIndex(pager, hierarchy),
  forest: ({ names }) => oneTree({ classes: [...names.keys()], isClassFirst: true }),
});
