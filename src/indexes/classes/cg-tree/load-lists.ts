/** The bulk load of a CG-tree, for which the paper has no algorithm: the leaves, then the directory. */
import { countUpTo, firstWhere } from '../../../collections/sorted.js';
import { capacityBytes } from '../../../storage/layout.js';
import type { Pager } from '../../../storage/pager.js';
import type { PageEnd } from '../../parts/records/bulk-load.js';
import { keyAt } from '../../parts/records/items.js';
import type { LinkedPageId, LinkedRecords } from '../../parts/records/linked-records.js';
import {
  bytesOf,
  firstKey,
  keysOf,
  lastKey,
  separatorBetween,
} from '../../parts/records/record-page.js';
import type { ItemSource } from '../../parts/records/sorted-items.js';
import type { Directory } from './directory.js';

/** The most of a page that a leaf gives up to end at a directory key. */
const MOST_SLACK = 0.05;

/**
 * `lists` are by group. As in the paper's split, a leaf prefers to end at a key that the directory
 * has already: it does so if that wastes fewer bytes than a new record would take.
 */
export function loadLists(
  pager: Pager,
  directory: Directory,
  lists: readonly { leaves: LinkedRecords; source: ItemSource }[],
): void {
  const { settings } = pager;
  const slack = Math.min(directory.fullRecordBytes, MOST_SLACK * capacityBytes(settings));
  const starts = [-Infinity];
  const recordOf = (key: number): number => countUpTo(starts, key) - 1;

  function loadList({ leaves, source }: (typeof lists)[number]): LinkedPageId[] {
    const atDirectoryKey: PageEnd = (items, from, to) => {
      const start = starts[recordOf(keyAt(items, to))];
      const end = firstWhere(from, to, (at) => keyAt(items, at) >= start);
      return end > from && bytesOf(leaves.format, items, end, to) <= slack ? end : to;
    };
    const ids = leaves.loadChain(source, atDirectoryKey);
    for (let at = 1; at < ids.length; at++) {
      const [left, right] = [pager.read(ids[at - 1]), pager.read(ids[at])];
      const record = recordOf(firstKey(right));
      if (starts[record] <= lastKey(left))
        starts.splice(record + 1, 0, separatorBetween(left, right));
    }
    return ids;
  }

  const chains = lists.map(loadList);
  directory.load((add) => {
    for (const [group, ids] of chains.entries()) {
      for (const id of ids) {
        for (const record of new Set(keysOf(pager.read(id)).map(recordOf)))
          add(starts[record], group, id);
      }
    }
  });
}
