/** How large a B+-tree on some classes would be, without building it. */
import { getOrCreate } from '../../collections/maps.js';
import { countUpTo, lastOf } from '../../collections/sorted.js';
import type { ClassObject } from '../../indexes/classes/class-index.js';
import { ClassTree } from '../../indexes/classes/class-tree.js';
import { fanout } from '../../indexes/parts/btree/nodes.js';
import { taggedFormat, type RecordFormat } from '../../indexes/parts/records/record-format.js';
import { capacityBytes, type StorageSettings } from '../../storage/layout.js';
import { MemoryDisk } from '../../storage/memory-disk.js';
import { Pager } from '../../storage/pager.js';

export interface TreeSize {
  readonly objects: number;
  /** The distinct ones. */
  readonly keys: number;
  readonly leaves: number;
  /** The pages between the root and the leaves. */
  readonly middle: number;
  readonly height: number;
  readonly pages: number;
}

/** Past this many objects, a tree is taken to grow in proportion. */
const MOST_GROWN = 100_000;
/** Of the pairs of a class and a key, about this many show how far classes share their keys. */
const SAMPLED_PAIRS = 8000;

export class TreeSizes {
  private readonly objects: Float64Array;
  private readonly keys: Float64Array;
  /** For each class, which of the sampled keys it has. */
  private readonly sampled: number[][];
  /** The content in bytes at which a growing tree reached each count of pages, from 2. */
  private readonly growth: number[] = [];

  constructor(
    objects: readonly ClassObject[],
    classCount: number,
    private readonly storage: StorageSettings,
  ) {
    this.objects = new Float64Array(classCount);
    this.keys = new Float64Array(classCount);
    this.sampled = Array.from({ length: classCount }, (): number[] => []);
    const classesOfKey = new Map<number, number[]>();
    for (const { classId, key } of objects) {
      this.objects[classId]++;
      getOrCreate(classesOfKey, key, () => []).push(classId);
    }
    const stride = Math.ceil(objects.length / SAMPLED_PAIRS);
    let number = 0;
    for (const classes of classesOfKey.values()) {
      for (const classId of new Set(classes)) {
        this.keys[classId]++;
        if (number % stride === 0) this.sampled[classId].push(number);
      }
      number++;
    }
    if (storage.fill === undefined) this.grow(objects.slice(0, MOST_GROWN));
  }

  of(classes: readonly number[], format: RecordFormat): TreeSize {
    const distinct = new Set<number>();
    let [objects, groups, sampled] = [0, 0, 0];
    for (const classId of classes) {
      objects += this.objects[classId];
      groups += this.keys[classId];
      sampled += this.sampled[classId].length;
      for (const key of this.sampled[classId]) distinct.add(key);
    }
    const keys = sampled === 0 ? groups : (groups * distinct.size) / sampled;
    const pages = this.pagesFor(
      keys * format.recordBytes + groups * format.groupBytes + objects * format.itemBytes,
    );
    const children = fanout(this.storage);
    const middle = pages > children ? Math.ceil(pages / (Math.LN2 * children)) : 0;
    const leaves = Math.max(1, pages - middle - 1);
    const above = middle > 0 ? Math.ceil(Math.log(middle) / Math.log(children)) + 1 : 1;
    return { objects, keys, leaves, middle, height: pages === 1 ? 1 : above + 1, pages };
  }

  /** How full pages are depends on the order of loading and on the tree's size, so one tree is grown. */
  private grow(objects: readonly ClassObject[]): void {
    const pager = new Pager(this.storage, new MemoryDisk());
    const format = taggedFormat(this.storage.layout);
    const keys = new Set<number>();
    pager.uncounted(() => {
      const tree = new ClassTree(pager, format);
      objects.forEach(({ classId, key, oid }, at) => {
        tree.insert(classId, key, oid);
        const bytes = keys.add(key).size * format.recordBytes + (at + 1) * format.itemBytes;
        while (this.growth.length + 1 < pager.pageCount) this.growth.push(bytes);
      });
    });
  }

  private pagesFor(bytes: number): number {
    const { growth, storage } = this;
    const capacity = capacityBytes(storage);
    if (bytes <= capacity * (storage.fill ?? 1)) return 1;
    if (growth.length > 2 && bytes <= lastOf(growth)) return countUpTo(growth, bytes) + 1;
    if (growth.length > 2) return Math.ceil((bytes / lastOf(growth)) * (growth.length + 1));
    const leaves = Math.ceil(bytes / (capacity * (storage.fill ?? Math.LN2)));
    return leaves + Math.ceil(leaves / fanout(storage));
  }
}
