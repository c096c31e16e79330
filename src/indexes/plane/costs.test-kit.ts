/**
 * The cost suite of intervals and points. A row of a kind's table names an index and its options, and
 * bounds its pages in the default layout, where an item takes 16 bytes:
 *
 *     query    the reads of any one query
 *     update   the reads and writes of any one update, or with `isAmortised` of a run of them
 *     space    the whole structure
 *     grownAt  the B and n at which it is grown by inserts, if it takes them. PROPERTY_RUNS scales n
 *
 * A bound is a function of B, the n items held, `isUpdated` and `isShrunk`. A query's also gets its
 * `window`, its t answers, and the `spanned` items whose x it must consider. An update's gets its
 * `operation`, and `sameX`, the items that share its x.
 */
import { expect, test } from 'vitest';
import { Random } from '../../sampling/random.js';
import { DEFAULT_LAYOUT } from '../../storage/layout.js';
import { MemoryDisk } from '../../storage/memory-disk.js';
import { Pager } from '../../storage/pager.js';
import { cost, span } from '../../storage/storage.test-kit.js';
import { Blocks } from '../parts/blocks/blocks.js';
import { THREE_SIDED } from './plane-index.js';
import { IS_LONG } from '../../cli/long.test-kit.js';

/** Caches save most where the skeleton's pages are full, as 255 blocks make them at B = 64. */
const LOADED_AT = [
  { B: 64, n: 255 * 64 },
  { B: 16, n: 1500 },
];
const QUERIES = 60;
const GROWTH = Number(process.env.PROPERTY_RUNS ?? 1);
const NOWHERE = { addRun() {} };

export function emptyIndex(type, options, B) {
  const settings = { pageSize: 16 + 16 * B, split: 'half', layout: DEFAULT_LAYOUT };
  const pager = new Pager(settings, new MemoryDisk());
  return { pager, index: pager.uncounted(() => type.create(new Blocks(pager), options)) };
}

/** Windows with their corners at items. Most find little, since a large answer hides a poor search. */
function drawWindow(items, isInterval, turn, random) {
  const at = random.below(items.length);
  const { x, y } = items[at];
  const other = items[Math.min(items.length - 1, at + random.pick([0, 1, 8, 300]))];
  if (isInterval) {
    const bottom = random.pick([x, y, y + 1]);
    return { left: -Infinity, right: turn % 3 ? bottom : Math.max(bottom, other.x), bottom };
  }
  return {
    left: Math.min(x, other.x) + random.below(2),
    right: turn % 2 ? Math.max(x, other.x) + 1 : Infinity,
    bottom: turn % 5 ? random.pick([y, Math.max(y, other.y) + 1]) : -Infinity,
  };
}

/** `longest` is the greatest length that the index has ever held. */
function drawQueries(items, isInterval, longest) {
  const random = new Random(1, 'queries');
  return span(1, QUERIES).map((turn) => {
    const window = drawWindow(items, isInterval, turn, random);
    const left = isInterval ? window.bottom - longest : window.left;
    let [t, spanned] = [0, 0];
    for (const { x, y } of items) {
      if (x < left || x > window.right) continue;
      spanned++;
      if (y >= window.bottom) t++;
    }
    return { window, t, spanned };
  });
}

/** An input's items in their order, and its stages: those held and the queries, once all and once an eighth. */
function makeInput(law, isInterval, n) {
  const random = new Random(1, 'items');
  const items = span(1, n).map((oid) => {
    const [x, y] = law(oid, n, random);
    return { x, y, oid };
  });
  const longest = items.reduce((most, { x, y }) => Math.max(most, y - x), 0);
  const stages = new Map();
  const queriesOn = (stage, held) => {
    if (!stages.has(stage)) stages.set(stage, drawQueries(held, isInterval, longest));
    return stages.get(stage);
  };
  return { items, queriesOn };
}

/** One index on one input. It notes the worst share of each bound that is used. */
class Trial {
  constructor(type, row, B, name, worst) {
    Object.assign(this, { row, B, name, worst }, emptyIndex(type, row.options ?? {}, B));
    this.lacks = type.lacks(row.options ?? {});
    this.history = { isUpdated: false, isShrunk: false };
    this.xs = new Map();
    this.n = 0;
  }

  load(items) {
    this.pager.uncounted(() => this.index.load?.(items));
    this.n = items.length;
  }

