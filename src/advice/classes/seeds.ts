/** The plans that the search starts from. */
import { groupBy } from '../../collections/maps.js';
import { NO_CLASS } from '../../indexes/classes/hierarchy.js';
import type { Design, Estimator, Tree } from './estimator.js';

/** Subtrees get a tree in a layer by their size, in steps of this factor. */
const LAYER_STEP = 2.5;
const MOST_LAYERS = 9;

/** Ways to put each class in one tree, from a tree for each class to one for all. */
export function partitions(estimator: Estimator): Tree[][] {
  const { hierarchy, demands } = estimator.profile;
  const { classCount, parents, subtreeSizes } = hierarchy;
  const classes = [...parents.keys()];
  const by = (keyOf: (classId: number) => unknown): Tree[] =>
    [...groupBy(classes, keyOf).values()].map((group) => estimator.treeOn(group));

  const step = Math.max(LAYER_STEP, classCount ** (1 / MOST_LAYERS));
  const layers: Tree[][] = [];
  for (let most = 1; most < classCount; most *= step) {
    // Each largest subtree of up to that many classes is one tree. A class above them stands alone.
    const tops: number[] = [];
    for (const [classId, parent] of parents.entries())
      tops.push(parent !== NO_CLASS && subtreeSizes[parent] <= most ? tops[parent] : classId);
    const layer = by((classId) => tops[classId]);
    if (layer.length !== layers.at(-1)?.length) layers.push(layer);
  }
  const askedIn = classes.map((): number[] => []);
  demands.forEach((demand, at) => {
    for (const classId of demand.classes) askedIn[classId].push(at);
  });
  return [...layers, by(() => 0), by((classId) => String(askedIn[classId]))];
}

/** Each partition, and each two and three of them together. */
export function layered(layers: readonly (readonly Tree[])[]): Tree[][] {
  const stacks: (readonly Tree[])[][] = [[]];
  for (const layer of layers)
    for (const stack of stacks.filter(({ length }) => length < 3)) stacks.push([...stack, layer]);
  return stacks.slice(1).map((stack) => [...new Set(stack.flat())]);
}

/** Adds the tree with the most gain for each page, again and again, while one fits and gains. */
export function greedyFrom(
  start: Design,
  candidates: readonly Tree[],
  mostPages: number,
  price: (trees: readonly Tree[]) => Design | undefined,
): Design {
  let design = start;
  // A tree's gain seldom rises as others are added, so it is worked out again only when it leads.
  const waiting = candidates.map((tree) => ({ tree, gain: Infinity }));
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { tree } = next;
    if (design.trees.includes(tree) || design.pages + tree.pages > mostPages) continue;
    const grown = price([...design.trees, tree]);
    if (!grown) break;
    const gain = (design.cost - grown.cost) / tree.pages;
    if (gain <= 0) continue;
    const place = waiting.findLastIndex((other) => other.gain <= gain) + 1;
    if (place === waiting.length) design = grown;
    else waiting.splice(place, 0, { tree, gain });
  }
  return design;
}
