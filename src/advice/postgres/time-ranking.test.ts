import { expect, test } from 'vitest';
import { missesIn } from './classes/misses.js';
import { rankByTime, ratioOf, timeOf, worthTrying } from './time-ranking.js';

const WHOLE = { columns: ['key'] };
const SHAPES = {
  current: { indexes: [] },
  one: { indexes: [WHOLE] },
  other: { indexes: [WHOLE] },
  pair: { indexes: [WHOLE, WHOLE] },
  partial: { indexes: [WHOLE, { ...WHOLE, classes: [1] }] },
  lateral: { indexes: [WHOLE], rewrite: 'lateral' },
  clustered: { indexes: [{ ...WHOLE, isClustered: true }] },
};
const LIMITS = { mayChange: 'nothing', mostPages: Infinity, mostIndexes: 16 };

/** Each design has its turns, or one time for all of them. */
function timed(times, more = {}) {
  return Object.entries({ current: 50, ...times }).map(([label, ms]) => ({
    design: { label, ...SHAPES[label] },
    pages: 100 * SHAPES[label].indexes.length,
    workloads: [{ weight: 1, turns: Array.isArray(ms) ? ms : [ms, ms, ms] }],
    misses: 0,
    cliffs: {},
    ...more[label],
  }));
}

function winnerOf(times, more = {}, limits = {}) {
  return rankByTime(timed(times, more), { ...LIMITS, ...limits }).entrants[0].design.label;
}

test('a time is the weighted mean with the price of its misses, and has the interval of t', () => {
  const workloads = [
    { weight: 0.75, turns: [1, 2, 3] },
    { weight: 0.25, turns: [4, 4] },
  ];
  const { mean, margin } = timeOf({ workloads, misses: 5 });
  expect(mean).toBeCloseTo(1.5 + 1 + 0.5);
  expect(margin).toBeCloseTo((0.75 * 4.303) / Math.sqrt(3), 3);
});

test('what slows two designs in the same turn leaves their ratio sure', () => {
  const [, one, pair] = timed({ one: [2, 20, 4], pair: [1, 10, 2] });
  expect(ratioOf(one, pair)).toEqual({ mean: 2, margin: 0 });
});

test.each([
  [{ one: 1, partial: 2.9 }, 'one'],
  [{ one: 1, partial: 0.9 }, 'partial'],
  [{ one: 1, pair: 0.98, partial: 0.975 }, 'one'],
  [{ one: 1, pair: 0.95 }, 'pair'],
  [{ one: [1.2, 0.8, 1], pair: 0.95 }, 'one'],
  [{ one: [1.9, 0.1, 1], pair: 0.8 }, 'pair'],
  [{ current: 1, one: 0.99 }, 'current'],
])('of the times %j, %s wins', (times, label) => {
  expect(winnerOf(times)).toBe(label);
});

test('misses can outweigh planning', () => {
  expect(winnerOf({ one: 1, partial: 2 }, { one: { misses: 11 } })).toBe('partial');
  expect(winnerOf({ one: 1, partial: 2 }, { one: { misses: 9 } })).toBe('one');
});

test.each([
  [{}, 'pair'],
  [{ mayChange: 'queries' }, 'lateral'],
  [{ mayChange: 'table' }, 'clustered'],
  [{ mostIndexes: 1 }, 'one'],
  [{ mostPages: 199 }, 'one'],
  [{ mostPages: 99 }, 'current'],
])('within %j, %s wins', (limits, label) => {
  expect(winnerOf({ one: 4, pair: 3, lateral: 2, clustered: 1 }, {}, limits)).toBe(label);
});

test('a design that is over twice as slow at a cliff loses, and the worst cliff is named', () => {
  const rankAt = (cliffs) =>
    rankByTime(
      timed(
        { one: 1, partial: 0.5 },
        { one: { cliffs: { root: 1, prepared: 2 } }, partial: { cliffs } },
      ),
      LIMITS,
    );
  expect(rankAt({ root: 2, prepared: 4 }).entrants[0].design.label).toBe('partial');
  const { entrants, falls } = rankAt({ root: 2.1, prepared: 6 });
  expect(entrants[0].design.label).toBe('one');
  expect([...falls.values()]).toEqual([{ cliff: 'prepared', factor: 3, rival: entrants[0] }]);
});

test('at a cliff, a plain index gives way only to one that ties with it', () => {
  const cliffs = { one: { cliffs: { root: 30 } }, pair: { cliffs: { root: 1 } } };
  expect(winnerOf({ one: 1, pair: 1.02 }, cliffs)).toBe('pair');
  expect(winnerOf({ one: 1, pair: 1.5 }, cliffs)).toBe('one');
});

test('the cliffs are tried on the plain leaders and on all that beat them', () => {
  const tried = worthTrying(timed({ one: 1, other: 2, pair: 1, partial: 3, lateral: 0.5 }), LIMITS);
  expect(tried.map(({ design }) => design.label)).toEqual(['one', 'pair', 'lateral']);
});

test('misses are those of an LRU pool, once it is full', () => {
  // The pool holds 1 2, then 2 1, then 1 3, then 1 2.
  expect(missesIn([[1, 2], [1], [3], [1, 2]], 2)).toBeCloseTo(2 / 3);
  expect(missesIn([[1, 2], [3]], 4)).toBe(0);
  expect(missesIn([[1, 1], [1]], 0)).toBe(1.5);
});
