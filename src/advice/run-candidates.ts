import { simulator } from '../engines/simulator/engine.js';
import type { Plan } from '../plan/plan.js';
import type { Outcome } from '../results/outcome.js';
import { labelOf } from '../indexes/contract.js';
import type { Candidate } from './candidates.js';
import type { AdviceRequest } from './request.js';
import type { Entrant } from './ranking.js';
import { sampledSteps, type Sample } from './sample.js';
import { scoreOf } from './scores.js';

/** Scores each candidate that can serve the spec and does not fail. */
export async function runOn<Own extends Candidate>(
  request: AdviceRequest,
  candidates: readonly Own[],
  sample: Sample,
  run: (plan: Plan) => Promise<Outcome>,
  method = simulator.name,
): Promise<{ scored: (Own & Entrant)[]; failed: readonly string[] }> {
  if (candidates.length === 0) return { scored: [], failed: [] };
  const indexes = candidates.map(({ choice }) => choice);
  const plan = request.planFor({ method, indexes, steps: sampledSteps(sample) });
  const { rows, failures } = await run({ ...plan, notes: [] });
  const byOrder = new Map(rows.map((row) => [row.order, row]));
  const scored = plan.builds.flatMap(({ choice, steps }) => {
    const own = steps.map((step) => byOrder.get(step.rows.at(0)?.order ?? -1));
    const candidate = candidates.find(({ label }) => label === labelOf(choice));
    return candidate && own.some(Boolean)
      ? [{ ...candidate, score: scoreOf(request, sample, own) }]
      : [];
  });
  return { scored, failed: failures };
}
