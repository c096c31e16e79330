/** A step's operations, drawn or replayed. The first may be a warm-up, which is not counted. */
import * as z from 'zod';
import type { Operation } from '../../indexes/contract.js';
import { Random } from '../../sampling/random.js';
import { MOST_OBJECTS } from '../data/settings.js';
import { refusing } from './refused-keys.js';

/** A step whose operations are drawn at random: `count` of each part. */
export interface DrawnStep<Part extends Operation> {
  readonly source: 'generator';
  /** Names the step's random streams. */
  readonly stream: string;
  /** A query with a `skew` draws its keys by Zipf's law, with that exponent. */
  readonly parts: readonly (Part & { readonly count: number; readonly skew?: number })[];
  /** How many more of each part run first. */
  readonly warmup?: readonly number[];
}

export interface ReplayedStep<Row extends Operation> {
  readonly source: 'file';
  readonly path: string;
  readonly rows: readonly Row[];
  /** How many of the rows are not counted. */
  readonly warmup?: number;
}

export const warmupCount = z.int().min(0).max(MOST_OBJECTS).optional();

/** The schema of a workload that passes once over all the data, and so takes no `warmup`. */
export function onePass<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<Shape, z.core.$strict> {
  const reason =
    'this workload passes once over all the data, so it has no steady state to warm up to. Remove the key.';
  return refusing(['warmup'], reason, shape);
}

/** The warm-up of a drawn step, or its counted operations. */
export interface Phase<Part extends Operation> {
  readonly parts: DrawnStep<Part>['parts'];
  readonly randomFor: (purpose: string) => Random;
}

/** The warm-up has streams of its own, so that it disturbs no draw of the counted operations. */
export function* drawPhases<Part extends Operation, Op>(
  { stream, parts, warmup }: DrawnStep<Part>,
  seed: number,
  draw: (phase: Phase<Part>) => Iterable<Op>,
): Generator<Op> {
  if (warmup) {
    yield* draw({
      parts: parts.map((part, at) => ({ ...part, count: warmup[at] })),
      randomFor: (purpose) => new Random(seed, 'warmup', stream, purpose),
    });
  }
  yield* draw({ parts, randomFor: (purpose) => new Random(seed, 'workload', stream, purpose) });
}
