/**
 * A class index as PostgreSQL builds it: a B-tree for each collection of classes, partial unless it
 * holds them all. Each includes the oid, so that no query needs the table.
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
import { conditionOn, type Forest, type SqlTree } from '../classes/forest.js';
import type { Figures } from '../../columns/measures.js';
import { classList, type Names, type Pointer } from '../page-view.js';
import type { Selection, ValueSink } from '../parts/records/selection.js';
import { Nbtree } from './nbtree.js';
import { CELLS, type EntryFormat } from './pages.js';
import { ANY, between, oneOf } from './scan.js';
import { Table } from './table.js';
import { areIntegers, entryBytes, fieldOfWidth, INTEGER, textField, type Field } from './tuples.js';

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

  search({ wanted, low, high }: Selection, sink: ValueSink): void {
    for (const [at, own] of this.forest.cover(wanted)) {
      const tree = this.forest.trees[at];
      const places = conditionOn(tree, own)?.map((classId) => this.column.places[classId]);
      const classes = places ? oneOf(places.sort((one, other) => one - other)) : ANY;
      const keys = between(low, high);
      const conditions = tree.isClassFirst
        ? { first: classes, second: keys }
        : { first: keys, second: classes, isSkipScan: places !== undefined };
      this.table.indexOnlyScan(this.trees[at], conditions, sink);
    }
  }

  cursors(): never {
    throw new Error('the profile has no listings');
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

  private columnsOf(tree: number, classId: number, key: number): [number, number] {
    const place = this.column.places[classId];
    return this.forest.trees[tree].isClassFirst ? [place, key] : [key, place];
  }
}
