/** The pages of every path index's queries, updates and whole structure, against bounds. */
import { describe, expect, test } from 'vitest';
import { DEFAULT_LAYOUT } from '../../storage/layout.js';
import { MemoryDisk } from '../../storage/memory-disk.js';
import { Pager } from '../../storage/pager.js';
import { cost, span } from '../../storage/storage.test-kit.js';
import { PATH_INDEXES } from './all.js';
import { readConfiguration } from './configuration.js';
import { INPUTS, phasesOf, sum } from './hard-inputs.test-kit.js';
import { IndexedPath } from './indexed-path.js';
import { subpathsWithin } from './path.js';
import { defaultNames } from './step-names.js';

/** The oids that a page holds. A record's key and counter take 10 bytes, or 1.25 oids. */
const B = 20;
const OBJECT_BYTES = 8;

function over(first, last, term) {
  let total = 0;
  for (let at = first; at <= last; at++) total += term(at);
  return total;
}

/** What the bounds are made of, for one input. `width` is the oids of one item. */
function unitsOf({ sizes, reverseReferences = true }, { pairs, paths, objectItems }) {
  const n = sizes.length - 1;
  // An inner node, or a page of a directory, is at least half full.
  const leastFanout = (width) => Math.ceil(Math.floor((8 * B + 8 * width) / (8 * width + 4)) / 2);
  const levels = (leaves, width) =>
    Math.log(Math.max(1, leaves / 2)) / Math.log(leastFanout(width));
  const most = Math.max(
    paths,
    ...pairs
      .slice(1)
      .flatMap((row) => row.map(({ items }) => items))
      .filter(Boolean),
  );
  const h = 2 + Math.floor(levels(Math.max(...sizes), 1));
  const d = span(0, n).map((width) => Math.floor(1 + levels((2 * most * width) / B, width)));
  // Leaves and overflow pages are half full, and a sixth as many lie above them. The rest is for
  // the root, and for the first two pages of a long record, which may hold less.
  const tree = ({ keys, items }, width = 1) => 3 + (2.5 * (1.25 * keys + width * items)) / B;
  const classPages = (step) =>
    tree({
      keys: 2.5 * sizes[step - 1],
      items: objectItems[step] + (reverseReferences ? objectItems[step - 1] : 0),
    });
  const read = (keys, items, width = 1) => keys * (h + 1) + (2 * items * width) / B;
  return {
    n,
    h,
    tree,
    read,
    /** Changing one item: the way down and a write. Splits, merges and sharing add 2 in the mean. */
    mean: (width = 1) => h + d[width] + 3,
    /** Either every level splits or merges, or a long record shares its pages out twice. */
    worst: (width = 1) => Math.max(4 * h, h + 18 + 4 * d[width]),
    /** One step back through the objects: their reverse references, under a directory, or a scan. */
    back: (step, { found, references }) =>
      reverseReferences && step < n
        ? read(found[step + 1], references[step]) * 1.2 +
          Math.min(found[step + 1], references[step] / B) * d[1]
        : classPages(step),
    /** The items that a change makes in the objects, which every index pays for. */
    objectChanges: ({ step, moved }) =>
      Math.max(1, moved * (reverseReferences && step < n ? 2 : 1)),
  };
}

const traversal = (terms, units) => over(terms.step, terms.to, (at) => units.back(at, terms));
const ancestors = (terms, units) => over(1, terms.step - 1, (at) => units.back(at, terms));
const isWhole = ({ step, to }, { n }) => step === 1 && to === n;
const stepwise = ({ step, to, found, references }, { read }) =>
  over(step, to, (at) => read(found[at + 1], references[at]));
const stepTrees = ({ pairs }, { n, tree }) => over(1, n, (at) => tree(pairs[at][at]));

/** Forward traversals from the old value and the new, and with sets from each ancestor. */
const forward = ({ fetched, beside }, { h }) => h * (fetched + beside);

/** FX(i, j) changes an entry for each ancestor in class i and each value reached at attribute j. */
function fullUpdate(terms, units, change, first, last) {
  const { step, found, reached } = terms;
  const entries = over(first, step, (at) => found[at]) * over(step, last, (to) => reached[to]);
  const lookups = over(first, step - 1, (at) => units.read(1, found[at]));
  return forward(terms, units) + lookups + entries * change();
}

const fullSize = ({ pairs }, { tree }, first, last) =>
  sum(subpathsWithin(first, last).map(({ step, to }) => tree(pairs[step][to])));

/** The paths with one suffix lie together: a change, and a read and a write of half-full pages. */
const run = ({ prefixes }, { n }, change) => change(n) + (4 * prefixes * n) / B;

const relationSize = ({ pairs }, { n, tree }) => over(1, n, (to) => tree(pairs[0][to], to));
const middleOf = ({ n }) => Math.ceil(n / 2);

/**
 * `update` is what the index adds to changing the objects. It holds for each update with `worst`
 * as the cost of changing one item, and over a phase with `mean`.
 */
