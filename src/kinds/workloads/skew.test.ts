import { describe, expect, test } from 'vitest';
import { kindNamed } from '../all.js';
import { chanceOf, zipf } from '../../sampling/chi-square.test-kit.js';
import { planOf, refusalOf, rowsOf } from '../../run/spec.test-kit.js';

const CLASSES = 'data: {objects: 100, keys: 20}\nindexes: [ch-tree]';
const PATHS = 'kind: paths\ndata: {objects: 20, sharing: 1}\nindexes: [multiindex]';
const INTERVALS = 'kind: intervals\ndata: {objects: 50, keys: 20}\nindexes: [interval-tree]';
const POINTS = 'kind: points\ndata: {objects: 50, keys: 20}\nindexes: [x-btree]';
const FROM_FILE = 'data: {file: objects.csv}\nindexes: [ch-tree]';
const names = Array.from({ length: 20 }, (_, at) => `${at < 15 ? 'A' : 'by-size'},name${at}\n`);
const FILES = {
  'objects.csv': `class,key\n${names.join('')}A,name0\n`,
  'plain.csv': 'class,key\nA,1\nA,1\nA,1\nB,2\n',
};

const specOf = (head, workload, name = 'w') => `${head}\nworkloads: {${name}: {${workload}}}`;

function queriesOf(head, workload, name) {
  const [{ kind, scenario }] = planOf(specOf(head, `count: 4000, ${workload}`, name), FILES).builds;
  return [...kindNamed(kind).start(scenario).operations(0)].filter(({ op }) => op === 'query');
}

/** Each distinct value with its count, the most frequent first. */
function ranked(values) {
  const counts = new Map();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((one, other) => other[1] - one[1]);
}

const countsOf = (values) => ranked(values).map(([, count]) => count);
const hottest = (values, count) =>
  ranked(values)
    .slice(0, count)
    .map(([value]) => value);
const low = (query) => query.low;
const value = ({ requests }) => requests[0].predicates.at(-1).value;
const target = ({ group }) => group;

describe('distribution: zipf', () => {
  test.each([
    ['type: point, $', CLASSES, low],
    ['type: point, $', FROM_FILE, low],
    ['type: mixed, parts: [{type: point, $, weight: 9}, {type: insert}]', CLASSES, low],
    ['type: simple, $', PATHS, value],
    ['type: complex, $', PATHS, value],
    ['type: general, $', PATHS, value],
    ['type: stab, $', INTERVALS, ({ bottom }) => bottom],
    ['type: three-sided, width: 1%, $', POINTS, ({ left }) => left],
  ])("%s fits Zipf's law, and is answered", (workload, head, keyOf) => {
    const skewed = workload.replace('$', 'distribution: zipf, skew: 1.2');
    const counts = countsOf(queriesOf(head, skewed).map(keyOf));
    expect(counts).toHaveLength(20);
    expect(chanceOf(counts, zipf(20, 1.2))).toBeGreaterThan(0.001);
    for (const wrong of [0, 1, 1.4]) expect(chanceOf(counts, zipf(20, wrong))).toBeLessThan(0.001);
    expect(rowsOf(specOf(head, `${skewed}, count: 20`), FILES)[0].results).toBeGreaterThan(0);
  });

  const WIDE = 'data: {objects: 10, keys: 1000000000}\nindexes: [ch-tree]';
  const hotKeys = (head, name, skew = 1) =>
    hottest(queriesOf(head, `type: point, distribution: zipf, skew: ${skew}`, name).map(low), 40);

  test('hot keys are spread over the domain', () => {
    const quarters = countsOf(hotKeys(WIDE).map((key) => Math.ceil(key / 2.5e8)));
    expect(quarters).toHaveLength(4);
    expect(chanceOf(quarters, [1, 1, 1, 1])).toBeGreaterThan(0.001);
  });

  test('they follow from the seed, not from the workload or the skew', () => {
    const first = hotKeys(WIDE, 'one', 1.5).slice(0, 3);
    expect(hotKeys(WIDE, 'other', 2).slice(0, 3)).toEqual(first);
    expect(hotKeys(`seed: 2\n${WIDE}`, 'one', 1.5)).not.toContain(first[0]);
  });

  test('a range holds the key that a point query draws, and fits the domain', () => {
    const keys = queriesOf(CLASSES, 'type: point, distribution: zipf').map(low);
    const ranges = queriesOf(CLASSES, 'type: range, range: 25%, distribution: zipf');
    expect(ranges.every(({ low, high }, at) => low <= keys[at] && keys[at] <= high)).toBe(true);
    expect(ranges.every(({ low, high }) => low >= 1 && high === low + 4 && high <= 20)).toBe(true);
    expect(new Set(ranges.map(low)).size).toBe(16);
  });
});

