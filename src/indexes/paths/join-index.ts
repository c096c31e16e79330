/**
 * Valduriez's join index: each step's references, clustered both ways. One way is a multiindex.
 *
 *     leaf record of the other way: oid, counter, value...
 *
 * 1. Both ways hold the same pairs.
 */
import type { Census } from '../../storage/census.js';
import type { Pager } from '../../storage/pager.js';
import type { Names, Pointer } from '../page-view.js';
import { plainTree, type BTree } from '../parts/btree/btree.js';
import { checkTree } from '../parts/btree/check-tree.js';
import { treeView } from '../parts/btree/tree-view.js';
import { plainFormat } from '../parts/records/record-format.js';
import { visitReached, type Contents } from './contents.js';
import { expectSame, type ObjectStore } from './object-store.js';
import { NULL, stepsBetween, type Change } from './path.js';
import { keyBytes, type SubpathIndex } from './subpath-index.js';
import { ValueIndexes } from './value-indexes.js';

export function multiindex(
  pager: Pager,
  store: ObjectStore,
  first: number,
  last: number,
): ValueIndexes {
  return new ValueIndexes(
    pager,
    store,
    stepsBetween(first, last).map((step) => ({ step, to: step })),
  );
}

export class JoinIndex implements SubpathIndex {
  readonly trees: readonly BTree<object>[];
  private readonly backward: ValueIndexes;
  private readonly forward: readonly BTree<object>[];

  constructor(
    pager: Pager,
    private readonly store: ObjectStore,
    private readonly first: number,
    last: number,
  ) {
    const { layout } = pager.settings;
    this.backward = multiindex(pager, store, first, last);
    this.forward = stepsBetween(first, last).map((step) =>
      plainTree(
        pager,
        plainFormat({ ...layout, key: layout.oid, oid: keyBytes(layout, step, store) }),
        layout.oid,
      ),
    );
    this.trees = [...this.backward.trees, ...this.forward];
  }

  load(contents: Contents): void {
    this.backward.load(contents);
    for (const [at, tree] of this.forward.entries()) {
      tree.load((add) => {
        visitReached(contents, this.first + at, this.first + at, (object, value) => {
          add(object, 0, value);
        });
      });
    }
  }

  lookup(step: number, to: number, values: readonly number[]): readonly number[] {
    return this.backward.lookup(step, to, values);
  }

  maintain(change: Change): void {
    const { step, object, removed, added } = change;
    this.backward.maintain(change);
    if (removed !== NULL) this.forward[step - this.first].delete(object, 0, removed);
    if (added !== NULL) this.forward[step - this.first].insert(object, 0, added);
  }

  view(names: Names): Pointer[] {
    const forward = this.forward.map(({ root }, at) => {
      const step = this.first + at;
      return treeView(root, `${this.store.attributeOf(step)} by ${names.classes[step - 1]}`, {
        role: 'leaf',
        key: (object) => names.key(object, step - 1),
        lines: (_, items) => [items.map(([value]) => names.key(value, step)).join(' ')],
      });
    });
    return [...this.backward.view(names), ...forward];
  }

  check(census: Census, contents: Contents): void {
    this.backward.check(census, contents);
    this.forward.forEach((tree, at) => {
      const found: string[] = [];
      checkTree(tree, census, ({ key, values }) => {
        for (const value of values) found.push(`${key} ${value}`);
      });
      const expected = [...contents[this.first + at - 1]].flatMap(([object, values]) =>
        values.map((value) => `${object} ${value}`),
      );
      expectSame(found, expected, 'both ways of a join index hold the same pairs');
    });
  }
}
