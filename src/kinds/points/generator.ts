import { Random } from '../../sampling/random.js';
import type { GeneratedData, ItemLaw } from '../plane/scenario.js';

export const POINT_LAWS = ['uniform', 'grid', 'clustered', 'correlated'] as const;

export interface PointRecipe {
  readonly distribution: (typeof POINT_LAWS)[number];
  readonly clusters: number;
  readonly correlation: number;
}

/** A cluster's standard deviation, as a share of the keys. */
const CLUSTER_SPREAD = 0.02;

export function pointLaw(
  { objects, keys, recipe }: GeneratedData<PointRecipe>,
  seed: number,
): ItemLaw {
  const { distribution, clusters, correlation } = recipe;
  const forCentres = new Random(seed, 'clusters');
  const centres = Array.from({ length: clusters }, () => [
    forCentres.fraction(),
    forCentres.fraction(),
  ]);
  const side = Math.max(1, Math.ceil(Math.sqrt(objects)));

  /** Each gives a point in the unit square. */
  const laws: Record<PointRecipe['distribution'], ItemLaw> = {
    uniform: (random) => [random.fraction(), random.fraction()],
    grid: (random, place = random.below(side * side)) => [
      ((place % side) + 0.5) / side,
      (Math.floor(place / side) + 0.5) / side,
    ],
    clustered(random) {
      const [x, y] = random.pick(centres);
      return [random.bell(x, CLUSTER_SPREAD), random.bell(y, CLUSTER_SPREAD)];
    },
    correlated(random) {
      const x = random.bell(0.5, 1 / 6);
      return [x, random.bell(0.5 + correlation * (x - 0.5), Math.sqrt(1 - correlation ** 2) / 6)];
    },
  };
  return (random, place) => {
    const [x, y] = laws[distribution](random, place);
    return [1 + Math.floor(x * keys), 1 + Math.floor(y * keys)];
  };
}
