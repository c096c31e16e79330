/** Objects that tie at a listing's last key may be any of them, so its answer is checked oid by oid. */
import type { Digest } from '../answer.js';
import type { Found } from '../kind.js';
import { Oracle } from './oracle.js';
import type { ClassOperation, Query } from './scenario.js';

/** The class and key of each object that exists, by oid. */
export class KnownObjects {
  private readonly classes: (number | undefined)[] = [];
  private readonly keys: number[] = [];

  hear(operation: ClassOperation): void {
    if (operation.op === 'query') return;
    const { op, oid, classId, key } = operation;
    this.classes[oid] = op === 'delete' ? undefined : classId;
    this.keys[oid] = op === 'update' ? operation.newKey : key;
  }

  /** Where an object stands in a listing: the lower, the earlier. Nothing if the query does not cover it. */
  placeIn({ wanted, low, high, isDescending }: Query, oid: number): number | undefined {
    const [classId, key] = [this.classes[oid], this.keys[oid]];
    if (classId === undefined || !wanted.has(classId) || key < low || key > high) return undefined;
    return isDescending ? -key : key;
  }
}

export class ListingOracle extends Oracle {
  private readonly objects = new KnownObjects();

  override expect(operation: ClassOperation): Digest | undefined {
    this.objects.hear(operation);
    return super.expect(operation);
  }

  faultInListing(operation: ClassOperation, oids: readonly number[]): string | undefined {
    const query = operation as Query;
    const countIn = (range: Partial<Query>): number =>
      super.expect({ ...query, ...range })?.count ?? 0;
    const count = Math.min(query.limit ?? Infinity, countIn({}));
    if (oids.length !== count) return `${oids.length} results, where the oracle has ${count}`;
    if (count === 0) return undefined;

    const places = oids.flatMap((oid) => this.objects.placeIn(query, oid) ?? []);
    if (places.length < count || new Set(oids).size < count)
      return `${count} results, but not those that the oracle has`;
    if (places.some((place, at) => at > 0 && place < places[at - 1]))
      return `${count} results, but not in the order of their keys`;
    const last = places[count - 1];
    const key = query.isDescending ? -last : last;
    const earlier =
      countIn(query.isDescending ? { low: key } : { high: key }) - countIn({ low: key, high: key });
    return places.indexOf(last) === earlier
      ? undefined
      : `${count} results, but not the first ${count}`;
  }
}

/** A query's answer in full. Of the objects that tie at a listing's last key, it takes those `given`. */
export function listAnswer(
  earlier: Iterable<ClassOperation>,
  operation: ClassOperation,
  given: readonly number[],
): Found[] {
  const query = operation as Query;
  const objects = new KnownObjects();
  const oids = new Set<number>();
  for (const update of earlier) {
    objects.hear(update);
    if (update.op !== 'query' && objects.placeIn(query, update.oid) !== undefined)
      oids.add(update.oid);
  }
  const preferred = new Set(given);
  return [...oids]
    .map((oid) => ({
      oid,
      place: objects.placeIn(query, oid) ?? NaN,
      isOther: Number(!preferred.has(oid)),
    }))
    .filter(({ place }) => !Number.isNaN(place))
    .sort((one, other) => one.place - other.place || one.isOther - other.isOther)
    .slice(0, query.limit)
    .map(({ oid }) => ({ oid }));
}
