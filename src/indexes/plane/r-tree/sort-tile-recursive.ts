/** Sort-Tile-Recursive packing (Leutenegger, Lopez and Edgington 1997). */
import { cutEvenly } from '../../parts/blocks/point.js';
import { centreX, centreY, type Entry } from './boxes.js';

/**
 * Groups one level's entries into so many nodes: upright slices of √nodes each, cut from the bottom
 * up. The paper leaves the last node short; here all are as full, so that none is under the minimum.
 */
export function sortTileRecursive(entries: readonly Entry[], nodes: number): Entry[][] {
  const nodesInSlice = Math.ceil(Math.sqrt(nodes));
  const start = (node: number): number => Math.floor((node * entries.length) / nodes);
  const fromLeft = entries.toSorted(byX);
  const tiles: Entry[][] = [];
  for (let first = 0; first < nodes; first += nodesInSlice) {
    const count = Math.min(nodesInSlice, nodes - first);
    const slice = fromLeft.slice(start(first), start(first + count));
    // The sort is stable, so entries at one height stay in order of x. That is all of them in one dimension.
    tiles.push(...cutEvenly(slice.sort(byY), count));
  }
  return tiles;
}

function byX(one: Entry, other: Entry): number {
  return centreX(one) - centreX(other) || byY(one, other);
}

function byY(one: Entry, other: Entry): number {
  return centreY(one) - centreY(other);
}
