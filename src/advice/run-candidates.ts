import { simulator } from '../engines/simulator/engine.js';
import type { Plan } from '../plan/plan.js';
import type { Outcome } from '../results/outcome.js';
import { labelOf } from '../indexes/contract.js';
import type { Candidate } from './candidates.js';
import type { AdviceRequest } from './request.js';
import type { Entrant } from './ranking.js';
import { sampledSteps, type Sample } from './sample.js';
import { scoreOf } from './scores.js';
import type { Observer } from '../run/pipeline.js';

/** Does the work, and may show it. `stage` says in a few words what it is. */
export interface Runner {
  run(plan: Plan, stage: string): Promise<Outcome>;
  readonly progress?: Observer['progress'];
  readonly busy?: Observer['busy'];
}

/** Runs the stages of one request for advice, and gathers their failures. */
export class Stages {
  readonly failures: string[] = [];

  constructor(
    private readonly request: AdviceRequest,
    private readonly runner: Runner,
    private readonly method = simulator.name,
  ) {}

  search<T>(stage: string, work: (update: (fraction: number) => void) => T): Promise<T> {
    const run = (update: (fraction: number) => void): Promise<T> => this.busy(() => work(update));
    return this.runner.progress?.(stage, run) ?? run(() => undefined);
  }

  private async busy<T>(work: () => T): Promise<T> {
    return this.runner.busy ? this.runner.busy(work) : work();
  }

  /** Scores each candidate that can serve the spec and does not fail. */
  async run<Own extends Candidate>(
    stage: string,
    candidates: readonly Own[],
    sample: Sample,
  ): Promise<(Own & Entrant)[]> {
    if (candidates.length === 0) return [];
    const { request, runner, method } = this;
    const indexes = candidates.map(({ choice }) => choice);
    const plan = await this.busy(() =>
      request.planFor({ method, indexes, steps: sampledSteps(sample) }),
    );
    const { rows, failures } = await runner.run({ ...plan, notes: [] }, stage);
    this.failures.push(...failures);
    const byOrder = new Map(rows.map((row) => [row.order, row]));
    return plan.builds.flatMap(({ choice, steps }) => {
      const own = steps.map((step) => byOrder.get(step.rows.at(0)?.order ?? -1));
      const candidate = candidates.find(({ label }) => label === labelOf(choice));
      return candidate && own.some(Boolean)
        ? [{ ...candidate, score: scoreOf(request, sample, own) }]
        : [];
    });
  }
}
