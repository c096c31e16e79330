/** An interval in one cell, as PostgreSQL and pandas write it: `[1,5)`, `("a b",]` or `empty`. */
import { quote } from '../../input/messages.js';
import type { End } from './constraints.js';

const END = String.raw`("(?:[^"\\]|\\.|"")*"\s*|[^\s"()[\],][^"()[\],]*|)`;
const RANGE = new RegExp(String.raw`^([[(\]])\s*${END},\s*${END}([[)\]])$`, 's');

/** Nothing if the text is no range. An end with no text is no bound. */
export function endsOfRange(text: string): End[] | undefined {
  const found = RANGE.exec(text);
  if (!found) return undefined;
  const [, opening, low, high, closing] = found;
  return [
    { text: unquoted(low.trim()), isOpen: opening !== '[' },
    { text: unquoted(high.trim()), isOpen: closing !== ']' },
  ];
}

/** Nothing for a range that is empty or null. */
export function readRange(text: string, fail: (problem: string) => never): End[] | undefined {
  if (/^(empty)?$/i.test(text)) return undefined;
  return (
    endsOfRange(text) ??
    fail(
      `${quote(text)} is no range. Write one pair of ends in brackets, such as [1,5) or [1,5], and in a CSV file put quotes around it.`,
    )
  );
}

function unquoted(end: string): string {
  return end.startsWith('"') ? end.slice(1, -1).replace(/\\(.)|"(")/gs, '$1$2') : end;
}
