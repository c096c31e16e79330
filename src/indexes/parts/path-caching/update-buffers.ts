import { NO_PAGE, type PageId } from '../../../storage/page.js';
import { pointerTo, type Names, type Pointer } from '../../page-view.js';
import { pointLine } from '../blocks/block-view.js';
import {
  countIn,
  filtering,
  pack,
  report,
  unpack,
  type Blocks,
  type PointPage,
} from '../blocks/blocks.js';
import type { Point, Window } from '../blocks/point.js';
import type { ValueSink } from '../records/selection.js';

/** Updates that some lists have not taken yet. The deletes come first, and are of points in them. */
export interface Pending {
  readonly deletes: Point[];
  readonly inserts: Point[];
}

/** One block: the deletes, then the inserts. */
interface BufferPage extends PointPage {
  deletes: number;
}

export function noUpdates(): Pending {
  return { deletes: [], inserts: [] };
}

export function sizeOf({ deletes, inserts }: Pending): number {
  return deletes.length + inserts.length;
}

/** The delete of a point that is itself pending cancels it. */
export function addUpdate({ deletes, inserts }: Pending, point: Point, isInsert: boolean): void {
  const at = isInsert ? -1 : inserts.findIndex(({ oid }) => oid === point.oid);
  if (at >= 0) inserts.splice(at, 1);
  else (isInsert ? inserts : deletes).push(point);
}

export function applyUpdates(points: readonly Point[], { deletes, inserts }: Pending): Point[] {
  if (deletes.length === 0) return points.concat(inserts);
  const gone = new Set(deletes.map(({ oid }) => oid));
  return points.filter(({ oid }) => !gone.has(oid)).concat(inserts);
}

/** The buffers U and u of Ramaswamy (1995, section 6.4). An empty one has no page. */
export class UpdateBuffers {
  constructor(private readonly blocks: Blocks) {}

  read(id: PageId): Pending {
    if (id === NO_PAGE) return noUpdates();
    const page = this.blocks.pager.read(id as PageId<BufferPage>);
    const inserts = unpack(page);
    return { deletes: inserts.splice(0, page.deletes), inserts };
  }

  /** Replaces a buffer with up to B updates, and returns its page. */
  write(id: PageId, pending: Pending): PageId {
    const { pager, measure } = this.blocks;
    const page: BufferPage = {
      cells: pack([...pending.deletes, ...pending.inserts]),
      deletes: pending.deletes.length,
    };
    if (countIn(page) === 0) {
      if (id !== NO_PAGE) pager.free(id);
      return NO_PAGE;
    }
    if (id === NO_PAGE) return pager.allocate(page, measure);
    Object.assign(pager.write(id), page);
    return id;
  }

  view(names: Names, id: PageId, title: string): Pointer {
    return pointerTo(id as PageId<BufferPage>, (page) => ({
      role: 'buffer',
      title,
      data: () => [
        {
          lines: unpack(page).map((point, at) =>
            pointLine(names, point, at < page.deletes ? '−' : '+'),
          ),
        },
      ],
    }));
  }

  /** Reports the pending inserts, and returns a sink for the lists that drops the pending deletes. */
  overlay(id: PageId, window: Window, sink: ValueSink): ValueSink {
    const { deletes, inserts } = this.read(id);
    report({ cells: pack(inserts) }, window, sink);
    const gone = new Set(deletes.map(({ oid }) => oid));
    return gone.size === 0 ? sink : filtering(sink, (_x, _y, oid) => !gone.has(oid));
  }
}
