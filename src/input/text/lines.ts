import { InputError } from '../errors.js';
import { MOST_ROW_CHARACTERS } from '../limits.js';
import type { TextStream } from './text-file.js';

/** For a format in which a line is a record, whatever quotes it holds. */
export function forEachLine(file: TextStream, visit: (text: string, line: number) => void): void {
  let line = 1;
  let pending = '';
  for (const piece of file.pieces()) {
    const lines = (pending + piece).split('\n');
    pending = lines.pop() ?? '';
    for (const text of lines) visit(text, line++);
    if (pending.length > MOST_ROW_CHARACTERS)
      throw new InputError(
        `${file.path}:${line}`,
        `the line has over ${MOST_ROW_CHARACTERS} characters, which is the limit. Shorten it.`,
      );
  }
  if (pending !== '') visit(pending, line);
}
