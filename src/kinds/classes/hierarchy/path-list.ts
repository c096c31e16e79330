/** Taxonomies are published with a path on each line, no header, and commas that part nothing. */
import type { Column } from '../../../input/tables/csv.js';
import { InputError } from '../../../input/errors.js';
import { forEachLine } from '../../../input/text/lines.js';
import { plainName } from '../../../input/names.js';
import type { TextStream } from '../../../input/text/text-file.js';
import { MOST_CLASSES } from '../settings.js';
import type { Mention } from './declarations.js';
import { listOf, quote } from '../../../input/messages.js';

const DELIMITERS = [',', ';', '\t', '|'];
const NO_PATH = /^(#|```|[\s,;]*$)/;
/** How far down a header is looked for. Further on, a line that says "class" is a class. */
const TITLE_LINES = 5;
/** Google's taxonomy has "17 - path", and Shopify's "gid://shop/17 : path". */
const WITH_ID = /^(?:(\d+)(?: -|:)|(\S+)\s+:)\s+(.+)$/;
const NUMBERED = /^\d+ - ./;

/** Nothing, if the file is a table: one with a delimiter on every line, or a ruler. */
export function readPathList(
  file: TextStream,
  { class: column = 'class', id }: { class?: Column; id?: Column },
  separator: string,
  note: (message: string) => void,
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
  return withoutIds(paths, separator, (problem) => {
    note(`${file.path}: ${problem}`);
  });
}

function withoutIds(
  lines: readonly Mention[],
  separator: string,
  note: (problem: string) => void,
): (Mention & { id?: string })[] {
  const paths = lines.map(({ name, fail }) => {
    const found: (string | undefined)[] = WITH_ID.exec(name) ?? [];
    return { id: found[1] ?? found[2], name: found[3] ?? name, fail };
  });
  // The top of a path may look like an id, but then it comes round again, or the mark is the separator.
  const { size } = new Set(paths.flatMap(({ id }) => id ?? []));
  const haveIds = size * 2 > lines.length && !['-', ':'].includes(separator.trim());
  if (!haveIds && !lines.every(({ name }) => NUMBERED.test(name))) return [...lines];
  const bare = paths.filter(({ id }) => id === undefined);
  if (bare.length > 0)
    note(
      `these lines have no id, unlike the others, and are taken as paths. If one is a title, start it with "#": ${listOf(bare.map(({ name }) => quote(name)))}`,
    );
  return paths;
}

function unquoted(text: string): string {
  return /^".*"$/.test(text) ? text.slice(1, -1).replaceAll('""', '"') : text;
}
