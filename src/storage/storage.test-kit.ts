import { AuditDisk } from './audit-disk.js';
import { DEFAULT_LAYOUT } from './layout.js';
import { Pager } from './pager.js';

export function auditedPager(pageSize, { split = 'half', fill, ...widths } = {}) {
  const layout = { ...DEFAULT_LAYOUT, ...widths };
  return new Pager({ pageSize, split, layout, fill }, new AuditDisk(pageSize));
}

/** Runs one operation, and returns how many pages it read and wrote. */
export function cost(pager, operation) {
  const total = { reads: 0, writes: 0 };
  pager.begin();
  operation();
  pager.end({
    reference(_, read, written) {
      total.reads += Number(read);
      total.writes += Number(written);
    },
  });
  return total;
}

/** The whole numbers from `first` to `last`. */
export function span(first, last) {
  return Array.from({ length: last - first + 1 }, (_, at) => first + at);
}
