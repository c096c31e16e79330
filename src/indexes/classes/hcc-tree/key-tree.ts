import { countUpTo, isStrictlyAscending } from '../../../collections/sorted.js';
import { invariant, type Census } from '../../../storage/census.js';
import { bitmapBytes } from '../../../storage/layout.js';
import type { PageId } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import type { Cell, Names, Pointer } from '../../page-view.js';
import { BTree } from '../../parts/btree/btree.js';
import { checkTree } from '../../parts/btree/check-tree.js';
import { isInner, type Inner, type Leaf, type NodeId } from '../../parts/btree/nodes.js';
import { treeView } from '../../parts/btree/tree-view.js';
import {
  itemsBefore,
  itemsUpTo,
  keyAt,
  setValue,
  tagAt,
  valueAt,
} from '../../parts/records/items.js';
import type { Listing } from '../../parts/records/listing.js';
import type { RecordFormat } from '../../parts/records/record-format.js';
import { isLong, type RecordPage, type Segment } from '../../parts/records/record-page.js';
import type { RecordLook } from '../../parts/records/record-view.js';
import type { ItemSource } from '../../parts/records/sorted-items.js';
import { IntervalBitmaps, type WithBitmaps } from './bitmaps.js';
import type { OidNodeId, OidPointer } from './oid-chains.js';

/** First, so that its pointer stays in the leaf when an entry overflows. */
export const HIERARCHY_CHAIN = 0;

export function classChain(classId: number): number {
  return classId + 1;
}

const MOST_BITS_SHOWN = 16;

type LeafId = PageId<Leaf<WithBitmaps>>;

/** A search from one key to another, rightwards or leftwards, for a key that some chain holds. */
interface KeySearch {
  readonly from: number;
  readonly limit: number;
  readonly step: 1 | -1;
  readonly having: readonly number[];
  /** Whose pointer to return. */
  readonly chain: number;
  /** Whether it enters a child whatever its bitmap says. */
  readonly isBlind: boolean;
}

/** The inner nodes and leaves of an hcC-tree: a B+-tree from a key and a chain to an oid node. */
export class KeyTree {
  private readonly bitmaps: IntervalBitmaps;
  private readonly tree: BTree<WithBitmaps>;

  constructor(
    private readonly pager: Pager,
    private readonly classCount: number,
    private readonly queriesUseBitmaps: boolean,
  ) {
    const { key, pointer } = pager.settings.layout;
    // A leaf entry is a record of pointers tagged by chain. Its bitmap serves as the directory.
    const entryFormat: RecordFormat = {
      tagging: 'directory',
      recordBytes: key + bitmapBytes(classCount),
      groupBytes: 0,
      itemBytes: pointer,
      fixedGroups: 0,
    };
    this.bitmaps = new IntervalBitmaps(pager, classCount);
    this.tree = new BTree(pager, entryFormat, this.bitmaps);
  }

  /** Bulk-loads the pointers, each tagged by its chain. */
  load(pointers: ItemSource): void {
    this.tree.load(pointers);
  }

  height(): number {
    return this.tree.height();
  }

  /**
   * The paper's Search-Oid-Node: the pointer into `chain` of the first key in the range that one
   * of the chains in `having` holds. It stops early where the bitmaps rule the range out. It reads
   * up to two nodes on a level, not one, since the keys behind a set bit may all lie below `low`.
   */
  searchOidNode(
    low: number,
    high: number,
    chain: number,
    having = [chain],
  ): OidPointer | undefined {
    const isBlind = !this.queriesUseBitmaps;
    return this.seek(this.tree.root, { from: low, limit: high, step: 1, having, chain, isBlind });
  }

  /** The same from the end at which a listing starts. */
  firstOidNode(
    { low, high, isDescending }: Listing,
    chain: number,
    having: readonly number[],
  ): OidPointer | undefined {
    const [from, limit] = isDescending ? [high, low] : [low, high];
    const [step, isBlind] = [isDescending ? -1 : 1, !this.queriesUseBitmaps] as const;
    return this.seek(this.tree.root, { from, limit, step, having, chain, isBlind });
  }

  /** The paper's Find-Oid-Node: the pointer of the key, or else the one before it, or after. */
  findOidNode(key: number, chain: number): OidPointer | undefined {
    const search = {
      from: key,
      limit: -Infinity,
      step: -1,
      having: [chain],
      chain,
      isBlind: false,
    } as const;
    const { root } = this.tree;
    return this.seek(root, search) ?? this.seek(root, { ...search, limit: Infinity, step: 1 });
  }

  addPointer(chain: number, { key, node }: OidPointer): void {
    this.tree.insert(key, chain, node);
  }

  removePointer(chain: number, { key, node }: OidPointer): void {
    this.tree.delete(key, chain, node);
  }

