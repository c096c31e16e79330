/**
 * The instantiations of a subpath, in a B+-tree by the value at which they end.
 *
 *     leaf record: value, counter, (an oid for each class)...
 *
 * 1. A path index (Bertino and Kim) holds exactly the complete instantiations.
 * 2. An access support relation (Kemper and Moerkotte, in its full extension) also holds each
 *    partial one that cannot be lengthened. One that starts late has nulls in front. Those that end
 *    early are in a tree for the attribute at which they end.
 */
import { invariant, type Census } from '../../../storage/census.js';
import type { Pager } from '../../../storage/pager.js';
import { plainTree, type BTree } from '../../../structures/btree/btree.js';
import { checkTree } from '../../../structures/btree/check-tree.js';
import { KEY, VALUE } from '../../../structures/records/items.js';
import { plainFormat } from '../../../structures/records/record-format.js';
import { ANY_TAG } from '../../../structures/records/selection.js';
import { NULL, stepsBetween, type Change } from '../scenario.js';
import { expectSame, type Contents, type ObjectStore } from './object-store.js';
import { keyBytes, traverseBackward, type SubpathIndex } from './subpath-index.js';

/** Objects of successive classes. A whole path starts at the first class and ends with a value. */
type Path = readonly number[];

/** Sees a stored path whose first object is in a cell. */
type Visitor = (cells: ArrayLike<number>, cell: number) => void;

