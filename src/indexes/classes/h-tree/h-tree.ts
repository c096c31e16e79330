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
 *     above it, so that a search that enters half-way down can find those links. The search
 *     climbs only if the bitmap shows a class that it wants.
 *
 * Where the paper is silent:
 *
 * - A range query enters each class once, at its lower end, and follows the leaves from there.
 * - Links are kept in key order, so overflow nodes are read only as far as a query's range.
 * - A tree that is a single leaf, such as an empty superclass's, keeps its links in that leaf.
 * - The link to an empty class lies in the superclass's root, and no search follows it.
 * - A leaf has no parent pointer or bitmap: a split of an inner node would rewrite half its leaves.
 * - Only a class with both a superclass and subclasses keeps parent pointers and bitmaps.
 */
import * as z from 'zod';
import { getOrCreate, groupBy } from '../../../collections/maps.js';
import { sumOf } from '../../../collections/sum.js';
import type { Census } from '../../../storage/census.js';
import type { Pager } from '../../../storage/pager.js';
import type { Figures } from '../../../columns/measures.js';
import type { Names, Pointer } from '../../page-view.js';
import { treeView } from '../../parts/btree/tree-view.js';
import { oidRecords } from '../../parts/records/record-view.js';
import type { Cursor, Listing } from '../../parts/records/listing.js';
import { TagSet, type Selection, type ValueSink } from '../../parts/records/selection.js';
import { defineIndex, type ClassIndex, type ClassObject } from '../class-index.js';
import { itemsOf, tallest } from '../class-tree.js';
import { NO_CLASS, type Hierarchy } from '../hierarchy.js';
import { checkNesting } from './check-nesting.js';
import { withLinks, type Link } from './links.js';
import { NestedListing } from './listing.js';
import { nestLoaded } from './nest-loaded.js';
import { NestedTree } from './nested-tree.js';
import { EVERY_KEY } from './ranges.js';
import { searchLeaves, searchLinks } from './search.js';

const OPTIONS = {
  countOverflow: z
    .boolean()
    .optional()
    .describe('Adds a column for the overflow nodes of L pointers'),
  entry: z
    .enum(['highest', 'ancestor', 'root'])
    .optional()
    .describe(
      'Where a search starts: at the highest queried classes (the default), at their common ancestor, or at the root of each, which ignores the L pointers',
    ),
  liveClasses: z
    .boolean()
    .optional()
    .describe("Adds a class's tree to the live index with its first object, and not in advance"),
  recordHeader: z
    .boolean()
    .optional()
    .describe("Gives each leaf record the header that a CH-tree's has"),
};

type HTreeOptions = z.output<z.ZodObject<typeof OPTIONS>>;

class HTree implements ClassIndex {
  /** By class. With `liveClasses`, one that has never had an object below it is missing. */
  private readonly trees = new Map<number, NestedTree>();

  constructor(
    private readonly pager: Pager,
    private readonly hierarchy: Hierarchy,
    private readonly options: HTreeOptions,
  ) {
    for (const [classId, parent] of hierarchy.parents.entries())
      if (!options.liveClasses || parent === NO_CLASS) this.createTree(classId);
    for (const tree of this.trees.values()) tree.linkRoots();
  }

  /** Each class's tree on its own, and then the links between them. */
  pack(objects: readonly ClassObject[]): void {
    const byClass = groupBy(objects, ({ classId }) => classId);
    for (const classId of byClass.keys()) this.addClass(classId);
    for (const { tree, links, classId } of this.all) {
      links.write(tree.root, []);
      tree.load(itemsOf(byClass.get(classId) ?? []));
    }
    for (const tree of this.all) nestLoaded(tree, tree.subclassTrees);
  }

