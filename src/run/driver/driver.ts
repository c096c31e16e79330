/**
 * Takes an open build through its load and its steps, checks each answer, and meters each phase.
 *
 * The methods are generators that yield only when the engine returns a promise. So PostgreSQL is
 * awaited, while the simulator runs from start to end without a pause.
 */
import type { Awaitable, CostListener, OpenBuild } from '../../engines/engine.js';
import type { Operation } from '../../indexes/contract.js';
import { OidList } from '../../indexes/parts/records/selection.js';
import { causeOf } from '../../input/errors.js';
import { Answer } from '../../kinds/answer.js';
import { operationsIn, warmupIn, type Kind, type Outline, type Trial } from '../../kinds/kind.js';
import type { Build, BuildStep } from '../../plan/build.js';
import type { Row } from '../../results/rows.js';
import type { Meter } from './meter.js';
import { describeDifference, rightAnswer, wrongness, type Moment } from './wrong-answer.js';

export type Work<T> = Generator<Promise<unknown>, T, unknown>;

/** In a `Work`, `yield* settled(value)` stands for `await value`. */
export function* settled<T>(value: Awaitable<T>): Work<T> {
  return value instanceof Promise ? ((yield value) as T) : value;
}

/** Gives a promise only if the work has had to wait. */
export function perform<T>(work: Work<T>): Awaitable<T> {
  const first = work.next();
  if (first.done) return first.value;
  return (async (): Promise<T> => {
    let next: IteratorResult<Promise<unknown>, T> = first;
    while (!next.done) next = await next.value.then(work.next.bind(work), work.throw.bind(work));
    return next.value;
  })();
}

export interface DriverObserver {
  /** Whether answers are checked even where no step has a query, or not at all. */
  readonly checks?: 'always' | 'never';
  /** Measures the rows of a phase. */
  readonly meterFor?: (rows: BuildStep['rows']) => Meter;
  /** Hears each operation that the oracle does. The load's have no step. */
  readonly onChecked?: (operation: Operation, step?: number) => void;
  readonly onProgress?: (fraction: number) => void;
  /** The driver stops before the operation at this moment, and keeps it as `pending`. */
  readonly stopAt?: Moment;
}

/** How often the load and each step report progress. */
const REPORTS_PER_PHASE = 25;

const THE_LOAD: BuildStep = { description: 'the load', isLoad: true, rows: [] };

export class Driver {
  readonly trial: Trial<Operation>;
  pending?: Operation;
  private readonly outline: Outline;
  private isChecked = false;

  constructor(
    private readonly build: Build,
    private readonly kind: Kind,
    private readonly open: OpenBuild,
    private readonly observer: DriverObserver,
  ) {
    this.trial = kind.start(build.scenario);
    this.outline = kind.outline(build.scenario);
  }

  /** Returns the rows of each step. Throws at the first wrong answer: no figure can then be trusted. */
  *run(): Work<Row[][]> {
    const { build, trial, outline } = this;
    const { checks, onChecked, stopAt } = this.observer;
    const loaded = yield* this.measure(build.steps.flatMap((own) => (own.isLoad ? own.rows : [])));
    const hasQueries = outline.steps.some(({ counts }) => Boolean(counts.query));
    this.isChecked = checks ? checks === 'always' : hasQueries;
    // The oracle hears the load in a pass of its own, so that the two do not fight over the CPU's cache.
    for (const operation of this.isChecked ? trial.load() : []) {
      trial.expect(operation);
      onChecked?.(operation);
    }
    const measured: Row[][] = [];
    for (const [step, { isLoad, rows }] of build.steps.entries()) {
      if (stopAt && step > (stopAt.step ?? -1)) break;
      const own = isLoad ? loaded.splice(0, rows.length) : yield* this.measure(rows, step);
      measured.push(own.flat());
    }
    return measured;
  }

  /** Asks a query after the last step, uncounted, and throws if its answer is wrong. */
  *ask(query: Operation): Work<void> {
    const answer = new Answer();
    answer.kept = query.limit === undefined ? undefined : [];
    yield* settled(this.open.apply(query, answer));
    const fault = this.faultIn(query, answer);
    if (fault)
      yield* this.refuse(fault, query, { step: this.build.steps.length - 1, done: Infinity });
  }

