/** What the runner knows of a kind of spec. It names no family and no index. */
import type * as z from 'zod';
import type { SettingPath } from '../input/errors.js';
import type { TextFile } from '../input/text-file.js';
import type { Census } from '../storage/census.js';
import type { Pager } from '../storage/pager.js';
import type { Answer, Digest } from './answer.js';

export interface IndexDescription {
  readonly name: string;
  readonly summary: string;
  /** The keys that its entry under `indexes` may have. */
  readonly options: z.ZodRawShape;
  /** Roughly how long it takes to load, where a B+-tree takes 1. It only orders the builds. */
  readonly effort?: number;
}

/** An entry under `indexes`, with its options. */
export interface IndexChoice {
  readonly index: string;
  readonly label?: string;
}

export interface Operation {
  readonly op: 'query' | 'insert' | 'delete';
}

export interface Index<Op extends Operation> {
  apply(operation: Op, answer: Answer): void;
  height(): number;
  check(census: Census): void;
}

/** One workload at one point of its sweep. */
export interface Step<Workload = { readonly type: string }> {
  readonly name: string;
  readonly workload: Workload;
  /** The swept values, to tell the random streams of two points apart. */
  readonly point: string;
}

export interface PlanContext {
  readonly seed: number;
  /** Reads the file that a setting names, relative to the spec. */
  readFile(name: string, setting: SettingPath): TextFile;
  /** Tells the user of something that is no error. */
  note(message: string): void;
}

/** One pass over a scenario, for one index: the load, then each step in order. */
export interface Trial<Op extends Operation> {
  load(): Iterable<Op>;
  operations(step: number): Iterable<Op>;
  /** The oracle. It must see every operation; for a query it returns the right answer. */
  expect(operation: Op): Digest | undefined;
  describe(operation: Op): string;
}

/** `Scenario` is plain data, since it goes to worker threads. */
export interface Family<
  Settings = object,
  Workload = { readonly type: string },
  Scenario = unknown,
  Op extends Operation = Operation,
> {
  readonly kind: string;
  /** The top-level keys that this kind adds to a spec. */
  readonly settings: z.ZodRawShape;
  /** An object schema for each workload `type`. The runner itself serves the type `build`. */
  readonly workloads: readonly z.ZodObject[];
  readonly indexes: readonly IndexDescription[];
  /** Grows or shrinks generated data. */
  scale(settings: Settings, factor: number, context: Pick<PlanContext, 'note'>): Settings;
  /** Reads the files and finds every fault in the input, so that none turns up during a run. */
  plan(settings: Settings, steps: readonly Step<Workload>[], context: PlanContext): Scenario;
  operationCounts(scenario: Scenario): { load: number; steps: number[] };
  createIndex(scenario: Scenario, choice: IndexChoice, pager: Pager): Index<Op>;
  start(scenario: Scenario): Trial<Op>;
}
