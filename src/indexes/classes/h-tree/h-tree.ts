/**
 * The H-tree (Ooi, Han, Lu and Tan 1996): a B+-tree for each class, nested in the tree of its
 * superclass by L pointers, here called links.
 *
 *     leaf record:    key, counter, oid...
 *     inner node:     two thirds for keys and children; one third for a backward link, a bitmap
 *                     and links
 *     link:           classId, least key, greatest key, pointer to a node of that class's tree
 *     overflow node:  the links that the third cannot hold
 *
 * The range of a node that holds links is the one that the separators above it give. The rules
 * have the paper's names where it gives them one:
 *
 * C1. A link's range lies within the range of the node that holds it.
 * C2. Every leaf of a subclass is reached through a link, and (E1) through only one.
 * E2. No node holds links to all the children of a node: it links to that node instead.
 * E3. Short of that, links are as deep in both trees as they can be. A leaf holds none, unless it
 *     is the root.
 * 1.  A link has the least and greatest key under its target. But where Nest has divided a link,
 *     the ends between its parts are their separators, until an update changes the key at one.
 * 2.  An inner node that is linked has a backward link to the holder, and no other has one.
 * 3.  An inner node points to its parent, and its bitmap tells which subclasses are linked from
 *     above it, so that a search that enters half-way down can find those links.
 */
import * as z from 'zod';
import { groupBy } from '../../../collections/maps.js';
import { sumOf } from '../../../collections/sum.js';
import type { Census } from '../../../storage/census.js';
import type { Pager } from '../../../storage/pager.js';
import type { Figures } from '../../../columns/measures.js';
import type { Names, Pointer } from '../../page-view.js';
import { treeView } from '../../parts/btree/tree-view.js';
import { oidRecords } from '../../parts/records/record-view.js';
import type { Cursor, Listing } from '../../parts/records/listing.js';
import type { Selection, ValueSink } from '../../parts/records/selection.js';
import { defineIndex, type ClassIndex, type ClassObject } from '../class-index.js';
import { itemsOf, tallest } from '../class-tree.js';
import type { Hierarchy } from '../hierarchy.js';
import { checkNesting } from './check-nesting.js';
import { withLinks, type Link } from './links.js';
import { NestedListing } from './listing.js';
import { nestLoaded } from './nest-loaded.js';
import { NestedTree } from './nested-tree.js';
import { EVERY_KEY } from './ranges.js';
import { searchLeaves, searchLinks } from './search.js';

class HTree implements ClassIndex {
  private readonly trees: NestedTree[] = [];

  constructor(
    pager: Pager,
    hierarchy: Hierarchy,
    private readonly countsOverflow: boolean,
  ) {
    for (const classId of hierarchy.names.keys())
      this.trees.push(new NestedTree(pager, hierarchy, classId, this.trees));
    for (const tree of this.trees) tree.linkRoots();
  }

  /** Each class's tree on its own, and then the links between them. */
  pack(objects: readonly ClassObject[]): void {
    const byClass = groupBy(objects, ({ classId }) => classId);
    for (const { tree, links, classId } of this.trees) {
      links.write(tree.root, []);
      tree.load(itemsOf(byClass.get(classId) ?? []));
    }
    for (const tree of this.trees) nestLoaded(tree, this.subclassesOf(tree));
  }

  /**
   * The paper's SEARCH. A class is entered through the links of its superclass if that is queried
   * too, and at its own root if not: as printed, the search never reaches it in that case.
   */
  search(selection: Selection, sink: ValueSink): void {
    const linksInto = new Map<number, Link[]>();
    for (const classId of selection.wanted.tags) {
      const nested = this.trees[classId];
      const entries =
        nested.superclass && selection.wanted.has(nested.superclass.classId)
          ? (linksInto.get(classId) ?? [])
          : [{ ...EVERY_KEY, classId, id: nested.tree.root }];
      for (const link of searchLinks(nested, entries, selection)) {
        const links = linksInto.get(link.classId);
        if (links) links.push(link);
        else linksInto.set(link.classId, [link]);
      }
      searchLeaves(nested, entries, selection, sink);
    }
  }

  cursors(listing: Listing): Cursor[] {
    const nestedListing = new NestedListing(listing);
    return listing.wanted.tags.map((classId) => nestedListing.cursor(this.trees[classId]));
  }

  insert(classId: number, key: number, oid: number): void {
    this.trees[classId].insert(key, oid);
  }

  delete(classId: number, key: number, oid: number): boolean {
    return this.trees[classId].delete(key, oid);
  }

  height(): number {
    return tallest(this.trees.map(({ tree }) => tree));
  }

  figures(): Figures {
    if (!this.countsOverflow) return {};
    return {
      link_overflow_pages: sumOf(
        this.trees.map(({ links, tree }) => links.overflowUnder(tree.root)),
      ),
    };
  }

  view(names: Names): Pointer[] {
    return this.trees.map(({ tree, classId }) =>
      treeView(tree.root, names.classes[classId], oidRecords('leaf', names), (view, node) =>
        withLinks(view, node, names),
      ),
    );
  }

  check(census: Census): void {
    for (const tree of this.trees) checkNesting(tree, this.subclassesOf(tree), census);
  }

  private subclassesOf({ subclasses }: NestedTree): NestedTree[] {
    return subclasses.map((classId) => this.trees[classId]);
  }
}

export const hTree = defineIndex({
  name: 'h-tree',
  summary: "A B+-tree for each class, nested in its superclass's (Ooi, Han, Lu and Tan 1996)",
  options: {
    countOverflow: z
      .boolean()
      .optional()
      .describe('Adds a column for the overflow nodes of L pointers'),
  },
  hasModel: true,
  create: (pager, hierarchy, { countOverflow = false }) =>
    new HTree(pager, hierarchy, countOverflow),
});
