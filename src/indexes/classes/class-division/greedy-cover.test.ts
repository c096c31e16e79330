import { expect, test, vi } from 'vitest';
import { sumOf } from '../../../collections/sum.js';
import { Random } from '../../../sampling/random.js';
import { TagSet } from '../../parts/records/selection.js';
import { Hierarchy, NO_CLASS } from '../hierarchy.js';
import { classDivision } from './class-division.js';

const upTo = (count) => [...Array(count).keys()];
const graph = (parents, laterParents) =>
  new Hierarchy({ names: parents.map((_, at) => `k${at}`), parents, laterParents });

/** The rule, class by class. */
function plainCover({ trees }, classes, sizes) {
  const rest = new Set(classes.toSorted((one, other) => one - other));
  const weigh = (own) => sumOf(own.map((classId) => sizes[classId]));
  const cover = [];
  for (const classId of rest) {
    const [best] = trees
      .map(({ classes: held }, tree) => ({
        tree,
        held,
        useful: held.filter((own) => rest.has(own)),
      }))
      .filter(({ held }) => held.includes(classId))
      .map((own) => ({ ...own, share: weigh(own.useful) / weigh(own.held) }))
      .sort((one, other) => other.share - one.share || other.useful.length - one.useful.length);
    cover.push([best.tree, best.useful.toSorted((one, other) => one - other)]);
    for (const own of best.useful) rest.delete(own);
  }
  return cover;
}

test.each(['optimized', 'binary'])('on random graphs, the %s plan covers by the rule', (plan) => {
  for (const seed of upTo(25)) {
    const random = new Random(seed, 'graphs');
    const classes = upTo(30);
    const parents = classes.map((at) => (at < 2 ? NO_CLASS : random.pick(upTo(at).slice(-6))));
    const later = classes.slice(2).map((at) => [at, random.pick(upTo(at))]);
    const hierarchy = graph(
      parents,
      later.filter(([at, own]) => own !== parents[at] && at % 3 === 0),
    );
    const sizes = classes.map(() => random.pick([1, 1, 7]) / 3);
    const forest = classDivision.forest(hierarchy, { plan, maxQueryFactor: 2 }, sizes);
    const extents = classes.map((top) => hierarchy.extent(top));
    expect(hierarchy.extentSizes).toEqual(extents.map(({ length }) => length));
    const coverOf = (own) =>
      forest.cover(new TagSet(own, 30)).map(([tree, { tags }]) => [tree, tags]);
    const several = extents.filter(({ length }, top) => length > hierarchy.subtreeSizes[top]);
    for (const own of [...several, classes.filter(() => random.fraction() < 0.6)])
      expect(coverOf(own)).toEqual(plainCover(forest, own, sizes));
    expect(forest.figures().query_factor).toBe(
      Math.max(...extents.map((own) => coverOf(own).length)),
    );
  }
});

test("the factors of a deep graph are found without listing each class's extent", () => {
  const classes = upTo(300);
  const hierarchy = graph(
    classes.map((at) => (at < 2 ? NO_CLASS : at - 2)),
    classes.slice(2).map((at) => [at, at - 1]),
  );
  const listed = vi.spyOn(hierarchy, 'extent');
  const options = { plan: 'optimized', maxQueryFactor: 2 };
  // An extent is the tails of two chains, and each takes two trees.
  expect(classDivision.forest(hierarchy, options, Array(300).fill(1)).figures().query_factor).toBe(
    4,
  );
  expect(listed).not.toHaveBeenCalled();
});
