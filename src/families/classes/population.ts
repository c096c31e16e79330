import { apportion } from '../apportion.js';
import { sequence, type Random } from '../random.js';
import type { ClassObject, Objects } from './scenario.js';

/** The objects that exist as updates come and go, so that a delete can name a real one. */
export class Population {
  private readonly classes: number[];
  private readonly keys: number[];
  private readonly oids: number[];
  /** Built on the first look-up: only files of operations name objects by oid. */
  private places?: Map<number, number>;

  constructor(
    { classes, keys, oids }: Objects,
    private highestOid: number,
  ) {
    this.classes = Array.from(classes);
    this.keys = Array.from(keys);
    this.oids = Array.from(oids);
  }

  get size(): number {
    return this.oids.length;
  }

  /** One above any that has been used. */
  get nextOid(): number {
    return this.highestOid + 1;
  }

  has(oid: number): boolean {
    return this.placeOf(oid) !== undefined;
  }

  add({ classId, key, oid }: ClassObject): void {
    this.places?.set(oid, this.size);
    this.classes.push(classId);
    this.keys.push(key);
    this.oids.push(oid);
    this.highestOid = Math.max(this.highestOid, oid);
  }

  remove(oid: number): ClassObject | undefined {
    const place = this.placeOf(oid);
    return place === undefined ? undefined : this.removeAt(place);
  }

  removeAny(random: Random): ClassObject {
    return this.removeAt(random.below(this.size));
  }

  /** Moves random objects out of the classes that have more than their share, into the others. */
  *spread(
    weights: readonly number[],
    random: Random,
  ): Generator<{ object: ClassObject; to: number }> {
    const room = apportion(this.size, weights);
    for (const classId of this.classes) room[classId]--;
    const vacancies = room.flatMap((count, classId) =>
      Array<number>(Math.max(0, count)).fill(classId),
    );
    const places = sequence(this.size);
    random.shuffle(vacancies);
    random.shuffle(places);
    let filled = 0;
    for (const place of places) {
      const object = this.objectAt(place);
      if (room[object.classId]++ >= 0) continue;
      this.classes[place] = vacancies[filled++];
      yield { object, to: this.classes[place] };
    }
  }

  private objectAt(place: number): ClassObject {
    return { classId: this.classes[place], key: this.keys[place], oid: this.oids[place] };
  }

  private placeOf(oid: number): number | undefined {
    this.places ??= new Map(this.oids.map((other, place) => [other, place]));
    return this.places.get(oid);
  }

  private removeAt(place: number): ClassObject {
    const removed = this.objectAt(place);
    const last = this.size - 1;
    this.places?.set(this.oids[last], place).delete(removed.oid);
    for (const column of [this.classes, this.keys, this.oids]) {
      column[place] = column[last];
      column.pop();
    }
    return removed;
  }
}
