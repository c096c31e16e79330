/** JSON Lines as a table: a row for each object, and a column for each field, named `a.b` if nested. */
import { InputError } from '../errors.js';
import { quote } from '../messages.js';
import { forEachLine } from '../text/lines.js';
import type { TextStream } from '../text/text-file.js';
import type { Layout } from './table-layout.js';

/** Numbers are kept as they are written, since a double would round an id of 19 digits. */
type Json = string | boolean | null | Json[] | JsonObject;
interface JsonObject {
  [name: string]: Json;
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?(?:\d[\d.eE+-]*|Infinity)|NaN/g;
/** MongoDB's Extended JSON wraps a value in an object that names its type. */
const WRAPPER = /^\$(?:oid|uuid|date|number(?:Int|Long|Double|Decimal))$/;
/** Objects that serve as maps would bring new columns without end. Those that are asked for are kept. */
const MOST_COLUMNS = 1000;
const DEEPEST = 20;

/** Nothing if the file is not JSON Lines. `head` is its first lines, and `names` are the columns wanted. */
export function jsonLinesLayout(
  file: TextStream,
  head: readonly string[],
  names: readonly string[],
): Layout | undefined {
  const [first = '', second = '{'] = head.filter((text) => text.trim() !== '');
  if (!/^\s*\{\s*["}]/.test(first) || !/^\s*\{/.test(second)) return undefined;
  // Any object may lack a field, so only the whole file tells the columns.
  const places = new Map<string, number>();
  forEachObject(file, (object) => {
    forEachField(object, (name) => {
      if (!places.has(name) && (places.size < MOST_COLUMNS || names.includes(name)))
        places.set(name, places.size);
    });
  });
  return {
    header: [...places.keys()],
    headerLine: head.indexOf(first) + 1,
    delimiter: ',',
    width: places.size,
    forEachRecord({ used, visit, note, fail }) {
      const lists = new Set<string>();
      forEachObject(file, (object, line) => {
        const cells = new Array<string>(places.size).fill('');
        forEachField(object, (name, value) => {
          const at = places.get(name);
          if (at === undefined) return;
          if (used.has(at) && isObject(value)) {
            const inner = `${name}.${Object.keys(value).at(0) ?? 'name'}`;
            fail(
              line,
              `${quote(name)} holds an object. Name one of its fields, as ${quote(inner)}.`,
            );
          }
          if (used.has(at) && Array.isArray(value) && !lists.has(name)) {
            lists.add(name);
            note(line, `${quote(name)} holds a list, which is read as one value`);
          }
          cells[at] = cellOf(value);
        });
        visit(cells, line);
      });
    },
  };
}

function forEachObject(file: TextStream, visit: (object: JsonObject, line: number) => void): void {
  forEachLine(file, (text, line) => {
    if (text.trim() === '') return;
    const value = parse(text.trim());
    if (!isObject(value))
      throw new InputError(
        `${file.path}:${line}`,
        'this line is not one whole JSON object. Write an object on each line, with no commas between them, as "jq -c" and mongoexport do.',
      );
    visit(value, line);
  });
}

function parse(text: string): Json {
  try {
    return JSON.parse(
      text.replace(STRING_OR_NUMBER, (token) => (token.startsWith('"') ? token : `"${token}"`)),
    ) as Json;
  } catch {
    return null;
  }
}

function forEachField(
  object: JsonObject,
  visit: (name: string, value: Json) => void,
  prefix = '',
  depth = 0,
): void {
  for (const [name, written] of Object.entries(object)) {
    const value = unwrapped(written);
    visit(prefix + name, value);
    if (isObject(value) && depth < DEEPEST)
      forEachField(value, visit, `${prefix}${name}.`, depth + 1);
  }
}

function unwrapped(value: Json): Json {
  if (!isObject(value)) return value;
  const [type = '', ...others] = Object.keys(value);
  if (others.length > 0 || !WRAPPER.test(type)) return value;
  const inner = value[type];
  if (type !== '$date') return inner;
  // A date is in ISO's form, or else in milliseconds since 1970.
  const time = isObject(inner) ? inner.$numberLong : inner;
  if (typeof time !== 'string') return value;
  const date = new Date(/^-?\d+$/.test(time) ? Number(time) : NaN);
  return Number.isNaN(date.getTime()) ? time : date.toISOString();
}

function cellOf(value: Json): string {
  if (!Array.isArray(value)) return isObject(value) ? '{}' : String(value ?? '').trim();
  const items = value.map(unwrapped).map((item) => (Array.isArray(item) ? '[]' : cellOf(item)));
  return `[${items.map((item) => (/[,"()[\]]/.test(item) ? JSON.stringify(item) : item)).join()}]`;
}

function isObject(value: Json): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
