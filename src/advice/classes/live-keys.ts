/** The objects' keys as updates change them, to tell how far along them a query goes. */
import { countBelow, countUpTo, firstWhere, lastOf } from '../../collections/sorted.js';
import type { ClassObject } from '../../indexes/classes/class-index.js';
import { KnownObjects } from '../../kinds/classes/listing-oracle.js';
import type { Query, Update } from '../../kinds/classes/scenario.js';

/** What a query passes over, in places among the objects of all classes in the order of their keys. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  /** The key at which it ends. */
  readonly lastKey: number;
  /** For a listing that ends within its first key, the share of that key's objects that it takes. */
  readonly ofFirstKey?: number;
}

/** Objects in the order of their keys. */
interface Run {
  readonly keys: number[];
  readonly oids: number[];
}

const emptyRun = (): Run => ({ keys: [], oids: [] });

/** The load, sorted: for each class, and last for all of them. */
export function sortedRuns(objects: readonly ClassObject[], classCount: number): Run[] {
  const runs = Array.from({ length: classCount + 1 }, emptyRun);
  for (const { classId, key, oid } of objects.toSorted((one, other) => one.key - other.key)) {
    for (const { keys, oids } of [runs[classId], runs[classCount]]) {
      keys.push(key);
      oids.push(oid);
    }
  }
  return runs;
}

export class LiveKeys {
  /** Changes are kept apart from the load, which is large and is shared. */
  private readonly added: readonly Run[];
  private readonly removed: readonly Run[];
  private readonly changed = new KnownObjects();
  private readonly changedOids = new Set<number>();
  private readonly all: readonly number[];

  constructor(private readonly loaded: readonly Run[]) {
    [this.added, this.removed] = [loaded.map(emptyRun), loaded.map(emptyRun)];
    this.all = [loaded.length - 1];
  }

  get size(): number {
    return this.count(this.all, countUpTo, Infinity);
  }

  /** The places in the load that are as far along it as a stretch is along the data, in whole keys. */
  asLoaded({ from, to }: Stretch): [first: number, end: number] {
    const { keys } = lastOf(this.loaded);
    if (to <= from || keys.length === 0) return [0, 0];
    const scale = keys.length / this.size;
    const last = Math.min(keys.length, Math.ceil(to * scale)) - 1;
    return [countBelow(keys, keys[Math.floor(from * scale)]), countUpTo(keys, keys[last])];
  }

  placeOf(key: number): number {
    return this.count(this.all, countBelow, key);
  }

  hear(update: Update): void {
    const { classId, key, oid } = update;
    const enter = (runs: readonly Run[], own: number): void => {
      for (const { keys, oids } of [runs[classId], lastOf(runs)]) {
        const at = countUpTo(keys, own);
        keys.splice(at, 0, own);
        oids.splice(at, 0, oid);
      }
    };
    enter(update.op === 'insert' ? this.added : this.removed, key);
    if (update.op === 'update') enter(this.added, update.newKey);
    this.changed.hear(update);
    this.changedOids.add(oid);
  }

  /** A listing ends at its last object, whatever the trees. So each tree that it merges is read that far. */
  stretchOf({ wanted: { tags }, low, high, limit, isDescending }: Query): Stretch {
    const between = (classes: readonly number[], from: number, to: number): number =>
      this.count(classes, countUpTo, to) - this.count(classes, countBelow, from);
    const [from, to] = [this.placeOf(low), this.count(this.all, countUpTo, high)];
    if (limit === undefined || between(tags, low, high) < limit)
      return { from, to, lastKey: isDescending ? low : high };

    const upTo = (classes: readonly number[], key: number): number =>
      isDescending ? between(classes, key, high) : between(classes, low, key);
    const ends = [lastOf(this.loaded), lastOf(this.added)].flatMap(({ keys }) => {
      const keyAt = (at: number): number => keys[isDescending ? keys.length - 1 - at : at];
      const end = firstWhere(0, keys.length, (at) => upTo(tags, keyAt(at)) >= limit);
      return end < keys.length ? keyAt(end) : [];
    });
    const lastKey = isDescending ? Math.max(...ends) : Math.min(...ends);
    const spare = (upTo(tags, lastKey) - limit) / between(tags, lastKey, lastKey);
    const length = upTo(this.all, lastKey) - spare * between(this.all, lastKey, lastKey);
    return {
      ...(isDescending ? { from: to - length, to } : { from, to: from + length }),
      lastKey,
      ofFirstKey: lastKey === (isDescending ? high : low) ? 1 - spare : undefined,
    };
  }

  /** The objects that a query finds. Of those that tie at a listing's last key, it takes any. */
  found(query: Query, { lastKey }: Stretch): number[] {
    const [low, high] = query.isDescending ? [lastKey, query.high] : [query.low, lastKey];
    const [sure, tied] = [new Set<number>(), new Set<number>()];
    const sign = query.isDescending ? -1 : 1;
    for (const classId of query.wanted.tags) {
      for (const { keys, oids } of [this.loaded[classId], this.added[classId]]) {
        for (let at = countBelow(keys, low); at < keys.length && keys[at] <= high; at++) {
          const [key, oid] = [keys[at], oids[at]];
          if (this.changedOids.has(oid) && this.changed.placeIn(query, oid) !== sign * key)
            continue;
          (key === lastKey ? tied : sure).add(oid);
        }
      }
    }
    return [...sure, ...tied].slice(0, query.limit);
  }

  private count(classes: readonly number[], counter: typeof countBelow, key: number): number {
    const { loaded, added, removed } = this;
    let total = 0;
    for (const own of classes)
      total +=
        counter(loaded[own].keys, key) +
        counter(added[own].keys, key) -
        counter(removed[own].keys, key);
    return total;
  }
}
