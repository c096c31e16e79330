/** Tells the user what was read from a file, so that a misreading shows before the figures do. */
import { textAt } from '../../collections/packed-texts.js';
import type { KeyType, RankedKeys } from '../../input/values/keys.js';
import type { PlanContext } from '../kind.js';

/** The rows of a file that something was true of. */
export class RowTally {
  count = 0;
  private firstLine = 0;

  add(line: number): void {
    if (this.count++ === 0) this.firstLine = line;
  }

  toString(): string {
    return `${grouped(this.count)}, the first on line ${this.firstLine}`;
  }
}

const TYPE_WORDS: Readonly<Record<KeyType, string>> = {
  number: 'numbers',
  date: 'dates',
  text: 'text',
};

export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

export function describeLeftOut(rows: RowTally, reason: string): string {
  return rows.count === 0 ? 'no rows left out' : `rows left out for ${reason}: ${String(rows)}`;
}

/**
 * Such as "3 distinct keys (dates)", for the ranks that the data uses; a negative one is no key.
 * The width of text keys goes to the plan, which knows the layout.
 */
export function surveyKeys(
  noun: string,
  { texts, type }: RankedKeys,
  used: readonly Iterable<number>[],
  context: Pick<PlanContext, 'foundTextKeys'>,
): string {
  const isUsed = new Uint8Array(texts.length);
  for (const ranks of used) for (const rank of ranks) if (rank >= 0) isUsed[rank] = 1;
  let [count, bytes] = [0, 0];
  for (let rank = 0; rank < texts.length; rank++) {
    count += isUsed[rank];
    if (isUsed[rank] && type === 'text') bytes += Buffer.byteLength(textAt(texts, rank) ?? '');
  }
  if (bytes > 0) context.foundTextKeys(bytes / count);
  return `${counted(count, `distinct ${noun}`)} (${TYPE_WORDS[type]})`;
}
