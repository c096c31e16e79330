import { orderedBy } from '../../collections/radix-order.js';
import type { ClassObject } from '../../indexes/classes/class-index.js';
import { Random, sequence } from '../../sampling/random.js';
import type { FileData, Objects } from './scenario.js';
import type { LoadOrder } from './settings.js';

export interface DataSet {
  /** In the order of loading. */
  readonly objects: Objects;
  /** The keys that generated queries choose from, in ascending order. */
  readonly keyCount: number;
  keyAt(place: number): number;
  /** The class and key of a new object that is like the loaded ones. */
  drawObject(random: Random): Omit<ClassObject, 'oid'>;
  /** A new key for an object of a class. */
  drawKey(classId: number, random: Random): number;
}

export function fileDataSet({ objects, order }: FileData, seed: number): DataSet {
  const { classes, keys, oids } = objects;
  const domain = keys.toSorted().filter((key, at, sorted) => at === 0 || key !== sorted[at - 1]);
  const places = order ? loadOrder(objects, order, seed) : sequence(keys.length);
  return {
    objects: {
      classes: gather(classes, places),
      keys: gather(keys, places),
      oids: oids.map((_, at) => oids[places[at]]),
    },
    keyCount: domain.length,
    keyAt: (place) => domain[place],
    drawKey: (_, random) => keys[random.below(keys.length)],
    drawObject(random) {
      const place = random.below(keys.length);
      return { classId: classes[place], key: keys[place] };
    },
  };
}

export function gather(column: Int32Array, places: Int32Array): Int32Array {
  const gathered = new Int32Array(places.length);
  for (let at = 0; at < places.length; at++) gathered[at] = column[places[at]];
  return gathered;
}

/** The places of the objects in the order of loading. Ties are broken at random. */
export function loadOrder(
  { classes, keys }: Omit<Objects, 'oids'>,
  order: LoadOrder,
  seed: number,
): Int32Array {
  const places = sequence(keys.length);
  const random = new Random(seed, 'order');
  random.shuffle(places);
  if (order === 'random') return places;
  let column = order === 'by-class' ? classes : keys;
  if (order === 'by-key') {
    const distinct = [...new Set(keys)];
    random.shuffle(distinct);
    const turns = new Map(distinct.map((key, turn) => [key, turn]));
    column = keys.map((key) => turns.get(key) ?? 0);
  }
  return orderedBy(places, column);
}
