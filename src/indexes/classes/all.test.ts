/** The suite that every class index passes: random operations against a plain list. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../sampling/random.js';
import { auditedPager, span } from '../../storage/storage.test-kit.js';
import { CLASS_INDEXES } from './all.js';
import { ODD_KEYS } from './composite-index.js';
import { firstKeys, harness, hierarchyOf } from './index.test-kit.js';
import { IS_LONG } from '../../cli/long.test-kit.js';

/** Options to run beside each index's defaults. */
const VARIANTS = {
  'ch-tree': [{ directory: 'full' }, { overflowFill: 0.7 }, { overflow: 'split' }],
  'h-tree': [
    { entry: 'ancestor', liveClasses: true },
    { entry: 'root', recordHeader: true },
  ],
  'hcc-tree': [{ bitmaps: false, hierarchyChain: false }],
  'cg-tree': [{ groups: 2 }, { sharedLeaves: false }],
  'class-division': [{ plan: 'binary' }],
};

/** So that a metablock's control page fits the smallest pages. */
const WIDTHS = { 'rake-and-contract': { pointer: 2 } };

const SUBJECTS = CLASS_INDEXES.flatMap((type) =>
  [{}, ...(VARIANTS[type.name] ?? [])].map((options) => ({ type, options, name: type.name })),
);

/** Forests of any shape. Each class goes under an earlier one, or with -1 under none. */
const forests = (minLength, maxLength) =>
  fc
    .array(fc.nat(1000), { minLength, maxLength })
    .map((draws) =>
      draws.map((draw, classId) => (draw % 3 === 0 ? classId - 1 : (draw % (classId + 1)) - 1)),
    );

const KEY_LAWS = {
  wide: (random) => random.below(1000),
  narrow: (random) => random.below(12),
  hot: (random) => (random.below(2) === 0 ? 50 : random.below(100)),
  rising: (_, step) => step,
  falling: (_, step) => -step / 2,
  byClass: (random, _, classId) => classId * 40 + random.below(50),
};

const worlds = (parents) =>
  fc.record({
    parents,
    pageSize: fc.integer({ min: 46, max: 90 }),
    split: fc.constantFrom('half', 'append'),
    keyLaw: fc.constantFrom(...Object.keys(KEY_LAWS)),
    /** One class in this many has objects, so that some superclasses stay empty. */
    sparseness: fc.constantFrom(1, 1, 2),
    deletesInOrder: fc.boolean(),
    seed: fc.nat(),
  });

/** Any distinct objects of the range will do, if they have the first keys in order. So ties are free. */
function checkListing(subject, list, wanted, listing) {
  const covered = list
    .filter(
      ({ classId, key }) => wanted.includes(classId) && listing.low <= key && key <= listing.high,
    )
    // The keys 0 and -0 tie.
    .map(({ oid, key }) => ({ oid, key: key + 0 }));
  const keyOf = new Map(covered.map(({ oid, key }) => [oid, key]));
  const { oids, writes } = subject.list(wanted, listing);
  const found = { keys: oids.map((oid) => keyOf.get(oid)), distinct: new Set(oids).size, writes };
  const keys = firstKeys(covered, listing);
  expect(found).toEqual({ keys, distinct: keys.length, writes: 0 });
}

/**
 * Grows the index, churns it and empties it, with a check and a query after each step, and often a
 * listing. With a `fill`, it starts from a bulk load of so many objects.
 */
