import type { Tuning } from '../indexes/contract.js';
import { bestConfiguration, demandsOf } from '../kinds/paths/model/best-configuration.js';
import { CostModel } from '../kinds/paths/model/formulas.js';
import type { Scenario } from '../kinds/paths/scenario.js';
import type { StorageSettings } from '../storage/layout.js';

/** The cost model's best configuration, by each of its two readings. The run decides between them. */
export function tunePaths(
  scenario: Scenario,
  storage: StorageSettings,
  weights: readonly number[],
): Tuning[] {
  const demands = scenario.steps.flatMap((step, at) =>
    demandsOf([step]).map((demand) => ({ ...demand, weight: demand.weight * weights[at] })),
  );
  return (['each-object', 'each-index'] as const).flatMap((lookups) => {
    const model = new CostModel({ ...scenario, model: { ...scenario.model, lookups } }, storage);
    const configuration = bestConfiguration(model, scenario.names.length, demands).map(
      ({ index, first, last }) => ({ from: first, to: last, index }),
    );
    // A single subpath is a plain organisation, which runs anyway.
    return configuration.length > 1 ? [{ index: 'split-path', configuration }] : [];
  });
}
