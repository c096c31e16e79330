/** Taxonomies are published with a path on each line, no header, and commas that part nothing. */
import type { Column } from '../../../input/tables/csv.js';
import { InputError } from '../../../input/errors.js';
import { forEachLine } from '../../../input/text/lines.js';
import { plainName } from '../../../input/names.js';
import type { TextStream } from '../../../input/text/text-file.js';
import { MOST_CLASSES } from '../settings.js';
import type { Mention } from './declarations.js';

const DELIMITERS = [',', ';', '\t', '|'];
const NO_PATH = /^(#|```|[\s,;]*$)/;
/** How far down a header is looked for. Further on, a line that says "class" is a class. */
const TITLE_LINES = 5;
const NUMBERED = /^(\d+) - (.+)$/;

/** Nothing, if the file is a table: one with a delimiter on every line, or a ruler. */
export function readPathList(
  file: TextStream,
  { class: column = 'class', id }: { class?: Column; id?: Column },
  separator: string,
): (Mention & { id?: string })[] | undefined {
  if (id !== undefined || (typeof column === 'number' && column > 1)) return undefined;
  const lines: Mention[] = [];
  forEachLine(file, (text, line) => {
    const fail = (problem: string): never => {
      throw new InputError(`${file.path}:${line}`, problem);
    };
    if (lines.length > MOST_CLASSES) fail(`the limit is ${MOST_CLASSES} classes. Use fewer.`);
    if (!NO_PATH.test(text)) lines.push({ name: text.trim(), fail });
  });
  const isHeader = (text: string): boolean =>
    typeof column === 'string' && plainName(unquoted(text)) === plainName(column);
  const isOnEveryLine = (mark: string): boolean =>
    !separator.includes(mark) && lines.every(({ name }) => name.includes(mark));
  // A space after each comma shows a name such as "Food, Drink".
  const isPunctuation = (mark: string): boolean =>
    mark === ',' && lines.every(({ name }) => !/,\S/.test(name));
  const isTable =
    DELIMITERS.some((mark) => isOnEveryLine(mark) && !isPunctuation(mark)) ||
    lines.some(
      ({ name }) =>
        /^[-+=|─┌┐┬ ]{3,}$/.test(name) ||
        (/[,;\t|]/.test(name) && name.split(/[,;\t|]/).some(isHeader)),
    );
  const headerAt = lines.slice(0, TITLE_LINES).findIndex(({ name }) => isHeader(name));
  const isQuoted = headerAt >= 0 && lines.some(({ name }) => name.startsWith('"'));
  if (isTable || isQuoted) return undefined;
  const paths = lines
    .slice(headerAt + 1)
    .map((mention) => ({ ...mention, name: unquoted(mention.name) }));
  if (!paths.every(({ name }) => NUMBERED.test(name))) return paths;
  return paths.map(({ name, fail }) => ({
    id: name.replace(NUMBERED, '$1'),
    name: name.replace(NUMBERED, '$2'),
    fail,
  }));
}

function unquoted(text: string): string {
  return /^".*"$/.test(text) ? text.slice(1, -1).replaceAll('""', '"') : text;
}
