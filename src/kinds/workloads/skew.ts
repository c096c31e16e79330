/** Queries that favour some keys, by Zipf's law. */
import * as z from 'zod';
import { getOrCreate } from '../../collections/maps.js';
import { Permutation } from '../../sampling/permutation.js';
import { Random } from '../../sampling/random.js';
import { drawZipf } from '../../sampling/zipf.js';
import type { PlanContext } from '../kind.js';

export const DEFAULT_SKEW = 1;

export const zipfExponent = z.number().min(0).max(10).optional();

/** The keys of each query type that has a place among the keys. */
export const SKEW_KEYS = {
  distribution: z
    .enum(['uniform', 'zipf'])
    .optional()
    .describe('Where queries fall among the keys'),
  skew: zipfExponent.describe("The exponent of Zipf's law; by default 1"),
};

export interface SkewSetting {
  readonly distribution?: string;
  readonly skew?: number;
}

/** The exponent of a skewed query, and nothing for any other operation. */
export function planSkew(
  { distribution, skew }: SkewSetting,
  workload: string,
  context: PlanContext,
): number | undefined {
  if (distribution === undefined || distribution === 'uniform') {
    if (skew !== undefined)
      context.note(
        `"skew" in the workload ${workload} has an effect only where its distribution is zipf`,
      );
    return undefined;
  }
  if (context.isModelled)
    context.note(
      `the model prices all keys alike, whatever the distribution of the workload ${workload}`,
    );
  return skew ?? DEFAULT_SKEW;
}

/** Which keys are hot follows from the seed alone, so all workloads and streams agree on it. */
export class HotKeys {
  private readonly orders = new Map<string, Permutation>();

  constructor(private readonly seed: number) {}

  /** A place among the `count` keys of a domain. Each domain has hot keys of its own. */
  draw(domain: string, count: number, skew: number, random: Random): number {
    const order = getOrCreate(
      this.orders,
      `${domain} ${count}`,
      () => new Permutation(count, new Random(this.seed, 'hot keys', domain)),
    );
    return order.at(drawZipf(count, skew, random) - 1);
  }

  /**
   * The first of `length` places that hold a drawn key. The key lies as far along the run as along
   * the domain, so every run fits, and none pile up at the ends as centred ones would.
   */
  drawRunStart(count: number, length: number, skew: number, random: Random): number {
    const place = this.draw('keys', count, skew, random);
    return place - Math.ceil((place * (length - 1)) / count);
  }
}
