import type { Plan } from '../plan/plan.js';
import type { Outcome } from '../results/outcome.js';

/** Hears what a run does. The pipeline itself prints nothing. */
export interface Observer {
  /** What a user may choose not to see, and what they must. */
  readonly note?: (message: string) => void;
  readonly warn?: (message: string) => void;
  readonly planned?: (plans: readonly Plan[]) => void;
  /** The input has been accepted, and the first build is about to start. */
  readonly starting?: () => void;
  readonly progress?: <T>(
    name: string,
    work: (update: (fraction: number) => void) => Promise<T>,
  ) => Promise<T>;
  readonly finished?: (run: Outcome & { readonly plan: Plan }) => Promise<void>;
}
