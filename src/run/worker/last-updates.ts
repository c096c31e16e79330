import type { Operation } from '../../indexes/contract.js';

/** A query may read a whole index, so the audit asks after only so many updates. */
const MOST_OF_THE_LOAD = 20;
const MOST_OF_THE_STEPS = 500;

/** The updates whose effect the audit asks for at the end, when no query of the spec may be left to. */
export class LastUpdates {
  private readonly ofLoad: Operation[] = [];
  private readonly ofSteps: Operation[] = [];

  add(update: Operation, isOfLoad: boolean): void {
    const [kept, most] = isOfLoad
      ? [this.ofLoad, MOST_OF_THE_LOAD]
      : [this.ofSteps, MOST_OF_THE_STEPS];
    if (kept.push(update) > most) kept.shift();
  }

  /** The newest first. */
  list(): Operation[] {
    return [...this.ofLoad, ...this.ofSteps].reverse();
  }
}
