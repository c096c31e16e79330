import { countBelow, countUpTo, firstWhere } from '../../../collections/sorted.js';
import type { RecordFormat } from './record-format.js';

/** Where to cut a run of items into pages. A cut is the place of a later page's first item. */
export class PageCuts {
  constructor(
    private readonly format: RecordFormat,
    private readonly count: number,
    private readonly groupStarts: readonly number[],
    private readonly capacityBytes: number,
    /** The room in the first page, which may depend on how many follow it. */
    private readonly firstRoom: (cuts: number) => number,
  ) {}

  /** The fewest pages, filled from the last. The first keeps `kept` items, even if they overfill it. */
  tight(kept = 1): number[] {
    const cuts: number[] = [];
    for (let to = this.count; to > kept && !this.fitsFirst(to, cuts.length); cuts.unshift(to))
      to = Math.max(kept, this.reach(to, this.capacityBytes));
    return cuts;
  }

  /** The fewest pages, each about as full as the others. */
  even(): number[] {
    const tight = this.tight();
    const firstRoom = this.firstRoom(tight.length);
    const cuts: number[] = [];
    let to = this.count;
    for (let before = tight.length; before > 0; before--) {
      const share = this.bytes(0, to) / (before + firstRoom / this.capacityBytes);
      const roundedUp = this.reach(to, Math.ceil(share) - 1) - 1;
      to = Math.max(before, roundedUp, this.reach(to, this.capacityBytes));
      cuts.unshift(to);
    }
    // A group that is cut in two pays twice, so even shares may not fit where tight ones do.
    return this.fitsFirst(to, cuts.length) ? cuts : tight;
  }

  private fitsFirst(to: number, cuts: number): boolean {
    return this.bytes(0, to) <= this.firstRoom(cuts);
  }

  /** How far back from `to` the items go that fit some room. */
  private reach(to: number, room: number): number {
    return firstWhere(0, to, (from) => this.bytes(from, to) <= room);
  }

  private bytes(from: number, to: number): number {
    const groups = 1 + countBelow(this.groupStarts, to) - countUpTo(this.groupStarts, from);
    return (to - from) * this.format.itemBytes + groups * this.format.groupBytes;
  }
}
