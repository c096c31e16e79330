import { orderedBy } from '../../collections/radix-order.js';
import { Random, sequence } from '../../sampling/random.js';

export const LOAD_ORDERS = ['random', 'sorted', 'reversed', 'alternating'] as const;

export type LoadOrder = (typeof LOAD_ORDERS)[number];

/** The places of the items in the order of loading, by their first coordinates. Ties are broken at random. */
export function loadOrder(xs: Int32Array, order: LoadOrder, seed: number): Int32Array {
  const shuffled = sequence(xs.length);
  new Random(seed, 'order').shuffle(shuffled);
  if (order === 'random') return shuffled;
  const places = orderedBy(shuffled, xs);
  if (order === 'sorted') return places;
  if (order === 'reversed') return places.reverse();
  // The least, the greatest, the next least, and so on to the middle.
  return places.map((_, at) => places[at % 2 === 0 ? at / 2 : places.length - (at + 1) / 2]);
}
