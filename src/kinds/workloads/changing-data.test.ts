import { describe, expect, test } from 'vitest';
import { sumOf } from '../../collections/sum.js';
import { planOf, refusalOf, rowsOf } from '../../run/spec.test-kit.js';
import { kindNamed } from '../all.js';

const HEAD = 'data: {objects: 100, keys: 100, overlap: disjoint}\nindexes: [ch-tree]';

/** The operations of each step. */
function operationsOf(workloads) {
  const [{ scenario }] = planOf(`${HEAD}\nworkloads: ${workloads}`).builds;
  const trial = kindNamed('classes').start(scenario);
  return scenario.steps.map((_, step) => [...trial.operations(step)]);
}

const shareOf = (list, holds) => list.filter(holds).length / list.length;

test('rising keys go on from the highest, and later queries reach them', () => {
  const [inserts, updates, [all]] = operationsOf(
    '{i: {type: insert, keys: rising, count: 3}, u: {type: update, keys: rising, count: 2}, q: {type: range, range: 100%}}',
  );
  expect([...inserts.map(({ key }) => key), ...updates.map(({ newKey }) => newKey)]).toEqual([
    101, 102, 103, 104, 105,
  ]);
  expect(all).toMatchObject({ low: 1, high: 105 });
});

test("the latest keys are asked for by Zipf's law", () => {
  const [, queries] = operationsOf(
    '{i: {type: insert, keys: rising}, q: {type: point, distribution: latest, count: 5000}}',
  );
  // The 200th harmonic number is 5.878.
  expect(shareOf(queries, ({ low }) => low === 200)).toBeCloseTo(1 / 5.878, 1.6);
  expect(shareOf(queries, ({ low }) => low === 199)).toBeCloseTo(0.5 / 5.878, 1.6);
});

test('a rising insert does not change which keys are hot', () => {
  const hot = '{type: point, distribution: zipf, skew: 10, count: 1}';
  const [[before], , [after]] = operationsOf(
    `{a: ${hot}, i: {type: insert, keys: rising}, b: ${hot}}`,
  );
  expect(after.low).toBe(before.low);
});

test("an update keeps an object's class, and draws among that class's keys", () => {
  const [{ scenario }] = planOf(`${HEAD}\nworkloads: {u: {type: update, count: 300}}`).builds;
  const trial = kindNamed('classes').start(scenario);
  const owners = new Map([...trial.load()].map(({ key, classId }) => [key, classId]));
  const updates = [...trial.operations(0)];
  expect(updates.filter(({ classId, newKey }) => owners.get(newKey) !== classId)).toEqual([]);
  expect(shareOf(updates, ({ key, newKey }) => key !== newKey)).toBeGreaterThan(0.8);
});

test('skewed updates favour one object', () => {
  const [updates] = operationsOf('{u: {type: update, distribution: zipf, skew: 10}}');
  expect(shareOf(updates, ({ oid }) => oid === updates[0].oid)).toBeGreaterThan(0.9);
});

test('an update is refused where no object may be left, or the index cannot delete', () => {
  const mix = '{type: mixed, count: 200, parts: [{type: delete}, {type: update}]}';
  expect(refusalOf(`${HEAD}\nworkloads: {m: ${mix}}`)).toMatch(/no object may be left/);
  expect(refusalOf('indexes: [rake-and-contract]\nworkloads: {u: {type: update}}')).toMatch(
    /cannot delete/,
  );
});

describe('perPart', () => {
  test.each([
    ['classes', '{type: range}', 'range'],
    ['intervals', '{type: stab}', 'stab'],
    ['paths', '{type: simple}', 'simple'],
  ])('on %s, the parts add up to the mix, which is as without it', (kind, query, type) => {
    const spec = (perPart) => `kind: ${kind}
storage: {pageSize: 256, bufferPool: 4}
data: {objects: 300}
indexes: [${{ classes: 'ch-tree', intervals: 'r-tree', paths: 'multiindex' }[kind]}]
workloads:
  m: {type: mixed, count: 80, warmup: 8, perPart: ${perPart}, parts: [${query}, {type: insert, name: new}, ${query}, {type: delete}]}`;
    const [whole, ...parts] = rowsOf(spec(true));
    expect(whole).toMatchObject(rowsOf(spec(false))[0]);
    expect(parts.map(({ part, operations }) => [part, operations])).toEqual(
      [type, 'new', `${type}-2`, 'delete'].map((name) => [name, 20]),
    );
    expect(parts.map((part) => part.disk_writes > 0)).toEqual([false, true, false, true]);
    for (const column of ['page_accesses', 'pages_written', 'disk_reads', 'disk_writes'])
      expect(sumOf(parts.map((part) => part[column])) / 4).toBeCloseTo(whole[column], 5);
  });

  test('refuses two parts of one name', () => {
    const mix = '{type: mixed, perPart: true, parts: [{type: point}, {type: range, name: point}]}';
    expect(refusalOf(`workloads: {m: ${mix}}`)).toMatch(/parts.1: two parts are named "point"/);
  });
});
