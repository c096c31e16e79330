/**
 * Some of the indexes FX(i, j) of Lee, Chang and Yang (section 3.1): a B+-tree from each value of
 * the attribute A(j) to the objects of C(i) that reach it.
 *
 *     leaf record: value, counter, oid...
 *
 * A full index has all of them, a multiindex those with i = j, and a nested index the longest.
 *
 * 1. An object is listed under a value exactly if it reaches it, and once however many routes lead
 *    there.
 */
import { NumberSet } from '../../collections/number-set.js';
import { invariant, type Census } from '../../storage/census.js';
import type { Pager } from '../../storage/pager.js';
import type { Names, Pointer } from '../page-view.js';
import { plainTree, type BTree } from '../parts/btree/btree.js';
import { checkTree } from '../parts/btree/check-tree.js';
import { treeView } from '../parts/btree/tree-view.js';
import { plainFormat } from '../parts/records/record-format.js';
import { distinctValuesAt } from '../parts/records/selection.js';
import { visitReached, type Contents } from './contents.js';
import { expectSame, type ObjectStore } from './object-store.js';
import { NULL, stepsBetween, type Change, type Subpath } from './path.js';
import { keyBytes, objectRecords, traverseBackward, type SubpathIndex } from './subpath-index.js';

interface ValueIndex extends Subpath {
  readonly tree: BTree<object>;
}

/** The values that are reached at each attribute, by its step. */
type Reach = (readonly number[])[];

export class ValueIndexes implements SubpathIndex {
  readonly trees: readonly BTree<object>[];
  /** By step, and then by attribute. */
  private readonly indexes: readonly ValueIndex[];
  /** For each step, the indexes whose subpaths pass through it, the nearest class first. */
  private readonly crossing: readonly (readonly ValueIndex[])[];
  private readonly scratch = new NumberSet();

  constructor(
    pager: Pager,
    private readonly store: ObjectStore,
    subpaths: readonly Subpath[],
  ) {
    const { layout } = pager.settings;
    this.indexes = subpaths.map((subpath) => {
      const key = keyBytes(layout, subpath.to, store);
      return { ...subpath, tree: plainTree(pager, plainFormat({ ...layout, key }), key) };
    });
    this.trees = this.indexes.map(({ tree }) => tree);
    this.crossing = stepsBetween(0, store.length).map((at) =>
      this.indexes
        .filter(({ step, to }) => step <= at && at <= to)
        .sort((one, other) => other.step - one.step),
    );
  }

  load(contents: Contents): void {
    for (const { step, to, tree } of this.indexes) {
      tree.load((add) => {
        visitReached(contents, step, to, (object, value) => {
          add(value, 0, object);
        });
      });
    }
  }

  /** Goes back by the longest index that fits, and through the objects where none does. */
  lookup(step: number, to: number, values: readonly number[]): readonly number[] {
    if (to < step || values.length === 0) return values;
    const index = this.indexes.find((other) => other.to === to && other.step >= step);
    if (!index) return this.lookup(step, to - 1, traverseBackward(this.store, to, to, values));
    return this.lookup(step, index.step - 1, distinctValuesAt(index.tree, values, this.scratch));
  }

  /**
   * Section 3.2. The paper finds the values that an object reaches in FX(k, k), but that is keyed
   * by value, so here they come from a forward traversal.
   */
  maintain(change: Change): void {
    const { step, object, removed, added } = change;
    const indexes = this.crossing[step];
    if (indexes.length === 0) return;
    const last = indexes.reduce((furthest, { to }) => Math.max(furthest, to), step);
    const [before, after] = [removed, added].map((value) =>
      this.reach(step, value === NULL ? [] : [value], last),
    );
    // An object's own values are distinct, so its other ones matter only to later attributes.
    const anyway = this.reach(step, last > step ? this.store.kept(change) : [], last);

    let ancestors = { step, objects: [object] as readonly number[], otherRoutes: [] as Reach[] };
    for (const { step: owner, to, tree } of indexes) {
      const lost = without(before[to], after[to], anyway[to]);
      const gained = without(after[to], before[to], anyway[to]);
      if (lost.length + gained.length === 0) continue;
      if (ancestors.step !== owner) {
        const objects = this.lookup(owner, step - 1, [object]);
        const mayBranch = this.store.mayBranch(owner, step - 1);
        const otherRoutes = mayBranch
          ? objects.map((ancestor) => this.reachBeside(owner, ancestor, step, object, last))
          : [];
        ancestors = { step: owner, objects, otherRoutes };
      }
      const { objects, otherRoutes } = ancestors;
      if (objects.length === 0) break;
      const affected = (value: number): readonly number[] =>
        otherRoutes.length === 0
          ? objects
          : objects.filter((_, at) => !otherRoutes[at][to].includes(value));
      for (const value of lost) {
        for (const ancestor of affected(value)) {
          const wasListed = tree.delete(value, 0, ancestor);
          invariant(wasListed, 'an object is listed under each value that it reaches');
        }
      }
      for (const value of gained)
        for (const ancestor of affected(value)) tree.insert(value, 0, ancestor);
    }
  }

  view(names: Names): Pointer[] {
    return this.indexes.map(({ step, to, tree }) => {
      const part = `FX(${step}, ${to}): ${names.classes[step - 1]} by ${this.store.attributeOf(to)}`;
      return treeView(tree.root, part, objectRecords(names, step, to));
    });
  }

  check(census: Census, contents: Contents): void {
    for (const { step, to, tree } of this.indexes) {
      const found: string[] = [];
      checkTree(tree, census, ({ key, values }) => {
        for (const object of values) found.push(`${object} ${key}`);
      });
      const expected: string[] = [];
      visitReached(contents, step, to, (object, value) => expected.push(`${object} ${value}`));
      expectSame(
        found,
        expected,
        `FX(${step}, ${to}) lists exactly the objects that reach each value`,
      );
    }
  }

  /** A forward traversal from some values of attribute `step`. */
  private reach(step: number, values: readonly number[], last: number): Reach {
    const reached: Reach = [];
    reached[step] = values;
    for (let to = step + 1; to <= last; to++) {
      reached[to] = values.length === 0 ? values : this.store.forward(to, reached[to - 1]);
    }
    return reached;
  }

  /** What an ancestor reaches other than through one object of class `step`. */
  private reachBeside(
    owner: number,
    ancestor: number,
    step: number,
    object: number,
    last: number,
  ): Reach {
    const siblings = this.reach(owner - 1, [ancestor], step - 1)[step - 1];
    return this.reach(step - 1, without(siblings, [object]), last);
  }
}

/** Below this many comparisons, a search of the lists is quicker than a set. */
const SET_FROM = 256;

function without(
  values: readonly number[],
  these: readonly number[],
  those: readonly number[] = [],
): readonly number[] {
  const comparisons = values.length * (these.length + those.length);
  if (comparisons === 0) return values;
  if (comparisons < SET_FROM)
    return values.filter((value) => !these.includes(value) && !those.includes(value));
  const excluded = new Set([...these, ...those]);
  return values.filter((value) => !excluded.has(value));
}
