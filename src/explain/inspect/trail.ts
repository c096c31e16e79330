/**
 * Finds the pointer by which an operation came to each page, from the order of its fetches: of the
 * pages that point there, it is the one fetched last. So the indexes need report nothing.
 */
import { getOrCreate } from '../../collections/maps.js';
import type { Cell, Pointer } from '../../indexes/page-view.js';
import type { ClassOperation } from '../../kinds/classes/scenario.js';
import { cellsOf, type SeenPage, type Snapshot } from './snapshot.js';

/** What an operation on classes looks for. */
export interface Aim {
  readonly low: number;
  readonly high: number;
  /** Where its search starts. */
  readonly key: number;
  readonly classes: readonly number[];
  readonly type: 'range' | 'listing' | 'update';
}

export interface Way {
  readonly from: SeenPage;
  /** Absent for a pointer of the header. */
  readonly cell?: Cell;
  /** Absent for the way back along a list. */
  readonly pointer?: Pointer;
}

export function aimOf(operation: ClassOperation): Aim {
  if (operation.op !== 'query') {
    const { key, classId } = operation;
    return { low: key, high: key, key, classes: [classId], type: 'update' };
  }
  const { low, high, wanted, limit, isDescending } = operation;
  const type = limit === undefined ? 'range' : 'listing';
  return { low, high, key: isDescending ? high : low, classes: wanted.tags, type };
}

export class Trail {
  private readonly lastFetches = new Map<number, number>();
  private readonly known = new Map<number, Way[]>();
  private readonly taken = new Map<number, Way>();
  private readonly left = new Set<SeenPage>();
  private readonly climbs = new Map<number, Cell>();
  private clock = 0;

  constructor(
    private readonly before: Snapshot,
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
    const ways = (this.known.get(seen.id) ?? []).filter((way) => this.isOpen(way));
    const fetchOf = ({ from }: Way): number => this.lastFetches.get(from.id) ?? 0;
    const latest = ways.toSorted((one, other) => fetchOf(other) - fetchOf(one)).at(0);
    if (!latest || !this.aim) return latest;
    const { key, type } = this.aim;
    const ofType = (wanted: string): Way | undefined =>
      ways.find(({ cell }) => cell?.guide?.type === wanted);
    // An update reaches a sibling through their parent.
    if (type === 'update' && latest.pointer?.way === 'next' && !seen.view.previous)
      return ofType('child') ?? latest;
    // An H-tree enters a leaf by its L pointer, even if it has just searched the parent for others.
    if (type === 'range' && seen.view.role === 'leaf' && latest.cell?.guide?.type === 'child')
      return ofType('link') ?? latest;
    // Several records of a page may point to the same one.
    const records = ways.flatMap((way) => {
      const guide = way.cell?.guide;
      return way.from === latest.from && guide?.type === 'record' ? { way, ...guide } : [];
    });
    const looksBack = type === 'update' || key > this.aim.low || records.at(0)?.isRange;
    const record = looksBack
      ? records.findLast((own) => own.key <= key)
      : records.find((own) => own.key >= key);
    return record?.way ?? latest;
  }

  /** A query takes no L pointer that misses its keys. */
  private isOpen({ cell }: Way): boolean {
    const [guide, aim] = [cell?.guide, this.aim];
    if (guide?.type !== 'link' || !aim || aim.type === 'update') return true;
    return guide.isSearched && guide.least <= aim.high && guide.greatest >= aim.low;
  }
}
