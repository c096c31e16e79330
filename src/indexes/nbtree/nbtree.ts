/** PostgreSQL's B-tree on the simulated disk. `pages.ts` has its layout and invariants. */
import { invariant, type Census } from '../../storage/census.js';
import { capacityBytes, requireRoom } from '../../storage/layout.js';
import { NO_PAGE, type PageId } from '../../storage/page.js';
import type { Pager } from '../../storage/pager.js';
import { pointerTo, type Pointer } from '../page-view.js';
import { nodesView, type ColumnTexts } from './nbtree-view.js';
import {
  bytesAt,
  CELLS,
  compare,
  countIn,
  countUpTo,
  EMPTY_PIVOT,
  INNER_FILL,
  pivotBefore,
  ROW_BYTES,
  usedBytes,
  VALUE,
  type Node,
  type NodeId,
  type EntryFormat,
} from './pages.js';
import { between, scan, type Conditions, type Matches } from './scan.js';
import { splitPoint } from './split-point.js';

/** The pages above a node, from the root down, each with the slot of the child taken. */
type Path = (readonly [id: NodeId, slot: number])[];

/** A high key and three entries, so that both halves of a split keep their own. */
const LEAST_ENTRIES = 4;

/** A search of an empty tree looks there for the index's version, and then for a root. */
const METAPAGE_READS = 2;

export class Nbtree {
  /** A session caches what the metapage says, and reads it only while the tree has no root. */
  private readonly metapage: PageId;
  private root: NodeId = NO_PAGE;
  private pages = 1;
  /** The file does not shrink when a page is removed. */
  filePages = 1;

  private readonly pager: Pager;

  constructor(
    pager: Pager,
    private readonly format: EntryFormat,
  ) {
    const bytes = LEAST_ENTRIES * (format.largestBytes + ROW_BYTES);
    requireRoom(pager.settings, `a PostgreSQL page of ${LEAST_ENTRIES} entries`, bytes);
    this.pager = pager.forTree();
    this.metapage = this.pager.allocate({}, () => pager.settings.layout.pageHeader);
  }

  /** CREATE INDEX: fills the pages of each level from the left. The entries must ascend. */
  load(entries: readonly number[]): void {
    if (entries.length === 0) return;
    let [cells, level] = [entries, 0];
    do cells = this.loadLevel(cells, level++);
    while (cells.length > CELLS);
    this.root = cells[VALUE] as NodeId;
  }

  view(columns: ColumnTexts, part?: string): Pointer {
    const pointers = [nodesView(this.root, columns)];
    return pointerTo(this.metapage, () => ({ role: 'metapage', pointers }), { part });
  }

  *scan(conditions: Conditions): Generator<Matches, void> {
    if (this.root !== NO_PAGE) yield* scan(this.pager, this.format, this.root, conditions);
    else for (let read = 0; read < METAPAGE_READS; read++) this.pager.reread(this.metapage);
  }

  /** Reads one page on each level and writes the leaf. A split also writes both neighbours. */
  insert(entry: readonly number[]): void {
    if (this.root === NO_PAGE) this.setRoot(0, []);
    const [leafId, path] = this.pathTo(entry);
    this.place(leafId, countUpTo(this.format, this.pager.read(leafId), entry), entry, path);
  }

  /** PostgreSQL leaves this to VACUUM, which comes to the same pages. False if not found. */
  delete(first: number, second: number, oid: number): boolean {
    const conditions = { first: between(first, first), second: between(second, second) };
    for (const { leaf, cells, starts } of this.scan(conditions)) {
      const at = starts.find((start) => cells[start + VALUE] === oid);
      if (at === undefined) continue;
      this.removeIfEmpty(...this.pathTo(this.pager.write(leaf).cells.splice(at, CELLS)));
      return true;
    }
    return false;
  }

  height(): number {
    return this.root === NO_PAGE ? 0 : this.pager.read(this.root).level + 1;
  }

  /** Returns the cells of all entries. */
  check(census: Census): number[] {
    const { format } = this;
    const entries: number[] = [];
    const lastOnLevel = new Map<number, [NodeId, Node]>();
    function checkNode(id: NodeId, level: number, low: number[], high: number[]): void {
      const node = census.claim(id);
      const { cells, highKey } = node;
      const [previous, before] = lastOnLevel.get(level) ?? [NO_PAGE];
      lastOnLevel.set(level, [id, node]);
      invariant(node.level === level, 'a child is one level below its parent');
      invariant(node.previous === previous && (before?.next ?? id) === id, 'a level is chained');
      invariant((high.length === 0) === (highKey.length === 0), 'all but the last has a high key');
      for (let at = level === 0 ? 0 : CELLS; at < cells.length; at += CELLS) {
        invariant(at === 0 || compare(format, cells, at, cells, at - CELLS) > 0, 'entries ascend');
        invariant(compare(format, cells, at, low) >= 0, 'entries lie from their pivot on');
        for (const bound of high.length > 0 ? [high, highKey] : [])
          invariant(compare(format, cells, at, bound) < 0, 'entries lie below the next pivot');
      }
      if (level === 0) for (const cell of cells) entries.push(cell);
      for (let at = 0; level > 0 && at < cells.length; at += CELLS) {
        const next = at + CELLS < cells.length ? cells.slice(at + CELLS, at + 2 * CELLS) : high;
        const own = at === 0 ? low : cells.slice(at, at + CELLS);
        checkNode(cells[at + VALUE] as NodeId, level - 1, own, next);
      }
    }
    census.claim(this.metapage);
    if (this.root !== NO_PAGE) checkNode(this.root, this.height() - 1, [...EMPTY_PIVOT], []);
    return entries;
  }

