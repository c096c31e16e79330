/** What the spec, the plan and the run know of a kind. It names no kind and no index. */
import type * as z from 'zod';
import { sumOf } from '../collections/sum.js';
import type {
  Index,
  IndexChoice,
  IndexDescription,
  Operation,
  OperationName,
  Table,
} from '../indexes/contract.js';
import type { Figures } from '../columns/measures.js';
import type { Names } from '../indexes/page-view.js';
import type { SettingError, SettingPath } from '../input/errors.js';
import type { FileSettings } from '../input/values/notation.js';
import type { TextStream } from '../input/text/text-file.js';
import type { StorageSettings } from '../storage/layout.js';
import type { Pager } from '../storage/pager.js';
import type { Digest } from './answer.js';

/** One workload at one point of its sweep. */
export interface Step<Workload = { readonly type: string }> {
  readonly name: string;
  readonly workload: Workload;
  /** The swept values, to tell the random streams of two points apart. */
  readonly point: string;
}

/** A spec's data and workloads, checked. It is plain data, since it goes to worker threads. */
export interface Scenario {
  /** One for each step. The rest says what is loaded, and steps of equal loads may be joined. */
  readonly steps: readonly unknown[];
}

export type Counts = Partial<Record<OperationName, number>>;

export interface Outline {
  readonly load: number;
  /** Of its hierarchy. */
  readonly classes?: number;
  /** How many weights the generator keeps in memory, if that does not follow from the load. */
  readonly weights?: number;
  /** Of a row of its table, if the spec asks for the table's accesses to be counted apart. */
  readonly rowBytes?: number;
  readonly steps: readonly {
    /** All that run, the warm-up included. */
    readonly counts: Counts;
    /** Those of them that run first, and are not measured. */
    readonly warmup?: Counts;
    /** What else an index must be able to do, in words that follow "cannot". */
    readonly needs?: readonly string[];
    /** Asks for a row for each group of operations, beside the row for all. */
    readonly breakdown?: { readonly column: string; readonly groups: readonly string[] };
  }[];
}

export interface PlanContext {
  readonly seed: number;
  /** Whether formulas will give the figures, so that no operation runs. */
  readonly isModelled: boolean;
  readonly files?: FileSettings;
  /** Leaves out a step that does not fit this case. It is an error if it fits none. */
  skip(step: Step, reason: SettingError): void;
  /** Reads the file that a setting names, relative to the spec. */
  readFile(name: string, setting: SettingPath): TextStream;
  /** For the warning that text keys are wider than the layout has them. */
  foundTextKeys(meanBytes: number): void;
  /** Tells the user of something that is no error. */
  readonly note: (message: string) => void;
}

/** One pass over a scenario, for one index: the load, then each step in order. */
export interface Trial<Op extends Operation> {
  /** May be taken more than once, before the steps. */
  load(): Iterable<Op>;
  /** Its warm-up, and then those that count. */
  operations(step: number): Iterable<Op>;
  /** The oracle. It must see every operation; for a query it returns the right answer. */
  expect(operation: Op): Digest | undefined;
  /** In place of `expect` for a listing, which may have several right answers. It says what is wrong. */
  faultInListing?(listing: Op, oids: readonly number[]): string | undefined;
  describe(operation: Op): string;
}

export function trialOf<Op extends Operation>(
  source: Omit<Trial<Op>, 'expect'>,
  oracle: Pick<Trial<Op>, 'expect' | 'faultInListing'>,
): Trial<Op> {
  return Object.assign(source, {
    expect: oracle.expect.bind(oracle),
    faultInListing: oracle.faultInListing?.bind(oracle),
  });
}

/** An object of an answer. On a path each class numbers its own, so it has its step too. */
export interface Found {
  readonly oid: number;
  readonly step?: number;
}

export type PlainCall = readonly [method: 'query' | 'insert' | 'delete', argument: object];

export interface Kind<
  Settings = object,
  Workload = { readonly type: string },
  Planned extends Scenario = Scenario,
  Op extends Operation = Operation,
> {
  readonly name: string;
  /** The top-level keys that this kind adds to a spec. */
  readonly settings: z.ZodRawShape;
  /** An object schema for each workload `type`. The run itself serves the type `build`. */
  readonly workloads: readonly z.ZodObject[];
  readonly indexes: readonly IndexDescription[];
  /** Grows or shrinks generated data. */
  scale(settings: Settings, factor: number, context: Pick<PlanContext, 'note'>): Settings;
  /** Reads the files and finds every fault in the input, so that none turns up during a run. */
  plan(settings: Settings, steps: readonly Step<Workload>[], context: PlanContext): Planned;
  outline(scenario: Planned): Outline;
  /** A fault in the index's options is a `SettingError` whose path starts at those. */
  createIndex(scenario: Planned, choice: IndexChoice, pager: Pager): Index<Op>;
  /** If the spec has a table, and the kind's indexes do not keep it themselves. */
  createTable?(scenario: Planned, pager: Pager): Table<Op> | undefined;
  start(scenario: Planned): Trial<Op>;
  names(scenario: Planned): Names;
  /** A query's right answer in full, after some operations. It is slow, and only for messages and pictures. Of several right answers, it is the one closest to that `given`. */
  listAnswer(earlier: Iterable<Op>, query: Op, given: readonly number[]): Found[];
  /** A query whose answer shows whether an update has taken effect. */
  probe(update: Op, scenario: Planned): Op;
  /** How a user's own index sees this kind: docs/extending.md has the shapes. */
  readonly plain: {
    schema(scenario: Planned): object;
    calls(operation: Op): PlainCall[];
    /** The way back, for a built-in index that a module wraps. */
    operations(scenario: Planned): (call: PlainCall) => Op;
    /** Does for a module what those calls cannot ask of it, or throws if that cannot be done. */
    complete?(index: Index<Op>, scenario: Planned): Index<Op>;
  };
  /** `method: model`: the figures of each step, by the paper's formulas. */
  estimate?(scenario: Planned, choice: IndexChoice, storage: StorageSettings): Figures[];
}

export function operationsIn({ counts }: Outline['steps'][number]): number {
  return sumOf(Object.values(counts));
}

export function warmupIn({ warmup = {} }: Outline['steps'][number]): number {
  return operationsIn({ counts: warmup });
}

/** The built-in index that a choice names. A user's module is never one, even under the same name. */
export function typeOf({ indexes }: Kind, choice: IndexChoice): IndexDescription | undefined {
  return 'module' in choice ? undefined : indexes.find(({ name }) => name === choice.index);
}

/** Says which of the things that an index `lacks` the steps ask for, if any. */
export function unmetNeeds(lacks: readonly string[], steps: Outline['steps']): string | undefined {
  const unmet = lacks.filter((what) =>
    steps.some(
      ({ counts, needs }) => Boolean(counts[what as OperationName]) || needs?.includes(what),
    ),
  );
  return unmet.length > 0 ? `cannot ${unmet.join(' or ')}` : undefined;
}
