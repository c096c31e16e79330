import { sameNumbers } from '../../../collections/sorted.js';
import { NO_PAGE } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import { isInner, type Regrouping } from '../../parts/btree/nodes.js';
import type { Link, LinkStore } from './links.js';
import { hasKeys, type NestedId, type Nesting } from './ranges.js';

/** Keeps what the upward search needs in the inner nodes of a tree: parent pointers and bitmaps. */
export class UpwardMarks {
  /** Scratch space of the running update: the nodes whose children's bitmaps may be stale. */
  private readonly suspects = new Set<NestedId>();
  /** Those of them that have new children, whose bitmaps may differ from each other. */
  private readonly mixed = new Set<NestedId>();

  constructor(
    private readonly pager: Pager,
    private readonly links: LinkStore,
  ) {}

  relinked(holder: NestedId): void {
    this.suspects.add(holder);
  }

  regrouped({ kind, parentId, leftId, rightId, leftChildrenBefore }: Regrouping<Nesting>): void {
    const [left, right] = [leftId, rightId].map((id) => this.pager.write(id));
    if (!isInner(left) || !isInner(right)) return;
    left.parent = right.parent = parentId;
    if (kind === 'split') right.linkedAbove = [...left.linkedAbove];
    if (left.level < 2) return;
    const lost = Math.max(0, leftChildrenBefore - left.children.length);
    for (const id of left.children.slice(leftChildrenBefore)) this.pager.write(id).parent = leftId;
    for (const id of right.children.slice(0, lost)) this.pager.write(id).parent = rightId;
    for (const id of [leftId, rightId]) {
      this.suspects.add(id);
      this.mixed.add(id);
    }
  }

  becameRoot(id: NestedId): void {
    Object.assign(this.pager.write(id), { parent: NO_PAGE, linkedAbove: [] });
    this.suspects.add(id);
  }

  freeing(id: NestedId): void {
    this.suspects.delete(id);
  }

  /** Ends an update. A bit that changes is written to every inner node below. */
  mendBitmaps(): void {
    if (this.suspects.size === 0) return;
    for (const id of this.suspects) this.mendBelow(id);
    this.suspects.clear();
    this.mixed.clear();
  }

  private mendBelow(id: NestedId): void {
    const node = this.pager.read(id);
    if (!isInner(node) || node.level < 2) return;
    const bits = linkedClasses(this.links.read(id), node.linkedAbove);
    for (const child of node.children) {
      if (!sameNumbers(this.pager.read(child).linkedAbove, bits)) {
        this.pager.write(child).linkedAbove = [...bits];
        this.mendBelow(child);
      } else if (!this.mixed.has(id)) {
        return;
      }
    }
  }
}

/** The classes in which some links lead to keys, with some more, in ascending order. */
export function linkedClasses(links: readonly Link[], more: readonly number[]): number[] {
  const classes = new Set([...more, ...links.filter(hasKeys).map(({ classId }) => classId)]);
  return [...classes].sort((one, other) => one - other);
}
