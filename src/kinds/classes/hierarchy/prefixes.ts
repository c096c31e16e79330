/** Codes that nest by prefix, as 11, 111 and 111110 do. */
import { wholeId } from './class-column.js';
import type { ClassRow } from './declarations.js';

/** A code's parent is the longest other code that it starts with. */
export function nestByPrefix(rows: readonly ClassRow[]): ClassRow[] {
  // A data frame writes every code with ".0" after it. Among other codes, that is a part of the code.
  const haveTails = rows.every(({ id }) => wholeId(id) !== id);
  const stemOf = (code = ''): string => (haveTails ? wholeId(code) : code);
  const parents = new Map<string, string>();
  const open: string[] = [];
  // In sorted order, the codes that start with one follow it at once.
  for (const code of [...new Set(rows.map(({ id }) => id))].sort()) {
    while (!code.startsWith(stemOf(open.at(-1)))) open.pop();
    parents.set(code, open.at(-1) ?? '');
    open.push(code);
  }
  return rows.map((row) => ({ ...row, parent: parents.get(row.id) ?? '' }));
}
