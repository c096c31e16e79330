import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LruPools } from './lru-pools.js';

test('evicts the page used longest ago, not the one loaded first', () => {
  const pools = new LruPools([3]);
  const misses = [1, 2, 3, 1, 4, 2, 1, 3, 4].filter((page) => {
    const before = pools.diskReads(3);
    pools.reference(page, true, false);
    return pools.diskReads(3) > before;
  });
  // After 1 2 3 1 the order is 2 3 1. Then 4 evicts 2, 2 evicts 3, 1 hits, and 3 evicts 4.
  expect(misses).toEqual([1, 2, 3, 4, 2, 3, 4]);
});

test('writes a dirty page back once for each stay in the pool, and does not read a new one', () => {
  const pools = new LruPools([2, 3]);
  pools.reference(1, true, true);
  pools.reference(1, true, true);
  pools.reference(2, false, true);
  pools.reference(3, true, false);
  pools.reference(1, true, true);
  expect([2, 3].map((size) => [pools.diskReads(size), pools.diskWrites(size)])).toEqual([
    [3, 3],
    [2, 2],
  ]);
});

/** One pool as a textbook has it. A Map keeps its keys in the order in which they were set. */
function simulate(capacity, trace) {
  const isDirty = new Map();
  let [reads, writes] = [0, 0];
  for (const [id, written] of trace) {
    const wasDirty = isDirty.get(id);
    if (!isDirty.delete(id)) reads++;
    isDirty.set(id, wasDirty || written);
    if (isDirty.size <= capacity) continue;
    const [[oldest, dirty]] = isDirty;
    isDirty.delete(oldest);
    if (dirty) writes++;
  }
  return [reads, writes + [...isDirty.values()].filter(Boolean).length];
}

function expectAgreement(capacities, trace) {
  const pools = new LruPools(capacities);
  for (const [id, written] of trace) pools.reference(id, true, written);
  expect(capacities.map((size) => [pools.diskReads(size), pools.diskWrites(size)])).toEqual(
    capacities.map((size) => simulate(size, trace)),
  );
}

test('agrees with plain pools of any capacities, 0 included', () => {
  const page = fc.constantFrom(1, 2, 3, 4, 5, 1024, 5000);
  const trace = fc.array(fc.tuple(page, fc.boolean()), { size: 'medium' });
  fc.assert(fc.property(fc.array(fc.nat(6), { minLength: 1 }), trace, expectAgreement), {
    seed: 1,
  });
});

test('and over a trace that outlasts the timeline', () => {
  const page = fc.oneof(...[20, 300, 6000].map((max) => fc.integer({ min: 1, max })));
  const trace = fc.sample(fc.noBias(fc.tuple(page, fc.boolean())), { seed: 1, numRuns: 70_000 });
  expectAgreement([1, 31, 32, 500, 3000, 5900, 9000], trace);
});

test("a tree's pages leave the pool of another alone", () => {
  const readsWith = (poolOf) => {
    const pools = new LruPools([2]);
    for (const id of [1, 2, 3, 4, 1, 2, 3, 4, 5, 1]) pools.reference(id, true, false, poolOf(id));
    return pools.diskReads(2);
  };
  expect(readsWith(() => undefined)).toBe(10);
  // The odd pages 1, 3, 1, 3, 5, 1 miss four times, and the even ones twice.
  expect(readsWith((id) => id % 2)).toBe(6);
});
