import type { Disk, Page, PageId, PageMeasure } from './page.js';

/** A serialised page: field after field, a number as itself, an array as its length and items. */
interface Image {
  readonly fields: readonly { name: string; isArray: boolean }[];
  readonly numbers: Float64Array;
}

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
      const image = serialise(id, page);
      if (isWritten(id)) {
        const sizeBytes = measure(page);
        if (!(sizeBytes <= this.pageSize)) {
          throw new Error(`audit: page ${id} takes ${sizeBytes} bytes of ${this.pageSize}`);
        }
        this.images.set(id, image);
      } else if (!sameImage(image, this.images.get(id))) {
        throw new Error(`audit: page ${id} was changed without a write`);
      }
    }
    for (const page of this.lent.values()) destroy(page);
    this.lent.clear();
  }
}

function serialise(id: PageId, page: Page): Image {
  const entries = Object.entries(page as Fields);
  let length = entries.length;
  for (const [, value] of entries) if (Array.isArray(value)) length += value.length;
  const numbers = new Float64Array(length);
  let at = 0;
  const fields = entries.map(([name, value]) => {
    const isArray = Array.isArray(value);
    if (isArray) numbers[at++] = value.length;
    for (const item of isArray ? (value as unknown[]) : [value]) {
      if (typeof item !== 'number' || Number.isNaN(item)) {
        throw new Error(`audit: field "${name}" of page ${id} holds something other than numbers`);
      }
      numbers[at++] = item;
    }
    return { name, isArray };
  });
  return { fields, numbers };
}

function deserialise({ fields, numbers }: Image): Page {
  const page: Fields = {};
  let at = 0;
  for (const { name, isArray } of fields) {
    const first = numbers[at++];
    if (isArray) {
      const items: number[] = [];
      while (items.length < first) items.push(numbers[at++]);
      page[name] = items;
    } else {
      page[name] = first;
    }
  }
  return page;
}

function sameImage({ numbers }: Image, stored: Image | undefined): boolean {
  return Buffer.from(numbers.buffer).equals(
    Buffer.from(stored?.numbers.buffer ?? new ArrayBuffer(0)),
  );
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
    }
    Reflect.deleteProperty(page, name);
  }
  Object.setPrototypeOf(page, STALE);
}