export class PathRelation implements SubpathIndex {
  /** By the last attribute of their paths, in ascending order. */
  readonly trees: readonly BTree<object>[];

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
      const format = plainFormat({ ...layout, key, oid: (end - first + 1) * layout.oid });
      return plainTree(pager, { ...format, moreNumbers: end - first }, key);
    });
  }

  lookup(step: number, to: number, values: readonly number[]): readonly number[] {
    const { first, last } = this;
    // A path index knows nothing of an object that lies on no complete path.
    if (!this.keepsPartial && (step > first || to < last))
      return traverseBackward(this.store, step, to, values);
    const found = new Set<number>();
    const take: Visitor = (cells, cell) => found.add(cells[cell + step - first]);
    for (const value of values) this.visit(to, value, value, take);
    // Paths that go on past the attribute are not clustered by it.
    const wanted = new Set(values);
    for (let end = to + 1; end <= last && wanted.size > 0; end++) {
      this.visit(end, -Infinity, Infinity, (cells, cell) => {
        if (wanted.has(cells[cell + to + 1 - first])) take(cells, cell);
      });
    }
    found.delete(NULL);
    return [...found];
  }

  maintain({ step, object, removed, added }: Change, kept: readonly number[]): void {
    const [gone, come] = [removed, added].map((value) =>
      value === NULL ? [] : this.suffixes(step, value),
    );
    if (gone.length + come.length === 0) return;
    const prefixes = this.prefixes(
      step,
      object,
      () => gone.at(0) ?? kept.flatMap((value) => this.suffixes(step, value)).at(0),
    );
    const through = (suffixes: readonly Path[]): Path[] =>
      prefixes.flatMap((prefix) => suffixes.map((suffix) => [...prefix, object, ...suffix]));
    this.remove(through(gone));
    if (this.keepsPartial) {
      // Paths end at an object without values, and start at one without referrers.
      const ending =
        kept.length === 0
          ? through([[]]).filter((path) => path.at(-2) !== undefined && path.at(-2) !== NULL)
          : [];
      const nulls = Array<number>(step - this.first + 1).fill(NULL);
      const starting = (suffixes: readonly Path[]): Path[] =>
        suffixes.filter(({ length }) => length > 1).map((suffix) => [...nulls, ...suffix]);
      if (removed === NULL) this.remove(ending);
      if (added === NULL) this.add(ending);
      this.remove(starting(come), true);
      const orphans = starting(gone);
      if (orphans.length > 0 && this.prefixesIn(step + 1, orphans[0]).length === 0)
        this.add(orphans);
    }
    this.add(through(come));
  }

  check(census: Census, contents: Contents): void {
    const { first, last, keepsPartial } = this;
    const found: string[] = [];
    for (const tree of this.trees) checkTree(tree, census);
    for (let end = last - this.trees.length + 1; end <= last; end++) {
      this.visit(end, -Infinity, Infinity, (cells, cell) => {
        found.push([...slice(cells, cell, end - first + 1), cells[cell - VALUE + KEY]].join(' '));
      });
    }
    const lengthen = (path: Path): Path[] => {
      const step = first + path.length - 1;
      const values = step > last ? [] : (contents[step - 1].get(path[path.length - 1]) ?? []);
      if (values.length > 0) return values.flatMap((value) => lengthen([...path, value]));
      return step > last || (keepsPartial && (path.at(-2) ?? NULL) !== NULL) ? [path] : [];
    };
    const expected = stepsBetween(first, keepsPartial ? last : first).flatMap((step) => {
      const referred = new Set(step === first ? [] : [...contents[step - 2].values()].flat());
      const starts = [...contents[step - 1].keys()].filter((object) => !referred.has(object));
      return starts.flatMap((object) =>
        lengthen([...Array<number>(step - first).fill(NULL), object]),
      );
    });
    expectSame(
      found,
      expected.map((path) => path.join(' ')),
      'the relation holds exactly the paths that it should',
    );
  }

  /** A forward traversal: each way on from a value of attribute `step`, starting with that value. */
  private suffixes(step: number, value: number): Path[] {
    const values = step === this.last ? [] : this.store.valuesOf(step + 1, value);
    if (values.length === 0) return step === this.last || this.keepsPartial ? [[value]] : [];
    return values.flatMap((next) =>
      this.suffixes(step + 1, next).map((suffix) => [value, ...suffix]),
    );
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
      const prefixes = this.prefixesIn(step, [...nulls, object, ...suffix]);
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

  /** What precedes class `step` in the stored paths that are like this one from there on. */
  private prefixesIn(step: number, like: Path): Path[] {
    const [column, columns] = [step - this.first, like.length - 1];
    const prefixes: Path[] = [];
    this.visit(this.endOf(like), like[columns], like[columns], (cells, cell) => {
      for (let at = column; at < columns; at++) if (cells[cell + at] !== like[at]) return;
      prefixes.push(slice(cells, cell, column));
    });
    return prefixes;
  }

  private add(paths: readonly Path[]): void {
    for (const path of paths)
      this.treeOf(this.endOf(path)).insert(path[path.length - 1], 0, path[0], path.slice(1, -1));
  }

  /** Walks each record once, however many of its paths go. */
  private remove(paths: readonly Path[], mayBeAbsent = false): void {
    for (const group of groupBy(
      paths,
      (path) => `${path.length} ${path[path.length - 1]}`,
    ).values()) {
      const columns = group[0].length - 1;
      const byStart = groupBy(group, (path) => path[0]);
      const isAt = (cells: ArrayLike<number>, cell: number, path: Path): boolean =>
        path.every((object, at) => at === columns || cells[cell + at] === object);
      const count = this.treeOf(this.endOf(group[0])).deleteWhere(
        group[0][columns],
        group.length,
        (cells, cell) => Boolean(byStart.get(cells[cell])?.some((path) => isAt(cells, cell, path))),
      );
      invariant(mayBeAbsent || count === group.length, 'every path is stored');
    }
  }

  private visit(end: number, low: number, high: number, visitor: Visitor): void {
    this.treeOf(end).scan(
      { low, high, wanted: ANY_TAG },
      {
        addRun(cells, from, to, stride) {
          for (let cell = from; cell < to; cell += stride) visitor(cells, cell);
        },
      },
    );
  }

  private endOf(path: Path): number {
    return this.first + path.length - 2;
  }

  private treeOf(end: number): BTree<object> {
    return this.trees[this.trees.length - 1 - (this.last - end)];
  }
}

function slice(cells: ArrayLike<number>, from: number, length: number): number[] {
  return Array.from({ length }, (_, at) => cells[from + at]);
}

function groupBy<Key>(paths: readonly Path[], keyOf: (path: Path) => Key): Map<Key, Path[]> {
  const groups = new Map<Key, Path[]>();
  for (const path of paths) {
    const group = groups.get(keyOf(path));
    if (group) group.push(path);
    else groups.set(keyOf(path), [path]);
  }
  return groups;
}