  /**
   * Returns the entries for the level above. A page takes entries until it is past its fill, and
   * then hands the last one on, which makes room for its high key.
   */
  private loadLevel(cells: readonly number[], level: number): number[] {
    const { pager, format } = this;
    const { pageSize, layout, fill = 1 } = pager.settings;
    const leastFree = Math.floor(pageSize * (1 - (level === 0 ? fill : INNER_FILL)) + 1e-9);
    const sizeAt = (at: number): number => bytesAt(format, level, cells, at);
    const above: number[] = [];
    let [pivot, previous]: [readonly number[], NodeId] = [EMPTY_PIVOT, NO_PAGE];
    for (let from = 0, to = 0; from < cells.length; from = to) {
      let free = capacityBytes(pager.settings) - 2 * layout.offset;
      for (; to < cells.length; to += CELLS) {
        const needed = sizeAt(to) - layout.offset + (level === 0 ? ROW_BYTES : 0);
        if (to > from + 2 * CELLS && free < Math.max(needed, leastFree)) break;
        free -= level > 0 && to === from ? format.bytes(0, 0, 0) : sizeAt(to);
      }
      if (to < cells.length) to -= CELLS;
      const highKey = to < cells.length ? this.pivotAt(level, cells, to) : [];
      const id = this.newNode(level, cells.slice(from, to), highKey, previous, NO_PAGE);
      if (previous !== NO_PAGE) pager.write(previous).next = id;
      above.push(...pivot, id);
      [pivot, previous] = [highKey, id];
    }
    return above;
  }

  private pathTo(position: readonly number[]): [NodeId, Path] {
    const path: Path = [];
    let id = this.root;
    for (let node = this.pager.read(id); node.level > 0; node = this.pager.read(id)) {
      const slot = countUpTo(this.format, node, position) - 1;
      path.push([id, slot]);
      id = node.cells[slot * CELLS + VALUE] as NodeId;
    }
    return [id, path];
  }

  private place(id: NodeId, slot: number, entry: readonly number[], path: Path): void {
    const { pager, format } = this;
    const node = pager.write(id);
    node.cells.splice(slot * CELLS, 0, ...entry);
    const capacity = capacityBytes(pager.settings);
    const mayBeFull = (countIn(node) + 1) * (format.largestBytes + ROW_BYTES) > capacity;
    if (!mayBeFull || usedBytes(format, node) <= capacity) return;

    const at = splitPoint(format, node, slot, pager.settings) * CELLS;
    const pivot = this.pivotAt(node.level, node.cells, at);
    const rightId = this.newNode(node.level, node.cells.splice(at), node.highKey, id, node.next);
    if (node.next !== NO_PAGE) pager.write(node.next).previous = rightId;
    [node.highKey, node.next] = [pivot, rightId];
    const parent = path.pop();
    if (parent) this.place(parent[0], parent[1] + 1, [...pivot, rightId], path);
    else this.setRoot(node.level + 1, [...EMPTY_PIVOT, id, ...pivot, rightId]);
  }

  /** Its keys pass to the right neighbour, so the last child of a page must stay. */
  private removeIfEmpty(id: NodeId, path: Path): void {
    const { pager } = this;
    const { cells, previous, next } = pager.read(id);
    const [parentId, slot] = path.at(-1) ?? [NO_PAGE, 0];
    if (cells.length > 0 || parentId === NO_PAGE) return;
    if (slot === countIn(pager.read(parentId)) - 1) return;
    pager.write(parentId).cells.splice(slot * CELLS + VALUE, CELLS);
    pager.write(next).previous = previous;
    if (previous !== NO_PAGE) pager.write(previous).next = next;
    pager.free(id);
    this.pages--;
  }

  private pivotAt(level: number, cells: readonly number[], at: number): number[] {
    return level === 0 ? pivotBefore(this.format, cells, at) : cells.slice(at, at + VALUE);
  }

  private setRoot(level: number, cells: number[]): void {
    this.pager.write(this.metapage);
    this.root = this.newNode(level, cells, [], NO_PAGE, NO_PAGE);
  }

  private newNode(
    level: number,
    cells: number[],
    highKey: number[],
    previous: NodeId,
    next: NodeId,
  ): NodeId {
    if (level > 0) cells.splice(0, EMPTY_PIVOT.length, ...EMPTY_PIVOT);
    this.filePages = Math.max(this.filePages, ++this.pages);
    return this.pager.allocate({ level, cells, highKey, previous, next }, this.measure);
  }

  private readonly measure = (node: Node): number =>
    this.pager.settings.layout.pageHeader + usedBytes(this.format, node);
}
