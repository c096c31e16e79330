import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NumberSet } from './number-set.js';

test('it holds what a Set does, in the same order, each time that it is filled', () => {
  const number = fc.oneof(
    fc.integer({ min: -2, max: 9 }),
    fc.constantFrom(0.5, 70_000, 2 ** 24, 2 ** 32 + 1),
  );
  const fillings = fc.property(fc.array(fc.array(number)), number, (lists, probe) => {
    const set = new NumberSet();
    for (const list of lists) {
      set.addRun(list, 0, list.length, 1);
      expect(set.has(probe)).toBe(list.includes(probe));
      expect(set.take()).toEqual([...new Set(list)]);
    }
  });
  fc.assert(fillings, { seed: 1 });
});
