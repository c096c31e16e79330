/** What every index offers, whatever its kind. */
import type * as z from 'zod';
import type { Figures } from '../columns/measures.js';
import type { Census } from '../storage/census.js';
import type { Names, Pointer } from './page-view.js';
import type { ValueSink } from './parts/records/selection.js';

export interface IndexDescription {
  readonly name: string;
  readonly summary: string;
  /** The keys that its entry under `indexes` may have. */
  readonly options: z.ZodRawShape;
  /** Roughly how long it takes to load, where a B+-tree takes 1. It orders and shards the builds. */
  readonly effort?: number;
  /**
   * It runs only if it is named, or with `indexes: all`. Every new index says so, since a spec that
   * names none must keep giving the rows that it gave.
   */
  readonly isOptIn?: boolean;
  /** How much of it `storage.fill` does not apply to, since that is packed in a way of its own. */
  readonly ignoresFill?: 'wholly' | 'partly';
  /** Whether `method: model` has formulas for it. */
  readonly hasModel?: boolean;
  /** Whether PostgreSQL can build it. */
  readonly isInPostgres?: boolean;
  /** Whether, with these options, it is shaped by the workloads as well as by the data. */
  dependsOnWorkloads?(options: IndexChoice): boolean;
  /** What it cannot do with these options: operations, or any of a step's `needs`. */
  lacks?(options: IndexChoice): readonly string[];
}

/** An entry under `indexes`, with its options. */
export interface IndexChoice {
  readonly index: string;
  readonly label?: string;
  /** The last workload that it runs. */
  readonly until?: string;
  /** False if it must start empty, and take the load as inserts. */
  readonly bulkLoad?: boolean;
}

export function labelOf({ index, label }: IndexChoice): string {
  return label ?? index;
}

/** With its options spelt out. */
export type Tuning = IndexChoice & Readonly<Record<string, unknown>>;

export type OperationName = 'query' | 'insert' | 'delete' | 'update';

export interface Operation {
  readonly op: OperationName;
  /** Its place in its step's `breakdown`, if that has one. */
  readonly group?: number;
  /** Makes a query a listing: only so many objects, and in order. */
  readonly limit?: number;
  /** A query then also reads the rows that it finds. */
  readonly fetch?: boolean;
}

/** What an index offers besides its operations. */
export interface Structure {
  /** Pages on a path from the root to an oid; for several trees, the most. */
  height(): number;
  /** Throws if an invariant is broken, and claims every page that the index owns. */
  check(census: Census): void;
  /** Its roots, for `explain`. */
  view(names: Names): Pointer[];
  /** Columns of its own for the results. */
  figures?(): Figures;
  /** Roughly how many entries it will store for each that is loaded; by default 1. */
  copies?(): number;
}

export interface Index<Op extends Operation> extends Structure {
  /** Builds the index from the whole load, in one operation. Without it, each is applied in turn. */
  load?(operations: readonly Op[]): void;
  apply(operation: Op, answer: ValueSink): void;
  /** Answers a query whose scans read the rows as they go. Without it, the answer's rows are read last. */
  fetch?(query: Op, answer: ValueSink, rows: Rows): void;
  /** What its theorem allows the operation just done, but for a constant factor. */
  boundOf?(operation: Op, results: number): number;
  /** Of a module: why its figures so far may be too low. */
  doubt?(): string | undefined;
  /** Of a module: it has neither looked at `storage.fill` nor got a part that would. */
  readonly ignoresFill?: boolean;
}

export type RowReader = (oid: number) => void;

export interface Rows {
  /** For one scan, which holds on to the page of its last row. */
  reader(): RowReader;
}

/** The objects themselves, on the index's pager. The simulator keeps the two in step. */
export interface Table<Op extends Operation> extends Rows, Pick<Structure, 'check' | 'view'> {
  /** Before the index is loaded, as for a table that exists. */
  load(inserts: Iterable<Op>): void;
  /** An insert of the load changes nothing, since its row is there. */
  change(update: Op): void;
}
