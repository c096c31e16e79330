/**
 * The two steps of a bulk load: sorted records are dealt into pages, and each level of nodes is
 * built over the one below. Every page is written once, and is as full as `storage.fill` asks.
 */
import { filled, type StorageSettings } from '../../../storage/layout.js';
import { hasKeyAt, keyAt, type Items } from './items.js';
import type { RecordFormat } from './record-format.js';
import { bytesOf } from './record-page.js';

/** May end a page, which would hold the items from one up to another, at an earlier record. */
export type PageEnd = (items: Items, from: number, to: number) => number;

/** The items of each page: as many whole records as fit `room` bytes, or else one. */
export function* pagesOfRecords(
  format: RecordFormat,
  items: Items,
  room: number,
  pageEnd?: PageEnd,
): Generator<{ from: number; to: number }> {
  for (let from = 0, to = 0; from < items.count; from = to) {
    for (let bytes = 0; to < items.count;) {
      let end = to + 1;
      while (hasKeyAt(items, end, keyAt(items, to))) end++;
      bytes += bytesOf(format, items, to, end);
      if (bytes > room && to > from) break;
      to = end;
    }
    if (pageEnd && to < items.count) to = pageEnd(items, from, to);
    yield { from, to };
  }
}

/** Neighbouring pages, with a separator between each two. */
export interface Level<Id, Separator> {
  readonly ids: Id[];
  readonly separators: Separator[];
}

/** Makes a node for each run of a level's pages. The separators between the runs move up. */
export function levelAbove<Id, Separator>(
  { ids, separators }: Level<Id, Separator>,
  mostChildren: number,
  settings: StorageSettings,
  newNode: (children: Level<Id, Separator>) => Id,
): Level<Id, Separator> {
  const above: Level<Id, Separator> = { ids: [], separators: [] };
  const least = Math.ceil(mostChildren / 2);
  const usual = Math.max(least, filled(settings, mostChildren));
  for (let from = 0, to = 0; from < ids.length; from = to) {
    to += nextNodeSize(ids.length - from, usual, least);
    if (from > 0) above.separators.push(separators[from - 1]);
    above.ids.push(
      newNode({ ids: ids.slice(from, to), separators: separators.slice(from, to - 1) }),
    );
  }
  return above;
}

/** A last node that would be under half full shares evenly with the one before, or else joins it. */
function nextNodeSize(rest: number, usual: number, least: number): number {
  if (rest >= usual + least) return usual;
  return rest <= usual || rest < 2 * least ? rest : Math.ceil(rest / 2);
}
