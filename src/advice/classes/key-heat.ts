/**
 * Where along the keys a step's operations fall. Listings, the latest keys and rising keys crowd at
 * one end of a tree, whose few pages then stay in the pool.
 */
import { getOrCreate } from '../../collections/maps.js';

/** Neighbouring pages of one level of a tree, and their shares of each sort of touch. */
export interface Band {
  pages: number;
  /** Of the queries' descents. */
  starts: number;
  /** Of the leaves that queries go on to. */
  scans: number;
  updates: number;
}

const TOUCHES = ['starts', 'scans', 'updates'] as const;
type Touch = (typeof TOUCHES)[number];

const CELLS = 2 ** 16;
/** From each end of a level, each cut lies this many times as far in as the last. */
const WIDENING = 2;
/** Bands are joined if, for a page, their touches differ by less than this share of the two together. */
const ALIKE = 0.2;

export function evenBands(pages: number): Band[] {
  return [{ pages, starts: 1, scans: 1, updates: 1 }];
}

/** Places are shares of the way along all objects, from 0 to 1. */
export class KeyHeat {
  /** How much more each cell is touched than the one before. */
  private readonly rises = byTouch(() => new Float64Array(CELLS + 1));
  /** The share of the touches that lie before each cell. */
  private totals?: Record<Touch, Float64Array>;
  private readonly known = new Map<number, Band[]>();

  /** The touches are spread evenly from one place to the other. */
  add(touch: Touch, from: number, to = from, amount = 1): void {
    const first = Math.min(CELLS - 1, Math.floor(from * CELLS));
    const end = Math.max(first + 1, Math.min(CELLS, Math.ceil(to * CELLS)));
    this.rises[touch][first] += amount / (end - first);
    this.rises[touch][end] -= amount / (end - first);
  }

  /** For a level of so many pages, once all touches are in. */
  bands(pages: number): readonly Band[] {
    return getOrCreate(this.known, pages, () => {
      const near = [0];
      for (let cut = 1; 2 * cut <= pages; cut *= WIDENING) near.push(cut);
      const cuts = [...new Set([...near, ...near.toReversed().map((cut) => pages - cut)])];
      const bands: Band[] = [];
      for (let at = 1; at < cuts.length; at++) {
        const [from, to] = [cuts[at - 1], cuts[at]];
        const shares = byTouch(
          (touch) => this.before(touch, to / pages) - this.before(touch, from / pages),
        );
        const [last, band] = [bands.at(-1), { pages: to - from, ...shares }];
        if (!last || !areAlike(last, band, pages)) bands.push(band);
        else for (const field of ['pages', ...TOUCHES] as const) last[field] += band[field];
      }
      return bands;
    });
  }

  private before(touch: Touch, place: number): number {
    this.totals ??= byTouch((own) => sharesBefore(this.rises[own]));
    return this.totals[touch][Math.round(place * CELLS)];
  }
}

function byTouch<T>(make: (touch: Touch) => T): Record<Touch, T> {
  return { starts: make('starts'), scans: make('scans'), updates: make('updates') };
}

function sharesBefore(rises: Float64Array): Float64Array {
  const totals = new Float64Array(CELLS + 1);
  let height = 0;
  for (let cell = 0; cell < CELLS; cell++)
    totals[cell + 1] = totals[cell] + Math.max(0, (height += rises[cell]));
  const whole = totals[CELLS];
  return totals.map((total, cell) => (whole > 0 ? total / whole : cell / CELLS));
}

function areAlike(one: Band, other: Band, pages: number): boolean {
  return TOUCHES.every((touch) => {
    const [own, others] = [one[touch] / one.pages, other[touch] / other.pages];
    // Far below an even share, a difference is rounding.
    return Math.abs(own - others) <= ALIKE * (own + others) + 1e-6 / pages;
  });
}
