/** From scores to a winner, its ties, and the trade between cost and storage. */
import { leastBy } from '../collections/least.js';
import type { Candidate } from './candidates.js';
import { excessOf, type Measure, type Score } from './scores.js';

export interface Entrant extends Candidate {
  readonly score: Score;
}

/** In pages or bytes, or as a multiple of the smallest index. */
export type StorageLimit =
  { readonly pages: number } | { readonly bytes: number } | { readonly factor: number };

export interface Ranking<Own extends Entrant = Entrant> {
  readonly measure: Measure;
  readonly mostPages: number;
  readonly smallestPages: number;
  /** The winner, its ties, the others within the limit, and then those over it. */
  readonly entrants: readonly Own[];
  /** Those whose cost cannot be told from the least, but for the winner. */
  readonly ties: readonly Own[];
}

/** A cost this close to the least is a tie, however sure the difference is. */
const TIE = 0.02;
/** With less disk I/O than this for an operation, an index runs from the pool. */
const NEXT_TO_NO_IO = 0.01;
/** Among ties, sizes this close count as equal, and the simpler design wins. */
const SAME_SIZE = 1.05;
const TRADE_ROWS = 6;
const MOST_FINALISTS = 6;

export function rank<Own extends Entrant>(
  entrants: readonly Own[],
  limit: StorageLimit | undefined,
  pageSize: number,
): Ranking<Own> {
  // A candidate that builds no index has 0 pages, and must not count as the smallest.
  const smallestPages = Math.min(...entrants.map(({ score }) => score.pages || Infinity));
  const mostPages = pagesOf(limit, smallestPages, pageSize);
  const fitting = entrants.filter(({ score }) => score.pages <= mostPages);
  const inPool = fitting.filter(runsFromPool);
  const measure = inPool.length > 0 ? 'accesses' : 'diskIo';
  const byCost = entrants.toSorted(cheaperFirst);
  const contenders = byCost.filter((entrant) =>
    (inPool.length > 0 ? inPool : fitting).includes(entrant),
  );
  // Those that were not called to the final had lost already.
  const last = leastBy(contenders, ({ round }) => -round)?.round;
  const finalists = contenders.filter(({ round }) => round === last);
  const tied = finalists.filter(({ score }) => {
    const { mean, margin } = excessOf(score, finalists[0].score, measure);
    return mean <= Math.max(margin, TIE * finalists[0].score[measure].mean);
  });
  const fewestPages = Math.min(...tied.map(({ score }) => score.pages));
  const winner = leastBy(
    tied.filter(({ score }) => score.pages <= SAME_SIZE * fewestPages),
    ({ complexity }) => complexity,
  );
  const ties = tied.filter((entrant) => entrant !== winner);
  const order = [
    ...(winner ? [winner] : []),
    ...finalists,
    ...byCost.filter((entrant) => fitting.includes(entrant)),
    ...byCost,
  ];
  return { measure, mostPages, smallestPages, entrants: [...new Set(order)], ties };
}

/** The word for an entrant in the first column of a table. */
export function standingOf(entrant: Entrant, { entrants, ties, mostPages }: Ranking): string {
  if (entrant.score.pages > mostPages) return 'too large';
  return entrant === entrants[0] ? 'winner' : ties.includes(entrant) ? 'tie' : '';
}

export function pagesOf(
  limit: StorageLimit | undefined,
  smallestPages: number,
  pageSize: number,
): number {
  if (!limit) return Infinity;
  if ('pages' in limit) return limit.pages;
  return Math.floor('bytes' in limit ? limit.bytes / pageSize : limit.factor * smallestPages);
}

export function runsFromPool({ score }: Entrant): boolean {
  // A bulk load makes far less than one access for each object.
  return score.diskIo.mean < NEXT_TO_NO_IO * Math.min(1, score.accesses.mean || 1);
}

function cheaperFirst(one: Entrant, other: Entrant): number {
  const diskIo = (entrant: Entrant): number =>
    runsFromPool(entrant) ? 0 : entrant.score.diskIo.mean;
  return (
    diskIo(one) - diskIo(other) ||
    one.score.accesses.mean - other.score.accesses.mean ||
    one.score.pages - other.score.pages
  );
}

/** Whether `one` is ahead by more than a tie. */
export function isClearlyCheaper(one: Entrant, other: Entrant): boolean {
  if (runsFromPool(one) !== runsFromPool(other)) return runsFromPool(one);
  const measure = runsFromPool(one) ? 'accesses' : 'diskIo';
  return one.score[measure].mean * (1 + TIE) < other.score[measure].mean;
}

/**
 * Those that may yet win, and how many times larger a sample would settle it: one that pins each
 * difference to half of a tie. It is 1 if the matter is settled.
 */
export function openQuestion({ entrants, measure, mostPages }: Ranking): {
  leaders: Entrant[];
  factor: number;
} {
  const byCost = entrants
    .filter(
      (entrant) =>
        entrant.score.pages <= mostPages && (measure === 'diskIo' || runsFromPool(entrant)),
    )
    .sort(cheaperFirst);
  const close = byCost
    .map((entrant) => ({ entrant, ...excessOf(entrant.score, byCost[0].score, measure) }))
    .filter(({ mean, margin }) => mean - 1.5 * margin <= TIE * byCost[0].score[measure].mean)
    .slice(0, MOST_FINALISTS);
  const factors = close.map(
    ({ margin }) => (margin / ((TIE / 2) * byCost[0].score[measure].mean)) ** 2 || 0,
  );
  return { leaders: close.map(({ entrant }) => entrant), factor: Math.max(1, ...factors) };
}

/** From the smallest up, each that is clearly cheaper than all smaller ones. The winner is among them. */
export function tradeOf({ entrants, mostPages }: Ranking): Entrant[] {
  const [winner] = entrants;
  const trade: Entrant[] = [];
  for (const entrant of entrants.toSorted(
    (one, other) => one.score.pages - other.score.pages || cheaperFirst(one, other),
  )) {
    const last = trade.at(-1);
    const isBeaten = entrant.score.pages >= winner.score.pages && entrant.score.pages <= mostPages;
    if (entrant === winner || (!isBeaten && (!last || isClearlyCheaper(entrant, last))))
      trade.push(entrant);
  }
  // The rows that go are those that the next one follows most closely in size.
  while (trade.length > TRADE_ROWS) {
    const inner = trade.slice(1, -1).filter((entrant) => entrant !== winner);
    const closest = leastBy(
      inner,
      (entrant) => trade[trade.indexOf(entrant) + 1].score.pages / entrant.score.pages,
    );
    trade.splice(
      trade.findIndex((entrant) => entrant === closest),
      1,
    );
  }
  return trade;
}