  /**
   * The paper's SEARCH. A class is entered through the links of its superclass if that is queried
   * too, and at its own root if not: as printed, the search never reaches it in that case.
   */
  search(selection: Selection, sink: ValueSink): void {
    const { wanted } = selection;
    const searched = this.options.entry === 'ancestor' ? this.withWaysDown(wanted) : wanted;
    const followsLinks = this.options.entry !== 'root';
    const linksInto = new Map<number, Link[]>();
    for (const nested of this.treesOf(searched)) {
      const { classId, superclass } = nested;
      const entries =
        followsLinks && superclass && searched.has(superclass.classId)
          ? (linksInto.get(classId) ?? [])
          : [{ ...EVERY_KEY, classId, id: nested.tree.root }];
      if (followsLinks)
        for (const link of searchLinks(nested, entries, { ...selection, wanted: searched }))
          getOrCreate(linksInto, link.classId, () => []).push(link);
      if (wanted.has(classId)) searchLeaves(nested, entries, selection, sink);
    }
  }

  cursors(listing: Listing): Cursor[] {
    const nestedListing = new NestedListing(listing);
    return this.treesOf(listing.wanted).map((nested) =>
      this.options.entry === 'root' ? nested.tree.cursor(listing) : nestedListing.cursor(nested),
    );
  }

  insert(classId: number, key: number, oid: number): void {
    (this.trees.get(classId) ?? this.addClass(classId)).insert(key, oid);
  }

  delete(classId: number, key: number, oid: number): boolean {
    return this.trees.get(classId)?.delete(key, oid) ?? false;
  }

  height(): number {
    return tallest(this.all.map(({ tree }) => tree));
  }

  figures(): Figures {
    if (!this.options.countOverflow) return {};
    return {
      link_overflow_pages: sumOf(this.all.map(({ links, tree }) => links.overflowUnder(tree.root))),
    };
  }

  view(names: Names): Pointer[] {
    return this.all.map(({ tree, classId }) =>
      treeView(tree.root, names.classes[classId], oidRecords('leaf', names), (view, node) =>
        withLinks(view, node, names, this.options.entry !== 'root'),
      ),
    );
  }

  check(census: Census): void {
    for (const tree of this.all) checkNesting(tree, tree.subclassTrees, census);
  }

  /** In the order of the classes. */
  private get all(): NestedTree[] {
    return [...this.trees.values()].sort((one, other) => one.classId - other.classId);
  }

  private treesOf({ tags }: TagSet): NestedTree[] {
    return tags.flatMap((classId) => this.trees.get(classId) ?? []);
  }

  private createTree(classId: number): NestedTree {
    const { pager, hierarchy, trees, options } = this;
    const tree = new NestedTree(pager, hierarchy, classId, trees, options.recordHeader);
    trees.set(classId, tree);
    return tree;
  }

  /** Section 5.2: an empty H-tree is nested in that of the superclass, which may have to be added too. */
  private addClass(classId: number): NestedTree {
    const missing = this.wayTo(classId).filter((own) => !this.trees.has(own));
    for (const own of missing) this.createTree(own).nestEmpty();
    return this.trees.get(classId) as NestedTree;
  }

  /** From the root, along first parents. */
  private wayTo(classId: number): number[] {
    const way: number[] = [];
    for (let own = classId; own !== NO_CLASS; own = this.hierarchy.parents[own]) way.push(own);
    return way.reverse();
  }

  /** The classes, and all on the way to them from their lowest common ancestor. */
  private withWaysDown({ tags }: TagSet): TagSet {
    const { hierarchy } = this;
    const lineages = groupBy(
      tags.map((classId) => this.wayTo(classId)),
      ([root]) => root,
    );
    const ways = [...lineages.values()].flatMap((own) => {
      const top = own[0].findLastIndex((above, depth) => own.every((way) => way[depth] === above));
      return own.flatMap((way) => way.slice(top));
    });
    return new TagSet(new Set(ways), hierarchy.classCount);
  }
}

export const hTree = defineIndex({
  name: 'h-tree',
  summary: "A B+-tree for each class, nested in its superclass's (Ooi, Han, Lu and Tan 1996)",
  options: OPTIONS,
  hasModel: true,
  create: (pager, hierarchy, options) => new HTree(pager, hierarchy, options),
});
