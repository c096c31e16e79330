/** A supernode's book has what only updates need: the oids that settle ties on its lines, and sizes. */
import type { Region } from './region-tree.js';

export interface BookRow {
  splitOid: number;
  bottomOid: number;
  own: number;
  /** The points under each child, as last reported from there. */
  left: number;
  right: number;
}

export function rowOf(region: Region): BookRow {
  const { children, split, bottom, highest } = region;
  const [left, right] =
    typeof children === 'object'
      ? children.map((child) => totalOf(rowOf(child)))
      : (region.sizesBelow ?? [0, 0]);
  return { splitOid: split.oid(), bottomOid: bottom.oid(), own: highest.length, left, right };
}

export function totalOf({ own, left, right }: BookRow): number {
  return own + left + right;
}

/** The thesis's test is one child over twice the other. Small subtrees get a region's slack. */
export function isBalanced(row: BookRow, isLeaf: boolean, regionSize: number): boolean {
  const { own, left, right } = row;
  if (isLeaf) return own <= 2 * regionSize;
  return (
    2 * totalOf(row) >= regionSize &&
    Math.max(left, right) <= 2 * (Math.min(left, right) + regionSize)
  );
}
