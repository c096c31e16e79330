/** The suite that every path index passes: random changes and queries against plain lists. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../sampling/random.js';
import { checkStructure } from '../../storage/census.js';
import { auditedPager, cost, span } from '../../storage/storage.test-kit.js';
import { collect } from '../parts/records/sink.test-kit.js';
import { PATH_INDEXES } from './all.js';
import { IndexedPath } from './indexed-path.js';
import { NULL } from './path.js';
import { defaultNames } from './step-names.js';

const ORGANISATIONS = PATH_INDEXES.map(({ name }) => name).filter((name) => name !== 'split-path');

const worlds = fc.record({
  // Few objects in a class make routes meet, and many make records long.
  sizes: fc.array(fc.constantFrom(2, 3, 6, 25), { minLength: 2, maxLength: 5 }),
  mostValues: fc.constantFrom(1, 3),
  reverseReferences: fc.boolean(),
  pageSize: fc.integer({ min: 64, max: 120 }),
  seed: fc.nat(),
});

function randomSplit(length, random) {
  const lasts = span(1, length).filter((step) => step === length || random.below(2));
  return lasts.map((last, at) => ({
    index: random.pick(ORGANISATIONS),
    first: (lasts[at - 1] ?? 0) + 1,
    last,
  }));
}

function exercise(name, { sizes, mostValues, reverseReferences, pageSize, seed }, fill) {
  const length = sizes.length - 1;
  const random = new Random(seed);
  const pager = auditedPager(pageSize, { pageHeader: 4, fill });
  const configuration =
    name === 'split-path' ? randomSplit(length, random) : [{ index: name, first: 1, last: length }];
  const schema = { names: defaultNames(length), objectBytes: 0, reverseReferences };
  const index = pager.uncounted(() => new IndexedPath(pager, schema, configuration));
  const classes = span(0, length).map(() => new Map());
  const reaches = (step, object, to, value) =>
    classes[step]
      .get(object)
      .some((next) => (step === to ? next === value : reaches(step + 1, next, to, value)));

  // With a fill, the first turns only gather the references of a bulk load.
  const load = [];
  const loadTurns = fill ? 80 : 0;

  for (let turn = 0; turn < (fill ? 95 : 120); turn++) {
    if (fill && turn === loadTurns) {
      cost(pager, () => index.load(load));
      checkStructure(pager, index);
    }
    const step = 1 + random.below(length);
    const object = random.below(sizes[step - 1]);
    const isNew = !classes[step].has(object);
    const values = classes[step].get(object) ?? [];
    const targets = step === length ? span(0, sizes[step] - 1) : [...classes[step + 1].keys()];
    const removes =
      values.length === mostValues || (values.length > 0 && random.below(turn < 90 ? 4 : 1) === 0);
    if (turn < loadTurns && values.length === mostValues) continue;
    const removed = removes && turn >= loadTurns ? random.pick(values) : NULL;
    const added =
      (random.below(turn < 90 ? 6 : 2) > 0
        ? random.pick(targets.filter((one) => !values.includes(one)))
        : NULL) ?? NULL;
    classes[step].set(
      object,
      [...values, added].filter((value) => value !== removed && value !== NULL),
    );
    const change = { op: 'update', step, object, isNew, removed, added };
    if (turn < loadTurns) {
      load.push(change);
      continue;
    }
    cost(pager, () => index.apply(change));
    checkStructure(pager, index);

    const from = random.pick([1, 1 + random.below(length)]);
    const predicates = span(1, random.pick([1, 1, 2])).map(() => {
      const to = random.pick([length, from + random.below(length - from + 1)]);
      return { to, value: random.below(sizes[to]) };
    });
    const expected = [...classes[from].keys()].filter((one) =>
      predicates.every(({ to, value }) => reaches(from, one, to, value)),
    );
    const { writes } = cost(pager, () => {
      const found = collect((sink) =>
        index.apply({ op: 'query', requests: [{ step: from, predicates }] }, sink),
      );
      expect(found).toEqual(expected.sort((one, other) => one - other));
    });
    expect(writes).toBe(0);
  }
}

const seed = Number(process.env.PROPERTY_SEED ?? 1);
const numRuns = 5 * Number(process.env.PROPERTY_RUNS ?? 1);

test.each(PATH_INDEXES)('$name agrees with plain lists', ({ name }) => {
  fc.assert(
    fc.property(fc.noBias(worlds), (world) => exercise(name, world)),
    { seed, numRuns, endOnFailure: true },
  );
});

test.each(PATH_INDEXES)('$name does so from a bulk load', ({ name }) => {
  for (const fill of [0.5, 1]) {
    fc.assert(
      fc.property(fc.noBias(worlds), (world) => exercise(name, world, fill)),
      { seed: seed + 10 * fill, numRuns: numRuns / 5, endOnFailure: true },
    );
  }
});

test('after a bulk load, an object that loses one of two routes still reaches its value', () => {
  const pager = auditedPager(128, { fill: 1 });
  const schema = { names: defaultNames(2), objectBytes: 0, reverseReferences: false };
  const nested = [{ index: 'nested-index', first: 1, last: 2 }];
  const index = pager.uncounted(() => new IndexedPath(pager, schema, nested));
  const references = [
    { step: 2, object: 0, added: 5 },
    { step: 2, object: 1, added: 5 },
    { step: 1, object: 9, added: 0 },
    { step: 1, object: 9, added: 1 },
  ];
  cost(pager, () => index.load(references));
  cost(pager, () => index.apply({ op: 'delete', step: 2, object: 0, removed: 5, added: NULL }));
  const query = { op: 'query', requests: [{ step: 1, predicates: [{ to: 2, value: 5 }] }] };
  expect(pager.uncounted(() => collect((sink) => index.apply(query, sink)))).toEqual([9]);
});
