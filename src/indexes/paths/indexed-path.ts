import type { Census } from '../../storage/census.js';
import type { Pager } from '../../storage/pager.js';
import type { Index } from '../contract.js';
import type { Figures } from '../../columns/measures.js';
import type { Names, Pointer } from '../page-view.js';
import type { ValueSink } from '../parts/records/selection.js';
import type { Configuration, Organisation } from './configuration.js';
import { contentsAfter } from './contents.js';
import { JoinIndex, multiindex } from './join-index.js';
import { ObjectStore } from './object-store.js';
import { PathRelation } from './path-relation.js';
import { subpathsWithin, type Change, type PathOperation, type Schema } from './path.js';
import type { SubpathIndex } from './subpath-index.js';
import { ValueIndexes } from './value-indexes.js';

const CREATE: Record<
  Organisation,
  (pager: Pager, store: ObjectStore, first: number, last: number) => SubpathIndex
> = {
  traversal: (pager, store) => new ValueIndexes(pager, store, []),
  multiindex,
  'join-index': (...subpath) => new JoinIndex(...subpath),
  'nested-index': (pager, store, step, to) => new ValueIndexes(pager, store, [{ step, to }]),
  'path-index': (...subpath) => new PathRelation(...subpath, false),
  'access-support-relation': (...subpath) => new PathRelation(...subpath, true),
  'full-index': (pager, store, first, last) =>
    new ValueIndexes(pager, store, subpathsWithin(first, last)),
};

/** A path's objects under an index configuration. A plain organisation is one of a single subpath. */
export class IndexedPath implements Index<PathOperation> {
  /** Only with `storage.fill`. Without it, the references are inserted one by one. */
  readonly load?: (operations: readonly PathOperation[]) => void;
  private readonly store: ObjectStore;
  private readonly subpaths: readonly { first: number; last: number; index: SubpathIndex }[];

  constructor(
    private readonly pager: Pager,
    schema: Schema,
    configuration: Configuration,
    private readonly ownFigures: Figures = {},
  ) {
    this.store = new ObjectStore(pager, schema);
    this.subpaths = configuration.map(({ index, first, last }) => ({
      first,
      last,
      index: CREATE[index](pager, this.store, first, last),
    }));
    if (pager.settings.fill) this.load = this.pack.bind(this);
  }

  apply(operation: PathOperation, sink: ValueSink): void {
    if (operation.op !== 'query') {
      this.pager.inTable(() => {
        this.store.apply(operation);
      });
      this.subpaths.find(({ last }) => operation.step <= last)?.index.maintain(operation);
      return;
    }
    for (const { step, predicates } of operation.requests) {
      let objects = this.lookup(step, predicates[0].to, predicates[0].value);
      for (const { to, value } of predicates.slice(1)) {
        const others = new Set(objects.length === 0 ? [] : this.lookup(step, to, value));
        objects = objects.filter((object) => others.has(object));
      }
      sink.addRun(objects, 0, objects.length, 1);
      if (operation.fetch) for (const object of objects) this.store.fetch(step, object);
    }
  }

  height(): number {
    return this.subpaths
      .flatMap(({ index }) => index.trees)
      .reduce((most, tree) => Math.max(most, tree.height()), 0);
  }

  figures(): Figures {
    const { pageCount, indexPageCount } = this.pager;
    return {
      index_pages: indexPageCount,
      object_pages: pageCount - indexPageCount,
      ...this.ownFigures,
    };
  }

  view(names: Names): Pointer[] {
    return [...this.subpaths.flatMap(({ index }) => index.view(names)), ...this.store.view(names)];
  }

  check(census: Census): void {
    const contents = this.store.check(census);
    for (const { index } of this.subpaths) index.check(census, contents);
  }

  private pack(operations: readonly PathOperation[]): void {
    const contents = contentsAfter(operations as readonly Change[], this.store.length);
    this.pager.inTable(() => {
      this.store.load(contents);
    });
    for (const { index } of this.subpaths) index.load(contents);
  }

  /** The objects that one subpath finds are the values to look up in the one before it. */
  private lookup(step: number, to: number, value: number): readonly number[] {
    return this.subpaths
      .filter(({ first, last }) => first <= to && step <= last)
      .reduceRight<readonly number[]>(
        (values, { first, last, index }) =>
          index.lookup(Math.max(step, first), Math.min(to, last), values),
        [value],
      );
  }
}
