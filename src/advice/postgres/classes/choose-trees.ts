/** From the prices of single indexes to sets of them. The planner is taken to pick a query's cheapest. */
import { leastBy } from '../../../collections/least.js';
import { sumOf } from '../../../collections/sum.js';
import type { PricedTree, PriceList } from './price-list.js';

export interface Limits {
  readonly pages: number;
  readonly indexes: number;
}

type Trees = readonly PricedTree[];

/** An index must save this share of all buffers to be worth its upkeep and its planning time. */
const LEAST_GAIN = 0.01;
/** The size of a set that is proposed beside the best, in case it is as good. */
const FEW = 4;

function costOf(trees: Trees): number {
  let cost = sumOf(trees.map(({ inserts }) => inserts));
  for (let demand = 0; demand < trees[0].queries.length; demand++) {
    let least = Infinity;
    for (const { queries } of trees) least = Math.min(least, queries[demand]);
    cost += least;
  }
  return cost;
}

function pagesOf(trees: Trees): number {
  return sumOf(trees.map(({ pages }) => pages));
}

/** The sets to confirm on the engine, the cheapest first. Each starts with an index on all rows. */
export function leadingSets({ keyFirst, classFirst, partial }: PriceList, limits: Limits): Trees[] {
  const bestWithin = (own: Limits): Trees[] =>
    [[classFirst], [keyFirst], [keyFirst, classFirst]]
      .filter((base) => base.length <= own.indexes && pagesOf(base) <= own.pages)
      .flatMap((base) => {
        const sets = [false, true].map((isPerPage) => grow(base, partial, own, isPerPage));
        return [exchange(leastBy(sets, costOf) ?? base, base.length, partial, own)];
      })
      .sort((one, other) => costOf(one) - costOf(other));
  const few = bestWithin({ ...limits, indexes: Math.min(FEW, limits.indexes) });
  return [...bestWithin(limits).slice(0, 2), ...few.slice(0, 1)];
}

/** Adds the index that gains most, in all or for each of its pages, for as long as one gains enough. */
function grow(start: Trees, partial: Trees, limits: Limits, isPerPage: boolean): Trees {
  let trees = start;
  while (trees.length < limits.indexes) {
    const [cost, room] = [costOf(trees), limits.pages - pagesOf(trees)];
    const gains = partial
      .filter(({ pages }) => pages <= room)
      .map((tree) => ({ tree, gain: cost - costOf([...trees, tree]) }))
      .filter(({ gain }) => gain > LEAST_GAIN * cost);
    const best = leastBy(gains, ({ tree, gain }) => -gain / (isPerPage ? tree.pages : 1));
    if (!best) break;
    trees = [...trees, best.tree];
  }
  return trees;
}

/** Takes out each partial index in turn and grows the set again, since later ones may have replaced it. */
function exchange(start: Trees, fixed: number, partial: Trees, limits: Limits): Trees {
  const priced = (trees: Trees): number => costOf(trees) * (1 + LEAST_GAIN) ** trees.length;
  let trees = start;
  for (const tree of start.slice(fixed)) {
    const [kept, others] = [trees, partial].map((some) => some.filter((own) => own !== tree));
    const changed = grow(kept, others, limits, false);
    if (priced(changed) < priced(trees)) trees = changed;
  }
  return trees;
}
