import { counted } from '../data/summary.js';
import { bitsBeyond, rowOf } from './module-audit.js';

/** The estimate is made anew when the updates have grown by this factor, which keeps it linear. */
const GROWTH = 1.1;

/** The updates since a module last changed a page. They can be nowhere but in its memory. */
export class HeldUpdates {
  /** An insert and a delete of one item cancel out. */
  private readonly rows = new Map<string, number[]>();
  private countSeen = 0;

  constructor(private readonly memoryBytes: number) {}

  /** Hears an operation that has changed no page, and says what is wrong, if anything is. */
  add(items: readonly object[]): string | undefined {
    const { rows, memoryBytes } = this;
    for (const row of items.map(rowOf))
      if (row && !rows.delete(row.join())) rows.set(row.join(), row);
    if (rows.size <= GROWTH * this.countSeen) return undefined;
    this.countSeen = rows.size;
    if (memoryBytes === 0)
      return 'an update changed no page, so the index keeps it in memory or has lost it. Declare the bytes of a buffer as "memory" in its entry';
    const needed = bitsBeyond([...rows.values()], 8 * memoryBytes);
    return needed === undefined
      ? undefined
      : `${counted(rows.size, 'update')} in a row changed no page. They need at least ${Math.floor(needed / 8)} bytes, even compressed, and its "memory" is ${memoryBytes}. Declare more`;
  }

  clear(): void {
    if (this.rows.size > 0) this.rows.clear();
    this.countSeen = 0;
  }
}
