import type { Operation } from '../../indexes/contract.js';
import { causeOf } from '../../input/errors.js';
import type { Answer } from '../../kinds/answer.js';
import type { Trial } from '../../kinds/kind.js';

export class WrongAnswer extends Error {}

/** Shows the oracle an operation, and throws if it has another answer. */
export function verify(trial: Trial<Operation>, operation: Operation, answer: Answer): void {
  const expected = trial.expect(operation);
  if (!expected) return;
  if (answer.count !== expected.count) {
    throw new WrongAnswer(
      `wrong answer: ${answer.count} results, where the oracle has ${expected.count}`,
    );
  }
  if (answer.checksum !== expected.checksum) {
    throw new WrongAnswer(
      `wrong answer: ${answer.count} results, but not those that the oracle has`,
    );
  }
}

/** Says which operation of a step has failed. `done` counts those before it, the warm-up included. */
export function failureAt(
  step: string,
  done: number,
  warmup: number,
  operation: string,
  cause: unknown,
): Error {
  const which = done >= warmup ? `operation ${done - warmup + 1}` : `warm-up operation ${done + 1}`;
  return new Error(`${step}, ${which}, ${operation}: ${causeOf(cause)}`, { cause });
}
