/**
 * A class index as PostgreSQL builds it: a B-tree for each collection of classes, partial unless it
 * holds them all. Each includes the oid, so that only a query that fetches rows needs the table.
 *
 *     (key, class)      (class, key) if the class comes first      (key) for a single class
 */
import { sumOf } from '../../collections/sum.js';
import { invariant, type Census } from '../../storage/census.js';
import type { Layout } from '../../storage/layout.js';
import type { Pager } from '../../storage/pager.js';
import type { ClassIndex, ClassObject } from '../classes/class-index.js';
import { holdersOf } from '../classes/class-division/division.js';
import { tallest } from '../classes/class-tree.js';
import { conditionOn, orderedScans, type Forest, type SqlTree } from '../classes/forest.js';
import type { Figures } from '../../columns/measures.js';
import type { RowReader, Rows } from '../contract.js';
import { classList, type Names, type Pointer } from '../page-view.js';
import { takeFirst, type Cursor, type Entry, type Listing } from '../parts/records/listing.js';
import type { Selection, ValueSink } from '../parts/records/selection.js';
import { Nbtree } from './nbtree.js';
import { CELLS, FIRST, SECOND, VALUE, type EntryFormat } from './pages.js';
import { ANY, between, oneOf, type Matches } from './scan.js';
import { Table } from './table.js';
import {
  areIntegers,
  BIGINT,
  columnBytes,
  entryBytes,
  fieldOfWidth,
  INTEGER,
  padded,
  textField,
  type Field,
} from './tuples.js';

/** The table's column of classes. An entry holds a class's place in that column's order. */
export class ClassColumn {
  readonly places: number[] = [];
  private readonly fields: readonly Field[];

  /** `values` are what the column holds for each class. */
  constructor(values: readonly string[]) {
    const isInteger = areIntegers(values);
    const bytes = values.map((value) => Buffer.from(value));
    const order = [...values.keys()].sort((one, other) =>
      isInteger ? Number(values[one]) - Number(values[other]) : bytes[one].compare(bytes[other]),
    );
    for (const [place, classId] of order.entries()) this.places[classId] = place;
    this.fields = order.map((classId) => (isInteger ? INTEGER : textField(bytes[classId].length)));
  }

  /** By class, what the columns (class, key, oid) take of a row. */
  columnBytes(keyBytes: number): number[] {
    const key = fieldOfWidth(keyBytes);
    return this.places.map((place) => columnBytes([this.fields[place], key, BIGINT]));
  }

  /** All rows are equally wide, so none is narrower than the widest class's columns. */
  rowBytes(asked: number, keyBytes: number): number {
    return this.columnBytes(keyBytes).reduce((most, own) => Math.max(most, own), padded(asked));
  }

  formatOf({ classes, isClassFirst }: SqlTree, layout: Layout): EntryFormat {
    const [key, oid] = [layout.key, layout.oid].map(fieldOfWidth);
    const keyColumns = isClassFirst || classes.length > 1 ? 2 : 1;
    const sizes = new Map<number, number[]>();
    for (const place of classes.map((classId) => this.places[classId])) {
      const own = this.fields[place];
      const fields = isClassFirst ? [own, key, oid] : [...[key, own].slice(0, keyColumns), oid];
      sizes.set(
        place,
        [0, 1, 2, 3].map((columns) => entryBytes(layout, fields.slice(0, columns))),
      );
    }
    const [anyClass] = sizes.values();
    return {
      keyColumns,
      bytes: (columns, first, second) =>
        (sizes.get(isClassFirst ? first : second) ?? anyClass)[columns],
      largestBytes: [...sizes.values()].reduce((most, own) => Math.max(most, own[3]), 0),
    };
  }
}

export class PostgresClassTrees implements ClassIndex {
  private readonly table: Table;
  private readonly trees: readonly Nbtree[];
  private readonly holders: readonly (readonly number[])[];

  constructor(
    pager: Pager,
    private readonly forest: Forest,
    private readonly column: ClassColumn,
  ) {
    const { layout } = pager.settings;
    this.table = new Table(pager);
    this.trees = forest.trees.map((tree) => new Nbtree(pager, column.formatOf(tree, layout)));
    const collections = forest.trees.map(({ classes }) => classes);
    this.holders = holdersOf(collections, column.places.length);
  }

  load(objects: readonly ClassObject[]): void {
    const { places } = this.column;
    const firstRow = this.table.addRows(objects.length);
    const entries = this.trees.map((): number[] => []);
    const byKey = (one: number, other: number): number => objects[one].key - objects[other].key;
    const byClass = (one: number, other: number): number =>
      places[objects[one].classId] - places[objects[other].classId];
    for (const isClassFirst of new Set(this.forest.trees.map((tree) => tree.isClassFirst))) {
      const [major, minor] = isClassFirst ? [byClass, byKey] : [byKey, byClass];
      const rows = [...objects.keys()].sort((one, other) => major(one, other) || minor(one, other));
      for (const row of rows) {
        const { classId, key, oid } = objects[row];
        for (const tree of this.holders[classId]) {
          if (this.forest.trees[tree].isClassFirst === isClassFirst)
            entries[tree].push(...this.columnsOf(tree, classId, key), firstRow + row, oid);
        }
      }
    }
    for (const [at, tree] of this.trees.entries()) tree.load(entries[at]);
  }

