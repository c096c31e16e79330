import jStat from 'jstat';

/** Pearson's test: the chance of counts this far from the weights, if the weights are their law. */
export function chanceOf(counts, weights) {
  const perWeight = jStat.sum(counts) / jStat.sum(weights);
  const terms = weights.map(
    (weight, at) => (counts[at] - weight * perWeight) ** 2 / (weight * perWeight),
  );
  return 1 - jStat.chisquare.cdf(jStat.sum(terms), counts.length - 1);
}

export const zipf = (count, skew) => Array.from({ length: count }, (_, at) => (at + 1) ** -skew);
