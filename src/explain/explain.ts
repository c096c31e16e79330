/** Watches an operation of a spec, or each of a run, in each of its indexes. */
import { causeOf, InputError } from '../input/errors.js';
import { checkMemory } from '../plan/memory.js';
import type { Plan } from '../plan/plan.js';
import { TOO_FEW_OPERATIONS, type Inspection } from './inspect/inspection.js';
import type { Observer } from '../run/pipeline.js';
import type { Scheduler } from '../run/scheduler.js';
import { INDEX_CELL } from '../spec/columns.js';
import { choose, type Place, type Question } from './choose.js';

/** Boxes for the touched pages of large structures: in one picture, and in all of a page's. */
const MOST_BOXES = 40;
const LEAST_BOXES = 8;
const MOST_BOXES_IN_ALL = 320;

export interface Account extends Inspection {
  readonly index: string;
}

export interface Explanation {
  /** The spec and the workload. */
  readonly subject: string;
  readonly number: number;
  readonly accounts: readonly Account[];
  /** A line for each index that failed, or gave a wrong answer. */
  readonly failures: readonly string[];
}

export async function explainOperations(
  plan: Plan,
  question: Question & { readonly isDrawn: boolean },
  scheduler: Scheduler,
  observer: Observer = {},
): Promise<Explanation[]> {
  const { workload, places, notes } = choose(plan, question);
  const { operation: first, lastOperation = first, isDrawn } = question;
  const numbers = Array.from({ length: lastOperation - first + 1 }, (_, at) => first + at);
  const own = { ...plan, builds: places.map(({ build }) => build) };
  for (const note of [...plan.notes, ...notes]) observer.note?.(`${plan.name}: note: ${note}`);
  checkMemory([own], observer.warn);
  observer.starting?.();

  const share = Math.max(LEAST_BOXES, Math.floor(MOST_BOXES_IN_ALL / places.length));
  const mostBoxes = isDrawn ? Math.min(MOST_BOXES, share) : undefined;
  const work = (
    update: (fraction: number) => void,
  ): Promise<PromiseSettledResult<Inspection>[]> => {
    const tasks = numbers.flatMap((operation) =>
      places.map(({ build, step }) => ({ build, step, operation, mostBoxes })),
    );
    let done = 0;
    return Promise.allSettled(
      scheduler.inWorkers<Inspection>('inspect', own, tasks).map((inspection) =>
        inspection.finally(() => {
          update(++done / tasks.length);
        }),
      ),
    );
  };
  const outcomes = await (observer.progress?.(plan.name, work) ?? work(() => undefined));
  return numbers.map((number) => ({
    subject: `${plan.name}: ${workload}`,
    number,
    ...accountsOf(outcomes.splice(0, places.length), places, workload, number),
  }));
}

function accountsOf(
  outcomes: readonly PromiseSettledResult<Inspection>[],
  places: readonly Place[],
  workload: string,
  operation: number,
): Pick<Explanation, 'accounts' | 'failures'> {
  const accounts: Account[] = [];
  const failures: string[] = [];
  for (const [at, outcome] of outcomes.entries()) {
    const index = places[at].identity[INDEX_CELL];
    if (outcome.status === 'rejected') {
      if (causeOf(outcome.reason) === TOO_FEW_OPERATIONS)
        throw new InputError(
          '--operation',
          `${workload} has no operation${operation > 1 ? ` ${operation}. Choose a lower number` : 's. Choose another workload'}.`,
        );
      failures.push(`${index}: ${causeOf(outcome.reason)}`);
      continue;
    }
    accounts.push({ ...outcome.value, index });
    if (outcome.value.fault) failures.push(`${index}: wrong answer. ${outcome.value.fault}`);
  }
  return { accounts, failures };
}
