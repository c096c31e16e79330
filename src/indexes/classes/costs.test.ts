/**
 * Every class index keeps to its bounds on every hard input, while it grows and after most of it is
 * deleted. A cost is the pages read plus the pages written. `costs/` argues each bound.
 */
import { describe, expect, test } from 'vitest';
import { Random } from '../../sampling/random.js';
import { DEFAULT_LAYOUT } from '../../storage/layout.js';
import { MemoryDisk } from '../../storage/memory-disk.js';
import { Pager } from '../../storage/pager.js';
import { cost } from '../../storage/storage.test-kit.js';
import { CLASS_INDEXES } from './all.js';
import {
  HARD_INPUTS,
  listingsOn,
  objectsOf,
  queriesOn,
  thinOut,
} from './costs/hard-inputs.test-kit.js';
import { cgTree, hccTree, hTree } from './costs/linked-trees.test-kit.js';
import { METABLOCK_PAGE_SIZE, rakeAndContract } from './costs/metablocks.test-kit.js';
import {
  binaryDivision,
  compositeIndex,
  fullExtent,
  listedDivision,
  oneTree,
  optimizedDivision,
  scIndex,
} from './costs/plain-trees.test-kit.js';
import {
  ALL_KEYS,
  classesOf,
  CONTENT,
  inRange,
  ofClasses,
  PACKED,
  PAGE_SIZE,
  reachOf,
  sum,
  TAGGED,
} from './costs/terms.test-kit.js';
import { firstKeys, harness, hierarchyOf } from './index.test-kit.js';

const alone = (classes) => classes.map((one) => [one]);
const halves = (all) => [
  all.slice(0, Math.ceil(all.length / 2)),
  all.slice(Math.ceil(all.length / 2)),
];
const endsTogether = (all) => [[all[0], all.at(-1)], ...alone(all.slice(1, -1))];

/** `options` takes the names of the classes. `large` names the inputs that need more objects. */
const ROWS = [
  { name: 'sc-index', bounds: scIndex },
  { name: 'single-index', bounds: oneTree(() => TAGGED) },
  { name: 'composite-index', bounds: compositeIndex },
  { name: 'full-extent', bounds: fullExtent },
  { name: 'ch-tree', bounds: oneTree(() => PACKED) },
  {
    name: 'ch-tree',
    variant: 'with a full directory',
    options: () => ({ directory: 'full' }),
    bounds: oneTree((c) => ({ ...PACKED, key: 12 + 4 * c, group: 0 })),
  },
  {
    name: 'ch-tree',
    variant: 'with slack',
    options: () => ({ overflowFill: 0.75 }),
    bounds: oneTree(() => ({ ...PACKED, packedBytes: 0.7 * CONTENT })),
  },
  // Enough for subclasses of three levels, whose inner nodes split.
  { name: 'h-tree', large: { 'falling keys': 1500 }, bounds: hTree },
  { name: 'hcc-tree', bounds: hccTree },
  { name: 'cg-tree', bounds: cgTree(alone) },
  {
    name: 'cg-tree',
    variant: 'in two groups',
    options: () => ({ groups: 2 }),
    bounds: cgTree(halves),
  },
  {
    name: 'cg-tree',
    variant: 'in listed groups',
    options: (names) => ({ groups: endsTogether(names) }),
    bounds: cgTree(endsTogether),
  },
  { name: 'class-division', bounds: optimizedDivision(2) },
  {
    name: 'class-division',
    variant: 'with one tree to a subtree',
    options: () => ({ maxQueryFactor: 1 }),
    bounds: optimizedDivision(1),
  },
  {
    name: 'class-division',
    variant: 'by a binary plan',
    options: () => ({ plan: 'binary' }),
    large: { 'equal keys': 400 },
    bounds: binaryDivision,
  },
  {
    name: 'class-division',
    variant: 'by a listed plan',
    options: (names) => ({ plan: [...names, names] }),
    bounds: listedDivision,
  },
  {
    name: 'rake-and-contract',
    pageSize: METABLOCK_PAGE_SIZE,
    readsWholeRange: true,
    n: 300,
    large: { 'rising keys': 800, 'falling keys': 800 },
    bounds: rakeAndContract,
  },
];

/** On these, a cursor that did not stop must break the bound: along leaves, and in a long record. */
const TOO_LONG_TO_READ = ['shuffled keys', 'equal keys'];

