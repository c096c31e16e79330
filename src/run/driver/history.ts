import type { Operation } from '../../indexes/contract.js';
import type { Trial } from '../../kinds/kind.js';
import type { Build } from '../../plan/build.js';

/** A moment of a build: `done` operations into a step, its warm-up included. No step is the load. */
export interface Moment {
  readonly step?: number;
  readonly done: number;
}

/** The operations of the steps before a moment, and then the one at it. The trial must be fresh. */
export function* stepsThrough(
  trial: Trial<Operation>,
  { steps }: Build,
  { step, done }: Moment,
): Generator<Operation> {
  for (let at = 0; step !== undefined && at <= step; at++) {
    if (!steps[at].isLoad) yield* firstOf(trial.operations(at), at === step ? done + 1 : Infinity);
  }
}

/** The same from the start of the load. */
export function* historyThrough(
  trial: Trial<Operation>,
  build: Build,
  moment: Moment,
): Generator<Operation> {
  yield* firstOf(trial.load(), moment.step === undefined ? moment.done + 1 : Infinity);
  yield* stepsThrough(trial, build, moment);
}

function* firstOf<Item>(items: Iterable<Item>, count: number): Generator<Item> {
  let taken = 0;
  for (const item of items) {
    yield item;
    if (++taken === count) return;
  }
  // How many objects a migration moves is known only once it has run.
  if (count < Infinity) throw new Error(`the workload has only ${taken} operations`);
}
