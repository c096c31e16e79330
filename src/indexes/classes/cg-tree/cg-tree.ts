/**
 * The CG-tree (Kilger and Moerkotte 1994). Each set, or group of sets, has its own list of leaves,
 * and one tree of directory records stands over all the lists. Here a set is a class.
 *
 *     inner node:        a B+-tree's
 *     directory record:  length, key, (group, pointer)...    length and group in ceil(log2 n) bits
 *     leaf of one set:   key, counter, oid...
 *     leaf of a group:   a CH-tree's records
 *
 * A record's range runs from its key up to the next record's. The paper's two properties:
 *
 * 1. A record refers to a leaf of a group exactly if the group has a key in the record's range.
 *    That leaf holds all such keys, and neighbouring records may share it.
 * 2. The directory pages and each list of leaves are in key order, and linked both ways.
 *
 * A full leaf first tries to hand the keys of one directory record to a neighbour. Failing that, it
 * splits at a key that the directory has, or else in the middle, which makes a new record.
 */
import * as z from 'zod';
import { groupBy } from '../../../collections/maps.js';
import { countUpTo, isStrictlyAscending } from '../../../collections/sorted.js';
import { SettingError } from '../../../input/errors.js';
import { quote } from '../../../input/messages.js';
import { invariant, type Census } from '../../../storage/census.js';
import { NO_PAGE } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import { classList, pointerTo, type Names, type Pointer } from '../../page-view.js';
import { LinkedRecords, type LinkedPageId } from '../../parts/records/linked-records.js';
import { directoryFormat, plainFormat } from '../../parts/records/record-format.js';
import { oidRecords, recordsView } from '../../parts/records/record-view.js';
import type { Cursor, Listing } from '../../parts/records/listing.js';
import type { Selection, ValueSink } from '../../parts/records/selection.js';
import { defineIndex, type ClassIndex, type ClassObject } from '../class-index.js';
import { itemsOf } from '../class-tree.js';
import { collectionSetting, readCollection, type CollectionSetting } from '../collections.js';
import type { Hierarchy } from '../hierarchy.js';
import { Directory } from './directory.js';
import { LeafList } from './leaf-list.js';
import { loadLists } from './load-lists.js';

class CgTree implements ClassIndex {
  private readonly directory: Directory;
  private readonly lists: readonly LeafList[];
  private readonly groupOf: number[] = [];

  constructor(
    private readonly pager: Pager,
    private readonly groups: readonly (readonly number[])[],
    private readonly sharesLeaves: boolean,
  ) {
    const { layout } = pager.settings;
    this.directory = new Directory(pager, groups.length);
    this.lists = groups.map((classes, group) => {
      for (const classId of classes) this.groupOf[classId] = group;
      const format = classes.length > 1 ? directoryFormat(layout) : plainFormat(layout);
      const others = sharesLeaves ? undefined : (other: number) => this.lists[other];
      return new LeafList(pager, this.directory, group, new LinkedRecords(pager, format), others);
    });
  }

  pack(objects: readonly ClassObject[]): void {
    const byGroup = groupBy(objects, ({ classId }) => this.groupOf[classId]);
    loadLists(
      this.pager,
      this.directory,
      this.lists.map(({ leaves }, group) => ({
        leaves,
        source: itemsOf(byGroup.get(group) ?? []),
      })),
    );
    if (this.sharesLeaves) return;
    const { directory } = this;
    for (let record = directory.recordFrom(-Infinity); record; record = directory.after(record))
      for (const [group, id] of directory.references(record))
        this.lists[group].cutAt(id, record.key);
  }

  /** Descends once, finds each queried list's first leaf in the directory, and follows the list. */
  search(selection: Selection, sink: ValueSink): void {
    const { directory } = this;
    const { low, high, wanted } = selection;
    const unfound = new Set(wanted.tags.map((classId) => this.groupOf[classId]));
    for (
      let record = directory.recordFrom(low);
      record && record.key <= high;
      record = directory.after(record)
    ) {
      const fence = low === high ? Infinity : directory.nextKeyInPage(record);
      for (const group of unfound) {
        const leaf = directory.leafOf(record, group);
        if (leaf === NO_PAGE) continue;
        this.lists[group].leaves.scan(leaf, selection, sink, fence);
        unfound.delete(group);
      }
      if (unfound.size === 0 || low === high) return;
    }
  }

