import jStat from 'jstat';
import { describe, expect, test } from 'vitest';
import { hierarchyOf } from '../../indexes/classes/index.test-kit.js';
import { chanceOf, zipf } from '../../sampling/chi-square.test-kit.js';
import { Random } from '../../sampling/random.js';
import { span } from '../../storage/storage.test-kit.js';
import { generate } from './generator.js';
import { classWeights } from './plan-generator.js';

function dataSet(settings, seed = 1) {
  const usual = { overlap: 'independent', distribution: 'uniform', order: 'random' };
  return generate({ ...usual, classWeights: [1], ...settings }, seed);
}

function objectsOf(settings) {
  const { classes, keys } = dataSet(settings).objects;
  return Array.from(keys, (key, at) => ({ key, classId: classes[at] }));
}

function tally(values, first, last) {
  const counts = span(first, last).map(() => 0);
  for (const value of values) counts[value - first]++;
  return counts;
}

describe('key frequencies', () => {
  const countsOf = (settings) =>
    tally(dataSet({ objects: 200_000, keys: 100, ...settings }).objects.keys, 1, 100);

  test.each([0, 0.5, 0.99, 1, 1.5, 2])("follow Zipf's law at skew %s, and no other", (skew) => {
    const counts = countsOf({ distribution: 'zipf', skew });
    expect(chanceOf(counts, zipf(100, skew))).toBeGreaterThan(0.001);
    expect(chanceOf(counts, zipf(100, skew + 0.03))).toBeLessThan(0.001);
  });

  test('give the first of 1000 keys 1 / H(1000) of the objects at skew 1', () => {
    const { keys } = dataSet({ objects: 200_000, keys: 1000, distribution: 'zipf' }).objects;
    expect(tally(keys, 1, 1000)[0] / 200_000).toBeCloseTo(1 / 7.48547, 2);
  });

  test('are even under the uniform law', () => {
    expect(chanceOf(countsOf({}), zipf(100, 0))).toBeGreaterThan(0.001);
  });

  test('follow a bell whose six standard deviations span the keys', () => {
    const below = (key) => jStat.normal.cdf(key, 50.5, 100 / 6);
    const bell = span(1, 100).map((key) => below(key + 0.5) - below(key - 0.5));
    expect(chanceOf(countsOf({ distribution: 'normal' }), bell)).toBeGreaterThan(0.001);
  });

  test('follow the law beyond the one object that complete overlap gives each key', () => {
    const counts = countsOf({ distribution: 'zipf', overlap: 'complete', classWeights: [1, 1] });
    const beyond = counts.map((count) => count - 2);
    expect(chanceOf(beyond, zipf(100, 1))).toBeGreaterThan(0.001);
  });

  test('are the same for inserted objects', () => {
    const data = dataSet({ objects: 0, keys: 20, distribution: 'zipf', classWeights: [1, 3] });
    const random = new Random(1);
    const drawn = span(1, 50_000).map(() => data.drawObject(random));
    const cells = tally(
      drawn.map(({ classId, key }) => 20 * classId + key),
      1,
      40,
    );
    const law = [...zipf(20, 1), ...zipf(20, 1).map((weight) => 3 * weight)];
    expect(chanceOf(cells, law)).toBeGreaterThan(0.001);
  });
});

describe('overlap', () => {
  const four = { keys: 600, classWeights: [1, 1, 1, 1] };
  const classesByKey = (objects) =>
    span(1, 600).map((key) =>
      objects
        .filter((one) => one.key === key)
        .map((one) => one.classId)
        .sort(),
    );

  test('complete gives each pair of class and key one object before any gets two', () => {
    const holders = classesByKey(objectsOf({ ...four, overlap: 'complete', objects: 2400 }));
    expect(new Set(holders.map(String))).toEqual(new Set(['0,1,2,3']));
    const scarce = objectsOf({ ...four, overlap: 'complete', objects: 2000 });
    expect(new Set(scarce.map(({ classId, key }) => `${classId} ${key}`)).size).toBe(2000);
  });

  test('partial puts each key in its share of the classes, any of them alike', () => {
    const holders = classesByKey(objectsOf({ ...four, overlap: 'partial', objects: 1200 }));
    const pairs = ['0,1', '0,2', '0,3', '1,2', '1,3', '2,3'];
    const counts = tally(
      holders.map((pair) => pairs.indexOf(String(pair))),
      0,
      5,
    );
    expect(jStat.sum(counts)).toBe(600);
    expect(chanceOf(counts, zipf(6, 0))).toBeGreaterThan(0.001);
  });

  test('disjoint with as many keys as objects is a unique index', () => {
    const holders = classesByKey(objectsOf({ ...four, overlap: 'disjoint', objects: 600 }));
    expect(holders.every((classes) => classes.length === 1)).toBe(true);
    expect(holders.flat()).not.toEqual(holders.flat().sort());
  });

  test('contiguous gives each class a range of its own', () => {
    const objects = objectsOf({ ...four, overlap: 'disjoint', contiguous: true, objects: 5000 });
    expect(objects.every(({ classId, key }) => classId === Math.floor((key - 1) / 150))).toBe(true);
  });
});

describe('class sizes', () => {
  // c0 over c1 and c2, and c1 over c3.
  const hierarchy = hierarchyOf([-1, 0, 0, 1]);

  test.each([
    ['equal', [750, 750, 750, 750]],
    ['doubling', [200, 400, 800, 1600]],
    ['linear', [300, 600, 900, 1200]],
    [{ byLevel: 0.7 }, [270, 315, 315, 2100]],
    [{ c1: 1, c3: 2 }, [0, 1000, 0, 2000]],
  ])('%j', (sizes, expected) => {
    const settings = { objects: 3000, keys: 50, classWeights: classWeights(sizes, hierarchy) };
    expect(tally(dataSet(settings).objects.classes, 0, 3)).toEqual(expected);
  });
});

describe('order', () => {
  const settings = { objects: 500, keys: 50, classWeights: [1, 1, 1] };
  const ascends = (numbers) => numbers.every((number, at) => at === 0 || numbers[at - 1] <= number);

  test.each([
    ['random', false, false],
    ['sorted', true, false],
    ['by-class', false, true],
    ['by-key', false, false],
  ])('%s moves the same objects about', (order, byKey, byClass) => {
    const { keys, classes } = dataSet({ ...settings, order }).objects;
    expect([ascends(keys), ascends(classes)]).toEqual([byKey, byClass]);
    const contents = (objects) => objects.map(JSON.stringify).sort();
    expect(contents(objectsOf({ ...settings, order }))).toEqual(contents(objectsOf(settings)));
  });

  test("by-key keeps each key's objects together", () => {
    const { keys } = dataSet({ ...settings, order: 'by-key' }).objects;
    expect(keys.filter((key, at) => key !== keys[at - 1])).toHaveLength(new Set(keys).size);
  });

  test('depends on the seed alone', () => {
    expect(dataSet(settings, 5).objects).toEqual(dataSet(settings, 5).objects);
    expect(dataSet(settings, 5).objects).not.toEqual(dataSet(settings, 6).objects);
  });
});
