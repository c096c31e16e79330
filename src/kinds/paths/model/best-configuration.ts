/** Section 5: the cost of a configuration under a workload, and the cheapest configuration. */
import { sumOf } from '../../../collections/sum.js';
import {
  MODELLED,
  type Configuration,
  type Segment,
} from '../../../indexes/paths/configuration.js';
import type { Subpath } from '../../../indexes/paths/path.js';
import type { PathScenario } from '../scenario.js';
import type { CostModel } from './formulas.js';

/** How often, for each operation of a workload, one thing is done: the paper's α, β, γ and δ. */
export interface Demand extends Subpath {
  readonly action: 'retrieve' | 'update' | 'add or remove';
  readonly weight: number;
}

export function demandsOf(steps: PathScenario['steps']): Demand[] {
  const demands = new Map<string, Demand>();
  let operations = 0;
  function add(op: string, step: number, to: number, weight: number): void {
    const action = op === 'query' ? 'retrieve' : op === 'update' ? 'update' : 'add or remove';
    const key = `${action} ${step} ${to}`;
    demands.set(key, { action, step, to, weight: weight + (demands.get(key)?.weight ?? 0) });
  }
  for (const step of steps) {
    if (step.source === 'file') {
      const counted = step.rows.slice(step.warmup);
      for (const row of counted) add(row.op, row.step, row.to, 1);
      operations += counted.length;
      continue;
    }
    for (const part of step.parts) {
      operations += part.count;
      if (part.op !== 'query')
        for (const at of part.steps) add(part.op, at, at, part.count / part.steps.length);
      else {
        for (const request of part.forms.flat()) {
          for (const to of request.predicates)
            add(part.op, request.step, to, part.count / part.forms.length);
        }
      }
    }
  }
  return [...demands.values()].map((demand) => ({ ...demand, weight: demand.weight / operations }));
}

export function segmentCost(
  model: CostModel,
  segment: Segment,
  demands: readonly Demand[],
): number {
  let cost = 0;
  for (const { action, step, to, weight } of demands) {
    if (step > segment.last || to < segment.first) continue;
    cost +=
      weight *
      (action === 'retrieve'
        ? model.retrieval(segment, step, to)
        : model.maintenance(segment, step, action === 'update'));
  }
  return cost;
}

export function configurationCost(
  model: CostModel,
  configuration: Configuration,
  demands: readonly Demand[],
): number {
  return sumOf(configuration.map((segment) => segmentCost(model, segment, demands)));
}

/** A later candidate must be cheaper by more than rounding can explain. */
const MARGIN = 1 - 1e-9;

/**
 * A subpath's cost does not depend on how the rest is indexed. So the best configuration of the
 * first k steps is the best of some fewer, and one more subpath. The paper tries every split.
 */
export function bestConfiguration(
  model: CostModel,
  length: number,
  demands: readonly Demand[],
): Configuration {
  const best = [{ cost: 0, configuration: [] as Segment[] }];
  for (let last = 1; last <= length; last++) {
    best[last] = { cost: Infinity, configuration: [] };
    for (let first = 1; first <= last; first++) {
      // On one step all organisations are the same index.
      for (const index of first === last ? (['multiindex'] as const) : MODELLED) {
        const segment = { index, first, last };
        const cost = best[first - 1].cost + segmentCost(model, segment, demands);
        if (cost < best[last].cost * MARGIN)
          best[last] = { cost, configuration: [...best[first - 1].configuration, segment] };
      }
    }
  }
  return best[length].configuration;
}
