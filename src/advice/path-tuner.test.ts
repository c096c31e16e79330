import { expect, test } from 'vitest';
import { sumOf } from '../collections/sum.js';
import { MODELLED } from '../indexes/paths/configuration.js';
import { configurationCost, demandsOf } from '../kinds/paths/model/best-configuration.js';
import { CostModel } from '../kinds/paths/model/formulas.js';
import { requestOf } from './advice.test-kit.js';
import { configurationFront } from './path-tuner.js';

const everyConfiguration = (first, length) =>
  first > length
    ? [[]]
    : Array.from({ length: length - first + 1 }, (_, more) => first + more).flatMap((last) =>
        (first === last ? ['multiindex'] : MODELLED).flatMap((index) =>
          everyConfiguration(last + 1, length).map((rest) => [{ index, first, last }, ...rest]),
        ),
      );

test('under any limit, the front has the cheapest of all configurations by the model', () => {
  const { scenario, storage } = requestOf(`
    kind: paths
    data: {objects: 4000, length: 5, sharing: [2, 1, 3, 2, 2]}
    workloads: {reads: {type: simple, step: random, to: random}, writes: {type: update, count: 10}}`);
  const model = new CostModel(scenario, storage);
  const demands = demandsOf(scenario.steps);
  const front = configurationFront(model, 5, demands);
  expect(front.length).toBeGreaterThan(3);
  for (const configuration of everyConfiguration(1, 5)) {
    const pages = sumOf(configuration.map((segment) => model.size(segment).pages));
    // Sizes within 1% of each other share a place, at each of the five steps.
    const best = front.findLast((priced) => priced.pages <= 1.01 ** 5 * pages);
    expect(best.cost).toBeLessThanOrEqual(
      configurationCost(model, configuration, demands) * (1 + 1e-9),
    );
  }
});
