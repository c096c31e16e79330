/** What the audit asks again at the end, when no query of the spec may be left to show a bad update. */
import type { Target } from '../../engines/engine.js';
import type { Operation } from '../../indexes/contract.js';
import { causeOf } from '../../input/errors.js';
import type { Driver, Work } from './driver.js';

/** A query may read a whole index, so only so many are asked. */
const LAST_OF_THE_LOAD = 20;
const LAST_OF_THE_STEPS = 500;
const MOST_SPREAD = 64;

/** Every so manyth of some operations, however many there turn out to be. */
class Spread {
  kept: Operation[] = [];
  private seen = 0;
  private stride = 1;

  add(operation: Operation): void {
    if (this.seen++ % this.stride !== 0) return;
    if (this.kept.push(operation) <= MOST_SPREAD) return;
    this.kept = this.kept.filter((_, at) => at % 2 === 0);
    this.stride *= 2;
  }
}

export class Rechecks {
  private readonly lastOfLoad: Operation[] = [];
  private readonly lastOfSteps: Operation[] = [];
  private readonly ofLoad = new Spread();
  private readonly byStep: Spread[] = [];
  private lastUpdateStep = -1;

  /** Without a step, it is one of the load. */
  add(operation: Operation, step?: number): void {
    if (step === undefined) {
      if (this.lastOfLoad.push(operation) > LAST_OF_THE_LOAD) this.lastOfLoad.shift();
      this.ofLoad.add(operation);
      return;
    }
    (this.byStep[step] ??= new Spread()).add(operation);
    if (operation.op === 'query') return;
    if (this.lastOfSteps.push(operation) > LAST_OF_THE_STEPS) this.lastOfSteps.shift();
    this.lastUpdateStep = step;
  }

  *askAll(driver: Driver, { kind, scenario }: Target): Work<void> {
    const { trial } = driver;
    for (const earlier of this.list()) {
      const query = earlier.op === 'query' ? earlier : kind.probe(earlier, scenario);
      try {
        yield* driver.ask(query);
      } catch (error) {
        const purpose =
          query === earlier ? 'asked again' : `to see the effect of ${trial.describe(earlier)}`;
        const where = `audit: after the last update, ${trial.describe(query)}, ${purpose}`;
        throw new Error(`${where}: ${causeOf(error)}`, { cause: error });
      }
    }
  }

  /** The newest updates first, and then older ones and the queries that an update has followed. */
  private list(): Operation[] {
    const earlier = this.byStep.slice(0, this.lastUpdateStep + 1);
    const spreads = this.lastUpdateStep < 0 ? [] : [...earlier, this.ofLoad];
    const last = [...this.lastOfLoad, ...this.lastOfSteps].reverse();
    return [...new Set([...last, ...spreads.filter(Boolean).flatMap(({ kept }) => kept)])];
  }
}
