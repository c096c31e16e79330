import { invariant, type Census } from '../../../../storage/census.js';
import { bitmapBytes } from '../../../../storage/layout.js';
import type { PageId } from '../../../../storage/page.js';
import type { Pager } from '../../../../storage/pager.js';
import { BTree } from '../../../../structures/btree/btree.js';
import { checkTree } from '../../../../structures/btree/check-tree.js';
import { isInner, type Leaf, type NodeId } from '../../../../structures/btree/nodes.js';
import type { RecordFormat } from '../../../../structures/records/record-format.js';
import {
  findRecord,
  isLong,
  startOf,
  type Segment,
} from '../../../../structures/records/record-page.js';
import { countBelow, countUpTo, isStrictlyAscending } from '../../../../structures/sorted.js';
import { chainsIn, IntervalBitmaps, type WithBitmaps } from './bitmaps.js';
import type { OidNodeId, OidPointer } from './oid-chains.js';

/** First, so that its pointer stays in the leaf when an entry overflows. */
export const HIERARCHY_CHAIN = 0;

export function classChain(classId: number): number {
  return classId + 1;
}

type LeafId = PageId<Leaf<WithBitmaps>>;

/** A search for the first or last key from `low` to `high` that is in one of some chains. */
interface KeySearch {
  readonly low: number;
  readonly high: number;
  readonly having: readonly number[];
  readonly from: 'left' | 'right';
  /** Whose pointer to return. */
  readonly chain: number;
}

/** The inner nodes and leaves of an hcC-tree: a B+-tree from a key and a chain to an oid node. */
export class KeyTree {
  private readonly bitmaps: IntervalBitmaps;
  private readonly tree: BTree<WithBitmaps>;

  constructor(
    private readonly pager: Pager,
    private readonly classCount: number,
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
    return this.seek(this.tree.root, { low, high, having, from: 'left', chain });
  }

  /** The paper's Find-Oid-Node: the pointer of the key, or else the one before it, or after. */
  findOidNode(key: number, chain: number): OidPointer | undefined {
    const search = { low: -Infinity, high: key, having: [chain], from: 'right', chain } as const;
    return this.seek(this.tree.root, search) ?? this.searchOidNode(key, Infinity, chain);
  }

  addPointer(chain: number, { key, node }: OidPointer): void {
    this.tree.insert(key, chain, node);
  }

  removePointer(chain: number, { key, node }: OidPointer): void {
    this.tree.delete(key, chain, node);
  }

  movePointer(chain: number, { key, node }: OidPointer): void {
    const leafId = this.tree.findLeaf(key);
    const { page, at } = this.locate(leafId, findRecord(this.pager.read(leafId), key), chain);
    this.pager.write(page).values[at] = node;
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
    const inner = isInner(node);
    const first = (inner ? countUpTo : countBelow)(node.keys, search.low);
    const last = countUpTo(node.keys, search.high) - (inner ? 0 : 1);
    for (let step = 0; step <= last - first; step++) {
      const place = search.from === 'left' ? first + step : last - step;
      if (inner) {
        if (!search.having.some((chain) => this.bitmaps.has(node, place, chain))) continue;
        const found = this.seek(node.children[place], search);
        if (found) return found;
      } else if (search.having.some((chain) => entryHas(node, place, chain))) {
        const { page, at } = this.locate(id as LeafId, place, search.chain);
        return { key: node.keys[place], node: this.pager.read(page).values[at] as OidNodeId };
      }
    }
    return undefined;
  }

  /** Finds a pointer that the entry is known to have. */
  private locate(
    leafId: LeafId,
    entry: number,
    chain: number,
  ): { page: PageId<Segment>; at: number } {
    const leaf = this.pager.read(leafId);
    const page = isLong(leaf)
      ? this.tree.records.long.walk(leafId, ({ tags }) => tags.includes(chain))
      : leafId;
    return { page, at: this.pager.read(page).tags.indexOf(chain, startOf(leaf, entry)) };
  }
}

function entryHas(leaf: Leaf<WithBitmaps>, entry: number, chain: number): boolean {
  const chains = chainsIn(leaf);
  for (let at = startOf(leaf, entry); at < leaf.ends[entry]; at++) {
    if (chains[at] === chain) return true;
  }
  return false;
}
