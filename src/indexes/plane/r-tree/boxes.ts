/**
 * Coordinates are whole numbers, and a box is measured by the values that it covers. So a point has
 * an area of 1 and a line that of its length, and the heuristics can still tell flat boxes apart.
 */
export interface Box {
  readonly minX: number;
  readonly maxX: number;
  readonly minY: number;
  readonly maxY: number;
}

/** A box with the oid of its item, or with the page id of the node that it bounds. */
export interface Entry extends Box {
  readonly target: number;
}

export function area({ minX, maxX, minY, maxY }: Box): number {
  return (maxX - minX + 1) * (maxY - minY + 1);
}

/** Half the perimeter, less a constant. Margins are only compared. */
export function margin({ minX, maxX, minY, maxY }: Box): number {
  return maxX - minX + (maxY - minY);
}

/** The area that two boxes share. */
export function overlap(one: Box, other: Box): number {
  const width = Math.min(one.maxX, other.maxX) - Math.max(one.minX, other.minX) + 1;
  const height = Math.min(one.maxY, other.maxY) - Math.max(one.minY, other.minY) + 1;
  return width > 0 && height > 0 ? width * height : 0;
}

export function union(one: Box, other: Box): Box {
  return {
    minX: Math.min(one.minX, other.minX),
    maxX: Math.max(one.maxX, other.maxX),
    minY: Math.min(one.minY, other.minY),
    maxY: Math.max(one.maxY, other.maxY),
  };
}

/** The least box around one or more. */
export function around(boxes: readonly Box[]): Box {
  return boxes.reduce(union);
}

export function contains(outer: Box, inner: Box): boolean {
  return (
    outer.minX <= inner.minX &&
    inner.maxX <= outer.maxX &&
    outer.minY <= inner.minY &&
    inner.maxY <= outer.maxY
  );
}

export function isSameBox(one: Box, other: Box): boolean {
  return contains(one, other) && contains(other, one);
}

export function centreX({ minX, maxX }: Box): number {
  return (minX + maxX) / 2;
}

export function centreY({ minY, maxY }: Box): number {
  return (minY + maxY) / 2;
}

export function entryOf({ minX, maxX, minY, maxY }: Box, target: number): Entry {
  return { minX, maxX, minY, maxY, target };
}
