/** A step's operations, drawn or replayed. The first may be a warm-up, which is not counted. */
import * as z from 'zod';
import { sumOf } from '../../collections/sum.js';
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
  /** Asks for a row for each part. */
  readonly partNames?: readonly string[];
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
  /** A part for each operation, in random order. A delete waits while `isEmpty`. */
  readonly turns: (isEmpty: () => boolean) => Iterable<DrawnStep<Part>['parts'][number]>;
  readonly randomFor: (purpose: string) => Random;
}

/** The warm-up has streams of its own, so that it disturbs no draw of the counted operations. */
export function* drawPhases<Part extends Operation, Op extends Operation>(
  { stream, parts, warmup, partNames }: DrawnStep<Part>,
  seed: number,
  draw: (phase: Phase<Part>) => Iterable<Op>,
): Generator<Op> {
  const phases = { warmup, workload: parts.map(({ count }) => count) };
  for (const [phase, counts] of Object.entries(phases)) {
    if (!counts) continue;
    const randomFor = (purpose: string): Random => new Random(seed, phase, stream, purpose);
    let group = 0;
    function* turns(isEmpty: () => boolean): Generator<(typeof parts)[number]> {
      const waits = (at: number): boolean => parts[at].op === 'delete' && isEmpty();
      for (group of interleave(counts ?? [], randomFor('parts'), waits)) yield parts[group];
    }
    const operations = draw({ turns, randomFor });
    if (partNames) for (const operation of operations) yield { ...operation, group };
    else yield* operations;
  }
}

/** Each place of `counts` as often as it says, in random order, but none while it `waits`. */
function* interleave(
  counts: readonly number[],
  random: Random,
  waits: (place: number) => boolean,
): Generator<number> {
  if (counts.length === 1) {
    for (let left = counts[0]; left > 0; left--) yield 0;
    return;
  }
  const remaining = [...counts];
  for (let left = sumOf(remaining); left > 0; left--) {
    const tickets = remaining.map((count, at) => (waits(at) ? 0 : count));
    let ticket = random.below(sumOf(tickets));
    const drawn = tickets.findIndex((count) => (ticket -= count) < 0);
    remaining[drawn]--;
    yield drawn;
  }
}
