/**
 * Generates objects in three steps:
 *
 * 1. The overlap decides which keys each class may have.
 * 2. The class sizes decide how many objects each class gets. Except under `independent`, every
 *    allowed pair of class and key gets one before any gets a second, which can overrule them.
 * 3. The distribution decides, among a class's keys, which get its objects.
 */
import { apportion, apportionAround } from '../../sampling/apportion.js';
import { Random, sequence } from '../../sampling/random.js';
import { EvenSampler, WeightedSampler, type Sampler } from '../../sampling/samplers.js';
import { DEFAULT_SKEW } from '../workloads/skew.js';
import { gather, loadOrder, type DataSet } from './data-set.js';
import type { GeneratedData } from './scenario.js';
import { DEFAULT_SHARE } from './settings.js';

/** The keys that a class may have. */
interface KeyPool {
  readonly sampler: Sampler;
  keyAt(place: number): number;
}

/** The normal law's keys span this many standard deviations. */
const NORMAL_SPAN = 6;

/** Steps 1 and 2. `pairs` are how many keys of each class must have an object. */
function shareOut(
  data: GeneratedData,
  seed: number,
): { pools: KeyPool[] } & Record<'weights' | 'pairs' | 'sizes', number[]> {
  const pools = keyPools(data, new Random(seed, 'overlap'));
  const weights = data.classWeights.map((weight, classId) =>
    pools[classId].sampler.size > 0 ? weight : 0,
  );
  const pairs = pools.map(({ sampler }, classId) =>
    data.overlap === 'independent' || weights[classId] === 0 ? 0 : sampler.size,
  );
  return { pools, weights, pairs, sizes: apportionAround(data.objects, weights, pairs) };
}

/** The objects that each class gets, without generating them. */
export function generatedSizes(data: GeneratedData, seed: number): number[] {
  return shareOut(data, seed).sizes;
}

export function generate(data: GeneratedData, seed: number): DataSet {
  const { pools, weights, pairs, sizes } = shareOut(data, seed);
  const random = new Random(seed, 'keys');
  const classes = new Int32Array(data.objects);
  const keys = new Int32Array(data.objects);
  let next = 0;
  for (const [classId, size] of sizes.entries()) {
    const pool = pools[classId];
    const end = next + size;
    const distinct = Math.min(size, pairs[classId]);
    classes.fill(classId, next, end);
    if (distinct > 0) {
      for (const place of pool.sampler.drawDistinct(distinct, random))
        keys[next++] = pool.keyAt(place);
    }
    while (next < end) keys[next++] = pool.keyAt(pool.sampler.draw(random));
  }

  const places = loadOrder({ classes, keys }, data.order, seed);
  const classSampler = new WeightedSampler(Float64Array.from(weights));
  function drawKey(classId: number, stream: Random): number {
    // A migration or a file may have put an object into a class that has no keys of its own.
    const pool = pools[pools[classId].sampler.size > 0 ? classId : classSampler.draw(stream)];
    return pool.keyAt(pool.sampler.draw(stream));
  }
  return {
    objects: {
      classes: gather(classes, places),
      keys: gather(keys, places),
      oids: sequence(data.objects, 1),
    },
    keyCount: data.keys,
    keyAt: (place) => place + 1,
    drawKey,
    drawObject(stream) {
      const classId = classSampler.draw(stream);
      return { classId, key: drawKey(classId, stream) };
    },
  };
}

function keyPools(data: GeneratedData, random: Random): KeyPool[] {
  if (data.overlap === 'complete' || data.overlap === 'independent') {
    const everyKey = poolOf(data, data.keys, (place) => place + 1);
    return data.classWeights.map(() => everyKey);
  }
  const lists = data.overlap === 'partial' ? partialKeys(data, random) : disjointKeys(data, random);
  return lists.map((keys) => poolOf(data, keys.length, (place) => keys[place]));
}

function partialKeys(data: GeneratedData, random: Random): number[][] {
  const { classWeights, share = DEFAULT_SHARE } = data;
  const lists = classWeights.map((): number[] => []);
  const populated = [...classWeights.keys()].filter((classId) => classWeights[classId] > 0);
  const holders = Math.max(1, Math.round(share * populated.length));
  for (let key = 1; key <= data.keys; key++) {
    random.shuffle(populated, holders);
    for (let at = 0; at < holders; at++) lists[populated[at]].push(key);
  }
  return lists;
}

function disjointKeys(data: GeneratedData, random: Random): Int32Array[] {
  const keys = sequence(data.keys, 1);
  if (!data.contiguous) random.shuffle(keys);
  let taken = 0;
  return apportion(data.keys, data.classWeights).map((count) =>
    keys.subarray(taken, (taken += count)),
  );
}

function poolOf(data: GeneratedData, size: number, keyAt: (place: number) => number): KeyPool {
  if (data.distribution === 'uniform') return { sampler: new EvenSampler(size), keyAt };
  const weights = new Float64Array(size).map((_, place) => keyWeight(data, keyAt(place)));
  return { sampler: new WeightedSampler(weights), keyAt };
}

function keyWeight(
  { distribution, keys, skew = DEFAULT_SKEW }: GeneratedData,
  key: number,
): number {
  if (distribution === 'zipf') return key ** -skew;
  const deviations = (key - (keys + 1) / 2) / (keys / NORMAL_SPAN);
  return Math.exp(-(deviations ** 2) / 2);
}
