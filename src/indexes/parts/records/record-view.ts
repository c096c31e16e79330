/** Describes a page of records, with a cell for each, and the further pages of a long one. */
import { groupBy } from '../../../collections/maps.js';
import { NO_PAGE, type PageId } from '../../../storage/page.js';
import {
  cellFor,
  pointerTo,
  type Cell,
  type Guide,
  type Line,
  type Names,
  type PageView,
  type Pointer,
} from '../../page-view.js';
import { cellOf, keyAt, tagAt, VALUE } from './items.js';
import { isLong, type DirectoryNode, type RecordPage, type Segment } from './record-page.js';

/** What the records of one structure mean. An item is its value and any numbers after that. */
export interface RecordLook {
  readonly role: string;
  key(key: number): string;
  /** Whether a record stands for all keys up to the next one's. */
  readonly isRange?: boolean;
  /** Of the items of one record that share a tag. */
  lines(tag: number, items: readonly number[][]): Line[];
  /** For records whose values are pages. */
  pointer?(tag: number, page: PageId): Pointer;
  /** What a record has between its key and its items. */
  header?(tags: readonly number[]): string;
}

/** Records of oids. With `isTagged`, the tags are their classes. */
export function oidRecords(role: string, names: Names, isTagged = false): RecordLook {
  return {
    role,
    key: (key) => names.key(key),
    lines(tag, items) {
      const oids = items.map(([oid]) => oid);
      const text = oids.map((oid) => `#${oid}`).join(' ');
      return [{ text: isTagged ? `${names.classes[tag]} ${text}` : text, oids }];
    },
  };
}

export function recordsView(
  page: RecordPage & Pick<PageView, 'previous'>,
  look: RecordLook,
): PageView {
  const own = segmentView(page, look, look.role, isLong(page) ? page.longKey : undefined);
  const next: Pointer = { id: page.next, way: 'next' };
  return {
    ...own,
    cells: [...directoryCells(page), ...(own.cells ?? [])],
    pointers: [...(own.pointers ?? []), next],
    previous: page.previous,
  };
}

function segmentView(page: Segment, look: RecordLook, role: string, longKey?: number): PageView {
  const cells = (): Cell[] => recordCells(page, look, longKey);
  const overflow = pointerTo(page.overflow, (next) => segmentView(next, look, 'overflow', longKey));
  return { role, ...(look.pointer ? { cells: cells() } : { data: cells }), pointers: [overflow] };
}

function recordCells(page: Segment, look: RecordLook, longKey?: number): Cell[] {
  const guideFor = (key: number): Guide => ({ type: 'record', key, isRange: look.isRange });
  if (page.count === 0 && longKey !== undefined)
    return [{ lines: [look.key(longKey), 'its directory'], guide: guideFor(longKey) }];
  const places = Array.from({ length: page.count }, (_, at) => at);
  const itemAt = (at: number): number[] => [
    ...page.cells.subarray(cellOf(page, at) + VALUE, cellOf(page, at + 1)),
  ];
  return [...groupBy(places, (at) => keyAt(page, at))].map(([key, record]) => {
    const groups = groupBy(record, (at) => tagAt(page, at));
    const tags = page.directoryTags.length > 0 ? page.directoryTags : [...groups.keys()];
    return {
      lines: [
        look.key(key),
        ...(look.header ? [look.header(tags)] : []),
        ...[...groups].flatMap(([tag, group]) => look.lines(tag, group.map(itemAt))),
      ],
      guide: guideFor(key),
      pointers: record.flatMap(
        (at) => look.pointer?.(tagAt(page, at), itemAt(at)[0] as PageId) ?? [],
      ),
    };
  });
}

/** The pages that level 0 lists are described along the record's chain. */
function directoryCells({ listed, directoryLevel }: DirectoryNode): Cell[] {
  const pointers = listed
    .filter((id) => id !== NO_PAGE)
    .map((id): Pointer =>
      directoryLevel === 0
        ? { id, way: 'link' }
        : pointerTo(id as PageId<DirectoryNode>, (node) => ({
            role: 'directory',
            cells: directoryCells(node),
          })),
    );
  return pointers.length === 0
    ? []
    : [{ ...cellFor('directory', ...pointers), guide: { type: 'directory' } }];
}
