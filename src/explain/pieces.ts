/** Trees that no pointer joins are laid out one by one, and set in rows like words. */
import { getOrCreate, groupBy } from '../collections/maps.js';
import type { Picture } from './inspect/inspection.js';
import type { Size } from './layout.js';

const ROW_WIDTH = 1000;
const GAP = 8;

export function piecesOf(picture: Picture): Picture[] {
  const leaders = new Map(picture.boxes.map(({ name }) => [name, name]));
  function leaderOf(name: string): string {
    const leader = leaders.get(name) ?? name;
    return leader === name ? name : leaderOf(leader);
  }
  const firstOfPart = new Map<string, string>();
  const joins = [
    ...picture.arrows.map(({ from, to }) => [from, to]),
    ...picture.boxes.flatMap(({ name, part }) =>
      part === undefined ? [] : [[getOrCreate(firstOfPart, part, () => name), name]],
    ),
  ];
  for (const [one, other] of joins) leaders.set(leaderOf(other), leaderOf(one));
  return [...groupBy(picture.boxes, ({ name }) => leaderOf(name))].map(([leader, boxes]) => ({
    ...picture,
    boxes,
    arrows: picture.arrows.filter(({ from }) => leaderOf(from) === leader),
  }));
}

export function inRows<Piece extends Size>(
  pieces: readonly Piece[],
): Size & { placed: (Piece & { x: number; y: number })[] } {
  const most = Math.max(ROW_WIDTH, ...pieces.map(({ width }) => width));
  let [x, y, width, height] = [0, 0, 0, 0];
  const placed = pieces.map((piece) => {
    if (x + piece.width > most) [x, y] = [0, height + 2 * GAP];
    const own = { ...piece, x, y };
    [width, height] = [Math.max(width, x + piece.width), Math.max(height, y + piece.height)];
    x += piece.width + GAP;
    return own;
  });
  return { width, height, placed };
}
