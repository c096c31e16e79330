/**
 * An R-tree's pages. In memory every entry has all four sides, so that one code serves each level
 * and shape. A page is charged only for the sides that can differ: two for an item.
 */
import { capacityBytes, requireRoom } from '../../../storage/layout.js';
import type { PageId } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import { pointerTo, type Names, type PageView, type Pointer } from '../../page-view.js';
import { pointLine } from '../../parts/blocks/block-view.js';
import type { Blocks } from '../../parts/blocks/blocks.js';
import { BOX, entryBytes, fieldOfWidth, INTEGER_RANGE } from '../../nbtree/tuples.js';
import { around, entryOf, type Entry } from './boxes.js';
import type { BoxMapping } from './box-mappings.js';

export interface Node {
  /** 0 for a leaf. */
  level: number;
  /** minX, maxX, minY, maxY and target, for each entry. */
  cells: number[];
}

export type NodeId = PageId<Node>;

export const CELLS = 5;
export const TARGET = 4;

/** The best minimum that Beckmann and others found (section 4.2). */
const LEAST_FILL = 0.4;

/** With fewer, a split would leave a node with one child, and nothing would bound the height. */
const LEAST_FAN_OUT = 3;

export function countIn({ cells }: Node): number {
  return cells.length / CELLS;
}

export function entryAt({ cells }: Node, slot: number): Entry {
  const at = slot * CELLS;
  return {
    minX: cells[at],
    maxX: cells[at + 1],
    minY: cells[at + 2],
    maxY: cells[at + 3],
    target: cells[at + TARGET],
  };
}

export function childAt({ cells }: Node, slot: number): NodeId {
  return cells[slot * CELLS + TARGET] as NodeId;
}

export function entriesOf(node: Node): Entry[] {
  const entries: Entry[] = [];
  for (let slot = 0; slot < countIn(node); slot++) entries.push(entryAt(node, slot));
  return entries;
}

export function setEntry({ cells }: Node, slot: number, entry: Entry): void {
  const at = slot * CELLS;
  cells[at] = entry.minX;
  cells[at + 1] = entry.maxX;
  cells[at + 2] = entry.minY;
  cells[at + 3] = entry.maxY;
  cells[at + TARGET] = entry.target;
}

export function addEntry(node: Node, entry: Entry): void {
  setEntry(node, countIn(node), entry);
}

export function removeEntry({ cells }: Node, slot: number): void {
  cells.splice(slot * CELLS, CELLS);
}

export function setEntries(node: Node, entries: readonly Entry[]): void {
  node.cells = [];
  for (const entry of entries) addEntry(node, entry);
}

export function nodesView(id: NodeId, mapping: BoxMapping, names: Names): Pointer {
  return pointerTo(id, (node): PageView => {
    if (node.level === 0) {
      return {
        role: 'leaf',
        data: () => [
          { lines: entriesOf(node).map((entry) => pointLine(names, mapping.toItem(entry))) },
        ],
      };
    }
    const cells = entriesOf(node).map(({ minX, maxX, minY, maxY, target }) => ({
      lines: [
        `x ${names.key(minX)} to ${names.key(maxX)}`,
        `y ${names.key(minY, 1)} to ${names.key(maxY, 1)}`,
      ].slice(0, mapping.dimensions),
      pointers: [nodesView(target as NodeId, mapping, names)],
    }));
    return { role: 'inner node', cells };
  });
}

/** Knows how many entries a node may hold, and makes nodes. */
export class Nodes {
  private readonly pager: Pager;
  private readonly itemBytes: number;
  private readonly childBytes: number;

  constructor({ pager, pointBytes }: Blocks, dimensions: number) {
    const { layout, profile } = pager.settings;
    this.pager = pager;
    // GiST keeps the same box or range in an item as in an inner entry.
    const box = dimensions === 1 ? INTEGER_RANGE : BOX;
    this.itemBytes = profile ? entryBytes(layout, [box, fieldOfWidth(layout.oid)]) : pointBytes;
    this.childBytes = profile
      ? entryBytes(layout, [box])
      : 2 * dimensions * layout.key + layout.pointer;
    requireRoom(
      pager.settings,
      `an R-tree node of ${LEAST_FAN_OUT} children`,
      LEAST_FAN_OUT * this.childBytes,
    );
  }

  /** M. */
  most(level: number): number {
    return Math.floor(capacityBytes(this.pager.settings) / this.entryBytes(level));
  }

  /** m. */
  least(level: number): number {
    return Math.ceil(LEAST_FILL * this.most(level));
  }

  /** Writes a new node, and returns the entry for its parent. */
  create(level: number, entries: readonly Entry[]): Entry {
    const node: Node = { level, cells: [] };
    setEntries(node, entries);
    return entryOf(around(entries), this.pager.allocate(node, this.measure));
  }

  private entryBytes(level: number): number {
    return level === 0 ? this.itemBytes : this.childBytes;
  }

  private readonly measure = (node: Node): number =>
    this.pager.settings.layout.pageHeader + countIn(node) * this.entryBytes(node.level);
}
