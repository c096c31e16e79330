/**
 * The columns of a table that a database client has drawn, and how a line is cut at them.
 *
 *     +-------+-----+      class | key      class key
 *     | class | key |     -------+-----     ----- ---
 *     +-------+-----+      A     |   1      A       1
 *     framed              bars              gaps
 */
import stringWidth from 'string-width';
import { leastBy } from '../../collections/least.js';

export interface Grid {
  readonly style: 'bars' | 'gaps' | 'markdown';
  readonly isFramed: boolean;
  /** Whether it may be psql's, which marks the cells that go on. */
  readonly hasMarks: boolean;
  /** Where the bars stand, with the frame's. With gaps, the last space of each. */
  readonly stops: readonly number[];
  /** The length of a full line. It is known only if there is a ruler. */
  readonly length?: number;
}

const BAR = /[|│║┃]/;
const BARS = new RegExp(BAR, 'g');
const RULER = /^[-=:+| \u2500-\u257f]+$/;
const STROKE = /[-=─═━]/;
const JUNCTION = /[^-=: ─═━]/g;

export function columnCount({ stops, isFramed }: Grid): number {
  return stops.length + (isFramed ? -1 : 1);
}

/** The grid that a ruler of two columns or more shows. */
export function gridOfRuler(line: string): Grid | undefined {
  const text = line.trimEnd();
  if (!RULER.test(text) || !STROKE.test(text)) return undefined;
  const { length } = text;
  const stops = [...text.matchAll(JUNCTION)].map(({ index }) => index);
  if (stops.length === 0) {
    const gaps = [...text.matchAll(/\S +(?=\S)/g)].map((gap) => gap.index + gap[0].length - 1);
    const hasMarks = !text.includes('  ');
    return gaps.length > 0
      ? { style: 'gaps', isFramed: false, hasMarks, stops: gaps, length }
      : undefined;
  }
  const style = text.includes('|') ? 'markdown' : 'bars';
  if (style === 'bars' && text.includes(' ')) return undefined;
  const grid = {
    style,
    isFramed: stops[0] === text.search(/\S/),
    hasMarks: style === 'bars',
    stops,
    length,
  } as const;
  return columnCount(grid) > 1 ? grid : undefined;
}

/** The grid of psql's rows with no header and so no ruler: the line with the fewest bars shows it. */
export function gridOfRows(lines: readonly string[]): Grid | undefined {
  if (!/^[|│║]? .*[ +.↵…][|│║] /.test(lines[0])) return undefined;
  const isFramed = BAR.test(lines[0][0]);
  const bars = lines
    .map((line) => [...line.matchAll(BARS)].map(({ index }) => displayWidth(line.slice(0, index))))
    .filter((places) => places.length > (isFramed ? 2 : 0));
  const fewest = leastBy(bars, (places) => places.length);
  if (!fewest) return undefined;
  // A frame shows a drawing even where the widths of its characters are not as we count them.
  const isDrawn = isFramed || bars.every((places) => fewest.every((stop) => places.includes(stop)));
  return isDrawn ? { style: 'bars', isFramed, hasMarks: true, stops: fewest } : undefined;
}

const widths = new Map<string, number>();

/** The width of one code point on a terminal. */
function cellsOf(character: string): number {
  if (character < '\u0300') return 1;
  let width = widths.get(character);
  if (width === undefined) {
    if (/[\p{Mn}\p{Me}\p{Cf}]/u.test(character)) width = 0;
    else if (/\p{Emoji}/u.test(character)) width = /\p{EPres}/u.test(character) ? 2 : 1;
    else width = stringWidth(character);
    widths.set(character, width);
  }
  return width;
}

type Measure = (character: string) => number;
const oneEach: Measure = () => 1;
/** Older sqlite3 pads by characters, and mysql by bytes if it is not told of UTF-8. */
const MEASURES: readonly Measure[] = [
  cellsOf,
  oneEach,
  (character) => Buffer.byteLength(character),
];

export function displayWidth(text: string, measure = cellsOf): number {
  let width = 0;
  for (const character of text) width += measure(character);
  return width;
}

/** A line's cells with their padding, in which psql marks a cell that goes on. */
export interface Cut {
  readonly cells: string[];
  /** In psql's old-ascii style, what a line that continues a row has in place of its bars. */
  readonly joints?: string[];
}

/** Nothing if the line does not fit the grid. */
export function cutLine(line: string, grid: Grid): Cut | undefined {
  if (grid.style === 'gaps') return cutAtGaps(line, grid);
  const inside = (parts: string[]): string[] => (grid.isFramed ? parts.slice(1, -1) : parts);
  const fitsFrame = (parts: string[]): boolean =>
    !grid.isFramed || (parts[0] + parts[parts.length - 1]).trim() === '';

  const parts = line.split(BAR);
  if (parts.length === grid.stops.length + 1 && fitsFrame(parts)) return { cells: inside(parts) };
  const cuts = MEASURES.map((measure) => cutAt(line, grid.stops, measure));
  const barred = cuts.find(
    (cut) => cut.marks.every((mark) => BAR.test(mark)) && fitsFrame(cut.parts),
  );
  if (barred) return { cells: inside(barred.parts) };

  if (grid.style === 'markdown') {
    const cells = line.split(/(?<!\\)\|/).map((cell) => cell.replaceAll('\\|', '|'));
    return cells.length === grid.stops.length + 1 ? { cells: inside(cells) } : undefined;
  }
  const [{ marks, parts: padded }] = cuts;
  const isClosed = grid.isFramed ? marks[0] === '|' && marks.at(-1) === '|' : line.startsWith(' ');
  return isClosed && inside(marks).every((mark) => ' :;'.includes(mark))
    ? { cells: inside(padded), joints: ['', ...inside(marks)] }
    : undefined;
}

/** Each cell keeps the gap after it. */
function cutAtGaps(line: string, { hasMarks, stops, length }: Grid): Cut | undefined {
  // The versions of sqlite3 that pad by characters also pad the last cell.
  const measure = !hasMarks && displayWidth(line, oneEach) === length ? oneEach : cellsOf;
  for (const { parts, marks } of [measure, cellsOf].map((each) => cutAt(line, stops, each))) {
    if (marks.every((mark) => (hasMarks ? ' +.↵…' : ' ').includes(mark)))
      return { cells: parts.map((part, at) => part + (marks.at(at) ?? '')) };
  }
  return undefined;
}

/** The characters at the stops, and the text around them. Both are empty past the line's end. */
function cutAt(
  line: string,
  stops: readonly number[],
  measure: Measure,
): { parts: string[]; marks: string[] } {
  const parts = ['', ...stops.map(() => '')];
  const marks = stops.map(() => '');
  let [place, part] = [0, 0];
  for (const character of line) {
    const width = measure(character);
    if (part < stops.length && place + width > stops[part]) marks[part++] = character;
    else parts[part] += character;
    place += width;
  }
  return { parts, marks };
}
