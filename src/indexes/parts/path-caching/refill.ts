/**
 * Moves the y-lines of a supernode so that each region has its full size again, and keeps its
 * x-division (Ramaswamy 1995, section 6.4). Points cross its lower edge as updates of those below.
 */
import { HIGHEST_FIRST, LEFTMOST_FIRST, type Point } from '../blocks/point.js';
import { ordered } from '../blocks/sorting.js';
import { lineUnder, type Line, type Region } from './region-tree.js';

export function isRightOf(line: Line, { x, oid }: Point): boolean {
  return x === line.at ? oid >= line.oid() : x > line.at;
}

/** What refilling needs of the supernodes under a region on the lower edge. */
export interface Below {
  /** Their highest points, as far as they are sure to be higher than all the rest. Highest first. */
  highest(region: Region): Point[];
  /** Whether they hold any more than that. */
  hasMore(region: Region): boolean;
  send(region: Region, point: Point, isInsert: boolean): void;
}

export function refill(region: Region, size: number, below: Below): void {
  const { children } = region;
  if (children && region.highest.length > size) {
    const surplus = region.highest.splice(size);
    if (typeof children === 'number') {
      for (const point of surplus) below.send(region, point, true);
    } else {
      children.forEach((child, side) => {
        const share = surplus.filter((point) => Number(isRightOf(region.split, point)) === side);
        if (share.length === 0) return;
        child.highest.unshift(...share);
        child.stored = undefined;
      });
    }
    region.stored = undefined;
  }
  while (region.highest.length < size) {
    const found = highestUnder(region, below);
    if (typeof found !== 'object') break;
    region.highest.push(found.take());
    region.stored = undefined;
  }
  if (region.stored === undefined) {
    region.fromLeft = ordered(region.highest, LEFTMOST_FIRST);
    region.bottom = lineUnder(region.highest) ?? region.bottom;
  }
  if (typeof children === 'object') for (const child of children) refill(child, size, below);
}

type Candidate = { readonly point: Point; take(): Point } | 'none' | 'out of reach';

function highestUnder(region: Region, below: Below): Candidate {
  const { children } = region;
  if (!children) return 'none';
  if (typeof children === 'number') {
    const lent = below.highest(region);
    if (lent.length === 0) return below.hasMore(region) ? 'out of reach' : 'none';
    const [point] = lent;
    return {
      point,
      take() {
        lent.shift();
        below.send(region, point, false);
        return point;
      },
    };
  }
  const [left, right] = children.map((child): Candidate => {
    if (child.highest.length === 0) return highestUnder(child, below);
    const [point] = child.highest;
    return {
      point,
      take() {
        child.highest.shift();
        child.stored = undefined;
        return point;
      },
    };
  });
  if (left === 'out of reach' || right === 'none') return left;
  if (right === 'out of reach' || left === 'none') return right;
  return HIGHEST_FIRST.compare(left.point, right.point) < 0 ? left : right;
}
