import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { auditedPager, span } from '../../../storage/storage.test-kit.js';
import { harness, hierarchyOf } from '../index.test-kit.js';
import { classDivision } from './class-division.js';
import { binaryDivision, explicitDivision, weightOf } from './division.js';
import { optimizedDivision } from './optimize.js';

const forests = (maxLength) =>
  fc
    .array(fc.nat(99), { minLength: 1, maxLength })
    .map((draws) => draws.map((draw, at) => (draw % 2 ? at - 1 : (draw % (at + 1)) - 1)));

const factorsOf = (parents, options) =>
  Object.values(harness(classDivision, auditedPager(512), parents, options).index.figures());

function expectExactCovers({ collections, covers }, hierarchy, most) {
  covers.forEach((cover, top) => {
    const classes = cover.flatMap((collection) => collections[collection]);
    expect(classes.sort()).toEqual(hierarchy.subtree(top).sort());
    expect(cover.length).toBeLessThanOrEqual(most);
  });
}

describe("the thesis's hierarchies", () => {
  // Classes are numbered by level here. The factors are those of Examples 7.3.1 to 7.3.6.
  test.each([
    ['H1', [-1, 0, 1, 2], [1], [8 / 4, 3, 2]],
    ['H2', span(0, 14).map((at) => Math.floor((at - 1) / 2)), [], [49 / 15, 4, 1]],
    ['H3', span(0, 12).map((at) => Math.floor((at - 1) / 3)), [], [34 / 13, 3, 1]],
    ['H4', [-1, 0, 0, 0, 1, 1, 2, 2, 3, 8], [8], [25 / 10, 3, 2]],
    ['H5', [-1, 0, 0, 0, 0, 2, 2, 3, 3, 4, 4, 4, 5], [5], [33 / 13, 3, 2]],
    ['H6', [-1, 0, 0, 1, 1, 2], [2], [13 / 6, 3, 2]],
  ])(
    '%s has its factors, and the optimized plan is no worse in any',
    (_, parents, alone, factors) => {
      const plan = parents.map((_, at) => (alone.includes(at) ? `c${at}` : { subtree: `c${at}` }));
      expect(factorsOf(parents, { plan })).toEqual(factors);
      const optimized = factorsOf(parents, { maxQueryFactor: factors[2] });
      factors.forEach((factor, at) => expect(optimized[at]).toBeLessThanOrEqual(factor));
    },
  );
});

test('a binary plan covers each subtree with at most 2 log2 c collections', () => {
  const property = fc.property(forests(60), (parents) => {
    const hierarchy = hierarchyOf(parents);
    const division = binaryDivision(hierarchy);
    expectExactCovers(division, hierarchy, Math.max(1, 2 * Math.log2(parents.length)));
    expect(division.collections).toHaveLength(2 * parents.length - 1);
  });
  fc.assert(property, { seed: 1 });
});

test('an optimized plan keeps to its limit', () => {
  const property = fc.property(forests(60), fc.integer({ min: 1, max: 6 }), (parents, limit) => {
    const hierarchy = hierarchyOf(parents);
    expectExactCovers(
      optimizedDivision(
        hierarchy,
        parents.map((_, at) => 1 + ((at * 7) % 5)),
        limit,
      ),
      hierarchy,
      limit,
    );
  });
  fc.assert(property, { seed: 1 });
});

test('an optimized plan of up to six classes is the best of all with two trees to a query', () => {
  /** Tries every way to cut every full extent in two. Sets of classes are bit masks. */
  function least(extents, weights, chosen = []) {
    if (extents.length === 0)
      return weightOf(
        [...new Set(chosen)].flatMap((mask) => span(0, 5).filter((bit) => mask & (1 << bit))),
        weights,
      );
    const [extent, ...rest] = extents;
    const parts = span(0, extent).filter(
      (part) => (part & extent) === part && part < (extent ^ part),
    );
    return Math.min(...parts.map((part) => least(rest, weights, [...chosen, part, extent ^ part])));
  }
  const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 6, maxLength: 6 });
  const property = fc.property(fc.noBias(forests(6)), sizes, (parents, weights) => {
    const hierarchy = hierarchyOf(parents);
    const extents = parents.map((_, top) => weightOf(hierarchy.subtree(top), [1, 2, 4, 8, 16, 32]));
    const { collections } = optimizedDivision(hierarchy, weights.slice(0, parents.length), 2);
    expect(weightOf(collections.flat(), weights)).toBe(least(extents, weights));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('explicit collections are combined as thriftily as they can be, not greedily', () => {
  const collections = [[0, 1, 2, 3], [0, 1, 4], [2, 3, 5], [4], [5], [1], [2], [3]];
  expect(explicitDivision(collections, hierarchyOf([-1, 0, 0, 0, 0, 0])).covers[0]).toEqual([1, 2]);
});

test('a query reads one tree for each collection of its cover, and filters otherwise', () => {
  // H1, with each tree a single leaf.
  const plan = ['c3', ['c2', 'c3'], 'c1', { subtree: 'c0' }];
  const subject = harness(classDivision, auditedPager(512), [-1, 0, 1, 2], { plan });
  expect([0, 1, 2, 3].map((classId) => subject.insert(classId, 5).writes)).toEqual([1, 2, 2, 3]);
  expect(subject.query([1, 2, 3], 5)).toMatchObject({ oids: [2, 3, 4], reads: 2 });
  expect(subject.query([0, 1, 2, 3], 5)).toMatchObject({ oids: [1, 2, 3, 4], reads: 1 });
  expect(subject.query([2], 5)).toMatchObject({ oids: [3], reads: 1 });
});
