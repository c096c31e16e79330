/** The objects of a path in memory, as a bulk load and a check see them. */
import { getOrCreate } from '../../collections/maps.js';
import { NULL, stepsBetween, type Change } from './path.js';

/** Each step's objects with their values. */
export type Contents = readonly ReadonlyMap<number, readonly number[]>[];

/** The objects and values that exist after a load, whose changes are all inserts. */
export function contentsAfter(load: readonly Change[], length: number): Contents {
  const contents = stepsBetween(1, length).map(() => new Map<number, number[]>());
  for (const { step, object, added } of load) {
    const values = getOrCreate(contents[step - 1], object, () => []);
    if (added !== NULL) values.push(added);
  }
  return contents;
}

/** Shows `visit` each object of class `step` with each distinct value that it reaches at `to`. */
export function visitReached(
  contents: Contents,
  step: number,
  to: number,
  visit: (object: number, value: number) => void,
): void {
  for (const [object, values] of contents[step - 1]) {
    let reached = values;
    for (let at = step; at < to; at++) {
      const valuesOf = (one: number): readonly number[] => contents[at].get(one) ?? [];
      reached =
        reached.length === 1 ? valuesOf(reached[0]) : [...new Set(reached.flatMap(valuesOf))];
    }
    for (const value of reached) visit(object, value);
  }
}
