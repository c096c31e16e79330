/**
 * The hierarchy class Chain tree (Sreenath and Seshadri 1994). For n classes, one B+-tree of keys
 * stands over n + 1 chains of oid nodes: a chain for each class, and one for the whole hierarchy.
 *
 *     inner node:       a B+-tree's, with a bitmap of n bits for each child
 *     leaf entry:       key, bitmap, a pointer to the hierarchy chain, one for each bit set
 *     class chain:      key, counter, oid...
 *     hierarchy chain:  a CH-tree's record
 *
 * 1. A class's bit is set exactly where the class has an object: in that interval, with that key.
 * 2. Each object is in its class's chain and in the hierarchy chain.
 * 3. A chain is in key order and has no empty node. A key's oids lie in one node, the one that its
 *    leaf entry points to, and in that node's overflow pages.
 */
import * as z from 'zod';
import { groupBy } from '../../../collections/maps.js';
import { invariant, type Census } from '../../../storage/census.js';
import type { PageId } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import { pointerTo, type Names, type Pointer } from '../../page-view.js';
import { orderedDirectoryFormat, plainFormat } from '../../parts/records/record-format.js';
import { oidRecords, recordsView } from '../../parts/records/record-view.js';
import type { Cursor, Listing } from '../../parts/records/listing.js';
import type { Selection, ValueSink } from '../../parts/records/selection.js';
import { defineIndex, type ClassIndex, type ClassObject } from '../class-index.js';
import { itemsOf } from '../class-tree.js';
import { classChain, HIERARCHY_CHAIN, KeyTree } from './key-tree.js';
import { OidChains, type OidNodeId } from './oid-chains.js';

class HccTree implements ClassIndex {
  private readonly keyTree: KeyTree;
  private readonly classChains: OidChains;
  private readonly hierarchyChain: OidChains;

  constructor(
    pager: Pager,
    classCount: number,
    usesBitmaps: boolean,
    private readonly hasHierarchyChain: boolean,
  ) {
    this.keyTree = new KeyTree(pager, classCount, usesBitmaps);
    this.classChains = new OidChains(pager, plainFormat(pager.settings.layout));
    this.hierarchyChain = new OidChains(pager, orderedDirectoryFormat(pager.settings.layout));
  }

  /** The chains first, and then the tree of their keys. */
  pack(objects: readonly ClassObject[]): void {
    const chains = groupBy(objects, ({ classId }) => classChain(classId));
    const whole = this.hasHierarchyChain ? [[HIERARCHY_CHAIN, objects] as const] : [];
    this.keyTree.load((add) => {
      for (const [chain, own] of [...whole, ...chains]) {
        for (const { key, node } of this.nodesOf(chain).loadPointers(itemsOf(own)))
          add(key, chain, node);
      }
    });
  }

  search(selection: Selection, sink: ValueSink): void {
    for (const { chain, having } of this.chainsFor(selection)) {
      const start = this.keyTree.searchOidNode(selection.low, selection.high, chain, having);
      if (start) this.nodesOf(chain).scan(start.node, selection, sink);
    }
  }

  cursors(listing: Listing): Cursor[] {
    return this.chainsFor(listing).map(({ chain, having }) => this.cursor(chain, having, listing));
  }

  insert(classId: number, key: number, oid: number): void {
    this.chainOidInsert(classChain(classId), classId, key, oid);
    if (this.hasHierarchyChain) this.chainOidInsert(HIERARCHY_CHAIN, classId, key, oid);
  }

  delete(classId: number, key: number, oid: number): boolean {
    const chains = [classChain(classId), ...(this.hasHierarchyChain ? [HIERARCHY_CHAIN] : [])];
    return chains.every((chain) => {
      const entry = this.keyTree.searchOidNode(key, key, chain);
      if (!entry) return false;
      const outcome = this.nodesOf(chain).deleteOid(entry.node, key, classId, oid);
      if (outcome === 'key gone') this.keyTree.removePointer(chain, entry);
      return outcome !== 'not found';
    });
  }

  height(): number {
    return this.keyTree.height() + 1;
  }

  copies(): number {
    return 3;
  }

  view(names: Names): Pointer[] {
    const oidNode = (chain: number, id: PageId): Pointer => {
      const isHierarchy = chain === HIERARCHY_CHAIN;
      const look = oidRecords('oid node', names, isHierarchy);
      return pointerTo(id as OidNodeId, (node) => recordsView(node, look), {
        part: isHierarchy ? 'hierarchy chain' : `chain of ${names.classes[chain - 1]}`,
        lane: isHierarchy ? names.classes.length : chain - 1,
      });
    };
    return [this.keyTree.view(names, oidNode)];
  }

  check(census: Census): void {
    const inClassChains = new Set<string>();
    const inHierarchyChain = new Set<string>();
    for (const [chain, pointers] of this.keyTree.check(census).entries()) {
      for (const { key, tags, values } of this.nodesOf(chain).checkAgainst(pointers, census)) {
        values.forEach((oid, at) => {
          if (chain === HIERARCHY_CHAIN)
            inHierarchyChain.add(`${classChain(tags[at])} ${key} ${oid}`);
          else inClassChains.add(`${chain} ${key} ${oid}`);
        });
      }
    }
    invariant(
      inHierarchyChain.size === (this.hasHierarchyChain ? inClassChains.size : 0) &&
        [...inHierarchyChain].every((object) => inClassChains.has(object)),
      'the class chains and the hierarchy chain hold the same objects',
    );
  }

  /** The chains to read. Each is entered at the first key that one of the chains in `having` holds. */
  private chainsFor({ low, high, wanted }: Selection): { chain: number; having: number[] }[] {
    const chains = wanted.tags.map(classChain);
    // The paper's CHP, and its CHR on all classes. SCP, SCR and other CHR take the class chains.
    return this.hasHierarchyChain && chains.length > 1 && (low === high || wanted.isEverything)
      ? [{ chain: HIERARCHY_CHAIN, having: chains }]
      : chains.map((chain) => ({ chain, having: [chain] }));
  }

  /** The key tree tells a chain's first key, so its oid node is read only if that key's turn comes. */
  private *cursor(chain: number, having: readonly number[], listing: Listing): Cursor {
    const start = this.keyTree.firstOidNode(listing, chain, having);
    if (!start) return;
    yield { key: start.key };
    yield* this.nodesOf(chain).cursor(start.node, listing);
  }

  /** The paper's Class-Chain-Oid-Insert and Hier-Chain-Oid-Insert. */
  private chainOidInsert(chain: number, classId: number, key: number, oid: number): void {
    const near = this.keyTree.findOidNode(key, chain);
    const { inserted, moved } = this.nodesOf(chain).oidInsert(near?.node, key, classId, oid);
    if (near?.key !== key) this.keyTree.addPointer(chain, { key, node: inserted });
    if (moved) this.keyTree.movePointer(chain, moved);
  }

  private nodesOf(chain: number): OidChains {
    return chain === HIERARCHY_CHAIN ? this.hierarchyChain : this.classChains;
  }
}

export const hccTree = defineIndex({
  name: 'hcc-tree',
  summary: 'One tree over a chain for each class and one for all (Sreenath and Seshadri 1994)',
  options: {
    bitmaps: z
      .boolean()
      .optional()
      .describe("With false, a query ignores the inner nodes' bitmaps"),
    hierarchyChain: z.boolean().optional().describe('With false, it has only the class chains'),
  },
  effort: 4,
  create: (pager, { classCount }, { bitmaps = true, hierarchyChain = true }) =>
    new HccTree(pager, classCount, bitmaps, hierarchyChain),
});