  /** With `rows`, its scans read each row that they find. Without, they are index-only scans. */
  search(selection: Selection, sink: ValueSink, rows?: Rows): void {
    for (const [tree, own] of this.forest.cover(selection.wanted)) {
      const classes = conditionOn(this.forest.trees[tree], own);
      const readRow = rows?.reader() ?? this.table.visibilityCheck();
      for (const { cells, starts } of this.scan(tree, classes, selection))
        for (const at of starts) {
          readRow(cells[at + VALUE]);
          sink.addRun(cells, at + VALUE, at + VALUE + 1, 1);
        }
    }
  }

  /** The branches of a Merge Append, which takes a row from each before it returns the first. */
  cursors(listing: Listing, rows?: Rows): Cursor[] {
    return orderedScans(this.forest, listing.wanted).map(({ tree, classes }) => {
      const readRow = rows?.reader() ?? this.table.visibilityCheck();
      const column = this.forest.trees[tree].isClassFirst ? SECOND : FIRST;
      const leaves = this.scan(tree, classes, listing, listing.isDescending);
      const cursor = entriesOf(leaves, column, readRow);
      return resumed(cursor.next(), cursor);
    });
  }

  /** A listing if it has a limit, and else a search. */
  query(query: Selection & Partial<Listing>, sink: ValueSink, rows?: Rows): void {
    const { limit, isDescending = false } = query;
    if (limit === undefined) this.search(query, sink, rows);
    else {
      const listing = { ...query, limit, isDescending };
      takeFirst(this.cursors(listing, rows), listing, sink);
    }
  }

  insert(classId: number, key: number, oid: number): void {
    const row = this.table.addRows(1);
    for (const tree of this.holders[classId])
      this.trees[tree].insert([...this.columnsOf(tree, classId, key), row, oid]);
  }

  delete(classId: number, key: number, oid: number): boolean {
    return this.holders[classId].every((tree) =>
      this.trees[tree].delete(...this.columnsOf(tree, classId, key), oid),
    );
  }

  height(): number {
    return tallest(this.trees);
  }

  copies(): number {
    return sumOf(this.holders.map(({ length }) => length)) / this.holders.length;
  }

  figures(): Figures {
    const filePages = sumOf(this.trees.map((tree) => tree.filePages));
    return { index_pages: filePages, ...this.forest.figures?.() };
  }

  view(names: Names): Pointer[] {
    const byPlace: string[] = [];
    for (const [classId, place] of this.column.places.entries())
      byPlace[place] = names.classes[classId];
    const [key, className] = [(own: number) => names.key(own), (place: number) => byPlace[place]];
    const trees = this.forest.trees.map(({ classes, isClassFirst }, at) => {
      const columns = isClassFirst ? [className, key] : [key, className].slice(0, classes.length);
      return this.trees[at].view(columns, classList(names, classes));
    });
    return [...trees, this.table.view()];
  }

  check(census: Census): void {
    this.table.check(census);
    for (const tree of this.trees) {
      const oids = tree.check(census).filter((_, cell) => cell % CELLS === CELLS - 1);
      invariant(new Set(oids).size === oids.length, 'a tree lists an object once');
    }
  }

  private scan(
    tree: number,
    classes: readonly number[] | undefined,
    { low, high }: Selection,
    isBackward = false,
  ): Iterable<Matches> {
    const places = classes ? oneOf(classes.map((classId) => this.column.places[classId])) : ANY;
    const keys = between(low, high);
    return this.trees[tree].scan(
      this.forest.trees[tree].isClassFirst
        ? { first: places, second: keys, isBackward }
        : { first: keys, second: places, isBackward, isSkipScan: classes !== undefined },
    );
  }

  private columnsOf(tree: number, classId: number, key: number): [number, number] {
    const place = this.column.places[classId];
    return this.forest.trees[tree].isClassFirst ? [place, key] : [key, place];
  }
}

function* entriesOf(leaves: Iterable<Matches>, keyColumn: number, readRow: RowReader): Cursor {
  for (const { cells, starts } of leaves)
    for (const at of starts) {
      readRow(cells[at + VALUE]);
      yield { key: cells[at + keyColumn], oid: cells[at + VALUE] };
    }
}

function* resumed(first: IteratorResult<Entry, void>, rest: Cursor): Cursor {
  if (!first.done) yield first.value;
  yield* rest;
}
