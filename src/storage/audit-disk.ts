import { types } from 'node:util';
import type { Disk, Page, PageId, PageMeasure } from './page.js';

/** A serialised page: a copy of each field's numbers. */
type Image = ReadonlyMap<string, number | Numbers>;

type TypedNumbers = Exclude<NodeJS.TypedArray, BigInt64Array | BigUint64Array>;
type Numbers = number[] | TypedNumbers;
type Fields = Record<string, unknown>;

/**
 * The suspicious disk. It keeps only serialised copies, lends each operation fresh pages and
 * destroys them afterwards, so an undeclared write, a kept reference or an oversized page throws.
 */
export class AuditDisk implements Disk {
  private readonly images = new Map<PageId, Image>();
  private readonly measures = new Map<PageId, PageMeasure<Page>>();
  private readonly lent = new Map<PageId, Page>();

  constructor(private readonly pageSize: number) {}

  create<P extends Page>(id: PageId<P>, page: P, measure: PageMeasure<P>): void {
    this.lent.set(id, page);
    this.measures.set(id, measure as PageMeasure<Page>);
  }

  fetch<P extends Page>(id: PageId<P>): P {
    let page = this.lent.get(id);
    if (!page) {
      const image = this.images.get(id);
      if (!image) throw new Error(`audit: page ${id} does not exist`);
      page = deserialise(image);
      this.lent.set(id, page);
    }
    return page as P;
  }

  release(id: PageId): void {
    this.images.delete(id);
    this.measures.delete(id);
  }

  commit(isWritten: (id: PageId) => boolean): void {
    for (const [id, page] of this.lent) {
      const measure = this.measures.get(id);
      if (!measure) continue;
      if (isWritten(id)) {
        const image = serialise(id, page);
        const sizeBytes = measure(page);
        if (!(sizeBytes <= this.pageSize)) {
          throw new Error(`audit: page ${id} takes ${sizeBytes} bytes of ${this.pageSize}`);
        }
        this.images.set(id, image);
      } else if (!isUnchanged(page, this.images.get(id))) {
        throw new Error(`audit: page ${id} was changed without a write`);
      }
    }
    for (const page of this.lent.values()) destroy(page);
    this.lent.clear();
  }
}

function serialise(id: PageId, page: Page): Image {
  const image = new Map<string, number | Numbers>();
  for (const [name, value] of Object.entries(page as Fields)) {
    if (!isPlainData(value)) {
      throw new Error(`audit: field "${name}" of page ${id} holds something other than numbers`);
    }
    image.set(name, copyOf(value));
  }
  return image;
}

function isTyped(value: unknown): value is TypedNumbers {
  return (
    types.isTypedArray(value) &&
    !(value instanceof BigInt64Array || value instanceof BigUint64Array)
  );
}

function isPlainData(value: unknown): value is number | Numbers {
  if (isTyped(value)) return true;
  return (Array.isArray(value) ? value : [value]).every((item) => typeof item === 'number');
}

function isUnchanged(page: Page, image: Image | undefined): boolean {
  const names = Object.keys(page);
  return (
    names.length === image?.size &&
    names.every((name) => isCopyOf((page as Fields)[name], image.get(name)))
  );
}

function isCopyOf(value: unknown, stored: number | Numbers | undefined): boolean {
  if (typeof stored !== 'object') return stored !== undefined && Object.is(value, stored);
  if (!(value instanceof stored.constructor)) return false;
  const numbers = value as Numbers;
  if (numbers.length !== stored.length) return false;
  for (let at = 0; at < stored.length; at++) if (!Object.is(numbers[at], stored[at])) return false;
  return true;
}

function copyOf(value: number | Numbers): number | Numbers {
  if (typeof value === 'number') return value;
  // A Buffer's slice is no copy.
  return Buffer.isBuffer(value) ? Buffer.from(value) : value.slice();
}

function deserialise(image: Image): Page {
  const page: Fields = {};
  for (const [name, value] of image) page[name] = copyOf(value);
  return page;
}

function refuseStaleUse(): never {
  throw new Error('audit: a page was used after the operation that read it had ended');
}

const STALE = new Proxy({}, { get: refuseStaleUse, set: refuseStaleUse });

/** Empties a page and its arrays, and gives them a prototype that throws on any use. */
function destroy(page: Page): void {
  for (const [name, value] of Object.entries(page as Fields).reverse()) {
    if (Array.isArray(value)) {
      value.length = 0;
      Object.setPrototypeOf(value, STALE);
    } else if (isTyped(value)) {
      // Empty typed arrays are shared between pages, and hold nothing to hide.
      if (value.length > 0) Object.setPrototypeOf(value.fill(-1), STALE);
    }
    Reflect.deleteProperty(page, name);
  }
  Object.setPrototypeOf(page, STALE);
}
