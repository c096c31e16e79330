import { countUpTo } from '../collections/sorted.js';
import { sequence, type Random } from './random.js';

/** Draws places from 0 to `size - 1`. */
export interface Sampler {
  readonly size: number;
  draw(random: Random): number;
  /** Draws without putting back. */
  drawDistinct(count: number, random: Random): Int32Array;
}

export class EvenSampler implements Sampler {
  constructor(readonly size: number) {}

  draw(random: Random): number {
    return random.below(this.size);
  }

  drawDistinct(count: number, random: Random): Int32Array {
    const places = sequence(this.size);
    if (count < this.size) random.shuffle(places, count);
    return places.subarray(0, count);
  }
}

/** Exact for any weights, by inverting their running total. No law is approximated. */
export class WeightedSampler implements Sampler {
  readonly size: number;
  private readonly totals: Float64Array;

  constructor(private readonly weights: Float64Array) {
    let total = 0;
    this.size = weights.length;
    this.totals = weights.map((weight) => (total += weight));
  }

  draw(random: Random): number {
    return countUpTo(this.totals, random.fraction() * this.totals[this.size - 1]);
  }

  /** Each place waits an exponential time at its weight's rate, and the earliest win. */
  drawDistinct(count: number, random: Random): Int32Array {
    const places = sequence(this.size);
    if (count === this.size) return places;
    const waits = this.weights.map((weight) => -Math.log1p(-random.fraction()) / weight);
    const latest = waits.toSorted()[count - 1];
    return places.filter((place) => waits[place] <= latest).subarray(0, count);
  }
}
