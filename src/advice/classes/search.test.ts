import { expect, test } from 'vitest';
import { filterableFormat } from '../../indexes/classes/class-tree.js';
import { span } from '../../storage/storage.test-kit.js';
import { requestOf } from '../advice.test-kit.js';
import { tuningData } from '../sample.js';
import { Estimator } from './estimator.js';
import { profileOf } from './profile.js';
import { PlanSearch } from './search.js';
import { TreeSizes } from './tree-sizes.js';

const membersOf = (mask, items) => items.filter((_, at) => mask & (1 << at));

test('under each limit, the search finds the cheapest of all 32,297 plans for four classes', () => {
  const query = (classes, weight) => ({ type: 'range', range: 0.1, classes, weight });
  const spec = {
    storage: { pageSize: 256, bufferPool: 0 },
    hierarchy: { classes: 4, fanout: 3 },
    data: { objects: 4000, keys: 3000, classSizes: 'linear' },
    workloads: {
      a: query(['c1', 'c3'], 5),
      b: query(['c2', 'c3'], 3),
      c: query(['c4'], 2),
      d: query(['c1', 'c2', 'c4'], 1),
    },
  };
  const data = tuningData(requestOf(spec), 1);
  const profile = profileOf(data);
  const structure = { formatFor: (count) => filterableFormat(data.storage.layout, count) };
  const sizes = new TreeSizes(profile.objects, 4, data.storage);
  const estimator = new Estimator(profile, sizes, structure, 0);
  const trees = span(1, 15).map((mask) => estimator.treeOn(membersOf(mask, span(0, 3))));
  const plans = span(1, 2 ** 15 - 1)
    .map((mask) => membersOf(mask, trees))
    .filter((plan) => new Set(plan.flatMap(({ classes }) => classes)).size === 4)
    .map((plan) => estimator.price(plan));
  expect(plans).toHaveLength(32_297);

  for (const factor of [1.05, 1.35, 1.7]) {
    const mostPages = factor * trees[14].pages;
    const least = Math.min(...plans.filter(({ pages }) => pages <= mostPages).map((p) => p.cost));
    const [found] = new PlanSearch(estimator).search(mostPages, 3e6);
    expect(found.cost / least).toBeLessThan(1.01);
  }
});
