/** The oracles are the language's own sorts. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { eachText, packTexts, textAt } from '../../collections/packed-texts.js';
import { ascendingOrder, orderedBy } from '../../collections/radix-order.js';
import { rankTexts } from './ranks.js';
import { KeyCollector } from './keys.js';
import { CsvTable } from '../tables/csv.js';

const SEEDED = { seed: 1, numRuns: 60 };

test('the radix order is that of a stable sort, for zeros, infinities and neighbouring doubles too', () => {
  const number = fc.oneof(
    fc.double({ noNaN: true }),
    fc.integer({ min: -3, max: 3 }),
    fc.constantFrom(-0, Infinity, -Infinity, 1 + 2 ** -52, -1 - 2 ** -52),
  );
  fc.assert(
    fc.property(
      fc
        .constantFrom(number, fc.integer(), fc.nat(3))
        .chain((one) => fc.array(one, { maxLength: 200, size: 'max' })),
      (numbers) => {
        const places = [...numbers.keys()].sort(
          (a, b) => (numbers[a] > numbers[b]) - (numbers[a] < numbers[b]),
        );
        expect([...ascendingOrder(Float64Array.from(numbers)).subarray(0, numbers.length)]).toEqual(
          places,
        );
      },
    ),
    SEEDED,
  );
});

test('places that are ordered by a column keep their own order among equals', () => {
  const column = Int32Array.of(7, -2, 7, 0, -2);
  expect([...orderedBy(Int32Array.of(4, 2, 3, 0, 1), column)]).toEqual([4, 1, 3, 2, 0]);
});

test('texts are ranked by their bytes, whatever start they share, and read back from their pack', () => {
  const text = fc.string({
    unit: fc.constantFrom('a', 'b', 'é', 'e\u0301', '🌳', '\uffff'),
    maxLength: 9,
  });
  fc.assert(
    fc.property(text, fc.array(text, { maxLength: 150, size: 'max' }), (start, ends) => {
      const texts = ends.map((end) => start + end);
      const distinct = [...new Set(texts.map((one) => one.normalize()))].sort((a, b) =>
        Buffer.from(a).compare(Buffer.from(b)),
      );
      const { ranks } = rankTexts(texts.length, (key) => texts[key]);
      expect([...ranks]).toEqual(texts.map((one) => distinct.indexOf(one.normalize())));
      expect([...eachText(packTexts(texts))]).toEqual(texts);
    }),
    SEEDED,
  );
});

test('keys that come after the collector has stopped remembering still get one rank', () => {
  const table = new CsvTable({ path: 'k.csv', pieces: () => ['key\n'] }, ['key']);
  const collector = new KeyCollector({ note() {} });
  for (let key = 0; key < 2 ** 18 + 5; key++) collector.add(String(key), table, key + 2);
  const late = [
    '7',
    '7.0',
    '-1.5',
    '-1.5',
    '9007199254740993',
    '9007199254740992',
    '9007199254740993',
  ];
  const numbers = late.map((text) => collector.add(text, table, 1));
  const { ranks, texts } = collector.rank();
  const top = 2 ** 18 + 6;
  expect(numbers.map((number) => ranks[number])).toEqual([8, 8, 0, 0, top + 1, top, top + 1]);
  expect([8, top + 1, top + 2].map((rank) => textAt(texts, rank))).toEqual([
    '7',
    late[4],
    undefined,
  ]);
});
