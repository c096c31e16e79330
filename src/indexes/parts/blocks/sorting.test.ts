import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HIGHEST_FIRST, LEFTMOST_FIRST, RIGHTMOST_FIRST } from './point.js';
import { ordered, takeHighest } from './sorting.js';

test.each([
  ['many ties', fc.nat(5)],
  ['halves', fc.integer({ min: -99, max: 99 }).map((twice) => twice / 2)],
  ['large numbers', fc.maxSafeInteger()],
])('agrees with the built-in sort on %s', (_, coordinate) => {
  const lists = fc
    .array(fc.tuple(coordinate, coordinate), { maxLength: 150, size: 'max' })
    .map((pairs) => pairs.map(([x, y], oid) => ({ x, y, oid })));
  const property = fc.property(lists, fc.integer({ min: 1, max: 150 }), (points, count) => {
    for (const order of [LEFTMOST_FIRST, RIGHTMOST_FIRST, HIGHEST_FIRST]) {
      const partly = [...points.slice(0, count).sort(order.compare), ...points.slice(count)];
      expect(ordered(partly, order)).toEqual(points.toSorted(order.compare));
    }
    const top = points.toSorted(HIGHEST_FIRST.compare).slice(0, count);
    expect(takeHighest(points, count)).toEqual(
      [true, false].map((isTop) => points.filter((point) => top.includes(point) === isTop)),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
