/**
 * The table of a path: for each class, a B+-tree by oid. A record grows with its references, and
 * may move, so an object is found by its oid, where a row of `HeapTable` has an address.
 *
 *     leaf record: oid, other attributes, values..., referrers...
 *
 * 1. Every object has a record, even one without values.
 * 2. With reverse references, a record lists exactly the objects that refer to it.
 */
import { NumberSet } from '../../collections/number-set.js';
import { invariant, type Census } from '../../storage/census.js';
import type { Pager } from '../../storage/pager.js';
import type { Names, Pointer } from '../page-view.js';
import { plainTree, type BTree } from '../parts/btree/btree.js';
import { checkTree } from '../parts/btree/check-tree.js';
import { treeView } from '../parts/btree/tree-view.js';
import { KEY, TAG, VALUE } from '../parts/records/items.js';
import { distinctValuesAt, OidList, TagSet, valuesAt } from '../parts/records/selection.js';
import { visitReached, type Contents } from './contents.js';
import { NULL, type Change, type Schema } from './path.js';

/** The tags of a record's items. SELF repeats the object's own oid, since a record cannot be empty. */
const [SELF, VALUES, REFERRERS] = [0, 1, 2];
const [VALUES_ONLY, REFERRERS_ONLY] = [VALUES, REFERRERS].map((tag) => new TagSet([tag], 3));
const WHOLE_RECORD = new TagSet([SELF, VALUES, REFERRERS], 3);

export class ObjectStore {
  readonly length: number;
  private readonly trees: readonly BTree<object>[];
  private readonly stepNames: readonly string[];
  private readonly hasReverseReferences: boolean;
  /** For each step, whether any object has had two values. Until one has, no routes can meet. */
  private readonly hadSets: boolean[] = [];
  private readonly scratch = new NumberSet();
  private readonly referrers = new NumberSet();

  constructor(pager: Pager, { names, objectBytes, reverseReferences }: Schema) {
    const { oid, counter } = pager.settings.layout;
    const format = {
      tagging: 'directory',
      recordBytes: objectBytes,
      groupBytes: counter,
      itemBytes: oid,
      fixedGroups: 0,
      order: { numbers: 1, bytes: oid + counter },
    } as const;
    this.trees = pager.inTable(() => names.map(() => plainTree(pager, format, oid)));
    this.length = names.length;
    this.stepNames = names;
    this.hasReverseReferences = reverseReferences;
  }

  load(contents: Contents): void {
    for (const [at, tree] of this.trees.entries()) {
      tree.load((add) => {
        for (const [object, values] of contents[at]) {
          add(object, SELF, object);
          for (const value of values) add(object, VALUES, value);
          this.hadSets[at + 1] ||= values.length > 1;
        }
        if (!this.hasReverseReferences || at === 0) return;
        visitReached(contents, at, at, (referrer, object) => {
          add(object, REFERRERS, referrer);
        });
      });
    }
  }

  apply({ step, object, isNew, removed, added }: Change): void {
    const own = this.trees[step - 1];
    const next = this.hasReverseReferences ? this.trees.at(step) : undefined;
    if (isNew) own.insert(object, SELF, object);
    if (removed !== NULL) {
      invariant(own.delete(object, VALUES, removed), 'an object has the value that it loses');
      next?.delete(removed, REFERRERS, object);
    }
    if (added !== NULL) {
      this.hadSets[step] ||= !isNew && this.valuesOf(step, object).length > 0;
      own.insert(object, VALUES, added);
      next?.insert(added, REFERRERS, object);
    }
  }

  attributeOf(step: number): string {
    return this.stepNames[step - 1].replace(/^[^.]*\./, '');
  }

  view(names: Names): Pointer[] {
    return this.trees.map(({ root }, at) =>
      treeView(root, `objects of ${names.classes[at]}`, {
        role: 'object',
        key: (object) => names.key(object, at),
        lines: (tag, items) => {
          const oids = items.map(([oid]) => oid);
          const listed = (axis: number): string =>
            oids.map((oid) => names.key(oid, axis)).join(' ');
          if (tag === VALUES) return [`${this.attributeOf(at + 1)}: ${listed(at + 1)}`];
          // The record's key shows the object itself.
          const [text, step] = tag === SELF ? ['', at + 1] : [`from: ${listed(at - 1)}`, at];
          return [{ text, oids, steps: oids.map(() => step) }];
        },
      }),
    );
  }

  /** Up to `most` of the values that an object had before a change, and still has. */
  kept({ step, object, isNew, added }: Change, most = Infinity): number[] {
    if (isNew) return [];
    const tree = this.trees[step - 1];
    const values = new OidList();
    tree.records.find(tree.findLeaf(object), object, [VALUES], most + 1, values);
    return values.oids.filter((value) => value !== added).slice(0, most);
  }

  /** Whether an object might reach several through the steps from `first` to `last`. */
  mayBranch(first: number, last: number): boolean {
    return this.hadSets.slice(first, last + 1).includes(true);
  }

  /** Reads the whole record of an object. */
  fetch(step: number, object: number): void {
    valuesAt(this.trees[step - 1], object, WHOLE_RECORD);
  }

  valuesOf(step: number, object: number): number[] {
    return valuesAt(this.trees[step - 1], object, VALUES_ONLY);
  }

  /** One step of a forward traversal. */
  forward(step: number, objects: readonly number[]): number[] {
    return distinctValuesAt(this.trees[step - 1], objects, this.scratch, VALUES_ONLY);
  }

  /** One step of a backward traversal. */
  referrersOf(step: number, values: readonly number[]): number[] {
    this.backward(step, values, (object) => {
      this.referrers.add(object);
    });
    return this.referrers.take();
  }

  /** The same, with the value that each refers to. Without reverse references, it reads the whole class. */
  backward(
    step: number,
    values: readonly number[],
    found: (object: number, value: number) => void,
  ): void {
    if (this.hasReverseReferences && step < this.length) {
      for (const value of values) {
        for (const object of valuesAt(this.trees[step], value, REFERRERS_ONLY))
          found(object, value);
      }
    } else if (values.length > 0) {
      const wanted = this.scratch;
      for (const value of values) wanted.add(value);
      this.trees[step - 1].scan(
        { low: -Infinity, high: Infinity, wanted: VALUES_ONLY },
        {
          checksTags: true,
          addRun(cells, from, to, stride) {
            for (let cell = from; cell < to; cell += stride) {
              if (cells[cell - VALUE + TAG] === VALUES && wanted.has(cells[cell]))
                found(cells[cell - VALUE + KEY], cells[cell]);
            }
          },
        },
      );
      wanted.take();
    }
  }

  check(census: Census): Contents {
    const [references, reversed] = [new Set<string>(), new Set<string>()];
    const contents = this.trees.map((tree, at) => {
      const objects = new Map<number, number[]>();
      checkTree(tree, census, ({ key, tags, values }) => {
        invariant(tags[0] === SELF, 'every object has a record');
        objects.set(
          key,
          values.filter((_, item) => tags[item] === VALUES),
        );
        values.forEach((value, item) => {
          if (tags[item] === VALUES && at + 1 < this.length)
            references.add(`${at} ${key} ${value}`);
          if (tags[item] === REFERRERS) reversed.add(`${at - 1} ${value} ${key}`);
        });
      });
      return objects;
    });
    if (this.hasReverseReferences)
      expectSame([...reversed], [...references], 'reverse references mirror the references');
    return contents;
  }
}

export function expectSame(
  found: readonly string[],
  expected: readonly string[],
  rule: string,
): void {
  invariant(found.toSorted().join() === expected.toSorted().join(), rule);
}
