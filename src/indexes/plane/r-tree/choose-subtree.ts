/** ChooseSubtree (Beckmann, Kriegel, Schneider and Seeger 1990, section 4.1). */
import { area, overlap, union, type Box } from './boxes.js';
import { countIn, entriesOf, entryAt, type Node } from './nodes.js';

/** The paper's "nearly minimum overlap cost" tries only so many leaves, those that grow least. */
const CANDIDATES = 32;

/** The slot of the child that should take a box. */
export function chooseSubtree(node: Node, box: Box): number {
  const slot = leastAreaEnlargement(node, box);
  // Area settles ties in overlap, so a child that adds no overlap cannot be beaten.
  return node.level > 1 || overlapEnlargement(node, slot, box) === 0
    ? slot
    : leastOverlapEnlargement(node, box);
}

/** Ties go to the smaller child. */
function leastAreaEnlargement(node: Node, box: Box): number {
  let [best, leastGrowth, leastArea] = [0, Infinity, Infinity];
  for (let slot = 0, count = countIn(node); slot < count; slot++) {
    const child = entryAt(node, slot);
    const size = area(child);
    const growth = area(union(child, box)) - size;
    if (growth < leastGrowth || (growth === leastGrowth && size < leastArea)) {
      best = slot;
      leastGrowth = growth;
      leastArea = size;
    }
  }
  return best;
}

/** Ties go to the child that grows less, and then to the smaller. */
function leastOverlapEnlargement(node: Node, box: Box): number {
  const candidates = entriesOf(node)
    .map((child, slot) => ({
      slot,
      size: area(child),
      growth: area(union(child, box)) - area(child),
    }))
    .sort((one, other) => one.growth - other.growth || one.size - other.size)
    .slice(0, CANDIDATES);
  let [best, least] = [0, Infinity];
  for (const { slot } of candidates) {
    const added = overlapEnlargement(node, slot, box);
    if (added === 0) return slot;
    if (added < least) [best, least] = [slot, added];
  }
  return best;
}

/** How much more a child would share with its siblings if it took the box. */
function overlapEnlargement(node: Node, slot: number, box: Box): number {
  const child = entryAt(node, slot);
  const grown = union(child, box);
  if (area(grown) === area(child)) return 0;
  let added = 0;
  for (let other = 0, count = countIn(node); other < count; other++) {
    if (other === slot) continue;
    const sibling = entryAt(node, other);
    const shared = overlap(grown, sibling);
    if (shared > 0) added += shared - overlap(child, sibling);
  }
  return added;
}
