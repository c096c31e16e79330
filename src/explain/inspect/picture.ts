/** Turns an atlas into the boxes and arrows of a picture. */
import { groupBy } from '../../collections/maps.js';
import type { Line, Pointer } from '../../indexes/page-view.js';
import { counted } from '../../kinds/data/summary.js';
import { cellsOf, pointersOf, type Atlas, type Sheet } from './snapshot.js';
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
  readonly atlases: readonly Atlas[];
  readonly visits: readonly Visit[];
  readonly isAnswer: (line: Line) => boolean;
  /** For the touched pages of a large structure. */
  readonly mostBoxes: number;
}

export function picturesOf(scene: Scene): Picture[] {
  const { atlases, visits, mostBoxes } = scene;
  const isWhole = atlases.every(({ size }) => size <= MOST_WHOLE);
  const touched = boxesOfVisits(visits, isWhole ? Infinity : mostBoxes);
  return atlases.map((atlas) => pictureOf(scene, atlas, touched, isWhole));
}

function pictureOf(
  { atlases, visits, isAnswer }: Scene,
  atlas: Atlas,
  touched: ReadonlyMap<number, string>,
  isWhole: boolean,
): Picture {
  const boxOf = boxesOfPages(atlas, touched, isWhole);
  const visitsOf = groupBy(visits.keys(), (at) => touched.get(visits[at].page));
  const written = new Set(visits.filter(({ isWritten }) => isWritten).map(({ page }) => page));
  const otherAtlas = atlases.find((other) => other !== atlas);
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
  function isTaken({ id }: Pointer, from: Sheet): boolean {
    return touched.has(id) && (isWhole || entered.has(id) || atlas.get(id)?.part === from.part);
  }

  function addArrows(sheet: Sheet, pointers: readonly Pointer[], cell?: number): void {
    const from = boxOf.get(sheet.id) ?? '';
    for (const pointer of pointers) {
      const { way } = pointer;
      const to = boxOf.get(pointer.id);
      if (to === undefined || to === from) continue;
      const identity = `${from} ${String(cell)} ${to}`;
      const isDrawn = isWhole || isTaken(pointer, sheet) || (to === `under-${from}` && !way);
      if (isDrawn && !arrows.has(identity)) arrows.set(identity, { from, cell, to, way });
    }
  }

  function pageContent(sheet: Sheet): Pick<Box, 'heading' | 'cells'> {
    const { role, title, pointers = [] } = sheet.view;
    const other = otherAtlas?.get(sheet.id);
    const isBrief = !isWhole && amidLikes.has(sheet.id) && cellsOf(sheet).length > 1;
    const shown = (isBrief ? endsOf : excerptOf)(
      cellsOf(sheet),
      isWhole ? WHOLE_ROOM : FOLDED_ROOM,
      {
        isAnswer: (line) => touched.has(sheet.id) && isAnswer(line),
        leadsToVisit: (pointer) => isTaken(pointer, sheet),
        other: written.has(sheet.id) ? (other ? cellsOf(other) : []) : undefined,
      },
    );
    for (const [at, cell] of shown.entries()) addArrows(sheet, cell.pointers, at);
    addArrows(sheet, pointers);
    const heading = shortened(
      `p${sheet.id} ${role}${title === undefined ? '' : ` ${title}`}`,
      LONGEST_HEADING,
    );
    return { heading, cells: shown.map(({ lines }) => lines) };
  }

  const boxes = [...groupBy(atlas.values(), ({ id }) => boxOf.get(id) ?? '')].map(
    ([name, sheets]): Box => {
      const [first] = sheets;
      const own = visitsOf.get(name) ?? [];
      const isFold = !isPageBox(name);
      if (isFold && own.length > 0)
        for (const sheet of sheets) addArrows(sheet, pointersOf(sheet.view));
      const isOfOnePart = name !== OTHER_PARTS && sheets.every(({ part }) => part === first.part);
      return {
        name,
        ...(isFold ? foldContent(name, sheets, own.length > 0) : pageContent(first)),
        ...(isOfOnePart && { part: first.part, lane: first.lane }),
        pages: sheets.length,
        isFold,
        visits: own,
      };
    },
  );
  // A page that nothing drawn points to hangs from the fold that has its parent.
  const reached = new Set([...arrows.values()].map(({ to }) => to));
  for (const [page, name] of touched) {
    const from = boxOf.get(atlas.get(page)?.owner?.id ?? -1);
    if (from === undefined || from === name || reached.has(name)) continue;
    arrows.set(`${from} ${name}`, { from, to: name });
    reached.add(name);
  }
  return { pageCount: atlas.size, boxes, arrows: [...arrows.values()] };
}

function foldContent(
  name: string,
  sheets: readonly Sheet[],
  isTouched: boolean,
): Pick<Box, 'heading' | 'cells'> {
  const roles = [...groupBy(sheets, ({ view }) => view.role)]
    .sort(([, one], [, other]) => other.length - one.length)
    .map(([role, own]) => `${shortened(role)}: ${own.length}`);
  const lines =
    roles.length > MOST_ROLES + 1 ? [...roles.slice(0, MOST_ROLES), 'and others'] : roles;
  const heading = isTouched
    ? counted(sheets.length, 'more page')
    : name === OTHER_PARTS
      ? `${counted(sheets.length, 'page')} in other parts`
      : counted(sheets.length, 'untouched page');
  return { heading, cells: [lines.map((text) => ({ text }))] };
}
