/** An engine is a way to get figures for a build. The planner and the driver know only this. */
import type { Figures, MeasureName } from '../columns/measures.js';
import type { IndexChoice, IndexDescription, Operation } from '../indexes/contract.js';
import type { ValueSink } from '../indexes/parts/records/selection.js';
import type { Kind, Outline, Scenario } from '../kinds/kind.js';
import type { StorageSettings } from '../storage/layout.js';
import type { ReferenceListener } from '../storage/pager.js';

export type Awaitable<T> = T | Promise<T>;

/** One index on one scenario. */
export interface Target {
  readonly kind: Kind;
  readonly scenario: Scenario;
  readonly storage: StorageSettings;
  readonly choice: IndexChoice;
}

/** Hears what an operation costs: each page, or only their number. */
export interface CostListener extends ReferenceListener {
  touched(pages: number): void;
  /** So many of the accesses that it has heard of were to the table. */
  inTable?(accesses: number): void;
}

/** An index that is ready for its load. Only an engine that must wait returns promises. */
export interface OpenBuild {
  /** Takes the whole load at once. Without it, the load is applied insert by insert. */
  readonly load?: (
    inserts: Iterable<Operation>,
    listener: CostListener | undefined,
    onProgress: (objects: number) => void,
  ) => Awaitable<void>;
  /** The row of its load then has no page accesses. */
  readonly isLoadUncounted?: boolean;
  /** Of the program that measures it, if that is not ours. */
  readonly engineVersion?: string;
  apply(operation: Operation, answer: ValueSink, listener?: CostListener): Awaitable<void>;
  /** What the index's theorem allows the operation just done. */
  readonly boundOf?: (operation: Operation, results: number) => number;
  endWarmup?(): void;
  /** After the load and after each step. It may return figures of the counted operations. */
  endPhase(): Awaitable<Figures | undefined>;
  size(): Awaitable<Size>;
}

export interface Size {
  readonly figures: Figures;
  /** All that a pool would have to hold. */
  readonly storedPages: number;
  readonly doubt?: string;
}

interface Traits {
  /** As a spec's `method` names it, and as a sentence does. */
  readonly name: string;
  readonly title: string;
  /** Those that it fills for every build. */
  readonly columns: readonly MeasureName[];
  /** Whether it runs our structures on the pager. Pools, traces and `explain` need that. */
  readonly hasPages?: boolean;
  /** The memory that it takes before it holds an object. */
  readonly startBytes?: number;
  /** Whether it has an index at all. If it has only some, it runs those of them that a spec lists. */
  readonly has?: (type: IndexDescription | undefined, choice: IndexChoice) => boolean;
  /** What becomes of the storage that a spec asks for, if it cannot follow that. */
  storageFor?(asked: StorageSettings): StorageSettings;
  /** Tells of the settings of a case that it does not heed. */
  notesOn?(asked: StorageSettings, outline: Outline, baseline?: string): string[];
  /** Why an index cannot run these steps, in words that follow its name. */
  inability(target: Target, steps: Outline['steps']): string | undefined;
  /** Finds, without a load, what would fail. A `SettingError`'s path starts at the index's options. */
  tryOut(target: Target, note: (message: string) => void): TriedOut;
}

export interface TriedOut {
  /** Roughly how many entries the index stores for each object. */
  readonly copies: number;
  /** The pages that it has before the load. */
  readonly emptyPages?: number;
  /** Those that it fills for this index, besides its own `columns`. */
  readonly columns: readonly string[];
}

export interface RunningEngine extends Traits {
  open(target: Target, isAudited: boolean): Awaitable<OpenBuild>;
  /** For one that can also run on a user's server. Throws unless that lets us in. */
  connect?(
    url: string,
    warn?: (message: string) => void,
    note?: (message: string) => void,
  ): Promise<Connection>;
}

/** It runs no operations, and works out the figures of each step. */
export interface FormulaEngine extends Traits {
  estimate(target: Target): Figures[];
}

export type Engine = RunningEngine | FormulaEngine;

export interface Connection {
  /** Runs a build when the server is free, on an engine that opens it there. */
  inTurn<T>(work: (engine: Engine) => Awaitable<T>): Promise<T>;
  /** Stops the running build, and leaves nothing on the server. */
  close(): Promise<void>;
}

export function runsOperations(engine: Engine): engine is RunningEngine {
  return 'open' in engine;
}