// For a longer hunt: PROPERTY_SEED=7 PROPERTY_RUNS=20 npx vitest run classes/costs
const seed = Number(process.env.PROPERTY_SEED ?? 1);
const runs = Number(process.env.PROPERTY_RUNS ?? 1);

/**
 * Grows an index and thins it out. Returns the cost of each kind that comes nearest its bound, and
 * those of listings whose cursors are pulled to the end.
 */
function measure(row, inputName) {
  const { name, variant, options, bounds, large, pageSize = PAGE_SIZE } = row;
  const input = HARD_INPUTS[inputName];
  const n = large?.[inputName] ?? row.n ?? (variant ? 160 : 600);
  const type = CLASS_INDEXES.find((type) => type.name === name);
  const settings = { pageSize, split: input.split ?? 'half', layout: DEFAULT_LAYOUT };
  const pager = new Pager(settings, new MemoryDisk());
  const hierarchy = hierarchyOf(input.parents);
  const subject = harness(type, pager, input.parents, options?.(hierarchy.names));
  const random = new Random(seed);
  const forListings = new Random(seed, 'listings');
  const objects = objectsOf(input, n * runs, random);
  const grown = bounds({ objects, hierarchy, peak: objects });
  const limits = input.parents.map((_, classId) => grown.update(classId));
  const nearest = {};

  function record(what, pages, bound, query) {
    if (Number.isNaN(bound)) throw new Error(`${what} has no bound`);
    const known = nearest[what];
    if (!known || pages / bound > known.pages / known.bound)
      nearest[what] = { what, pages, bound, query };
  }

  function update(operation, list) {
    let total = 0;
    for (const { classId, key, oid } of list) {
      const { reads, writes } = cost(pager, () => subject.index[operation](classId, key, oid));
      record(operation, reads + writes, limits[classId].worst ?? Infinity);
      total += reads + writes;
    }
    const bound = sum(list, ({ classId }) => limits[classId].mean);
    record(`mean ${operation}`, total / list.length, bound / list.length);
  }

  const reachIn = (present, listing) =>
    reachOf(listing, firstKeys(ofClasses(inRange(present, listing), listing.classes), listing));

  function inspect(when, present, { query: boundOn, space, height }) {
    if (height) record('height', subject.height(), height);
    record(`space when ${when}`, pager.pageCount, space);
    for (const query of queriesOn(present, hierarchy, random)) {
      const { oids, reads } = subject.query(query.classes, query.low, query.high);
      expect(oids.length).toBe(ofClasses(inRange(present, query), query.classes).length);
      record(`query when ${when}`, reads, boundOn(query), query);
    }
    for (const listing of listingsOn(present, hierarchy, forListings)) {
      const { oids, reads } = subject.list(listing.classes, listing);
      const { length } = ofClasses(inRange(present, listing), listing.classes);
      expect(oids.length).toBe(Math.min(length, listing.limit));
      record(`listing when ${when}`, reads, boundOn(reachIn(present, listing)), listing);
    }
  }

  update('insert', objects);
  inspect('grown', objects, grown);
  const mustStop = !row.readsWholeRange && TOO_LONG_TO_READ.includes(inputName);
  const unstopped = (mustStop ? [false, true] : []).map((isDescending) => {
    const listing = { ...ALL_KEYS, classes: classesOf(hierarchy), limit: 1, isDescending };
    const { reads } = subject.list(listing.classes, { ...listing, limit: Infinity });
    return { pages: reads, bound: grown.query(reachIn(objects, listing)) };
  });
  if (!type.lacks?.().includes('delete')) {
    const { left, doomed } = thinOut(objects, random);
    update('delete', doomed);
    inspect('thinned', left, bounds({ objects: left, hierarchy, peak: objects }));
  }
  return { nearest: Object.values(nearest), unstopped };
}

test('every index has its bounds', () => {
  const namesIn = (list) => new Set(list.map(({ name }) => name));
  expect(namesIn(ROWS)).toEqual(namesIn(CLASS_INDEXES));
});

const isOverBound = ({ pages, bound }) => pages > bound;

describe.each(ROWS.map((row) => [`${row.name} ${row.variant ?? 'by default'}`, row]))(
  '%s',
  (_, row) => {
    test.each(Object.keys(HARD_INPUTS))('keeps to its bounds on %s', (input) => {
      const { nearest, unstopped } = measure(row, input);
      expect(nearest.filter(isOverBound)).toEqual([]);
      expect(unstopped.filter((cost) => !isOverBound(cost))).toEqual([]);
    });
  },
);
