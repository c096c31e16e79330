/**
 * The instantiations of a subpath, in a B+-tree by the value at which they end.
 *
 *     leaf record: value, counter, (an oid for each class, from the last to the first)...
 *
 * 1. A path index (Bertino and Kim) holds exactly the complete instantiations.
 * 2. An access support relation (Kemper and Moerkotte, in its full extension) also holds each
 *    partial one that cannot be lengthened. One that starts late has nulls in front. Those that end
 *    early are in a tree for the attribute at which they end.
 * 3. A long record is ordered by whole paths, read backwards. So those that an update moves, which
 *    are alike from the changed object on, lie side by side.
 */
import { groupBy } from '../../collections/maps.js';
import { NumberSet } from '../../collections/number-set.js';
import { lastOf } from '../../collections/sorted.js';
import { invariant, type Census } from '../../storage/census.js';
import type { Pager } from '../../storage/pager.js';
import type { Names, Pointer } from '../page-view.js';
import { plainTree, type BTree } from '../parts/btree/btree.js';
import { checkTree } from '../parts/btree/check-tree.js';
import { treeView } from '../parts/btree/tree-view.js';
import { KEY, VALUE } from '../parts/records/items.js';
import { plainFormat } from '../parts/records/record-format.js';
import { ANY_TAG, type ValueSink } from '../parts/records/selection.js';
import type { Contents } from './contents.js';
import { expectSame, type ObjectStore } from './object-store.js';
import { NULL, stepsBetween, type Change } from './path.js';
import { keyBytes, traverseBackward, type SubpathIndex } from './subpath-index.js';

/** Objects of successive classes. A whole path starts at the first class and ends with a value. */
type Path = readonly number[];

/** Sees a stored path whose last object is in a cell. The earlier ones follow it. */
type Visitor = (cells: ArrayLike<number>, cell: number) => void;

export class PathRelation implements SubpathIndex {
  /** By the last attribute of their paths, in ascending order. */
  readonly trees: readonly BTree<object>[];
  private readonly scratch = { found: new NumberSet(), wanted: new NumberSet() };

  constructor(
    pager: Pager,
    private readonly store: ObjectStore,
    private readonly first: number,
    private readonly last: number,
    private readonly keepsPartial: boolean,
  ) {
    const { layout } = pager.settings;
    this.trees = stepsBetween(keepsPartial ? first : last, last).map((end) => {
      const key = keyBytes(layout, end, store);
      const order = { numbers: end - first + 1, bytes: (end - first + 1) * layout.oid };
      const format = plainFormat({ ...layout, key, oid: order.bytes });
      return plainTree(pager, { ...format, moreNumbers: end - first, order }, key);
    });
  }

  load(contents: Contents): void {
    const byTree = groupBy(this.pathsIn(contents), (path) => this.treeFor(this.first, path));
    for (const [tree, paths] of byTree) {
      tree.load((add) => {
        for (const path of paths) {
          const [value, object, ...earlier] = path.toReversed();
          add(value, 0, object, earlier);
        }
      });
    }
  }

  lookup(step: number, to: number, values: readonly number[]): readonly number[] {
    const { first, last } = this;
    // A path index knows nothing of an object that lies on no complete path.
    if (!this.keepsPartial && (step > first || to < last))
      return traverseBackward(this.store, step, to, values);
    const { found, wanted } = this.scratch;
    for (const value of values)
      this.visit(to, value, value, (cells, cell) => {
        found.add(cells[cell + to - step]);
      });
    // Paths that go on past the attribute are not clustered by it.
    for (const value of values) wanted.add(value);
    for (let end = to + 1; end <= last && values.length > 0; end++) {
      this.visit(end, -Infinity, Infinity, (cells, cell) => {
        if (wanted.has(cells[cell + end - to - 1])) found.add(cells[cell + end - step]);
      });
    }
    wanted.take();
    return found.take().filter((object) => object !== NULL);
  }

