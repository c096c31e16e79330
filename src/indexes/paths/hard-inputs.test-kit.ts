/** Hard inputs for the cost suite, and the terms of its bounds, counted in plain maps. */
import { Random } from '../../sampling/random.js';
import { span } from '../../storage/storage.test-kit.js';
import { NULL } from './path.js';

const rising = (count) => span(0, count - 1);
const falling = (count) => rising(count).reverse();
const alternating = (count) => rising(count).map((at) => (at % 2 ? count - (at + 1) / 2 : at / 2));
function shuffled(count, random) {
  const objects = rising(count);
  random.shuffle(objects);
  return objects;
}

const inStep = (object, size, next) => [Math.floor((object * next) / size)];
const anyOf = (count) => (_, __, next, random) => span(1, count).map(() => random.below(next));

/** `sizes` has each class's objects, and then the last values. `refer` gives an object's values. */
export const INPUTS = {
  'rising oids and keys': { sizes: [240, 120, 60, 30], order: rising, refer: inStep },
  'falling oids and keys': { sizes: [240, 120, 60, 30], order: falling, refer: inStep },
  'alternating oids and keys': { sizes: [240, 120, 60, 30], order: alternating, refer: inStep },
  'equal keys': { sizes: [1800, 2, 2], order: shuffled, refer: () => [0] },
  'small families under one last value': {
    sizes: [600, 200, 2, 2],
    order: shuffled,
    refer: (object, size, next) => (next === 2 ? [0] : inStep(object, size, next)),
  },
  'skewed references, and no reverse ones': {
    sizes: [400, 60, 20, 10],
    order: rising,
    refer: (_, __, next, random) => [Math.floor(next * (random.below(1000) / 1000) ** 4)],
    reverseReferences: false,
  },
  'sets, whose routes meet': { sizes: [60, 24, 12, 6], order: shuffled, refer: anyOf(2) },
  'one object with a wide set': {
    sizes: [1, 1500],
    order: rising,
    refer: (_, __, next, random) => shuffled(next - 100, random),
  },
  'a deep path with nulls': {
    sizes: [160, 80, 40, 20, 10, 3],
    order: shuffled,
    refer: (object, ...rest) => (object % 8 === 7 ? [] : anyOf(1)(object, ...rest)),
  },
};

const distinct = (numbers) => [...new Set(numbers)];
export const sum = (numbers) => numbers.reduce((total, one) => total + one, 0);

class References {
  constructor(length) {
    this.length = length;
    [this.values, this.referrers] = [0, 1].map(() => span(0, length).map(() => new Map()));
  }

  apply({ step, object, removed, added }) {
    const setIn = (map, key) => map.get(key) ?? map.set(key, new Set()).get(key);
    const own = setIn(this.values[step], object);
    if (own.delete(removed)) this.referrers[step].get(removed).delete(object);
    if (added === NULL) return;
    if (own.add(added).size > 1) this.hadSets = true;
    setIn(this.referrers[step], added).add(object);
  }

  /** By step, the ends of all routes from some objects of class `step` on, with repeats. */
  forward(step, objects) {
    const ends = [];
    for (let at = step; at <= this.length; at++)
      objects = ends[at] = objects.flatMap((object) => [...(this.values[at].get(object) ?? [])]);
    return ends;
  }

  /** By step, the starts of all routes to some values of attribute `to`, with repeats. */
  backward(to, values) {
    const starts = [];
    starts[to + 1] = values;
    for (let at = to; at >= 1; at--)
      values = starts[at] = values.flatMap((value) => [...(this.referrers[at].get(value) ?? [])]);
    return starts;
  }

  /** The routes to some values of attribute `to` that cannot be lengthened at their start. */
  longestRoutes(to, starts) {
    const isFirst = (step) => (object) => !this.referrers[step - 1].get(object)?.size;
    return sum(span(1, to).map((step) => starts[step].filter(isFirst(step)).length));
  }

  /** By step: the objects found, the references followed, and the paths from there to the value. */
  queryTerms(step, to, value) {
    const starts = this.backward(to, [value]);
    const found = starts.map((objects) => distinct(objects).length);
    const references = starts.map((_, at) =>
      at > to
        ? 0
        : sum(distinct(starts[at + 1]).map((one) => this.referrers[at].get(one)?.size ?? 0)),
    );
    const routes = this.longestRoutes(to, starts);
    return { step, to, found, references, paths: starts.map(({ length }) => length), routes };
  }

