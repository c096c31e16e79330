/**
 * Finds the pointer by which an operation came to each page, so that the indexes need report nothing.
 * The candidates are the pointers of the pages fetched so far. Unless the way in which B+-trees and
 * their chains are searched says otherwise, it is that of the page fetched last.
 */
import { getOrCreate, groupBy } from '../../collections/maps.js';
import type { Cell, Guide, Pointer } from '../../indexes/page-view.js';
import type { ClassOperation } from '../../kinds/classes/scenario.js';
import { cellsOf, type SeenPage, type Snapshot } from './snapshot.js';

/** What an operation on classes looks for. */
export interface Aim {
  readonly low: number;
  readonly high: number;
  /** Where its search starts. */
  readonly key: number;
  /** For an update that changes a key. */
  readonly newKey?: number;
  readonly classes: readonly number[];
  readonly type: 'range' | 'listing' | 'update';
  readonly isDescending?: boolean;
  readonly isDelete?: boolean;
}

export interface Way {
  readonly from: SeenPage;
  /** Absent for a pointer of the header. */
  readonly cell?: Cell;
  /** Absent for the way back along a list. */
  readonly pointer?: Pointer;
  /** Other entries of the page point there too, and nothing tells which was followed. */
  readonly isOneOfSeveral?: boolean;
}

export function aimOf(operation: ClassOperation): Aim {
  if (operation.op !== 'query') {
    const { key, classId } = operation;
    const newKey = operation.op === 'update' ? operation.newKey : undefined;
    const isDelete = operation.op === 'delete';
    return { low: key, high: key, key, newKey, classes: [classId], type: 'update', isDelete };
  }
  const { low, high, wanted, limit, isDescending } = operation;
  const type = limit === undefined ? 'range' : 'listing';
  return { low, high, key: isDescending ? high : low, classes: wanted.tags, type, isDescending };
}

export function keysOf(seen: SeenPage): number[] {
  return cellsOf(seen).flatMap(({ guide }) => (guide?.type === 'record' ? guide.key : []));
}

/** In a page whose records stand for ranges, the key of the one that holds `key`. */
export function recordHolding(seen: SeenPage, key: number): number | undefined {
  return keysOf(seen).findLast((own) => own <= key);
}

export class Trail {
  private readonly lastFetches = new Map<number, number>();
  private readonly known = new Map<number, Way[]>();
  private readonly taken = new Map<number, Way>();
  private readonly left = new Set<SeenPage>();
  private readonly climbs = new Map<number, Cell>();
  private unowned?: Map<string | undefined, SeenPage[]>;
  private clock = 0;
  /** The first chain or list that a record led to. In an update, it is that of the object's class. */
  firstList?: string;

  constructor(
    private readonly before: Snapshot,
    readonly isQuery: boolean,
    readonly aim?: Aim,
  ) {}

  /** Must hear of a page before the operation can change it. */
  fetch(page: number): void {
    const seen = this.before.get(page);
    if (seen && !this.lastFetches.has(page)) {
      const way = this.choose(seen);
      if (way) {
        this.taken.set(page, way);
        this.left.add(way.from);
      } else {
        const cell = cellsOf(seen).find(({ pointers }) =>
          pointers?.some(({ id }) => this.lastFetches.has(id)),
        );
        if (cell) this.climbs.set(page, cell);
      }
      this.learn(seen);
    }
    this.lastFetches.set(page, ++this.clock);
  }

  wayTo(page: number): Way | undefined {
    return this.taken.get(page);
  }

  /** For a page that no pointer led to: an entry of it that points to where the operation had been. */
  climbTo(page: number): Cell | undefined {
    return this.climbs.get(page);
  }

  /** Whether it is the only page of its part that hangs from no other. */
  isRoot(seen: SeenPage): boolean {
    this.unowned ??= groupBy(
      [...this.before.values()].filter(({ owner }) => !owner),
      ({ part }) => part,
    );
    return !seen.owner && this.unowned.get(seen.part)?.length === 1;
  }

  /** Whether no pointer of the page was followed. */
  endsAt(seen: SeenPage): boolean {
    return !this.left.has(seen);
  }

  private learn(from: SeenPage): void {
    const add = (page: number, way: Way): number =>
      getOrCreate(this.known, page, () => []).push(way);
    const { pointers = [], previous } = from.view;
    for (const cell of cellsOf(from))
      for (const pointer of cell.pointers ?? []) add(pointer.id, { from, cell, pointer });
    for (const pointer of pointers) add(pointer.id, { from, pointer });
    if (previous) add(previous, { from });
  }

  private choose(seen: SeenPage): Way | undefined {
    const fetchOf = ({ from }: Way): number => this.lastFetches.get(from.id) ?? 0;
    const ways = (this.known.get(seen.id) ?? [])
      .filter((way) => this.isOpen(way))
      .sort((one, other) => fetchOf(other) - fetchOf(one));
    const latest = ways.at(0);
    if (!latest) return undefined;
    const ofType = (wanted: Guide['type']): Way | undefined =>
      ways.find(({ cell }) => cell?.guide?.type === wanted);
    // An update reaches a sibling through their parent, unless it walks a list that is linked both ways.
    if (!this.isQuery && isAlongList(latest) && !seen.view.previous)
      return ofType('child') ?? latest;
    const along = ways.find(isAlongList);
    if (this.aim && this.isQuery) {
      // A query enters a list once and then stays on it, whatever it reads between two of its pages.
      if (along) return along;
      // An H-tree enters a leaf by its L pointer, even if it has just searched the parent for others.
      if (seen.view.role === 'leaf' && ofType('link')) return ofType('link');
    }
    if (this.aim && latest.cell?.guide?.type === 'record') {
      const { holder, nearest } = recordsFor(ways, this.aim);
      this.firstList ??= seen.part;
      return holder ?? along ?? nearest ?? latest;
    }
    const cells = ways.filter(({ from, cell }) => from === latest.from && cell);
    return { ...latest, isOneOfSeveral: cells.some(({ cell }) => cell !== latest.cell) };
  }

  /** A query takes no L pointer that misses its keys. */
  private isOpen({ cell, pointer }: Way): boolean {
    if (pointer?.isNeverFollowed) return false;
    const [guide, aim] = [cell?.guide, this.aim];
    if (guide?.type !== 'link' || !aim || aim.type === 'update') return true;
    return guide.isSearched && guide.least <= aim.high && guide.greatest >= aim.low;
  }
}

export function isAlongList({ pointer }: Way): boolean {
  return !pointer || pointer.way === 'next';
}

/** Of several records that point to one page, the one for the key sought, and the one that a search from there meets first. */
function recordsFor(ways: readonly Way[], aim: Aim): { holder?: Way; nearest?: Way } {
  const records = ways
    .flatMap((way) => {
      const guide = way.cell?.guide;
      if (guide?.type !== 'record') return [];
      const holds = (key?: number): boolean =>
        key !== undefined && guide.key === (guide.isRange ? recordHolding(way.from, key) : key);
      return { way, key: guide.key, holds };
    })
    .sort((one, other) => one.key - other.key);
  const below = records.findLast(({ key }) => key <= aim.key);
  const above = records.find(({ key }) => key > aim.key);
  const holder =
    records.find(({ holds }) => holds(aim.key)) ?? records.find(({ holds }) => holds(aim.newKey));
  const nearest = aim.type === 'update' || aim.isDescending ? (below ?? above) : above;
  return { holder: holder?.way, nearest: nearest?.way };
}