  maintain(change: Change): void {
    const { step, object, removed, added } = change;
    const [gone, come] = [removed, added].map((value) =>
      value === NULL ? [] : this.suffixes(step, value),
    );
    if (gone.length + come.length === 0) return;
    const prefixes = this.prefixes(step, object, () => gone.at(0) ?? this.keptSuffix(change));
    function through(suffixes: readonly Path[]): Path[] {
      const paths: Path[] = [];
      for (const prefix of prefixes)
        for (const suffix of suffixes) paths.push([...prefix, object, ...suffix]);
      return paths;
    }
    for (const suffix of gone) this.remove(step, [object, ...suffix], prefixes.length);
    if (this.keepsPartial) {
      // Paths end at an object without values, and start at one without referrers.
      const ending =
        (removed === NULL || added === NULL) && this.store.kept(change, 1).length === 0
          ? through([[]]).filter((path) => path.at(-2) !== undefined && path.at(-2) !== NULL)
          : [];
      const nulls = Array<number>(step - this.first + 1).fill(NULL);
      const starting = (suffixes: readonly Path[]): Path[] =>
        suffixes.filter(({ length }) => length > 1).map((suffix) => [...nulls, ...suffix]);
      if (removed === NULL) for (const path of ending) this.remove(this.first, path, 1);
      if (added === NULL) this.add(ending);
      for (const path of starting(come)) this.removeEndingIn(this.first, path, 1);
      const orphans = starting(gone);
      if (orphans.length > 0 && this.prefixesOf(step + 1, gone[0], 1).length === 0)
        this.add(orphans);
    }
    this.add(through(come));
  }

  view(names: Names): Pointer[] {
    return this.trees.map(({ root }, at) => {
      const end = this.last - (this.trees.length - 1 - at);
      const steps = stepsBetween(this.first, end);
      const textOf = (object: number, place: number): string =>
        object === NULL ? 'null' : names.key(object, steps[place] - 1);
      return treeView(
        root,
        `paths from ${names.classes[this.first - 1]} to ${this.store.attributeOf(end)}`,
        {
          role: 'leaf',
          key: (value) => names.key(value, end),
          lines: (_, items) =>
            items
              .map((item) => item.toReversed())
              .map((oids) => ({ text: oids.map(textOf).join('.'), oids, steps })),
        },
      );
    });
  }

  check(census: Census, contents: Contents): void {
    const { first, last } = this;
    const found: string[] = [];
    for (const tree of this.trees) checkTree(tree, census);
    for (let end = last - this.trees.length + 1; end <= last; end++) {
      this.visit(end, -Infinity, Infinity, (cells, cell) => {
        found.push(
          [...backwards(cells, cell, end - first + 1), cells[cell - VALUE + KEY]].join(' '),
        );
      });
    }
    expectSame(
      found,
      this.pathsIn(contents).map((path) => path.join(' ')),
      'the relation holds exactly the paths that it should',
    );
  }

  /** The paths that the relation should hold. */
  private pathsIn(contents: Contents): Path[] {
    const { first, last, keepsPartial } = this;
    const lengthen = (path: Path): Path[] => {
      const step = first + path.length - 1;
      const values = step > last ? [] : (contents[step - 1].get(path[path.length - 1]) ?? []);
      if (values.length > 0) return values.flatMap((value) => lengthen([...path, value]));
      return step > last || (keepsPartial && (path.at(-2) ?? NULL) !== NULL) ? [path] : [];
    };
    return stepsBetween(first, keepsPartial ? last : first).flatMap((step) => {
      const referred = new Set(step === first ? [] : [...contents[step - 2].values()].flat());
      const starts = [...contents[step - 1].keys()].filter((object) => !referred.has(object));
      return starts.flatMap((object) =>
        lengthen([...Array<number>(step - first).fill(NULL), object]),
      );
    });
  }

