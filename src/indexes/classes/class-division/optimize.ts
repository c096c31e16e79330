/**
 * Searches for the division with the least storage under a limit on the query factor.
 *
 * Each class needs a collection that holds it and lies within its subtree. So each class gets one of
 * its own: its full extent, less up to `limit - 1` disjoint collections of its descendants, which
 * its queries search as well. A smaller collection is cheaper now, but spares the ancestors less.
 * The search climbs the hierarchy, and keeps for each subtree the drafts that no other beats both
 * in cost and in what it offers the ancestors.
 */
import { RunSet, type Run } from '../../../collections/runs.js';
import { sumOf } from '../../../collections/sum.js';
import type { Hierarchy } from '../hierarchy.js';
import type { Division } from './division.js';

/** The collection of one class. */
interface Piece {
  readonly owner: number;
  readonly weight: number;
  readonly reused: readonly Piece[];
}

/** Disjoint pieces. */
interface Offer {
  readonly weight: number;
  readonly pieces: readonly Piece[];
}

/** A way to divide some subtrees. */
interface Draft {
  readonly cost: number;
  /** At `k`, the heaviest offer of at most `k` pieces. It stops where more would add nothing. */
  readonly offers: readonly Offer[];
  readonly made?: Piece;
  readonly parts: readonly Draft[];
}

const NOTHING: Offer = { weight: 0, pieces: [] };
const EMPTY: Draft = { cost: 0, offers: [NOTHING], parts: [] };

/** Past this many unbeaten drafts, an even sample is kept. It bounds the time for each class. */
function beamWidth(limit: number): number {
  return Math.max(4, Math.ceil(96 / limit));
}

export function optimizedDivision(
  hierarchy: Hierarchy,
  weights: readonly number[],
  limit: number,
): Division {
  const { children } = hierarchy;
  const extents = [...weights];
  const drafts = new Map<number, Draft[]>();
  for (let owner = hierarchy.classCount - 1; owner >= 0; owner--) {
    let below = [EMPTY];
    for (const child of children[owner]) {
      const own = drafts.get(child) ?? [];
      below = prune(
        below.flatMap((one) => own.map((other) => join(one, other, limit))),
        limit,
      );
      extents[owner] += extents[child];
      drafts.delete(child);
    }
    const choices = below.flatMap((draft) =>
      draft.offers.map((offer) => extend(draft, owner, extents[owner], offer, limit)),
    );
    drafts.set(owner, prune(choices, limit));
  }

  const pieces: Piece[] = [];
  const chosen = [...drafts.values()].map(([cheapest]) => cheapest);
  for (const { made, parts } of chosen) {
    if (made) pieces[made.owner] = made;
    chosen.push(...parts);
  }
  return {
    collections: collectionsOf(pieces, hierarchy),
    covers: pieces.map(({ owner, reused }) => [owner, ...reused.map((piece) => piece.owner)]),
  };
}

/** In preorder a subtree is a run, which is quick to sift even where the hierarchy is deep. */
function collectionsOf(pieces: readonly Piece[], hierarchy: Hierarchy): number[][] {
  const order = hierarchy.preorder();
  const collections = order.map((): number[] => []);
  const runs = order.map((): Run[] => []);
  for (let place = order.length - 1; place >= 0; place--) {
    const owner = order[place];
    const own = new RunSet([[place, place + hierarchy.subtreeSizes[owner]]]);
    for (const piece of pieces[owner].reused) for (const run of runs[piece.owner]) own.delete(run);
    runs[owner] = own.runs;
    for (const [from, to] of runs[owner])
      for (let at = from; at < to; at++) collections[owner].push(order[at]);
    collections[owner].sort((one, other) => one - other);
  }
  return collections;
}

function offerOf({ offers }: Pick<Draft, 'offers'>, count: number): Offer {
  return offers[Math.min(count, offers.length - 1)];
}

/** Two drafts for subtrees that lie side by side. */
function join(one: Draft, other: Draft, limit: number): Draft {
  const length = Math.min(limit, one.offers.length + other.offers.length - 1);
  const offers = Array.from({ length }, (_, count) => {
    const weightAt = (taken: number): number =>
      offerOf(one, taken).weight + offerOf(other, count - taken).weight;
    let best = 0;
    for (let taken = 1; taken <= count; taken++) if (weightAt(taken) > weightAt(best)) best = taken;
    return {
      weight: weightAt(best),
      pieces: [...offerOf(one, best).pieces, ...offerOf(other, count - best).pieces],
    };
  });
  return { cost: one.cost + other.cost, offers, parts: [one, other] };
}

/** Adds the collection of the class above a draft's subtrees. */
function extend(below: Draft, owner: number, extent: number, offer: Offer, limit: number): Draft {
  const made = { owner, weight: extent - offer.weight, reused: offer.pieces };
  const cover = [made, ...offer.pieces].sort((one, other) => other.weight - one.weight);
  const offers = Array.from({ length: Math.min(limit, cover.length + 1) }, (_, count) => {
    const pieces = cover.slice(0, count);
    const weight = sumOf(pieces.map((piece) => piece.weight));
    return weight > offerOf(below, count).weight ? { weight, pieces } : offerOf(below, count);
  });
  return { cost: below.cost + made.weight, offers, made, parts: [below] };
}

/** The unbeaten drafts, cheapest first. */
function prune(drafts: Draft[], limit: number): Draft[] {
  const isAsGood = (one: Draft, other: Draft): boolean =>
    other.offers.every(({ weight }, count) => offerOf(one, count).weight >= weight);
  const kept: Draft[] = [];
  for (const draft of drafts.sort((one, other) => one.cost - other.cost)) {
    if (kept.findLast((cheaper) => isAsGood(cheaper, draft)) === undefined) kept.push(draft);
  }
  const width = beamWidth(limit);
  if (kept.length <= width) return kept;
  return Array.from(
    { length: width },
    (_, at) => kept[Math.round((at * (kept.length - 1)) / (width - 1))],
  );
}