  movePointer(chain: number, { key, node }: OidPointer): void {
    const { id, at } = this.locate(this.tree.findLeaf(key), key, chain);
    setValue(this.pager.write(id), at, node);
  }

  /** A bitmap has a digit for each class, in the hierarchy's order. */
  view(names: Names, oidNode: RecordLook['pointer']): Pointer {
    const bitmap = (isSet: (chain: number) => boolean): string =>
      names.classes
        .slice(0, MOST_BITS_SHOWN)
        .map((_, classId) => Number(isSet(classChain(classId))))
        .join('') + (this.classCount > MOST_BITS_SHOWN ? '…' : '');
    const look: RecordLook = {
      role: 'leaf',
      key: (key) => names.key(key),
      header: (chains) => bitmap((chain) => chains.includes(chain)),
      lines: () => [],
      pointer: oidNode,
    };
    return treeView(this.tree.root, undefined, look, (view, node) => {
      if (!isInner(node)) {
        // A search comes to the next leaf from above, where the bitmaps may let it skip that.
        const pointers = view.pointers?.map((own) => ({
          ...own,
          isNeverFollowed: own.way === 'next',
        }));
        return { ...view, pointers };
      }
      const cells = view.cells?.map((cell, slot): Cell => {
        const bits = names.classes.map((_, id) =>
          this.bitmaps.hasAny(node, slot, [classChain(id)]),
        );
        const { lines, guide } = cell;
        return {
          ...cell,
          lines: [...lines, bitmap((chain) => bits[chain - 1])],
          ...(guide?.type === 'child' &&
            this.queriesUseBitmaps && { guide: { ...guide, hasBit: (id) => bits[id] } }),
        };
      });
      return { ...view, cells };
    });
  }

  /** Returns the pointers into each chain, in key order. */
  check(census: Census): OidPointer[][] {
    const pointers = Array.from({ length: this.classCount + 1 }, (): OidPointer[] => []);
    checkTree(this.tree, census, ({ key, tags, values }) => {
      invariant(isStrictlyAscending(tags), 'a leaf entry has one pointer for each chain');
      tags.forEach((chain, at) => pointers[chain].push({ key, node: values[at] as OidNodeId }));
    });
    this.bitmaps.check(this.tree.root);
    return pointers;
  }

  private seek(id: NodeId<WithBitmaps>, search: KeySearch): OidPointer | undefined {
    const node = this.pager.read(id);
    return isInner(node)
      ? this.seekBelow(node, search)
      : this.seekInLeaf(id as LeafId, node, search);
  }

  private seekBelow(node: Inner<WithBitmaps>, search: KeySearch): OidPointer | undefined {
    const { from, limit, step } = search;
    const { keys, children } = node;
    for (let slot = countUpTo(keys, from); slot >= 0 && slot < children.length; slot += step) {
      const found =
        (search.isBlind || this.bitmaps.hasAny(node, slot, search.having)) &&
        this.seek(children[slot], search);
      if (found) return found;
      if (step > 0 ? keys[slot] > limit : keys[slot - 1] <= limit) break;
    }
    return undefined;
  }

  private seekInLeaf(
    leafId: LeafId,
    leaf: Leaf<WithBitmaps>,
    search: KeySearch,
  ): OidPointer | undefined {
    const key = firstKeyHaving(leaf, search);
    if (key === undefined) return undefined;
    const { id, at } = this.locate(leafId, key, search.chain);
    return { key, node: valueAt(this.pager.read(id), at) as OidNodeId };
  }

  /** Finds a pointer that the key's entry is known to have. */
  private locate(leafId: LeafId, key: number, chain: number): { id: PageId<Segment>; at: number } {
    const leaf = this.pager.read(leafId);
    return isLong(leaf)
      ? this.tree.records.long.locate(leafId, chain)
      : { id: leafId, at: itemsBefore(leaf, key, chain) };
  }
}

function firstKeyHaving(
  leaf: RecordPage,
  { from, limit, step, having }: KeySearch,
): number | undefined {
  const isBeyond = (key: number, end: number): boolean => (step > 0 ? key > end : key < end);
  if (isLong(leaf)) {
    const isInRange = !isBeyond(from, leaf.longKey) && !isBeyond(leaf.longKey, limit);
    return isInRange && having.some((chain) => leaf.directoryTags.includes(chain))
      ? leaf.longKey
      : undefined;
  }
  const { count } = leaf;
  const first = step > 0 ? itemsBefore(leaf, from) : itemsUpTo(leaf, from) - 1;
  for (let at = first; at >= 0 && at < count; at += step) {
    const key = keyAt(leaf, at);
    if (step > 0 ? key > limit : key < limit) break;
    const tag = tagAt(leaf, at);
    if (having.length === 1 ? having[0] === tag : having.includes(tag)) return key;
  }
  return undefined;
}