  /** A forward traversal: each way on from a value of attribute `step`, starting with that value. */
  private suffixes(step: number, value: number, before: number[] = [], found: Path[] = []): Path[] {
    const values = step === this.last ? [] : this.store.valuesOf(step + 1, value);
    before.push(value);
    if (values.length === 0 && (step === this.last || this.keepsPartial))
      found.push(before.slice());
    for (const next of values) this.suffixes(step + 1, next, before, found);
    before.pop();
    return found;
  }

  /** One way on from the values that an object keeps, if there is any. */
  private keptSuffix(change: Change): Path | undefined {
    // The first value mostly leads on, and then a large set is not read.
    for (const most of [1, Infinity]) {
      for (const value of this.store.kept(change, most)) {
        const suffix = this.suffixes(change.step, value).at(0);
        if (suffix) return suffix;
      }
    }
    return undefined;
  }

  /**
   * The ways that lead to an object. They stand in the record of any path through it, so only a path
   * index, and only for an object that was on no complete path, needs a backward traversal.
   */
  private prefixes(step: number, object: number, oldSuffix: () => Path | undefined): Path[] {
    if (step === this.first) return [[]];
    const nulls = Array<number>(step - this.first).fill(NULL);
    const suffix = oldSuffix() ?? (this.keepsPartial ? [] : undefined);
    if (suffix) {
      const prefixes = this.prefixesOf(step, [object, ...suffix]);
      return prefixes.length === 0 && this.keepsPartial ? [nulls] : prefixes;
    }
    let paths: Path[] = [[object]];
    for (let at = step - 1; at >= this.first; at--) {
      const byStart = groupBy(paths, (path) => path[0]);
      paths = [];
      this.store.backward(at, [...byStart.keys()], (referrer, value) => {
        for (const path of byStart.get(value) ?? []) paths.push([referrer, ...path]);
      });
    }
    return paths.map((path) => path.slice(0, -1));
  }

  /** What precedes class `step` in up to `most` of the stored paths that go on from there as `tail`. */
  private prefixesOf(step: number, tail: Path, most = Infinity): Path[] {
    const tree = this.treeFor(step, tail);
    const prefixes: Path[] = [];
    const take: Visitor = (cells, cell) =>
      prefixes.push(backwards(cells, cell + tail.length - 1, step - this.first));
    const value = lastOf(tail);
    tree.records.find(tree.findLeaf(value), value, startOf(tail), most, sinkFor(take));
    return prefixes;
  }

  private add(paths: readonly Path[]): void {
    for (const path of paths) {
      const earlier = path.slice(0, -2).reverse();
      this.treeFor(this.first, path).insert(lastOf(path), 0, path[earlier.length], earlier);
    }
  }

  private remove(step: number, tail: Path, count: number): void {
    invariant(this.removeEndingIn(step, tail, count) === count, 'every path is stored');
  }

  /** Removes up to `most` paths that go on from class `step` as `tail`, and returns how many. */
  private removeEndingIn(step: number, tail: Path, most: number): number {
    return most === 0 ? 0 : this.treeFor(step, tail).deleteWhere(lastOf(tail), most, startOf(tail));
  }

  private visit(end: number, low: number, high: number, visitor: Visitor): void {
    this.treeOf(end).scan({ low, high, wanted: ANY_TAG }, sinkFor(visitor));
  }

  private treeFor(step: number, tail: Path): BTree<object> {
    return this.treeOf(step + tail.length - 2);
  }

  private treeOf(end: number): BTree<object> {
    return this.trees[this.trees.length - 1 - (this.last - end)];
  }
}

function sinkFor(visitor: Visitor): ValueSink {
  return {
    addRun(cells, from, to, stride) {
      for (let cell = from; cell < to; cell += stride) visitor(cells, cell);
    },
  };
}

/** How the item of a path with this tail starts: the tag, and then the tail's objects backwards. */
function startOf(tail: Path): number[] {
  return [0, ...tail.slice(0, -1).reverse()];
}

function backwards(cells: ArrayLike<number>, from: number, length: number): number[] {
  return Array.from({ length }, (_, at) => cells[from + length - 1 - at]);
}
