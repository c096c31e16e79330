/** The terms of the bounds in Ramaswamy (1995), for the columns that set a cost against its bound. */
import * as z from 'zod';
import type { Operation } from './contract.js';
import type { Figures } from '../columns/measures.js';

export interface Terms {
  /** n/B: the blocks that the items would fill. */
  readonly blocks: number;
  /** t/B: the blocks that the answer would fill. */
  readonly answer: number;
  readonly B: number;
  /** To the base B, and to the base 2. No logarithm is below 1. */
  readonly logBn: number;
  readonly logn: number;
  readonly logB: number;
  readonly loglogB: number;
  readonly logStarB: number;
}

/** Each is what stands inside a theorem's O(...). */
export interface Bounds {
  readonly query: (terms: Terms) => number;
  readonly space: (terms: Terms) => number;
  readonly update?: (terms: Terms) => number;
}

/** The lower bounds of Proposition 4.1.3, and a B+-tree's update. */
export const OPTIMAL: Required<Bounds> = {
  query: ({ logBn, answer }) => logBn + answer,
  space: ({ blocks }) => blocks,
  update: ({ logBn }) => logBn,
};

/** Theorem 4.2.4. */
export const METABLOCK: Required<Bounds> = {
  ...OPTIMAL,
  update: ({ logBn, B }) => logBn + logBn ** 2 / B,
};

/** Lemma 5.1.4. */
export const THREE_SIDED_METABLOCK: Required<Bounds> = {
  ...METABLOCK,
  query: ({ logBn, logB, answer }) => logBn + logB + answer,
};

/** Lemma 5.1.1: a page or two on each level of a binary tree. */
export const BINARY_PATH: Required<Bounds> = {
  ...OPTIMAL,
  query: ({ logn, answer }) => logn + answer,
};

export const countBounds = z
  .boolean()
  .optional()
  .describe('Adds the columns that set its costs against its bounds');

export function log2(number: number): number {
  return Math.max(1, Math.log2(number));
}

/** How many times the logarithm must be taken to reach 1. */
export function logStar(number: number): number {
  return number <= 2 ? 1 : 1 + logStar(Math.log2(number));
}

/** Follows how many items an index holds, to give the bound on each of its operations. */
export class BoundKeeper {
  items = 0;
  private readonly ofB: Pick<Terms, 'B' | 'logB' | 'loglogB' | 'logStarB'>;

  constructor(
    private readonly bounds: Bounds,
    B: number,
  ) {
    this.ofB = { B, logB: log2(B), loglogB: log2(log2(B)), logStarB: logStar(B) };
  }

  boundOf({ op }: Operation, results: number): number {
    return (op === 'query' ? this.bounds.query : this.bounds.update)?.(this.terms(results)) ?? NaN;
  }

  figures(pages: number): Figures {
    return { space_ratio: pages / this.bounds.space(this.terms(0)) };
  }

  /** Roughly how many times an item will be stored. */
  copies(items: number): number {
    const terms = this.terms(0, items);
    return this.bounds.space(terms) / terms.blocks;
  }

  private terms(results: number, items = this.items): Terms {
    const { B, logB, loglogB, logStarB } = this.ofB;
    const logn = log2(items);
    return {
      B,
      logB,
      loglogB,
      logStarB,
      logn,
      logBn: Math.max(1, logn / logB),
      blocks: Math.max(1, items / B),
      answer: results / B,
    };
  }
}
