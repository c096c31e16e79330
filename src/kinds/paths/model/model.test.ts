import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MODELLED } from '../../../indexes/paths/configuration.js';
import { defaultNames } from '../../../indexes/paths/step-names.js';
import { DEFAULT_LAYOUT } from '../../../storage/layout.js';
import { span } from '../../../storage/storage.test-kit.js';
import { planStatistics } from '../generator.js';
import { bestConfiguration, segmentCost, configurationCost } from './best-configuration.js';
import { CostModel } from './formulas.js';

/** The paper's constants. */
function modelOf(sharing, more = {}, unreferenced = 0) {
  const statistics = planStatistics({
    objects: 200_000,
    sharing,
    setSize: 1,
    nulls: 0,
    unreferenced,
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

test('the formula for RC(1, n) depends on n, whether or not the classes shrink', () => {
  // 2^n oids of 8 bytes, and 8 bytes more, take 1 page up to n = 8, then 2 and 3. The levels above
  // them are 3 for over 218² values, 2 for over 218, and 1 for the 196 that are left at n = 10.
  const costs = (unreferenced) =>
    span(2, 10).map((n) =>
      modelOf(Array(n).fill(2), {}, unreferenced).retrieval(whole('full-index', n), 1, n),
    );
  expect(costs(0)).toEqual([4, 3, 3, 3, 3, 3, 3, 4, 4]);
  expect(costs(0.5)).toEqual([4, 4, 4, 4, 4, 4, 4, 5, 6]);
});

test('in Figure 10 the path index is larger than the full index at K(1) = 2', () => {
  // Its 1,000 records of 4,832 bytes take two pages each, under five. The full index's six trees
  // have records of 24, 168, 1,608, 88, 808 and 88 bytes.
  const pages = (index) => modelOf([2, 10, 10]).size(whole(index)).pages;
  expect(pages('path-index')).toBe(2005);
  expect(pages('full-index')).toBe(592 + 419 + 503 + 219 + 201 + 23);
});

test('the path index is also the larger at K(1) = 50, and the smaller again from 73 to 80', () => {
  // A page holds three records of paths up to K(1) = 56, and two from 57 on.
  const isLarger = (k) =>
    modelOf([k, 1, 1]).size(whole('path-index')).pages >
    modelOf([k, 1, 1]).size(whole('full-index')).pages;
  expect(span(50, 80).filter(isLarger)).toEqual([50, ...span(57, 72)]);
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