  /** Runs a step, or else the load, and returns the rows for each planned one. */
  private *measure(rows: BuildStep['rows'], step?: number): Work<Row[][]> {
    const { open, outline } = this;
    const meter = rows.length > 0 ? this.observer.meterFor?.(rows) : undefined;
    if (step === undefined && open.load) {
      const report = (objects: number): void => {
        this.report(step, objects / Math.max(1, outline.load));
      };
      yield* settled(open.load(this.trial.load(), meter, report));
      meter?.endLoad(outline.load, open.isLoadUncounted);
    } else {
      if (step !== undefined && meter?.bins) meter.bins.start(yield* settled(open.size()));
      yield* this.applyEach(step, meter);
    }
    const own = yield* settled(open.endPhase());
    return meter?.finish(yield* settled(open.size()), own, open.engineVersion) ?? [];
  }

  private *applyEach(step: number | undefined, meter?: Meter): Work<void> {
    const { open, trial, outline, isChecked } = this;
    const { onChecked, stopAt } = this.observer;
    const { description, rows } = step === undefined ? THE_LOAD : this.build.steps[step];
    const outlined =
      step === undefined ? { counts: { insert: outline.load } } : outline.steps[step];
    const [count, warmup] = [operationsIn(outlined), warmupIn(outlined)];
    const stride = Math.ceil(count / REPORTS_PER_PHASE);
    const stop = stopAt && stopAt.step === step ? stopAt.done : -1;
    const answer = new Answer();
    let [done, nextReport] = [0, stride];
    for (const operation of step === undefined ? trial.load() : trial.operations(step)) {
      if (done === stop) {
        this.pending = operation;
        return;
      }
      const isCounted = done >= warmup;
      try {
        const listener: CostListener | undefined = isCounted ? meter : meter?.warmup;
        answer.kept = operation.limit === undefined ? undefined : [];
        const waiting = open.apply(operation, answer, listener);
        if (waiting) yield waiting;
        const fault = isChecked && this.faultIn(operation, answer);
        if (fault) {
          const command = isCounted && rows.at(0)?.explain;
          const hint = command && `To see its pages: ${command} --operation ${done - warmup + 1}`;
          yield* this.refuse(fault, operation, { step, done }, hint);
        }
      } catch (error) {
        const which = isCounted
          ? `operation ${done - warmup + 1}`
          : `warm-up operation ${done + 1}`;
        const where = `${description}, ${which}, ${trial.describe(operation)}`;
        throw new Error(`${where}: ${causeOf(error)}`, { cause: error });
      }
      if (isChecked) onChecked?.(operation, step);
      if (isCounted)
        meter?.endOperation(operation, answer, open.boundOf?.(operation, answer.count));
      if (answer.count > 0) answer.reset();
      if (++done === warmup) {
        meter?.endWarmup();
        open.endWarmup?.();
      }
      if (done < nextReport) continue;
      this.report(step, done / count);
      nextReport += stride;
    }
  }

  /** Shows the oracle an operation, and says what is wrong with its answer, if anything is. */
  private faultIn(operation: Operation, answer: Answer): string | undefined {
    const { trial } = this;
    const fault = answer.kept
      ? trial.faultInListing?.(operation, answer.kept)
      : wrongness(trial.expect(operation), answer);
    return fault && `wrong answer: ${fault}`;
  }

  /** Asks the query again, to say which oids are wrong. */
  private *refuse(
    fault: string,
    query: Operation,
    moment: Moment,
    hint?: string | false,
  ): Work<never> {
    const given = new OidList();
    yield* settled(this.open.apply(query, given));
    const right = rightAnswer(this.kind, this.build, moment, query, given.oids);
    throw new Error(
      [fault, describeDifference(given.oids, right), hint].filter(Boolean).join('. '),
    );
  }

  /** The progress bar gives the load one half, and the steps the other. */
  private report(step: number | undefined, fraction: number): void {
    const share = step === undefined ? fraction : 1 + (step + fraction) / this.build.steps.length;
    this.observer.onProgress?.(share / 2);
  }
}
