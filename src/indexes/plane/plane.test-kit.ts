import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../sampling/random.js';
import { checkStructure } from '../../storage/census.js';
import { auditedPager, cost, span } from '../../storage/storage.test-kit.js';
import { Blocks } from '../parts/blocks/blocks.js';
import { collect } from '../parts/records/sink.test-kit.js';
import { THREE_SIDED } from './plane-index.js';

/**
 * Blocks of B points, on the audit disk. Narrow pointers let control pages fit the smallest B, and
 * `spareBytes`, which are too few for a point, let an R-tree's node have three children.
 */
export function blocksOf(capacity, spareBytes = 0, fill = undefined) {
  return new Blocks(
    auditedPager(4 + 16 * capacity + spareBytes, {
      fill,
      pageHeader: 4,
      pointer: capacity < 5 ? 1 : 4,
    }),
  );
}

export function inWindow(points, { left, right, bottom }) {
  const found = points.filter(({ x, y }) => left <= x && x <= right && y >= bottom);
  return found.map(({ oid }) => oid).sort((one, other) => one - other);
}

/** Runs one query. */
export function ask({ pager }, search) {
  let oids;
  const pages = cost(pager, () => (oids = collect(search)));
  return { oids, ...pages };
}

/** Each gives x, and y or the length of an interval. */
const LAWS = {
  uniform: (random) => [random.below(1000), random.below(1000)],
  ties: (random) => [random.below(4), random.below(3)],
  short: (random) => [random.below(1000), random.below(30) === 0 ? 900 : random.below(8)],
  rising: (_, turn) => [turn, turn],
  // No load has this many items, so no length is negative.
  falling: (random, turn) => [random.below(50), 4000 - turn],
};

function exercise(type, options, isInterval, { capacity, law, loaded, seed, fill }, steps) {
  const random = new Random(seed);
  const blocks = blocksOf(capacity, type.name === 'r-tree' ? 3 : 0, fill);
  const { pager } = blocks;
  const lacks = type.lacks(options);
  let turn = 0;
  function draw() {
    const [x, y] = LAWS[law](random, ++turn);
    return { x, y: isInterval ? x + y : y, oid: turn };
  }
  const list = span(1, lacks.includes('insert') ? loaded * capacity : loaded).map(draw);
  const index = pager.uncounted(() => type.create(blocks, options));
  const load = (fill && index.pack) ?? index.load;
  pager.uncounted(() =>
    load ? load.call(index, list) : list.forEach((point) => index.insert(point)),
  );
  let deleted;

  for (let step = 0; step < (lacks.includes('insert') ? 60 : steps); step++) {
    const deletesInTen = lacks.includes('delete') ? 0 : [1, 5, 10][Math.floor((3 * step) / steps)];
    if (list.length > 0 && random.below(10) < deletesInTen) {
      [deleted] = list.splice(seed % 2 ? 0 : random.below(list.length), 1);
      cost(pager, () => index.delete(deleted));
    } else if (!lacks.includes('insert')) {
      // An oid may come back, in the same place or in another.
      list.push(
        deleted && step % 3 === 0 ? { ...(step % 2 ? deleted : draw()), oid: deleted.oid } : draw(),
      );
      if (list.at(-1).oid === deleted?.oid) deleted = undefined;
      cost(pager, () => index.insert(list.at(-1)));
    }
    if (step === 0 || !lacks.includes('insert')) {
      checkStructure(pager, {
        check: (census) => expect(index.check(census)).toHaveLength(list.length),
      });
    }

    const near = (field) => (random.pick(list)?.[field] ?? 0) + random.below(3) - 1;
    const low = near(random.pick(isInterval ? ['x', 'y'] : ['x']));
    const high = low + random.pick([0, 0, 5, 100, 900]);
    const window = isInterval
      ? { left: -Infinity, right: high, bottom: low }
      : {
          left: low,
          right: lacks.includes(THREE_SIDED) || step % 4 === 0 ? Infinity : high,
          bottom: step % 5 ? near('y') : -1,
        };
    expect(ask(blocks, (sink) => index.search(window, sink))).toMatchObject({
      oids: inWindow(list, window),
      writes: 0,
    });
  }
}

const seed = Number(process.env.PROPERTY_SEED ?? 1);
const runs = Number(process.env.PROPERTY_RUNS ?? 1);

/** The suite that every index of intervals or points passes: random operations against a plain list. */
export function testAgainstList(types, isInterval, variants = {}) {
  const subjects = types.flatMap((type) =>
    [{}, ...(variants[type.name] ?? [])].map((options) => ({ type, options, name: type.name })),
  );
  test.each(subjects)('$name $options agrees with a plain list', ({ type, options }) => {
    for (const [at, law] of Object.keys(LAWS).entries()) {
      const worlds = fc.record({
        capacity: fc.constantFrom(
          ...(type.lacks(options).includes('insert') ? [3, 7, 12, 28] : [3, 4, 7]),
        ),
        law: fc.constant(law),
        loaded: fc.constantFrom(0, 20, 130),
        seed: fc.nat(),
      });
      const property = fc.property(fc.noBias(worlds), (world) =>
        exercise(type, options, isInterval, world, 120),
      );
      fc.assert(property, { seed: 10 * seed + at, numRuns: runs, endOnFailure: true });
    }
  });
  test.each(types.filter(({ ignoresFill }) => !ignoresFill))(
    '$name does so from a bulk load',
    (type) => {
      for (const [at, fill] of [0.5, 0.8, 1].entries()) {
        const worlds = fc.record({
          capacity: fc.constantFrom(3, 4, 7),
          law: fc.constantFrom(...Object.keys(LAWS)),
          seed: fc.nat(),
        });
        const property = fc.property(fc.noBias(worlds), (world) =>
          exercise(type, {}, isInterval, { ...world, fill, loaded: 60 }, 15),
        );
        fc.assert(property, { seed: 10 * seed + at, numRuns: runs, endOnFailure: true });
      }
    },
  );
}
