import { invariant, type Census } from '../../../storage/census.js';
import { NO_PAGE, type PageId } from '../../../storage/page.js';
import type { BlockId } from '../blocks/blocks.js';
import { HIGHEST_FIRST, LEFTMOST_FIRST, RIGHTMOST_FIRST, type Point } from '../blocks/point.js';
import { expectSamePoints, mergedAll } from '../blocks/sorting.js';
import type { BlockingId } from '../blocks/vertical-blocking.js';
import type { Region, RegionNode, RegionTrees } from './region-tree.js';
import { turnsTo, type SkeletonId, type Turn } from './skeleton.js';
import { applyUpdates } from './update-buffers.js';

/** Checks the invariants in `region-tree.ts` for a page and all below it, and returns their points. */
export function checkRegions(
  trees: RegionTrees,
  id: SkeletonId,
  census: Census,
  above: readonly Turn<Region>[] = [],
): Point[] {
  const page = census.claim(id);
  const { nodes, regions } = trees.read(id);

  function checkNode(path: readonly Turn<Region>[]): Point[] {
    const { node: region } = path[path.length - 1];
    const { children, highest, bottom } = region;
    const node = nodes[regions.indexOf(region)];
    checkLists(trees, node, region, census);
    checkCaches(trees, node, trees.cachedLists(path, above.length), census);
    if (!children) return highest;
    invariant(
      highest.every(({ y }) => y >= bottom.at),
      "a region's points are at or above its bottom",
    );
    const below =
      typeof children === 'number'
        ? checkRegions(trees, children, census, path)
        : turnsTo(children).flatMap((turn) => {
            const points = checkNode([...path, turn]);
            invariant(
              points.every(({ x }) => (turn.isLeft ? x <= node.split : x >= node.split)),
              'the split divides the children',
            );
            return points;
          });
    invariant(
      below.every(({ y }) => y <= bottom.at),
      'what is below a region is at or below its bottom',
    );
    return [...highest, ...below];
  }

  const all = turnsTo(regions.slice(0, page.roots)).flatMap((turn) => checkNode([...above, turn]));
  const own = new Set(regions.flatMap(({ highest }) => highest));
  return [
    ...withBuffer(trees, page.buffer, [...own], census),
    ...all.filter((point) => !own.has(point)),
  ];
}

function withBuffer(trees: RegionTrees, buffer: PageId, points: Point[], census: Census): Point[] {
  if (buffer === NO_PAGE) return points;
  census.claim(buffer);
  const pending = trees.buffers.read(buffer);
  const oids = new Set(points.map(({ oid }) => oid));
  invariant(
    pending.deletes.every(({ oid }) => oids.has(oid)),
    'a pending delete is of a stored point',
  );
  return applyUpdates(points, pending);
}

function checkLists(
  trees: RegionTrees,
  node: RegionNode,
  { highest }: Region,
  census: Census,
): void {
  const { blocks, inner, scheme } = trees;
  blocks.check(trees.listOf(node), HIGHEST_FIRST, census);
  if (!inner) return;
  census.claim(node.region);
  const page = trees.regionPage(node);
  const byX =
    scheme.sides === 2
      ? blocks.check(page.byX as BlockId, RIGHTMOST_FIRST, census)
      : trees.vertical.check(page.byX as BlockingId, census);
  expectSamePoints(
    byX,
    scheme.sides === 3 && scheme.caching ? [] : highest,
    'X and Y hold the same points',
  );
  expectSamePoints(
    withBuffer(trees, page.buffer, checkRegions(inner, page.inner, census), census),
    highest,
    "a region's inner tree holds its points",
  );
}

function checkCaches(
  trees: RegionTrees,
  node: RegionNode,
  { ancestors, siblings }: ReturnType<RegionTrees['cachedLists']>,
  census: Census,
): void {
  if (trees.scheme.sides === 2) trees.byX.check(node.ancestors as BlockId, ancestors, census);
  else
    expectSamePoints(
      trees.vertical.check(node.ancestors as BlockingId, census),
      mergedAll(ancestors, LEFTMOST_FIRST),
      'A has the ancestors',
    );
  const caches = [
    node.siblings,
    ...trees.siblingTables.check(node.fewerSiblings, census).map(({ list }) => list),
  ];
  invariant(
    caches.length === Math.max(1, siblings.length),
    'there is an S for each number of siblings to leave out',
  );
  caches.forEach((cache, skipped) => {
    trees.byY.check(cache, siblings.at(skipped) ?? [], census);
  });
}
