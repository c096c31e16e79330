/** Objects in the orders and shapes that are hard for some class index. */
import { sequence } from '../../../sampling/random.js';
import { span } from '../../../storage/storage.test-kit.js';
import { ALL_KEYS, classesOf } from './terms.test-kit.js';

const binary = (classes) => span(0, classes - 1).map((at) => Math.ceil(at / 2) - 1);
const chain = (classes) => span(-1, classes - 2);
const star = (classes) => [-1, ...Array(classes - 1).fill(0)];

/** Each class has half the objects of the one before. */
const halving = ({ random, c }) => Math.min(c - 1, Math.clz32(random.below(2 ** 30)) - 2);
const evenly = ({ random, c }) => random.below(c);
const anyKey = ({ random, n }) => random.below(n);

/** `classId` and `key` give the object at a place in the order of insertion. */
export const HARD_INPUTS = {
  'shuffled keys': { parents: binary(7), key: anyKey },
  'rising keys': { parents: binary(7), key: ({ at }) => at },
  'rising keys with appending splits': { parents: binary(7), key: ({ at }) => at, split: 'append' },
  'falling keys': { parents: binary(7), key: ({ at, n }) => n - at },
  'alternating keys': {
    parents: binary(7),
    key: ({ at, n }) => (at % 2 === 0 ? at / 2 : n - (at + 1) / 2),
  },
  'equal keys': { parents: binary(3), key: () => 0 },
  'hot keys among falling ones': {
    parents: binary(3),
    key: ({ at, n, random }) => (at < n / 2 ? random.below(4) * Math.floor(n / 8) : n - at),
  },
  'disjoint classes': {
    parents: star(10),
    key: ({ classId, n, c, random }) => Math.floor((classId * n + random.below(n)) / c),
  },
  'classes that arrive one by one': {
    parents: chain(6),
    classId: ({ at, n, c }) => Math.floor((at * c) / n),
    key: ({ at }) => at,
  },
  'keys that rise towards those of another class': {
    parents: star(5),
    classId: ({ at, n, c, random }) => (at < n / 2 ? 0 : 1 + random.below(c - 1)),
    key: ({ at, n }) => (at + n / 2) % n,
  },
  'skewed classes': { parents: binary(12), classId: halving, key: anyKey },
  'a deep hierarchy': { parents: chain(16), key: anyKey },
  'a wide hierarchy': {
    parents: star(40),
    key: ({ random, n }) => random.below(Math.ceil(n / 25)),
  },
};

export function objectsOf({ parents, classId: classOf = evenly, key: keyOf }, n, random) {
  return span(0, n - 1).map((at) => {
    const place = { at, n, c: parents.length, random };
    const classId = classOf(place);
    return { classId, key: keyOf({ ...place, classId }), oid: at + 1 };
  });
}

/** A sixteenth of the objects stay, all over the keys, so that no page empties by itself. */
export function thinOut(objects, random) {
  const places = sequence(objects.length);
  random.shuffle(places);
  const shuffled = Array.from(places, (at) => objects[at]);
  const staying = Math.ceil(objects.length / 16);
  return { left: shuffled.slice(0, staying), doomed: shuffled.slice(staying) };
}

/** A class, a subtree, scattered classes and all. */
function classSetsOf(hierarchy, random) {
  const all = classesOf(hierarchy);
  const top = random.pick(all);
  const scattered = all.filter((classId) => classId === top || random.below(2) === 0);
  return [[top], hierarchy.subtree(top), scattered, all];
}

/** Points, short and long ranges. */
export function queriesOn(objects, hierarchy, random) {
  return [0, 0, 0, 20, 20, objects.length / 4, Infinity].flatMap((width) => {
    const sets = classSetsOf(hierarchy, random);
    const low = random.pick(objects).key;
    return sets.map((classes) => ({ classes, low, high: low + width }));
  });
}

/** Short and longer listings in both directions, from an end of all keys and from within them. */
export function listingsOn(objects, hierarchy, random) {
  const ranges = (key) => [
    ALL_KEYS,
    { low: key, high: Infinity },
    { low: -Infinity, high: key },
    { low: key, high: key + random.pick([0, 20]) },
  ];
  return [false, true].flatMap((isDescending) =>
    ranges(random.pick(objects).key).flatMap((range) =>
      classSetsOf(hierarchy, random).map((classes) => ({
        classes,
        ...range,
        limit: random.pick([1, 5, 40]),
        isDescending,
      })),
    ),
  );
}
