/** Names the forms of a database client's output that are not read, so that a refusal can. */
import { looksNumeric } from './csv-dialect.js';
import { plainName } from '../names.js';

const EXPANDED = "a line for each value, as from psql's \\x, mysql's \\G or sqlite3's line mode";

const FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^\s*(?:<\?xml|<!doctype|<html|<table|<tr>)/i, 'HTML or XML'],
  [/^(?:(?:```|\/\/).*\n)*\s*(?:\[\s*)?\{\s*"/, 'JSON other than an object on each line'],
  [/^\s*\\begin\{/, 'LaTeX'],
  [/^\s*(?:\..*\n)?\[.*cols=".*\n\|====/, 'AsciiDoc'],
  [/^\.LP\n/, 'troff'],
  [/^(?:INSERT INTO |CREATE TABLE |PRAGMA |--\n-- |-- (?:MySQL|MariaDB) dump)/, 'SQL statements'],
  [/^(?:.*\n){0,5}(?:\S{0,2}\[ RECORD 1 \]|\* Record 1\b|\*+ 1\. row \*)/, EXPANDED],
  // Two records, parted by an empty line or a ruler, that open with the same two names.
  [
    /^ *(\w+) *[|=:][^|\n]*\n *(\w+) *[|=:][^|\n]*\n(?:.+\n)*?[-+]*\n *\1 *[|=:].*\n *\2 *[|=:]/,
    EXPANDED,
  ],
  [
    /^(?:"(?:[^"\\\n]|\\.)*"|[\d.-]+)(?: (?:"(?:[^"\\\n]|\\.)*"|[\d.-]+))+\n/,
    'cells parted by spaces',
  ],
];

/** `head` is the file's first lines, and `names` are the columns that were looked for. */
export function unreadFormatOf(
  head: readonly string[],
  names: readonly string[],
  width: number,
): string | undefined {
  const text = head.join('\n');
  const format = FORMATS.find(([pattern]) => pattern.test(text))?.[1];
  if (format !== undefined) return format;
  if (names.length < 2) return width === 2 && alternatesLabels(head) ? EXPANDED : undefined;
  const labels = head.map((line) => plainName(line.split(/[|=:,;\t]/, 1)[0]));
  if (names.every((name) => labels.includes(plainName(name)))) return EXPANDED;
  const hasNames = (line: string): boolean =>
    names.every((name) => line.split(' ').map(plainName).includes(plainName(name)));
  return head.some((line) => !/[,;\t|]/.test(line) && hasNames(line))
    ? 'cells parted by spaces'
    : undefined;
}

/** Whether the same labels come round in turn, one always before a number and another never. */
function alternatesLabels(head: readonly string[]): boolean {
  const pairs = head.flatMap((line) => {
    const found = /^(?:\| )?(\p{L}\w*) *[,|] *(.*)/u.exec(line);
    return found
      ? [{ label: found[1], isNumber: looksNumeric(found[2]), isWord: /^"?\p{L}/u.test(found[2]) }]
      : [];
  });
  const labels = [...new Set(pairs.map(({ label }) => label))];
  const hasOnly = (kind: 'isNumber' | 'isWord'): boolean =>
    labels.some((label) => pairs.every((pair) => pair.label !== label || pair[kind]));
  return (
    pairs.length >= 3 * labels.length &&
    pairs.every(({ label }, at) => label === labels[at % labels.length]) &&
    hasOnly('isNumber') &&
    hasOnly('isWord')
  );
}
