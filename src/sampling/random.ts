import seedrandom from 'seedrandom';

/** Past this, 32 random bits would favour some outcomes measurably. */
const SHORT_DRAW_LIMIT = 2 ** 22;

/** One random stream. Each purpose has its own, so that no draw disturbs those of another. */
export class Random {
  private readonly generator: seedrandom.PRNG;

  constructor(seed: number, ...purpose: string[]) {
    this.generator = seedrandom.alea(JSON.stringify([seed, ...purpose]));
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    return this.generator.double();
  }

  /** A whole number from 0 to `bound - 1`. */
  below(bound: number): number {
    return Math.floor((bound > SHORT_DRAW_LIMIT ? this.fraction() : this.generator()) * bound);
  }

  /** From a normal law, drawn again until it lies from 0 up to 1. By the Box-Muller transform. */
  bell(mean: number, deviation: number): number {
    for (;;) {
      const radius = Math.sqrt(-2 * Math.log1p(-this.fraction()));
      const value = mean + deviation * radius * Math.cos(2 * Math.PI * this.fraction());
      if (value >= 0 && value < 1) return value;
    }
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.below(items.length)];
  }

  /** Makes the first `count` items a uniform sample in random order, whatever the order before. */
  shuffle(items: Int32Array | number[], count = items.length): void {
    for (let at = 0; at < count; at++) {
      const other = at + this.below(items.length - at);
      const item = items[other];
      items[other] = items[at];
      items[at] = item;
    }
  }
}

/** The whole numbers from `first` on. */
export function sequence(length: number, first = 0): Int32Array {
  const numbers = new Int32Array(length);
  for (let at = 0; at < length; at++) numbers[at] = first + at;
  return numbers;
}
