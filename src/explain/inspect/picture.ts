/** Turns a snapshot into the boxes and arrows of a picture. */
import { groupBy } from '../../collections/maps.js';
import type { Line, Pointer } from '../../indexes/page-view.js';
import { counted } from '../../kinds/data/summary.js';
import { cellsOf, pointersOf, type Snapshot, type SeenPage } from './snapshot.js';
import { endsOf, excerptOf, shortened, type Room } from './excerpt.js';
import { boxesOfPages, boxesOfVisits, isLike, isPageBox, OTHER_PARTS } from './folds.js';
import type { Arrow, Box, Picture, Visit } from './inspection.js';

/** A structure of up to this many pages is drawn whole. */
const MOST_WHOLE = 64;
const WHOLE_ROOM: Room = { cells: 15, lines: 9, characters: 32 };
const FOLDED_ROOM: Room = { cells: 3, lines: 3, characters: 16 };
const MOST_ROLES = 3;
const LONGEST_HEADING = 48;

export interface Scene {
  /** One for a query; before and after for an update. */
  readonly snapshots: readonly Snapshot[];
  readonly visits: readonly Visit[];
  /** The first snapshot's pointers that were followed, each with the place of its visit. */
  readonly followed: ReadonlyMap<Pointer, number>;
  readonly isAnswer: (line: Line) => boolean;
  /** For the touched pages of a large structure. */
  readonly mostBoxes: number;
}

export function picturesOf(scene: Scene): Picture[] {
  const { snapshots, visits, mostBoxes } = scene;
  const isWhole = snapshots.every(({ size }) => size <= MOST_WHOLE);
  const touched = boxesOfVisits(visits, isWhole ? Infinity : mostBoxes);
  return snapshots.map((snapshot) => pictureOf(scene, snapshot, touched, isWhole));
}

function pictureOf(
  { snapshots, visits, followed, isAnswer }: Scene,
  snapshot: Snapshot,
  touched: ReadonlyMap<number, string>,
  isWhole: boolean,
): Picture {
  const boxOf = boxesOfPages(snapshot, touched, isWhole);
  const visitsOf = groupBy(visits.keys(), (at) => touched.get(visits[at].page));
  const written = new Set(visits.filter(({ isWritten }) => isWritten).map(({ page }) => page));
  const otherSnapshot = snapshots.find((other) => other !== snapshot);
  const arrows = new Map<string, Arrow>();

  const entered = new Set(
    visits
      .filter(({ part }, at) => at === 0 || part !== visits[at - 1].part)
      .map(({ page }) => page),
  );

  const amidLikes = new Set(
    visits
      .filter(
        (visit, at) =>
          at > 0 &&
          !visit.isWritten &&
          visit.oids > 0 &&
          isLike(visit, visits[at - 1]) &&
          isLike(visit, visits.at(at + 1)),
      )
      .map(({ page }) => page),
  );

  /** Of a large structure's pointers into another part, only the way in is of interest. */
  function isOfInterest(pointer: Pointer, from: SeenPage): boolean {
    const { id } = pointer;
    if (followed.has(pointer)) return true;
    return touched.has(id) && (isWhole || entered.has(id) || snapshot.get(id)?.part === from.part);
  }

  function addArrows(seen: SeenPage, pointers: readonly Pointer[], cell?: number): void {
    const from = boxOf.get(seen.id) ?? '';
    for (const pointer of pointers) {
      const { way } = pointer;
      const to = boxOf.get(pointer.id);
      if (to === undefined || to === from) continue;
      const identity = `${from} ${String(cell)} ${to}`;
      const isDrawn = isWhole || isOfInterest(pointer, seen) || (to === `under-${from}` && !way);
      if (!isDrawn) continue;
      const arrow = arrows.get(identity) ?? { from, cell, to, way, visits: [] };
      const visit = followed.get(pointer);
      arrows.set(
        identity,
        visit === undefined ? arrow : { ...arrow, visits: [...arrow.visits, visit] },
      );
    }
  }

  function pageContent(seen: SeenPage): Pick<Box, 'heading' | 'cells'> {
    const { role, title, pointers = [] } = seen.view;
    const other = otherSnapshot?.get(seen.id);
    const isBrief = !isWhole && amidLikes.has(seen.id) && cellsOf(seen).length > 1;
    const shown = (isBrief ? endsOf : excerptOf)(
      cellsOf(seen),
      isWhole ? WHOLE_ROOM : FOLDED_ROOM,
      {
        isAnswer: (line) => touched.has(seen.id) && isAnswer(line),
        leadsToVisit: (pointer) =>
          snapshot === snapshots[0] ? followed.has(pointer) : isOfInterest(pointer, seen),
        other: written.has(seen.id) ? (other ? cellsOf(other) : []) : undefined,
      },
    );
    for (const [at, cell] of shown.entries()) addArrows(seen, cell.pointers, at);
    addArrows(seen, pointers);
    const heading = shortened(
      `p${seen.id} ${role}${title === undefined ? '' : ` ${title}`}`,
      LONGEST_HEADING,
    );
    return { heading, cells: shown.map(({ lines }) => lines) };
  }

  const boxes = [...groupBy(snapshot.values(), ({ id }) => boxOf.get(id) ?? '')].map(
    ([name, held]): Box => {
      const [first] = held;
      const own = visitsOf.get(name) ?? [];
      const isFold = !isPageBox(name);
      if (isFold && own.length > 0) for (const seen of held) addArrows(seen, pointersOf(seen.view));
      const isOfOnePart = name !== OTHER_PARTS && held.every(({ part }) => part === first.part);
      return {
        name,
        ...(isFold ? foldContent(name, held, own.length > 0) : pageContent(first)),
        ...(isOfOnePart && { part: first.part, lane: first.lane }),
        pages: held.length,
        isFold,
        visits: own,
      };
    },
  );
  // A page that nothing drawn points to hangs from the fold that has its parent.
  const reached = new Set([...arrows.values()].map(({ to }) => to));
  for (const [page, name] of touched) {
    const from = boxOf.get(snapshot.get(page)?.owner?.id ?? -1);
    if (from === undefined || from === name || reached.has(name)) continue;
    arrows.set(`${from} ${name}`, { from, to: name, visits: [] });
    reached.add(name);
  }
  return { pageCount: snapshot.size, boxes, arrows: [...arrows.values()] };
}

function foldContent(
  name: string,
  held: readonly SeenPage[],
  isTouched: boolean,
): Pick<Box, 'heading' | 'cells'> {
  const roles = [...groupBy(held, ({ view }) => view.role)]
    .sort(([, one], [, other]) => other.length - one.length)
    .map(([role, own]) => `${shortened(role)}: ${own.length}`);
  const lines =
    roles.length > MOST_ROLES + 1 ? [...roles.slice(0, MOST_ROLES), 'and others'] : roles;
  const heading = isTouched
    ? counted(held.length, 'more page')
    : name === OTHER_PARTS
      ? `${counted(held.length, 'page')} in other parts`
      : counted(held.length, 'untouched page');
  return { heading, cells: [lines.map((text) => ({ text }))] };
}
