import { cellOf, insertItem, KEY, TAG, VALUE, type Items } from './items.js';
import type { RecordFormat } from './record-format.js';
import { emptySegment } from './record-page.js';

/** The input of a bulk load. It calls `add` once for each item, in any order. */
export type ItemSource = (
  add: (key: number, tag: number, value: number, more?: readonly number[]) => void,
) => void;

/** By key, and within a key as `item-order.ts` has it. The sort is in memory, and is not counted. */
export function sortedItems(format: RecordFormat, source: ItemSource): Items {
  const items = emptySegment(format);
  source((key, tag, value, more) => {
    insertItem(items, items.count, key, format.tagging === 'none' ? 0 : tag, value, more);
  });
  const { cells, count, width } = items;
  const isGrouped = format.tagging === 'directory';
  const places = Array.from({ length: count }, (_, at) => cellOf(items, at));
  places.sort((one, other) => {
    if (cells[one + KEY] !== cells[other + KEY]) return cells[one + KEY] - cells[other + KEY];
    let order = isGrouped ? cells[one + TAG] - cells[other + TAG] : 0;
    for (let at = VALUE; order === 0 && at < width; at++)
      order = cells[other + at] - cells[one + at];
    return order;
  });
  const sorted = cells.slice(0, count * width);
  places.forEach((place, at) => {
    for (let cell = 0; cell < width; cell++) sorted[at * width + cell] = cells[place + cell];
  });
  return { ...items, start: 0, cells: sorted };
}
