import type { Census } from '../../storage/census.js';
import type { Layout } from '../../storage/layout.js';
import type { Names, Pointer } from '../page-view.js';
import type { BTree } from '../parts/btree/btree.js';
import type { RecordLook } from '../parts/records/record-view.js';
import type { Contents } from './contents.js';
import type { ObjectStore } from './object-store.js';
import type { Change } from './path.js';

/** One organisation on one subpath. */
export interface SubpathIndex {
  readonly trees: readonly BTree<object>[];
  /** Builds the empty trees bottom-up. */
  load(contents: Contents): void;
  /** The distinct objects of class `step` that reach any of the values through attribute `to`. */
  lookup(step: number, to: number, values: readonly number[]): readonly number[];
  /** Follows a change that the objects have taken already. */
  maintain(change: Change): void;
  view(names: Names): Pointer[];
  check(census: Census, contents: Contents): void;
}

/** An attribute's values are oids, but for the last. */
export function keyBytes({ key, oid }: Layout, to: number, store: ObjectStore): number {
  return to < store.length ? oid : key;
}

/** Records from a value of the attribute `to` to objects of the class `step`. */
export function objectRecords(names: Names, step: number, to: number): RecordLook {
  return {
    role: 'leaf',
    key: (value) => names.key(value, to),
    lines(_, items) {
      const oids = items.map(([object]) => object);
      const text = oids.map((object) => names.key(object, step - 1)).join(' ');
      return [{ text, oids, steps: oids.map(() => step) }];
    },
  };
}

/** What an index falls back on where it cannot answer. */
export function traverseBackward(
  store: ObjectStore,
  step: number,
  to: number,
  values: readonly number[],
): readonly number[] {
  for (let at = to; at >= step; at--) {
    values = store.referrersOf(at, values);
  }
  return values;
}
