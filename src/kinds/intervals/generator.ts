import type { Random } from '../../sampling/random.js';
import type { GeneratedData, ItemLaw } from '../plane/scenario.js';

export const LENGTH_LAWS = ['fixed', 'uniform', 'exponential', 'pareto', 'nested'] as const;

export interface IntervalRecipe {
  readonly starts: 'uniform' | 'normal' | 'even';
  readonly lengths: (typeof LENGTH_LAWS)[number];
  readonly length: number;
  readonly long: number;
}

/** Multiples of the recipe's length, from a fraction. Pareto's law makes each doubling half as likely. */
const LENGTHS = {
  fixed: () => 1,
  uniform: (fraction) => 2 * fraction,
  exponential: (fraction) => -Math.log1p(-fraction),
  pareto: (fraction) => 1 / (1 - fraction),
} satisfies Record<string, (fraction: number) => number>;

/** A long interval starts in the first tenth of the keys, and ends in the last. */
const MARGIN = 0.1;

/** An interval that would pass the last key ends there. Nested ones are centred on the middle key. */
export function intervalLaw({ objects, keys, recipe }: GeneratedData<IntervalRecipe>): ItemLaw {
  function startOf(random: Random, place = random.below(objects)): number {
    if (recipe.starts === 'even') return place / Math.max(1, objects);
    return recipe.starts === 'normal' ? random.bell(0.5, 1 / 6) : random.fraction();
  }
  return (random, place) => {
    if (place !== undefined && place < recipe.long) {
      return [1 + random.below(keys * MARGIN), keys - random.below(keys * MARGIN)];
    }
    if (recipe.lengths === 'nested') {
      const margin = Math.floor((keys / 2) * startOf(random, place));
      return [1 + margin, keys - margin];
    }
    const low = 1 + Math.floor(keys * startOf(random, place));
    return [
      low,
      Math.min(keys, low + Math.round(recipe.length * LENGTHS[recipe.lengths](random.fraction()))),
    ];
  };
}
