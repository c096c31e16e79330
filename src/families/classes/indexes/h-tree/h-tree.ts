/**
 * The H-tree (Ooi, Han, Lu and Tan 1996): a B+-tree for each class, nested in the tree of its
 * superclass by L pointers, here called links.
 *
 *     leaf record:    key, counter, oid...
 *     inner node:     two thirds for keys and children; one third for a bitmap and links
 *     link:           classId, lowest key, highest key, pointer to a node of that class's tree
 *     overflow node:  the links that the third cannot hold
 *
 * A node's range is the one that the separators above it give. With the paper's names:
 *
 * C1. A link's range lies within the range of the node that holds it.
 * C2. Every leaf of a subclass is reached through a link, and (E1) through only one.
 * E2. No node holds links to all the children of a node: it links to that node instead.
 * E3. Short of that, links are as deep in both trees as they can be. A leaf holds none, unless it
 *     is the root.
 *
 * A node's bitmap tells which subclasses are linked from above it, and a node points to its
 * parent, so that a search that enters half-way down can find those links.
 */
import * as z from 'zod';
import type { Census } from '../../../../storage/census.js';
import type { Pager } from '../../../../storage/pager.js';
import { ALL_KEYS } from '../../../../structures/btree/nodes.js';
import type { Selection, ValueSink } from '../../../../structures/records/selection.js';
import { sumOf } from '../../../apportion.js';
import type { Figures } from '../../../family.js';
import { NO_CLASS, type Hierarchy } from '../../hierarchy.js';
import { defineIndex, type ClassIndex } from '../class-index.js';
import { tallest } from '../class-tree.js';
import { checkNesting } from './check-nesting.js';
import type { Link } from './links.js';
import { renest } from './nest.js';
import { NestedTree } from './nested-tree.js';
import { searchLinks } from './search.js';

class HTree implements ClassIndex {
  private readonly trees: readonly NestedTree[];

  constructor(
    pager: Pager,
    private readonly hierarchy: Hierarchy,
    private readonly countsOverflow: boolean,
  ) {
    this.trees = hierarchy.names.map((_, classId) => new NestedTree(pager, hierarchy, classId));
    for (const tree of this.trees) renest(tree, this.subclassesOf(tree), ALL_KEYS);
  }

  /**
   * The paper's SEARCH. A class is entered through the links of its superclass if that is queried
   * too, and at its own root if not: as printed, the search never reaches it in that case.
   */
  search(selection: Selection, sink: ValueSink): void {
    const linksInto = new Map<number, Link[]>();
    for (const classId of selection.wanted.tags) {
      const nested = this.trees[classId];
      const entries = linksInto.get(classId) ?? [
        { classId, target: nested.tree.root, ...ALL_KEYS },
      ];
      for (const link of searchLinks(nested, entries, selection)) {
        const links = linksInto.get(link.classId);
        if (links) links.push(link);
        else linksInto.set(link.classId, [link]);
      }
      nested.tree.scan(selection, sink, entries[0].target, entries[0].high);
    }
  }

  insert(classId: number, key: number, oid: number): void {
    this.trees[classId].tree.insert(key, classId, oid);
    this.readjustLinks(this.trees[classId]);
  }

  delete(classId: number, key: number, oid: number): boolean {
    const found = this.trees[classId].tree.delete(key, classId, oid);
    this.readjustLinks(this.trees[classId]);
    return found;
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

  check(census: Census): void {
    for (const tree of this.trees) checkNesting(tree, this.subclassesOf(tree), census);
  }

  /** Restores the rules, into the tree and out of it, wherever an update has changed its nodes. */
  private readjustLinks(nested: NestedTree): void {
    const { anyNodes, holders } = nested.takeChanges();
    const superclass = this.hierarchy.parents[nested.classId];
    if (anyNodes && superclass !== NO_CLASS) renest(this.trees[superclass], [nested], anyNodes);
    if (holders) renest(nested, this.subclassesOf(nested), holders);
    if (nested.subclasses.length > 0) nested.links.refit(nested.tree.root);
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
