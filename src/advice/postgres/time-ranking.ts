/** From given times to the design that is advised. Nothing here reads a clock. */
import { leastBy } from '../../collections/least.js';
import { meanOf } from '../../collections/statistics.js';
import { sumOf } from '../../collections/sum.js';
import { marginOf, type Figure } from '../scores.js';
import { isAllowed, isPlain, MAY_CHANGE, needsOf, type Design, type MayChange } from './designs.js';

/** What may befall the queries once the advice has been followed. */
export const CLIFFS = {
  'class-added': 'with a class added',
  root: 'on the root',
  'long-list': 'with over 100 classes',
  'long-interval': 'with one long interval added',
  prepared: 'as prepared statements',
} as const;
export type Cliff = keyof typeof CLIFFS;

export interface Timed {
  readonly design: Design;
  readonly pages: number;
  /** `turns` has the mean milliseconds of an operation in each turn. A slow design may stop early. */
  readonly workloads: readonly { readonly weight: number; readonly turns: readonly number[] }[];
  /** The reads from disk for an operation, where the pool is smaller than the data. */
  readonly misses: number;
  /** The milliseconds of a query at each that was tried. */
  readonly cliffs: Partial<Record<Cliff, number>>;
}

export interface Limits {
  readonly mayChange: MayChange;
  readonly mostPages: number;
  readonly mostIndexes: number;
}

export interface Fall {
  readonly cliff: Cliff;
  readonly rival: Timed;
  /** How many times as long as the rival it then takes. */
  readonly factor: number;
}

export interface TimeRanking<Own extends Timed = Timed> {
  /** The winner, the others that could be advised, and then the rest, each from the fastest. */
  readonly entrants: readonly Own[];
  /** What would be advised of the table as it is and the plain indexes. */
  readonly baseline: Own;
  readonly ties: readonly Own[];
  readonly falls: ReadonlyMap<Own, Fall>;
}

/** The price of a page that is not in the pool: about a random read from an SSD. */
export const READ_MS = 0.1;
/** A time this close to the least is a tie, however sure the difference is. */
const TIE = 0.03;
/** A time further off than this is no tie, however unsure the difference is. */
const WIDEST_TIE = 0.08;
const CLIFF_FACTOR = 2;

export function timeOf({ workloads, misses }: Timed): Figure {
  return {
    mean: sumOf(workloads.map(({ weight, turns }) => weight * meanOf(turns))) + READ_MS * misses,
    margin: marginOf(workloads, (at) => workloads[at].turns),
  };
}

/** One's time as a multiple of the other's. What slowed both in the same turn cancels. */
export function ratioOf(one: Timed, other: Timed): Figure {
  const whole = timeOf(other).mean;
  const mean = timeOf(one).mean / whole;
  const margin = marginOf(one.workloads, (at) => {
    const [own, others] = [one, other].map(({ workloads }) => workloads[at].turns);
    return own.slice(0, others.length).map((ms, turn) => ms - mean * others[turn]);
  });
  return { mean, margin: margin / whole };
}

export function fits({ design, pages }: Timed, { mostPages, mostIndexes }: Limits): boolean {
  return pages <= mostPages && design.indexes.length <= mostIndexes;
}

function fasterFirst(one: Timed, other: Timed): number {
  return timeOf(one).mean - timeOf(other).mean;
}

function simplerFirst(one: Timed, other: Timed): number {
  const change = ({ design }: Timed): number =>
    isPlain(design) ? -1 : MAY_CHANGE.indexOf(needsOf(design));
  return (
    change(one) - change(other) ||
    one.design.indexes.length - other.design.indexes.length ||
    fasterFirst(one, other)
  );
}

/** Those that cannot be told from the fastest, the simplest first. */
function leadersOf<Own extends Timed>(some: readonly Own[]): Own[] {
  const [fastest] = some.toSorted(fasterFirst);
  return some
    .filter((own) => {
      const { mean, margin } = ratioOf(own, fastest);
      return own === fastest || mean - 1 <= Math.min(WIDEST_TIE, Math.max(TIE, margin));
    })
    .sort(simplerFirst);
}

/** The worst, if it is over twice as slow as a rival at any cliff. */
function fallOf({ cliffs }: Timed, rivals: readonly Timed[]): Fall | undefined {
  const falls = rivals.flatMap((rival) =>
    (Object.keys(cliffs) as Cliff[]).map((cliff) => ({
      cliff,
      rival,
      factor: (cliffs[cliff] ?? NaN) / (rival.cliffs[cliff] ?? NaN),
    })),
  );
  return leastBy(
    falls.filter(({ factor }) => factor > CLIFF_FACTOR),
    ({ factor }) => -factor,
  );
}

/** One of the designs must be to keep what the table has, which always fits. */
export function rankByTime<Own extends Timed>(
  timed: readonly Own[],
  limits: Limits,
): TimeRanking<Own> {
  const fitting = timed.filter((own) => fits(own, limits));
  const falls = new Map<Own, Fall>();
  // Each plain design has cliffs that another lacks, so it gives way only to one that is as fast.
  const plain = leadersOf(fitting.filter(({ design }) => isPlain(design)));
  const baseline =
    plain.find((own) => own.design.indexes.length === 0 || !fallOf(own, plain)) ?? plain[0];
  const others = fitting.filter(({ design }) => !isPlain(design));
  for (const own of [...plain.slice(0, plain.indexOf(baseline)), ...others]) {
    const fall = fallOf(own, isPlain(own.design) ? plain : [baseline]);
    if (fall) falls.set(own, fall);
  }
  const standing = fitting.filter(
    (own) => isAllowed(own.design, limits.mayChange) && !falls.has(own),
  );
  const leaders = leadersOf(standing.filter((own) => own === baseline || !isPlain(own.design)));
  const [winner] = leaders;
  const ties = [...new Set([...leaders, ...(winner === baseline ? plain : [])])].filter(
    (own) => own !== winner && !falls.has(own),
  );
  const order = [winner, ...standing.toSorted(fasterFirst), ...timed.toSorted(fasterFirst)];
  return { entrants: [...new Set(order)], baseline, ties, falls };
}

/** Those whose cliffs can change what is advised or offered: the plain leaders, and all that beat them. */
export function worthTrying<Own extends Timed>(timed: readonly Own[], limits: Limits): Own[] {
  const fitting = timed.filter((own) => fits(own, limits));
  const plain = leadersOf(fitting.filter(({ design }) => isPlain(design)));
  const faster = fitting.filter(
    (own) => !isPlain(own.design) && plain.some((other) => fasterFirst(own, other) < 0),
  );
  return [...plain, ...faster];
}