const BOUNDS = {
  traversal: { query: traversal, update: () => 0, size: () => 0 },
  // A lookup for each object found on the way. An update moves one entry.
  multiindex: {
    query: stepwise,
    update: ({ moved }, _, change) => moved * change(),
    size: stepTrees,
  },
  // The same twice over, the second time with a record for each object.
  'join-index': {
    query: stepwise,
    update: ({ moved }, _, change) => 2 * moved * change(),
    size: (terms, units) =>
      stepTrees(terms, units) +
      over(1, units.n, (at) =>
        units.tree({ keys: terms.objectItems[at], items: terms.objectItems[at] }),
      ),
  },
  // One record for the whole path. An update finds the first class's objects through the others.
  'nested-index': {
    query: (terms, units) =>
      isWhole(terms, units) ? units.read(1, terms.found[1]) : traversal(terms, units),
    update: (terms, units, change) =>
      forward(terms, units) +
      ancestors(terms, units) +
      terms.found[1] * terms.reached[units.n] * change(),
    size: ({ pairs }, { n, tree }) => tree(pairs[1][n]),
  },
  // One record, of n oids for each path. Only an object that was on no path needs its ancestors.
  'path-index': {
    query: (terms, units) =>
      isWhole(terms, units) ? units.read(1, terms.paths[1], units.n) : traversal(terms, units),
    update: (terms, units, change) =>
      forward(terms, units) +
      (terms.isOnPath ? 0 : ancestors(terms, units)) +
      terms.suffixes * run(terms, units, change),
    size: ({ pairs, paths }, { n, tree }) => tree({ keys: pairs[1][n].keys, items: paths }, n),
  },
  // As the path index, with the paths that end at the object and those that start after it. It
  // needs no ancestors. A query on an attribute before the last scans the later trees.
  'access-support-relation': {
    query: (terms, units, size) =>
      units.read(1, terms.routes, terms.to) +
      over(terms.to + 1, units.n, (to) => units.tree(size.pairs[0][to], to)),
    update: (terms, units, change) =>
      forward(terms, units) +
      (terms.suffixes + Number(terms.step > 1)) * run(terms, units, change) +
      terms.suffixes * change(units.n),
    size: relationSize,
  },
  // One record for any subpath.
  'full-index': {
    query: ({ step, found }, { read }) => read(1, found[step]),
    update: (terms, units, change) => fullUpdate(terms, units, change, 1, units.n),
    size: (terms, units) => fullSize(terms, units, 1, units.n),
  },
  // A full index on each half. A query across the middle looks up each object that it finds there.
  'split-path': {
    query({ step, to, found, paths }, units) {
      const middle = middleOf(units);
      if (step > middle || to <= middle) return units.read(1, found[step]);
      return units.read(1, found[middle + 1]) + units.read(found[middle + 1], paths[step]);
    },
    update: (terms, units, change) =>
      terms.step > middleOf(units)
        ? fullUpdate(terms, units, change, middleOf(units) + 1, units.n)
        : fullUpdate(terms, units, change, 1, middleOf(units)),
    size: (terms, units) =>
      fullSize(terms, units, 1, middleOf(units)) +
      fullSize(terms, units, middleOf(units) + 1, units.n),
  },
};

test('every index has its bounds', () => {
  expect(Object.keys(BOUNDS).sort()).toEqual(PATH_INDEXES.map(({ name }) => name).sort());
});

/** Runs an input, and returns the greatest share of each bound that is used, with its place. */
function sharesOf(name, input, phases) {
  const bounds = BOUNDS[name];
  const names = defaultNames(input.sizes.length - 1);
  const pager = new Pager(
    { pageSize: 16 + 8 * B, split: 'half', layout: DEFAULT_LAYOUT },
    new MemoryDisk(),
  );
  const schema = {
    names,
    objectBytes: OBJECT_BYTES,
    reverseReferences: input.reverseReferences ?? true,
  };
  const configuration =
    name === 'split-path'
      ? readConfiguration('halves', names)
      : [{ index: name, first: 1, last: names.length }];
  const index = pager.uncounted(() => new IndexedPath(pager, schema, configuration));
  const pagesOf = (operation) => {
    const { reads, writes } = cost(pager, () => index.apply(operation, { addRun() {} }));
    return reads + writes;
  };
  const units = unitsOf(input, phases[0].size);
  const shares = {};
  for (const { name: phase, operations, queries, size } of phases) {
    const note = (kind, pages, bound) => {
      const share = pages === 0 ? 0 : pages / bound;
      if (Number.isNaN(share)) throw new Error(`the bound on ${kind} is no number`);
      if (share > (shares[kind]?.share ?? -1)) shares[kind] = { share, phase, pages, bound };
    };
    const updateBound = (terms, change) =>
      units.objectChanges(terms) * change() + bounds.update(terms, units, change);
    const costs = operations.map(({ change }) => pagesOf(change));
    operations.forEach(({ terms }, at) =>
      note('worst update', costs[at], updateBound(terms, units.worst)),
    );
    note(
      'mean update',
      sum(costs),
      sum(operations.map(({ terms }) => updateBound(terms, units.mean))),
    );
    const now = { ...units, back: unitsOf(input, size).back };
    for (const { query, terms } of queries)
      note('query', pagesOf(query), bounds.query(terms, now, size));
    note('size', index.figures().index_pages, bounds.size(size, units));
  }
  return shares;
}

describe.each(Object.entries(INPUTS))('on %s', (_, input) => {
  let phases;
  test.each(Object.keys(BOUNDS))('%s stays within its bounds', (name) => {
    const shares = sharesOf(name, input, (phases ??= phasesOf(input)));
    expect(Object.entries(shares).filter(([, { share }]) => share > 1)).toEqual([]);
  });
});
