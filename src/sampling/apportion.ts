import { sumOf } from '../collections/sum.js';

/** Whole shares of `total` in proportion to the weights, by largest remainders. */
export function apportion(total: number, weights: readonly number[]): number[] {
  const weightSum = sumOf(weights);
  const exact = weights.map((weight) => (weight === 0 ? 0 : total * (weight / weightSum)));
  const shares = exact.map(Math.floor);
  const byRemainder = [...exact.keys()].sort((one, other) => (exact[other] % 1) - (exact[one] % 1));
  for (const at of byRemainder.slice(0, total - sumOf(shares))) shares[at]++;
  return shares;
}

/**
 * Apportions so that no share passes its quota before every share has reached its own: all are
 * at least their quotas if `total` allows it, and at most their quotas if not.
 */
export function apportionAround(
  total: number,
  weights: readonly number[],
  quotas: readonly number[],
): number[] {
  const isPlenty = total >= sumOf(quotas);
  const free = [...weights];
  for (let rest = total; ;) {
    const perWeight = rest / sumOf(free);
    const held = [...free.keys()].filter((at) => {
      const share = free[at] * perWeight;
      return free[at] > 0 && (isPlenty ? share < quotas[at] : share > quotas[at]);
    });
    if (held.length === 0) {
      return apportion(rest, free).map((share, at) =>
        free[at] === weights[at] ? share : quotas[at],
      );
    }
    for (const at of held) {
      free[at] = 0;
      rest -= quotas[at];
    }
  }
}