  cursors(listing: Listing): Cursor[] {
    const groups = new Set(listing.wanted.tags.map((classId) => this.groupOf[classId]));
    return [...groups].map((group) => this.lists[group].cursor(listing));
  }

  insert(classId: number, key: number, oid: number): void {
    this.lists[this.groupOf[classId]].insert(key, classId, oid);
  }

  delete(classId: number, key: number, oid: number): boolean {
    return this.lists[this.groupOf[classId]].delete(key, classId, oid);
  }

  height(): number {
    return this.directory.height() + 1;
  }

  view(names: Names): Pointer[] {
    const sets = this.groups.map((classes) => classList(names, classes));
    const directory = this.directory.view({
      role: 'directory',
      isRange: true,
      key: (key) => names.key(key),
      lines: (group) => [sets[group]],
      pointer: (group, id) => {
        const look = oidRecords('leaf', names, this.groups[group].length > 1);
        const how = { part: `leaves of ${sets[group]}`, lane: group };
        return pointerTo(id as LinkedPageId, (leaf) => recordsView(leaf, look), how);
      },
    });
    return [directory];
  }

  check(census: Census): void {
    const records = this.directory.check(census);
    const starts = records.map(({ key }) => key);
    for (const [group, { leaves }] of this.lists.entries()) {
      const referred = records.map(({ references }) => references.get(group));
      const keys: number[] = [];
      const needed = new Set<number>();
      for (const leaf of leaves.checkChain(referred.find(Boolean) ?? NO_PAGE, census)) {
        for (const { key, tags } of leaf.records) {
          invariant(
            leaves.format.tagging === 'none' || tags.every((tag) => this.groupOf[tag] === group),
            'a leaf holds the classes of one group',
          );
          const at = countUpTo(starts, key) - 1;
          invariant(referred[at] === leaf.id, "a key's directory record refers to its leaf");
          needed.add(at);
          keys.push(key);
        }
      }
      invariant(
        needed.size === referred.filter(Boolean).length,
        'a reference is null where its group has no key',
      );
      invariant(
        this.sharesLeaves || new Set(referred.filter(Boolean)).size === needed.size,
        'no two records share a leaf',
      );
      invariant(isStrictlyAscending(keys), 'a list of leaves is in key order');
    }
  }
}

/** A number cuts the classes, in their order, into even runs. A class in no list stands alone. */
function groupClasses(setting: number | CollectionSetting[], hierarchy: Hierarchy): number[][] {
  const classes = [...hierarchy.names.keys()];
  if (typeof setting === 'number') {
    const count = Math.min(setting || Infinity, classes.length);
    const start = (group: number): number => Math.ceil((group * classes.length) / count);
    return Array.from({ length: count }, (_, group) =>
      classes.slice(start(group), start(group + 1)),
    );
  }
  const listed = new Set<number>();
  const groups = setting.map((written, group) =>
    readCollection(written, hierarchy, ['groups', group]).map((classId) => {
      if (listed.has(classId)) {
        throw new SettingError(
          ['groups', group],
          `${quote(hierarchy.names[classId])} is listed twice. Put it in one group.`,
        );
      }
      listed.add(classId);
      return classId;
    }),
  );
  return [
    ...groups,
    ...classes.filter((classId) => !listed.has(classId)).map((classId) => [classId]),
  ];
}

export const cgTree = defineIndex({
  name: 'cg-tree',
  summary: 'One directory over a list of leaves for each class (Kilger and Moerkotte 1994)',
  options: {
    groups: z
      .union([z.int().min(0), z.array(collectionSetting)])
      .default(0)
      .describe(
        'Classes that share leaves: a number of even groups, or each as a list or {subtree: class}. 0 is no grouping',
      ),
    sharedLeaves: z
      .boolean()
      .optional()
      .describe('With false, each directory record has leaves of its own'),
  },
  effort: 2,
  create: (pager, hierarchy, { groups, sharedLeaves = true }) =>
    new CgTree(pager, groupClasses(groups, hierarchy), sharedLeaves),
});
