import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CLASS_INDEXES } from '../../../indexes/classes/all.js';
import { classesKind } from '../kind.js';
import { Random } from '../../../sampling/random.js';
import { planOf, refusalOf, rowsOf } from '../../../run/spec.test-kit.js';
import { longTest } from '../../../cli/long.test-kit.js';

const lines = (rows) => `${rows.join('\n')}\n`;

/** Each class has up to three parents among the earlier ones, and the rows come in any order. */
function randomWorld(classCount, random) {
  const classes = [...Array(classCount).keys()];
  const parents = classes.map((own) => [
    ...new Set(Array.from({ length: own && random.below(4) }, () => random.below(own))),
  ]);
  const edges = classes.flatMap((own) =>
    parents[own].length === 0 ? [`k${own},`] : parents[own].map((parent) => `k${own},k${parent}`),
  );
  random.shuffle(edges);
  const isUnder = (own, top) => own === top || parents[own].some((parent) => isUnder(parent, top));
  const draw = (_, at) => ({ own: random.below(classCount), key: random.below(25), oid: at + 1 });
  return { classes, edges, isUnder, objects: Array.from({ length: 90 }, draw) };
}

longTest(
  'every class index answers and lists a subtree of a random graph as a plain list does',
  () => {
    fc.assert(
      fc.property(fc.noBias(fc.integer({ min: 4, max: 10 })), fc.nat(), (classCount, seed) => {
        const random = new Random(seed);
        const { classes, edges, isUnder, objects } = randomWorld(classCount, random);
        const [loaded, added] = [objects.slice(0, 70), objects.slice(70)];
        const operations = (rows) => lines(['op,class,key,key_high,oid', ...rows]);
        const files = {
          'h.csv': lines(['class,parent', ...edges]),
          'o.csv': lines(['class,key', ...loaded.map(({ own, key }) => `k${own},${key}`)]),
          'add.csv': operations(added.map(({ own, key, oid }) => `insert,k${own},${key},,${oid}`)),
          'drop.csv': operations(objects.slice(0, 30).map(({ oid }) => `delete,,,,${oid}`)),
        };
        const expected = {};
        const ask = (round, live) =>
          classes.flatMap((top) => {
            const [name, low] = [`${round}${top}`, random.below(10)];
            files[`${name}.csv`] = operations([`query,k${top},${low},${low + 15},`]);
            const found = live.filter(
              ({ own, key }) => isUnder(own, top) && low <= key && key <= low + 15,
            );
            expected[name] = found.length;
            // The first classes have the most below them.
            if (top > 2) return name;
            const limit = random.pick([1, 4, 12, 100]);
            files[`list-${name}.csv`] = lines([
              'op,class,key,key_high,limit,direction',
              ...['ascending', 'descending'].map(
                (direction) => `query,k${top},${low},${low + 15},${limit},${direction}`,
              ),
            ]);
            expected[`list-${name}`] = Math.min(limit, found.length);
            return [`list-${name}`, name];
          });
        const steps = ['add', ...ask('a', objects), 'drop', ...ask('b', objects.slice(30))];
        const spec = {
          storage: { pageSize: 128 },
          hierarchy: { file: 'h.csv' },
          data: { file: 'o.csv' },
          indexes: [
            ...CLASS_INDEXES.map(({ name, lacks }) => ({
              index: name,
              until: lacks?.().includes('delete') ? `a${classCount - 1}` : undefined,
            })),
            {
              index: 'class-division',
              label: 'listed',
              plan: classes.map((top) => ({ subtree: `k${top}` })),
            },
          ],
          workloads: Object.fromEntries(
            steps.map((name) => [name, { type: 'file', file: `${name}.csv` }]),
          ),
        };
        // The run's own oracle checks which oids were found, and a listing's order.
        // This checks which classes were asked for.
        const rows = rowsOf(JSON.stringify(spec), files, { audit: true }).filter(
          ({ workload }) => workload in expected,
        );
        expect(new Set(rows.map(({ index }) => index)).size).toBe(CLASS_INDEXES.length + 1);
        for (const { index, workload, results } of rows)
          expect([index, workload, results]).toEqual([index, workload, expected[workload]]);
      }),
      {
        seed: Number(process.env.PROPERTY_SEED ?? 1),
        numRuns: 4 * Number(process.env.PROPERTY_RUNS ?? 1),
        endOnFailure: true,
      },
    );
  },
);

// Shop is a Place first, so its number is below that of its other parent, Firm.
const DIAMOND = `
  hierarchy: {tree: {Thing: {Place: {Shop: {Bakery: {}}}, Agent: {Group: {Firm: {Shop: {}}}}}}}
  data: {objects: 700, keys: 100, overlap: complete}`;

test('a tree may have a class under each of its parents, and a row by class is for the target', () => {
  const spec = `${DIAMOND}
  indexes: [full-extent]
  workloads:
    each: {type: point, perClass: true, count: 200}
    four: {type: point, classes: 4, select: subtree}`;
  const rows = rowsOf(spec);
  const found = rows.filter((row) => row.class).map((row) => [row.class, row.results]);
  expect(Object.fromEntries(found)).toEqual({
    Thing: 7,
    Place: 3,
    Agent: 5,
    Group: 4,
    Firm: 3,
    Shop: 2,
    Bakery: 1,
  });
  expect(rows.at(-1).results).toBe(4);
});

test('full-extent has a tree for each whole subtree, so a query descends once', () => {
  const spec = `${DIAMOND}
  storage: {pageSize: 64KiB}
  indexes: [full-extent]
  workloads: {firms: {type: point, target: Firm}}`;
  expect(rowsOf(spec)).toMatchObject([{ page_accesses: 1 }]);
});

test("a module's schema has each class's first parent, and all its parents", () => {
  const [{ scenario }] = planOf(`${DIAMOND}\n  workloads: {w: {type: point}}`).builds;
  const { classes } = classesKind.plain.schema(scenario);
  expect(classes[0]).toEqual({ name: 'Thing', parent: -1, parents: [] });
  expect(classes[3]).toEqual({ name: 'Shop', parent: 1, parents: [1, 6] });
});

test('a cycle through a later parent is refused by name', () => {
  const spec = 'hierarchy: {tree: {A: {B: {C: {D: {B: {}}}}}}}\nworkloads: {w: {type: point}}';
  expect(refusalOf(spec)).toMatch(/has a cycle through "B", "D", "C"/);
});

test('a class under two of the queried ones is found once', () => {
  const spec = `${DIAMOND}
  indexes: all
  workloads: {both: {type: point, classes: [Place, Firm, Shop]}}`;
  expect(new Set(rowsOf(spec).map(({ results }) => results))).toEqual(new Set([3]));
});
