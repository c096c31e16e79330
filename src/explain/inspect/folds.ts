/** Which pages get a box of their own, and which share a fold. Every page is in exactly one box. */
import { groupBy } from '../../collections/maps.js';
import type { Snapshot, SeenPage } from './snapshot.js';
import type { Visit } from './inspection.js';

/** Of a run of like pages, so many at its start are drawn, and the last. */
const RUN_START = 2;
const LAST_DRAWN = 3;

function pageBox(page: number): string {
  return `page-${page}`;
}

export function isPageBox(name: string): boolean {
  return name.startsWith('page-');
}

/** The fold of all the trees and chains in which the operation touched nothing. */
export const OTHER_PARTS = 'other-parts';

export function isLike(one: Visit, other?: Visit): boolean {
  return one.role === other?.role && one.part === other.part;
}

/** The box of each touched page. If there are more than `most`, first like pages share one, and then any. */
export function boxesOfVisits(visits: readonly Visit[], most: number): Map<number, string> {
  const pages = [...groupBy(visits, ({ page }) => page).values()].map(([first]) => first);
  const names = pages.map(({ page }) => pageBox(page));
  for (let start = 0, end = 0; pages.length > most && start < pages.length; start = end) {
    while (isLike(pages[start], pages.at(end))) end++;
    if (end - start > RUN_START + 2) names.fill(`run-${start}`, start + RUN_START, end - 1);
  }
  const distinct = [...new Set(names)];
  if (distinct.length > most) {
    const [from, to] = [most - LAST_DRAWN - 1, -LAST_DRAWN].map((at) =>
      names.indexOf(distinct.at(at) ?? ''),
    );
    names.fill('run-rest', from, to);
  }
  return new Map(pages.map(({ page }, at) => [page, names[at]]));
}

/** The box of every page. One that was not touched is folded under the nearest that was, in its part. */
export function boxesOfPages(
  snapshot: Snapshot,
  touched: ReadonlyMap<number, string>,
  isWhole: boolean,
): Map<number, string> {
  const parts = [
    ...new Set(
      [...touched.keys()].flatMap((page) => snapshot.get(page) ?? []).map(({ part }) => part),
    ),
  ];
  const boxes = new Map<number, string>();
  function foldOf({ part, owner }: SeenPage): string {
    if (!parts.includes(part)) return OTHER_PARTS;
    if (!owner || owner.part !== part) return `rest-of-${parts.indexOf(part)}`;
    const above = boxes.get(owner.id) ?? '';
    return touched.has(owner.id) ? `under-${above}` : above;
  }
  for (const [page, seen] of snapshot)
    boxes.set(page, touched.get(page) ?? (isWhole ? pageBox(page) : foldOf(seen)));
  // A part that lies wholly within a run has no box of its own to stand beside.
  const drawn = new Set(
    [...touched].filter(([, name]) => isPageBox(name)).map(([page]) => snapshot.get(page)?.part),
  );
  for (const [page, { part }] of snapshot)
    if (!isWhole && !touched.has(page) && !drawn.has(part)) boxes.set(page, OTHER_PARTS);
  return boxes;
}
