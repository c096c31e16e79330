/** The part of a page that its box has room for: what matters to the operation, and then its ends. */
import { lastOf } from '../../collections/sorted.js';
import type { Cell, Line, Pointer } from '../../indexes/page-view.js';
import type { BoxLine } from './inspection.js';

export interface Room {
  readonly cells: number;
  readonly lines: number;
  /** In a line of a page that has several cells. */
  readonly characters: number;
}

export interface Interest {
  isAnswer(line: Line): boolean;
  leadsToVisit(pointer: Pointer): boolean;
  /** The page's cells on the other side of an update. */
  readonly other?: readonly Cell[];
}

export interface ShownCell {
  readonly lines: readonly BoxLine[];
  readonly pointers: readonly Pointer[];
}

const LONGEST_LINE = 32;

export function textOf(line: Line): string {
  return typeof line === 'string' ? line : line.text;
}

export function excerptOf(cells: readonly Cell[], room: Room, interest: Interest): ShownCell[] {
  const { other } = interest;
  // Two cells may hold the same line, so on a page of several, a line is matched with its cell's first.
  const isList = cells.length <= 1 && (other?.length ?? 0) <= 1;
  const identity = ({ lines }: Cell, line: Line): string =>
    JSON.stringify([isList || textOf(lines[0]), textOf(line)]);
  const unchanged =
    other && new Set(other.flatMap((cell) => cell.lines.map((line) => identity(cell, line))));
  const words = new Set(
    other?.flatMap(({ lines }) => lines.flatMap((line) => textOf(line).split(' '))),
  );
  const longest = cells.length > 1 ? room.characters : LONGEST_LINE;
  const marked = cells.map((cell): ShownCell => {
    const lines = cell.lines.map((line): BoxLine => {
      const isChanged = unchanged?.has(identity(cell, line)) === false;
      const text =
        isChanged && words.size > 0
          ? aroundChange(textOf(line), words, longest)
          : shortened(textOf(line), longest);
      return { text, mark: interest.isAnswer(line) ? 'answer' : isChanged ? 'changed' : undefined };
    });
    // An empty line is not drawn, so its mark goes on the cell's first line.
    const lent = lines.find(({ text, mark }) => text === '' && mark)?.mark;
    if (lent) lines[0] = { ...lines[0], mark: lent };
    return { lines: lines.filter(({ text }) => text !== ''), pointers: cell.pointers ?? [] };
  });
  const isMarked = ({ mark }: BoxLine): boolean => mark !== undefined;
  const gap = (count: number): BoxLine => ({ text: `${count} more`, mark: 'gap' });
  return thinned(
    marked,
    room.cells,
    ({ lines, pointers }) =>
      lines.some(isMarked) || pointers.some((pointer) => interest.leadsToVisit(pointer)),
    (left) => ({ lines: [gap(left.length)], pointers: left.flatMap(({ pointers }) => pointers) }),
  ).map(({ lines, pointers }) => ({
    pointers,
    lines: thinned(lines, room.lines, isMarked, (left) => gap(left.length)),
  }));
}

/** For a page in the middle of a scan: only where it starts and ends. */
export function endsOf(cells: readonly Cell[], { characters }: Room): ShownCell[] {
  const [first, last] = [cells[0], lastOf(cells)].map(({ lines }) =>
    shortened(textOf(lines[0]), characters),
  );
  return [
    {
      lines: [{ text: first }, { text: `to ${last}` }],
      pointers: cells.flatMap(({ pointers = [] }) => pointers),
    },
  ];
}

/** Cuts a line's start as well, if that is needed to show the word by which it has changed. */
function aroundChange(text: string, known: ReadonlySet<string>, longest: number): string {
  const [own, added] = [shortened(text, longest), text.split(' ').find((word) => !known.has(word))];
  return added === undefined || own.split(' ').includes(added) || text.startsWith(added)
    ? own
    : shortened(`… ${added}`, longest);
}

export function shortened(text: string, longest = LONGEST_LINE): string {
  const characters = Array.from(text.slice(0, 2 * longest + 2));
  return characters.length > longest ? `${characters.slice(0, longest - 1).join('')}…` : text;
}

/** Keeps `most` of the items, and puts a gap for each run of the others. */
function thinned<Item>(
  items: readonly Item[],
  most: number,
  matters: (item: Item) => boolean,
  gapFor: (left: readonly Item[]) => Item,
): readonly Item[] {
  if (items.length <= most + 1) return items;
  const wanted = [...items.keys()].filter((at) => matters(items[at]));
  const ranked = [...wanted.slice(0, 1), ...wanted.slice(-1), 0, ...wanted, items.length - 1, 1];
  const kept = [...new Set(ranked)].slice(0, most).sort((one, other) => one - other);
  return [...kept, items.length].flatMap((at, place) => {
    const left = items.slice(place === 0 ? 0 : kept[place - 1] + 1, at);
    return [...(left.length > 1 ? [gapFor(left)] : left), ...items.slice(at, at + 1)];
  });
}
