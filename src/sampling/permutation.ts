import type { Random } from './random.js';

const ROUNDS = 8;
/** Narrower halves would favour some orders. */
const LEAST_HALF_BITS = 4;

/**
 * A random order of the places from 0 to `size - 1`, for sizes up to 2^32, without a table. A Feistel
 * network shuffles all numbers of some even width, and is applied again until one is in range.
 */
export class Permutation {
  private readonly halfBits: number;
  private readonly roundKeys: readonly number[];

  constructor(
    private readonly size: number,
    random: Random,
  ) {
    this.halfBits = Math.max(LEAST_HALF_BITS, Math.ceil((32 - Math.clz32(size - 1)) / 2));
    this.roundKeys = Array.from({ length: ROUNDS }, () => random.below(2 ** 32));
  }

  at(place: number): number {
    let moved = this.shuffled(place);
    while (moved >= this.size) moved = this.shuffled(moved);
    return moved;
  }

  private shuffled(number: number): number {
    const mask = (1 << this.halfBits) - 1;
    let [left, right] = [number >>> this.halfBits, number & mask];
    for (const key of this.roundKeys)
      [left, right] = [right, left ^ (scramble(right ^ key) & mask)];
    return ((left << this.halfBits) | right) >>> 0;
  }
}

/** MurmurHash3's finaliser: each bit of the input sways every bit of the output. */
function scramble(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