  update(operation, items) {
    const { row, index, pager, xs } = this;
    const change = operation === 'insert' ? 1 : -1;
    let [spent, allowed] = [0, 0];
    this.history = { isUpdated: true, isShrunk: change < 0 };
    for (const item of items) {
      const sameX = xs.get(item.x) ?? 0;
      const { reads, writes } = cost(pager, () => index[operation](item));
      const bound = row.update(this.terms({ operation, sameX }));
      if (!row.isAmortised) this.note('update', operation, reads + writes, bound);
      spent += reads + writes;
      allowed += bound;
      xs.set(item.x, sameX + change);
      this.n += change;
    }
    this.note('update', operation, spent / items.length, allowed / items.length);
  }

  inspect(queries) {
    const { row, index, pager } = this;
    this.note('space', 'all', pager.pageCount, row.space(this.terms()));
    for (const query of queries) {
      if (query.window.right < Infinity && this.lacks.includes(THREE_SIDED)) continue;
      const { reads } = cost(pager, () => index.search(query.window, NOWHERE));
      this.note('query', `t = ${query.t}`, reads, row.query(this.terms(query)));
    }
  }

  terms(more) {
    return { B: this.B, n: Math.max(1, this.n), ...this.history, ...more };
  }

  note(what, detail, pages, bound) {
    if (!(bound > 0)) throw new Error(`the bound on ${what} is ${bound}`);
    if (pages / bound <= (this.worst[what]?.share ?? 0)) return;
    const where = `${this.name}, B = ${this.B}, n = ${this.n}, ${detail}`;
    this.worst[what] = { share: pages / bound, text: `${where}: ${pages} pages of ${bound}` };
  }
}

const named = (row) => [`${row.index} ${JSON.stringify(row.options ?? {})}`, row];

/** Holds every index of a kind to its rows. `laws` give the x and y of the ith of n items, by name. */
export function testCosts(types, isInterval, laws, rows) {
  const typeOf = (row) => types.find(({ name }) => name === row.index);
  const inputs = new Map();

  function* trials(row, { B, n }, worst) {
    for (const [name, law] of Object.entries(laws)) {
      const key = `${name} ${n}`;
      if (!inputs.has(key)) inputs.set(key, makeInput(law, isInterval, n));
      yield { trial: new Trial(typeOf(row), row, B, name, worst), ...inputs.get(key) };
    }
  }

  function tryLoaded(row, size, worst) {
    for (const { trial, items, queriesOn } of trials(row, size, worst)) {
      // One that loads by inserts is left to `tryGrown`.
      if (!trial.index.load) return;
      trial.load(items);
      trial.inspect(queriesOn('all', items));
    }
  }

  /** The oldest items go first, so sorted inserts are followed by sorted deletes. */
  function tryGrown(row, worst) {
    const { B, n } = row.grownAt;
    for (const { trial, items, queriesOn } of trials(row, { B, n: GROWTH * n }, worst)) {
      const cut = Math.floor((7 * items.length) / 8);
      trial.load([]);
      trial.update('insert', items);
      trial.inspect(queriesOn('all', items));
      if (trial.lacks.includes('delete')) continue;
      trial.update('delete', items.slice(0, cut));
      trial.inspect(queriesOn('rest', items.slice(cut)));
    }
  }

  test('every index has a row of bounds for its default options', () => {
    const listed = rows.filter(({ options }) => !options).map(({ index }) => index);
    expect(listed.toSorted()).toEqual(types.map(({ name }) => name).toSorted());
  });

  const tried = rows.filter(({ options }) => IS_LONG || !options);
  test.for(tried.map(named))('%s stays within its bounds', ([, row]) => {
    const worst = {};
    for (const size of LOADED_AT) tryLoaded(row, size, worst);
    if (
      !typeOf(row)
        .lacks(row.options ?? {})
        .includes('insert')
    )
      tryGrown(row, worst);
    expect(Object.entries(worst).filter(([, { share }]) => share > 1)).toEqual([]);
  });

  const cached = tried.filter(
    (row) => 'caching' in typeOf(row).options && row.options?.caching !== false,
  );
  test.for(cached.map(named))('%s reads too much without its caches', ([, row]) => {
    const worst = {};
    tryLoaded({ ...row, options: { ...row.options, caching: false } }, LOADED_AT[0], worst);
    expect(worst.query.share).toBeGreaterThan(1);
  });
}
