/** Says why an operation came to a page, from the entry that it followed and the key that it sought. */
import type { Guide, Names } from '../../indexes/page-view.js';
import { listOf } from '../../input/messages.js';
import { shortened, textOf } from './excerpt.js';
import { cellsOf, type SeenPage } from './snapshot.js';
import type { Aim, Trail, Way } from './trail.js';

const MOST_NAMED = 3;

export function reasonFor(seen: SeenPage, trail: Trail, names: Names): string | undefined {
  const [way, { aim }] = [trail.wayTo(seen.id), trail];
  if (!way) return entranceTo(seen, trail);
  const { from, cell, pointer } = way;
  const guide = cell?.guide;
  if (aim && guide?.type === 'child') return childReason(from, guide, aim, names);
  if (aim && guide?.type === 'link') return linkReason(from, guide, aim, names);
  if (aim && guide?.type === 'record') return recordReason(from, guide, seen, aim, names);
  if (cell?.lines.length)
    return `Follow the entry “${shortened(textOf(cell.lines[0]))}” of page ${from.id}.`;
  if (!pointer || pointer.way === 'next') return neighbourReason(way, aim, names);
  if (seen.view.role === 'overflow')
    return `The record is too long for page ${from.id}, so go on to its overflow page.`;
  if (seen.view.role === 'L-pointer overflow')
    return `Page ${from.id} has more L pointers than it can hold, so go on to the rest.`;
  return `Follow the pointer of page ${from.id}.`;
}

/** Why a query went no further from a page, if its entries show that. */
export function endingAt(seen: SeenPage, trail: Trail, names: Names): string | undefined {
  const { aim } = trail;
  if (aim?.type !== 'range' || !trail.endsAt(seen)) return undefined;
  const guides = cellsOf(seen).flatMap(({ guide }) => guide ?? []);
  const children = guides
    .filter((own) => own.type === 'child')
    .filter(({ from, below }) => from <= aim.high && below > aim.low);
  if (children.length > 0 && children.every(({ hasBit }) => hasBit && !aim.classes.some(hasBit)))
    return `No entry for these keys has a bit set for ${classesOf(aim.classes, names)}, so nothing below is read.`;
  const beyond = keysOf(seen).find((key) => key > aim.high);
  return beyond === undefined
    ? undefined
    : `Key ${names.key(beyond)} is past ${names.key(aim.high)}, so the search stops here.`;
}

function entranceTo({ id, owner, part, view }: SeenPage, trail: Trail): string | undefined {
  if (view.role === 'rows') return 'An oid tells which page holds its row.';
  if (!trail.aim) return undefined;
  const { guide, pointers = [] } = trail.climbTo(id) ?? {};
  if (guide?.type === 'link' && trail.aim.type === 'update')
    return `The L pointer to page ${pointers[0].id} may have to change, so go to its holder.`;
  if (guide?.type === 'child')
    return `L pointers may lie higher, so go up from page ${pointers[0].id} to its parent.`;
  return owner ? undefined : `Start at the root${part === undefined ? '' : ` for ${part}`}.`;
}

function childReason(
  { id }: SeenPage,
  { from, below, hasBit }: Guide & { type: 'child' },
  { key, low, high, classes, type }: Aim,
  names: Names,
): string {
  const set = hasBit ? classes.filter(hasBit) : [];
  const bits =
    set.length === 0
      ? ''
      : `, and ${set.length > 1 ? `the bits of ${classesOf(set, names)} are` : `${names.classes[set[0]]}'s bit is`} set`;
  const bounds = [
    ...(from > -Infinity ? [`at least ${names.key(from)}`] : []),
    ...(below < Infinity ? [`below ${names.key(below)}`] : []),
  ].join(' and ');
  if (bounds === '') return `Page ${id} has only one child${bits}, so go down.`;
  const go = `${from === -Infinity ? 'go left' : below === Infinity ? 'go right' : 'go down between them'} from page ${id}`;
  if (from <= key && key < below) return `${names.key(key)} is ${bounds}${bits}, so ${go}.`;
  if (type !== 'update' && from <= high && below > low)
    return `The range also has keys that are ${bounds}${bits}, so ${go}.`;
  return `The ${type === 'update' ? 'update' : 'search'} also needs the keys that are ${bounds}${bits}, so ${go}.`;
}

function linkReason(
  { id }: SeenPage,
  { least, greatest, classId }: Guide & { type: 'link' },
  { type }: Aim,
  names: Names,
): string {
  const link = `Page ${id} has an L pointer to ${names.classes[classId]}`;
  return type === 'update'
    ? `${link}, which the update may have to move, so follow it.`
    : `${link} for ${names.key(least)} to ${names.key(greatest)}, which meets the query, so follow it and skip any levels above.`;
}

function recordReason(
  { id }: SeenPage,
  { key, isRange }: Guide & { type: 'record' },
  { part = 'page' }: SeenPage,
  aim: Aim,
  names: Names,
): string {
  const [own, sought] = [key, aim.key].map((one) => names.key(one));
  const follow = `so follow its pointer from page ${id}`;
  if (key === aim.key) return `Key ${own} has an entry that points into the ${part}, ${follow}.`;
  if (aim.type === 'update')
    return `For ${sought}, the update needs the page of the ${part} that the entry for ${own} points to, ${follow}.`;
  if (isRange && key < aim.key)
    return `The record for ${own} is the last at or below ${sought} that points into the ${part}, ${follow}.`;
  return `Going from ${sought}, the first entry that points into the ${part} is that for ${own}, ${follow}.`;
}

function neighbourReason({ from, pointer }: Way, aim: Aim | undefined, names: Names): string {
  const go = pointer ? 'go on to the next page' : 'go back to the page before';
  const last = keysOf(from).at(-1);
  if (aim?.type === 'update') return `The update needs a neighbour of page ${from.id}, so ${go}.`;
  if (aim && pointer && last !== undefined && last < aim.high && aim.key === aim.low)
    return `Page ${from.id} ends at ${names.key(last)}, and the query runs to ${names.key(aim.high)}, so ${go}.`;
  return `The search is not settled by page ${from.id}, so ${go}.`;
}

function keysOf(seen: SeenPage): number[] {
  return cellsOf(seen).flatMap(({ guide }) => (guide?.type === 'record' ? guide.key : []));
}

function classesOf(classIds: readonly number[], { classes }: Names): string {
  return listOf(
    classIds.map((classId) => classes[classId]),
    MOST_NAMED,
  );
}