describe('popular classes', () => {
  const sized = (data) => `hierarchy: {classes: 4}\ndata: {${data}}\nindexes: [ch-tree]`;
  const SIZED = sized('objects: 100, classSizes: {c1: 5, c2: 1, c3: 4}');

  test.each([
    [SIZED, 'scope: subtree', { 0: 5, 2: 4, 1: 1 }],
    [SIZED, 'level: 2', { 2: 4, 1: 1 }],
    // Every class must have every key, which overrules the sizes.
    [sized('objects: 40, keys: 10, overlap: complete, classSizes: doubling'), '', [1, 1, 1, 1]],
    [FROM_FILE.replace('objects', 'plain'), '', [3, 1]],
  ])('by-size follows the objects that are loaded: %#', (head, more, sizes) => {
    const drawn = ranked(queriesOf(head, `type: point, target: by-size, ${more}`).map(target));
    expect(drawn).toHaveLength(Object.keys(sizes).length);
    const [counts, weights] = [drawn.map(([, count]) => count), drawn.map(([id]) => sizes[id])];
    expect(chanceOf(counts, weights)).toBeGreaterThan(0.001);
  });

  test('a class named by-size is still that class', () => {
    const spec = specOf(FROM_FILE, 'type: range, range: 100%, target: by-size');
    expect(rowsOf(spec, FILES)[0].results).toBe(5);
  });

  test("targetSkew fits Zipf's law, with the same hot classes in every workload", () => {
    const [one, other] = ['one', 'other'].map((name) =>
      queriesOf(CLASSES, 'type: point, targetSkew: 1.5', name).map(target),
    );
    expect(chanceOf(countsOf(one), zipf(10, 1.5))).toBeGreaterThan(0.001);
    expect(chanceOf(countsOf(one), zipf(10, 1.3))).toBeLessThan(0.001);
    expect(hottest(other, 3)).toEqual(hottest(one, 3));
    expect(hottest(one, 3)).not.toEqual([0, 1, 2]);
  });

  test.each([
    [SIZED, 'target: by-size, level: 3', /target: no class on level 3 has objects/],
    [SIZED, 'target: by-size, classes: 2', /target: it does not go with "classes"/],
    [SIZED, 'target: c2, level: 2', /level: it does not go with a named "target"/],
    [SIZED, 'target: by-size, targetSkew: 1', /targetSkew: it skews the draw of a random/],
    [SIZED, 'classes: 2, targetSkew: 1', /targetSkew: it does not go with "classes"/],
    ['method: model', 'targetSkew: 1', /the model prices only/],
  ])('refuses what has no meaning: %#', (head, more, message) => {
    expect(refusalOf(specOf(head, `type: point, ${more}`))).toMatch(message);
  });
});

test('a skew that can have no effect is refused or noted', () => {
  expect(refusalOf(specOf(POINTS, 'type: two-sided, distribution: zipf'))).toMatch(
    /distribution: a two-sided query always lies in the top right corner/,
  );
  expect(refusalOf(specOf(CLASSES, 'type: mixed, skew: 1, parts: [{type: point}]'))).toMatch(
    /skew: each part has its own/,
  );
  const notesOf = (head, more) => planOf(specOf(head, `type: point, ${more}`)).notes.join();
  expect(notesOf(CLASSES, 'skew: 2')).toMatch(/only where its distribution is zipf/);
  expect(notesOf('method: model', 'distribution: zipf')).toMatch(/prices all keys alike/);
});
