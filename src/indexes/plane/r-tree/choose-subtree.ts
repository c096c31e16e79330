/** ChooseSubtree (Beckmann, Kriegel, Schneider and Seeger 1990, section 4.1). */
import { area, overlap, union, type Box } from './boxes.js';
import { CELLS, countIn, entryAt, type Node } from './nodes.js';

/** The paper's "nearly minimum overlap cost" tries only so many leaves, those that grow least. */
const CANDIDATES = 32;

/** The slot of the child that should take a box. */
export function chooseSubtree(node: Node, box: Box): number {
  const [first] = leastAreaEnlargements(node, box, 1);
  if (node.level > 1) return first;
  let best = first;
  let least = overlapEnlargement(node, first, box, Infinity);
  // Area settles ties in overlap, so a child that adds no overlap cannot be beaten by a later one.
  if (least === 0) return first;
  for (const slot of leastAreaEnlargements(node, box, CANDIDATES).slice(1)) {
    const added = overlapEnlargement(node, slot, box, least);
    if (added === 0) return slot;
    if (added < least) [best, least] = [slot, added];
  }
  return best;
}

/**
 * The slots of the `count` children that would grow least, in that order. Ties go to the smaller.
 * Inserts spend most of their time here, so it reads the cells without making boxes of them.
 */
function leastAreaEnlargements({ cells }: Node, box: Box, count: number): number[] {
  const { minX, maxX, minY, maxY } = box;
  const best: { slot: number; growth: number; size: number }[] = [];
  let limit = Infinity;
  for (let at = 0; at < cells.length; at += CELLS) {
    const size = (cells[at + 1] - cells[at] + 1) * (cells[at + 3] - cells[at + 2] + 1);
    const width = Math.max(cells[at + 1], maxX) - Math.min(cells[at], minX) + 1;
    const height = Math.max(cells[at + 3], maxY) - Math.min(cells[at + 2], minY) + 1;
    const growth = width * height - size;
    if (growth > limit) continue;
    let place = best.length;
    for (; place > 0; place--) {
      const before = best[place - 1];
      if ((before.growth - growth || before.size - size) <= 0) break;
      if (place < count) best[place] = before;
    }
    if (place < count) best[place] = { slot: at / CELLS, growth, size };
    if (best.length === count) limit = best[count - 1].growth;
  }
  return best.map(({ slot }) => slot);
}

/** How much more a child would share with its siblings if it took the box. It stops at `limit`. */
function overlapEnlargement(node: Node, slot: number, box: Box, limit: number): number {
  const child = entryAt(node, slot);
  const grown = union(child, box);
  if (area(grown) === area(child)) return 0;
  let added = 0;
  for (let other = 0, count = countIn(node); other < count && added < limit; other++) {
    if (other === slot) continue;
    const sibling = entryAt(node, other);
    const shared = overlap(grown, sibling);
    if (shared > 0) added += shared - overlap(child, sibling);
  }
  return added;
}