function exercise({ type, options }, world, { steps, fill, loaded = 0, empties = true }) {
  const { parents, pageSize, split, keyLaw, sparseness, deletesInOrder, seed } = world;
  const canDelete = !type.lacks?.().includes('delete');
  const fitted = type.lacks?.().includes(ODD_KEYS) ? Math.floor : Number;
  const pager = auditedPager(pageSize, { split, fill, pageHeader: 4, ...WIDTHS[type.name] });
  const subject = harness(type, pager, parents, options);
  // A class that is added to a live index keeps its page.
  const emptyPages = options.liveClasses ? undefined : pager.pageCount;
  const hierarchy = hierarchyOf(parents);
  const classes = [...parents.keys()];
  const populated = classes.filter((classId) => (parents.length - 1 - classId) % sparseness === 0);
  const random = new Random(seed);
  const forListings = new Random(seed, 'listings');
  function draw(oid) {
    const classId = random.pick(populated);
    return { classId, key: fitted(KEY_LAWS[keyLaw](random, oid, classId)), oid };
  }
  const list = span(-loaded, -1).map(draw);
  if (fill) subject.pack(list);

  for (let step = 0; step < steps || (empties && canDelete && list.length > 0); step++) {
    const insertsInTen = step < steps / 2 ? 9 : step < steps ? 5 : 0;
    if (list.length === 0 || !canDelete || random.below(10) < insertsInTen) {
      const object = draw(step);
      subject.insert(object.classId, object.key, object.oid);
      list.push(object);
    } else {
      if (deletesInOrder) list.sort((one, other) => one.key - other.key);
      const [{ classId, key, oid }] = list.splice(
        deletesInOrder ? 0 : random.below(list.length),
        1,
      );
      expect(subject.remove(classId, key, oid)).toBe(true);
      if (step % 8 === 0) expect(subject.remove(classId, key, oid)).toBe(false);
    }
    if (!fill || step % 4 === 0) subject.check();

    const top = random.pick(classes);
    const some = classes.filter((classId) => classId === top || random.below(3) > 0);
    const wanted = random.pick([[top], hierarchy.subtree(top), some, classes]);
    const low = (random.pick(list)?.key ?? 0) - random.below(2);
    const high = low + random.pick([0, 0, 3, 40, 2000]);
    const expected = list.filter(
      ({ classId, key }) => wanted.includes(classId) && low <= key && key <= high,
    );
    const { oids, writes } = subject.query(wanted, low, high);
    expect(oids).toEqual(expected.map(({ oid }) => oid).sort((one, other) => one - other));
    expect(writes).toBe(0);

    if (!fill && step % 3 > 0) continue;
    checkListing(subject, list, wanted, {
      low: forListings.pick([low, low, low - 30.5, -Infinity]),
      high: forListings.pick([high, high, high + 0.5, Infinity]),
      limit: forListings.pick([1, 3, 8, 20, 1000]),
      isDescending: step % 2 === 1,
    });
  }
  if (empties && canDelete && emptyPages) expect(pager.pageCount).toBe(emptyPages);
}

// For a longer hunt: LONG_TESTS=1 PROPERTY_SEED=7 PROPERTY_RUNS=20 npx vitest run all.test
const seed = Number(process.env.PROPERTY_SEED ?? 1);
const runs = Number(process.env.PROPERTY_RUNS ?? 1);

describe.each(SUBJECTS)('$name $options', (subject) => {
  const hasDefaults = Object.keys(subject.options).length === 0;
  test.each(
    [
      { shape: 'a few classes', parents: forests(1, 6), steps: 120, numRuns: IS_LONG ? 4 : 2 },
      {
        shape: 'deep trees',
        parents: fc.constant(span(-1, 1)),
        steps: IS_LONG ? 300 : 180,
        numRuns: 1,
      },
      {
        shape: 'more classes than a page can list',
        parents: forests(33, 40),
        steps: 70,
        numRuns: 1,
      },
    ].slice(0, hasDefaults || IS_LONG ? undefined : 1),
  )('agrees with a plain list on $shape', ({ parents, steps, numRuns }) => {
    fc.assert(
      fc.property(fc.noBias(worlds(parents)), (world) => exercise(subject, world, { steps })),
      { seed, numRuns: numRuns * runs, endOnFailure: true },
    );
  });

  test.each([
    { fill: 0.5, parents: fc.constant(span(-1, 1)), loaded: 90 },
    ...(runs > 1 ? [{ fill: 0.8, parents: forests(33, 40), loaded: 50 }] : []),
    { fill: 1, parents: forests(1, 6), loaded: 50 },
  ])('does so from a bulk load with a fill of $fill', ({ parents, fill, loaded }) => {
    // The longer hunt has larger loads, and goes on until the index is empty.
    const course = { fill, loaded: runs > 1 ? 3 * loaded : loaded, steps: 12, empties: runs > 1 };
    fc.assert(
      fc.property(fc.noBias(worlds(parents)), (world) => exercise(subject, world, course)),
      { seed: seed + 10 * fill, numRuns: runs, endOnFailure: true },
    );
  });
});
