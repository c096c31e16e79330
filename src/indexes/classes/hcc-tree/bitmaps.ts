import { sameNumbers } from '../../../collections/sorted.js';
import { invariant } from '../../../storage/census.js';
import { bitmapBytes } from '../../../storage/layout.js';
import type { Pager } from '../../../storage/pager.js';
import {
  fanout,
  isInner,
  type Inner,
  type Leaf,
  type NodeExtension,
  type NodeId,
  type Path,
  type Regrouping,
  type TreeNode,
} from '../../parts/btree/nodes.js';
import { column, tagAt } from '../../parts/records/items.js';
import { isLong } from '../../parts/records/record-page.js';

export interface WithBitmaps {
  /** For each child of an inner node in turn, the chains that have keys below it. */
  bitmaps: number[];
}

const WORD_BITS = 32;

/** The chains that a leaf points into. A long entry's bitmap is its directory, all in the leaf. */
function chainsIn(leaf: Leaf<WithBitmaps>): readonly number[] {
  return isLong(leaf) ? leaf.directoryTags : column(leaf, tagAt);
}

/**
 * Keeps the bitmaps of the inner nodes. The hierarchy chain has a bit too, so that all chains are
 * searched alike; it is set in every interval, and so takes no room on the page.
 */
export class IntervalBitmaps implements NodeExtension<WithBitmaps> {
  readonly maxChildren: number;
  private readonly words: number;
  private readonly bytes: number;

  constructor(
    private readonly pager: Pager,
    classCount: number,
  ) {
    this.words = Math.ceil((classCount + 1) / WORD_BITS);
    this.bytes = bitmapBytes(classCount);
    this.maxChildren = fanout(pager.settings, this.bytes);
  }

  fields(): WithBitmaps {
    return { bitmaps: [] };
  }

  extraBytes({ bitmaps }: WithBitmaps): number {
    return (bitmaps.length / this.words) * this.bytes;
  }

  hasAny(node: WithBitmaps, slot: number, chains: readonly number[]): boolean {
    for (const chain of chains) if (this.has(node, slot, chain)) return true;
    return false;
  }

  private has({ bitmaps }: WithBitmaps, slot: number, chain: number): boolean {
    return (bitmaps[this.wordOf(slot, chain)] & bitOf(chain)) !== 0;
  }

  loaded(level: readonly NodeId<WithBitmaps>[]): void {
    for (const node of level.map((id) => this.pager.write(id)))
      if (isInner(node)) node.bitmaps = this.bitmapsFor(node);
  }

  adding({ nodes, slots, length }: Path<WithBitmaps>, chain: number): void {
    for (let depth = length - 1; depth >= 0; depth--) {
      if (this.has(this.pager.read(nodes[depth]), slots[depth], chain)) return;
      this.pager.write(nodes[depth]).bitmaps[this.wordOf(slots[depth], chain)] |= bitOf(chain);
    }
  }

  removed(
    { nodes, slots, length }: Path<WithBitmaps>,
    leaf: Leaf<WithBitmaps>,
    chain: number,
  ): void {
    if (chainsIn(leaf).includes(chain)) return;
    for (let depth = length - 1; depth >= 0; depth--) {
      const node = this.pager.write(nodes[depth]);
      node.bitmaps[this.wordOf(slots[depth], chain)] &= ~bitOf(chain);
      if (node.children.some((_, slot) => this.has(node, slot, chain))) return;
    }
  }

  regrouped({ kind, parentId, slot, leftId, rightId }: Regrouping<WithBitmaps>): void {
    const left = this.pager.write(leftId);
    const right = this.pager.write(rightId);
    if (isInner(left)) {
      left.bitmaps = left.bitmaps.concat(right.bitmaps);
      right.bitmaps = left.bitmaps.splice(left.children.length * this.words);
    }
    const replaced = (kind === 'split' ? 1 : 2) * this.words;
    const summaries = (kind === 'merge' ? [left] : [left, right]).flatMap((node) =>
      this.summarise(node),
    );
    this.pager.write(parentId).bitmaps.splice(slot * this.words, replaced, ...summaries);
  }

  check(id: NodeId<WithBitmaps>): void {
    const node = this.pager.read(id);
    if (!isInner(node)) return;
    const expected = this.bitmapsFor(node);
    invariant(sameNumbers(node.bitmaps, expected), 'a bit is set exactly where its class has keys');
    for (const child of node.children) this.check(child);
  }

  private bitmapsFor({ children }: Inner<WithBitmaps>): number[] {
    return children.flatMap((child) => this.summarise(this.pager.read(child)));
  }

  /** The bitmap that a node's parent should hold for it. */
  private summarise(node: TreeNode<WithBitmaps>): number[] {
    const summary = Array.from({ length: this.words }, () => 0);
    if (isInner(node)) node.bitmaps.forEach((word, at) => (summary[at % this.words] |= word));
    else for (const chain of chainsIn(node)) summary[this.wordOf(0, chain)] |= bitOf(chain);
    return summary;
  }

  private wordOf(slot: number, chain: number): number {
    return slot * this.words + Math.floor(chain / WORD_BITS);
  }
}

function bitOf(chain: number): number {
  return 1 << (chain % WORD_BITS);
}
