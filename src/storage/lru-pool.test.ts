import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LruPool } from './lru-pool.js';

function misses(capacity, pages) {
  const pool = new LruPool(capacity);
  return pages.filter((page) => {
    const before = pool.diskReads;
    pool.reference(page, true, false);
    return pool.diskReads > before;
  });
}

test('evicts the page used longest ago, not the one loaded first', () => {
  // After 1 2 3 1 the order is 2 3 1. Then 4 evicts 2, 2 evicts 3, 1 hits, and 3 evicts 4.
  expect(misses(3, [1, 2, 3, 1, 4, 2, 1, 3, 4])).toEqual([1, 2, 3, 4, 2, 3, 4]);
});

test('writes a dirty page back once, on eviction or at the flush', () => {
  const pool = new LruPool(2);
  pool.reference(1, true, true);
  pool.reference(1, true, true);
  pool.reference(2, false, true);
  expect([pool.diskReads, pool.diskWrites]).toEqual([1, 0]);
  pool.reference(3, true, false);
  expect([pool.diskReads, pool.diskWrites]).toEqual([2, 1]);
  pool.flush();
  expect([pool.diskReads, pool.diskWrites]).toEqual([2, 2]);
});

test('agrees with a plain list at every capacity, 0 included', () => {
  const page = fc.constantFrom(1, 2, 3, 4, 5, 1024, 5000);
  const references = fc.array(fc.tuple(page, fc.boolean()), { size: 'medium' });
  fc.assert(
    fc.property(fc.nat(6), references, (capacity, trace) => {
      const pool = new LruPool(capacity);
      const held = [];
      let [reads, writes] = [0, 0];
      for (const [id, written] of trace) {
        pool.reference(id, true, written);
        const at = held.findIndex((frame) => frame.id === id);
        if (at < 0) reads++;
        const wasDirty = at >= 0 && held.splice(at, 1)[0].dirty;
        held.push({ id, dirty: wasDirty || written });
        if (held.length > capacity && held.shift().dirty) writes++;
      }
      pool.flush();
      expect(pool.diskReads).toBe(reads);
      expect(pool.diskWrites).toBe(writes + held.filter(({ dirty }) => dirty).length);
    }),
    { seed: 1 },
  );
});