  /** Before the change. Its ancestors are found as a query's objects are. */
  changeTerms({ step, object, removed, added }) {
    const moved = [removed, added].filter((value) => value !== NULL);
    const ends = this.forward(step + 1, moved);
    ends[step] = moved;
    const { found, references, paths, routes } = this.queryTerms(1, step - 1, object);
    // With sets, an ancestor may reach a value by another route.
    const starts = this.hadSets && this.length > 1 ? this.backward(step - 1, [object]) : [];
    const others = starts.flatMap((objects, at) =>
      this.forward(at, distinct(objects)).slice(at, -1),
    );
    return {
      step,
      moved: moved.length,
      found,
      references,
      prefixes: Math.max(paths[1], routes),
      reached: ends.map((values) => distinct(values).length),
      suffixes: Math.max(...ends.slice(step).map(({ length }) => length)),
      fetched: sum(ends.slice(step, -1).map((objects) => distinct(objects).length)),
      beside: sum(others.map((objects) => distinct(objects).length + 1)),
      isOnPath: step === 1 || this.forward(step, [object]).at(-1).length > 0,
    };
  }

  /** For each subpath, its values and its pairs of an object and a value; and the paths by their end. */
  sizeTerms() {
    const pairs = span(0, this.length).map(() => []);
    for (const to of span(1, this.length)) {
      const each = [...this.referrers[to].keys()].map((value) => this.backward(to, [value]));
      for (const step of span(1, to)) {
        const counts = each.map((starts) => distinct(starts[step]).length).filter(Boolean);
        pairs[step][to] = { keys: counts.length, items: sum(counts) };
      }
      const isEnd = (starts) => !this.values[to + 1]?.get(starts[to + 1][0])?.size;
      const routes = each.filter(isEnd).map((starts) => this.longestRoutes(to, starts));
      pairs[0][to] = { keys: routes.filter(Boolean).length, items: sum(routes) };
    }
    const last = [...this.referrers[this.length].keys()];
    return { pairs, paths: this.backward(this.length, last)[1].length };
  }
}

/** The phases of an input: a load, updates of each step, and deletes until nothing is left. */
export function phasesOf({ sizes, order, refer }) {
  const length = sizes.length - 1;
  const random = new Random(1);
  const data = new References(length);
  const phases = [];
  function phase(name, changes) {
    const operations = [];
    for (const [step, object, removed, added] of changes) {
      const isNew = !data.values[step].has(object);
      const change = { op: 'update', step, object, isNew, removed, added };
      operations.push({ change, terms: data.changeTerms(change) });
      data.apply(change);
    }
    const queries = span(1, length).flatMap((to) =>
      span(1, to).flatMap((step) =>
        [0, random.below(sizes[to])].map((value) => ({
          query: { op: 'query', requests: [{ step, predicates: [{ to, value }] }] },
          terms: data.queryTerms(step, to, value),
        })),
      ),
    );
    const objectItems = data.values.map((objects) =>
      sum([...objects.values()].map(({ size }) => size)),
    );
    phases.push({ name, operations, queries, size: { ...data.sizeTerms(), objectItems } });
  }
  const rowsOf = (step) =>
    [...data.values[step]].flatMap(([object, values]) =>
      [...values].map((value) => [object, value]),
    );

  phase(
    'the load',
    falling(length).flatMap((at) =>
      order(sizes[at], random).flatMap((object) => {
        const values = distinct(refer(object, sizes[at], sizes[at + 1], random));
        return (values.length > 0 ? values : [NULL]).map((value) => [at + 1, object, NULL, value]);
      }),
    ),
  );
  for (const step of span(1, length)) {
    // Every second update undoes the one before, so that a hot key stays hot.
    const rows = rowsOf(step);
    const moves = span(1, Math.min(10, sizes[step - 1] + 1)).flatMap(() => {
      const [object, value] = random.pick(rows);
      const other = random.pick(
        rising(sizes[step]).filter((one) => !data.values[step].get(object).has(one)),
      );
      return [
        [step, object, value, other],
        [step, object, other, value],
      ];
    });
    phase(`updates of step ${step}`, moves);
  }
  const deletes = (step, keeps) => {
    const rows = rowsOf(step);
    const doomed = order(rows.length, random).filter((at) => !keeps(at));
    return doomed.map((at) => [step, ...rows[at], NULL]);
  };
  phase(
    'deleting nine in ten',
    deletes(1, (at) => at % 10 === 0),
  );
  phase(
    'deleting the rest',
    falling(length).flatMap((at) => deletes(at + 1, () => false)),
  );
  return phases;
}
