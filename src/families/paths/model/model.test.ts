import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DEFAULT_LAYOUT } from '../../../storage/layout.js';
import { span } from '../../../storage/storage.test-kit.js';
import { MODELLED } from '../configuration.js';
import { planStatistics } from '../generator.js';
import { defaultNames } from '../step-names.js';
import { bestConfiguration, segmentCost, configurationCost } from './best-configuration.js';
import { CostModel } from './formulas.js';

/** The paper's constants. */
function modelOf(sharing, more = {}) {
  const statistics = planStatistics({
    objects: 200_000,
    sharing,
    setSize: 1,
    nulls: 0,
    unreferenced: 0,
  });
  const storage = { pageSize: 4096, layout: { ...DEFAULT_LAYOUT, key: 2, counter: 6 } };
  return new CostModel(
    {
      names: defaultNames(sharing.length),
      statistics,
      objectBytes: 100,
      model: { fanout: 218 },
      ...more,
    },
    storage,
  );
}

const whole = (index, last = 3) => ({ index, first: 1, last });

describe('with K(i) = 10, worked out on paper', () => {
  // D is 20,000, 2,000 and 200, so h is 2, 2 and 1. FX(1, 3) has records of 8,008 bytes, or 8,032
  // with their directory: 2 pages. The path index's take 24,008 and 72: 6 pages.
  const model = modelOf([10, 10, 10]);

  test.each([
    ['full-index', 1 + 2],
    ['nested-index', 1 + 2],
    ['path-index', 1 + 6],
    ['multiindex', 2 + 10 * 3 + 100 * 3],
  ])('%s retrieves in %i pages', (index, pages) => {
    expect(model.retrieval(whole(index), 1, 3)).toBe(pages);
  });

  test('storage is leaves and inner pages', () => {
    // Records of 88 bytes go 46 to a page: 435, 44 and 5 leaves, under 2, 1 and 1 inner pages.
    expect(model.size(whole('multiindex')).pages).toBe(437 + 45 + 6);
    expect(model.size(whole('nested-index')).pages).toBe(400 + 1);
  });

  test('an update of the last step changes three indexes', () => {
    // CO is 3, 3 and 3.5, and pl is 1 - 45/199, 1 - 4/199 and 1. Each of the two others adds 2 RC.
    expect(model.maintenance(whole('full-index'), 3, true)).toBeCloseTo(
      3 * (2 - 45 / 199) + 3 * (2 - 4 / 199) + 7 + 8,
    );
  });
});

test('the path index passes the full index at K(1) = 57', () => {
  const isLarger = (k) =>
    modelOf([k, 1, 1]).size(whole('path-index')).pages >
    modelOf([k, 1, 1]).size(whole('full-index')).pages;
  expect(span(51, 80).find(isLarger)).toBe(57);
});

test.each(span(1, 8))(
  'the best configuration of %i steps is the cheapest of them all',
  (length) => {
    const step = fc.integer({ min: 1, max: length });
    const demand = fc
      .tuple(
        fc.constantFrom('retrieve', 'retrieve', 'update', 'add or remove'),
        step,
        step,
        fc.integer({ min: 1, max: 99 }),
      )
      .map(([action, one, other, weight]) => ({
        action,
        weight,
        step: Math.min(one, other),
        to: action === 'retrieve' ? Math.max(one, other) : Math.min(one, other),
      }));
    const sharings = fc.array(fc.integer({ min: 1, max: 6 }), {
      minLength: length,
      maxLength: length,
    });
    const property = fc.property(
      sharings,
      fc.array(demand, { minLength: 2, maxLength: 8 }),
      fc.boolean(),
      (sharing, demands, reverseReferences) => {
        const model = modelOf(sharing, { reverseReferences });
        const everyCost = (first) =>
          first > length
            ? [0]
            : span(first, length).flatMap((last) => {
                const rests = everyCost(last + 1);
                return MODELLED.flatMap((index) => {
                  const own = segmentCost(model, { index, first, last }, demands);
                  return rests.map((rest) => own + rest);
                });
              });
        const cheapest = everyCost(1).reduce((one, other) => Math.min(one, other));
        expect(
          configurationCost(model, bestConfiguration(model, length, demands), demands),
        ).toBeCloseTo(cheapest, 5);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 6 });
  },
);
