import { InputError } from '../../input/errors.js';
import { quote } from '../../input/messages.js';
import type { Random } from '../../sampling/random.js';

/** An object of any kind that has two numbers: a class and a key, or two coordinates. */
export type Member = readonly [first: number, second: number, oid: number];

/** Where a row of a file stands, and what it has for the oid if that is no number. */
export interface Listing {
  readonly where: string;
  readonly oidName?: string;
}

/** The objects that exist as updates come and go, so that a delete can name a real one. */
export class LiveObjects {
  private readonly columns: readonly number[][];
  private readonly oids: number[];
  /** Built on the first look-up: only files of operations name objects by oid. */
  private places?: Map<number, number>;

  constructor(
    columns: readonly [ArrayLike<number>, ArrayLike<number>, oids: ArrayLike<number>],
    private highestOid: number,
  ) {
    this.columns = columns.map((column) => {
      // A plain loop spares Array.from's iterator on millions of cells.
      const copy = new Array<number>(column.length);
      for (let at = 0; at < column.length; at++) copy[at] = column[at];
      return copy;
    });
    this.oids = this.columns[2];
  }

  get size(): number {
    return this.oids.length;
  }

  at(place: number): Member {
    return [this.columns[0][place], this.columns[1][place], this.oids[place]];
  }

  setFirst(place: number, first: number): void {
    this.columns[0][place] = first;
  }

  setSecond(place: number, second: number): void {
    this.columns[1][place] = second;
  }

  /** Returns the new object's oid: one above any that has been used, unless it is given. */
  add(first: number, second: number, oid = this.highestOid + 1): number {
    this.places?.set(oid, this.size);
    this.columns[0].push(first);
    this.columns[1].push(second);
    this.oids.push(oid);
    this.highestOid = Math.max(this.highestOid, oid);
    return oid;
  }

  removeAny(random: Random): Member {
    return this.removeAt(random.below(this.size));
  }

  /** For an insert in a file, at the given file and line. */
  addListed({ where, oidName }: Listing, first: number, second: number, oid?: number): number {
    if (oid !== undefined && this.placeOf(oid) !== undefined) {
      throw new InputError(
        where,
        `the oid ${quote(oidName ?? oid)} is in use. Give the new object another, or leave it empty.`,
      );
    }
    return this.add(first, second, oid);
  }

  /** For a delete in a file. */
  removeListed(...listed: Parameters<LiveObjects['findListed']>): Member {
    return this.removeAt(this.findListed(...listed));
  }

  /** The place of an object that a file names. What the row says besides the oid must be right. */
  findListed(
    { where, oidName }: Listing,
    [first, second, oid]: readonly [number | undefined, number | undefined, number],
    describe: (member: Member) => string,
  ): number {
    const place = this.placeOf(oid);
    if (place === undefined)
      throw new InputError(
        where,
        `no object has the oid ${quote(oidName ?? oid)} by then. Correct the oid.`,
      );
    const member = this.at(place);
    if ((first ?? member[0]) === member[0] && (second ?? member[1]) === member[1]) return place;
    throw new InputError(
      where,
      `the object ${quote(oidName ?? oid)} has ${describe(member)}. Correct the row.`,
    );
  }

  private placeOf(oid: number): number | undefined {
    this.places ??= new Map(this.oids.map((other, place) => [other, place]));
    return this.places.get(oid);
  }

  private removeAt(place: number): Member {
    const removed = this.at(place);
    const last = this.size - 1;
    this.places?.set(this.oids[last], place).delete(removed[2]);
    for (const column of this.columns) {
      column[place] = column[last];
      column.pop();
    }
    return removed;
  }
}
