/** Says why an operation came to a page, from the entry that it followed and the key that it sought. */
import { lastOf } from '../../collections/sorted.js';
import { spanLabel, type Guide, type Names } from '../../indexes/page-view.js';
import { listOf } from '../../input/messages.js';
import { shortened, textOf } from './excerpt.js';
import { cellsOf, type SeenPage } from './snapshot.js';
import { isAlongList, keysOf, recordHolding, type Aim, type Trail, type Way } from './trail.js';

const MOST_NAMED = 3;
const ROOT_ROLES = ['inner node', 'leaf', 'directory'];

/** `partner` is a page that was read earlier, and with which this one then shared its entries. */
export function reasonFor(
  seen: SeenPage,
  trail: Trail,
  names: Names,
  partner?: number,
): string | undefined {
  const [way, { aim }] = [trail.wayTo(seen.id), trail];
  if (!way) return entranceTo(seen, trail);
  const { from, cell } = way;
  const guide = cell?.guide;
  if (aim?.isDelete && guide?.type === 'child' && partner && trail.wayTo(partner)?.from === from)
    return `Page ${partner} is left too empty, so go to its sibling under page ${from.id}.`;
  if (aim && guide?.type === 'child') return childReason(from, guide, aim, names);
  if (aim && guide?.type === 'link') return linkReason(from, guide, aim, names);
  if (aim && guide?.type === 'record') {
    if (guide.isRange && !trail.isQuery && seen.part !== trail.firstList)
      return `The update changes an entry of page ${from.id} that also points into the ${seen.part ?? ''}, so look there too.`;
    return recordReason(from, guide, seen, aim, names);
  }
  if (guide?.type === 'directory')
    return `The record is longer than a page, so follow its directory from page ${from.id}.`;
  if (isAlongList(way)) return neighbourReason(way, aim, names);
  // With no guide, the motive is not known, so these say only what leads here.
  if (way.isOneOfSeveral) return `Several entries of page ${from.id} point here.`;
  if (cell?.lines.length)
    return `The entry “${shortened(textOf(cell.lines[0]))}” of page ${from.id} points here.`;
  if (seen.view.role === 'overflow')
    return `The record is too long for page ${from.id}, so go on to its overflow page.`;
  if (seen.view.role === 'L-pointer overflow')
    return `Page ${from.id} has more L pointers than it can hold, so go on to the rest.`;
  return `Page ${from.id} points here.`;
}

/** Why a query went no further from a page, if its entries show that. */
export function endingAt(seen: SeenPage, trail: Trail, names: Names): string | undefined {
  const { aim } = trail;
  // From an overflow page, the scan may go back to the record's directory.
  if (aim?.type !== 'range' || !trail.endsAt(seen) || seen.view.role === 'overflow')
    return undefined;
  const guides = cellsOf(seen).flatMap(({ guide }) => guide ?? []);
  const children = guides
    .filter((own) => own.type === 'child')
    .filter(({ from, below }) => from <= aim.high && below > aim.low);
  if (children.length > 0 && children.every(({ hasBit }) => hasBit && !aim.classes.some(hasBit)))
    return `No entry for these keys has a bit set for ${classesOf(aim.classes, names)}, so nothing below is read.`;
  if (isLeafOverChains(seen))
    return hasChainFor(seen, aim)
      ? undefined
      : `No entry here for these keys has a bit set for ${classesOf(aim.classes, names)}.`;
  const keys = keysOf(seen);
  const last = keys.find((key) => key > aim.high) ?? keys.find((key) => key === aim.high);
  if (last === undefined) return undefined;
  const place = last > aim.high ? `past ${names.key(aim.high)}` : 'the last that the query wants';
  return `Key ${names.key(last)} is ${place}, so this scan ends here.`;
}

/** An hcC-tree's leaf. A search that finds nothing there may go on from above, so no scan ends in it. */
function isLeafOverChains(seen: SeenPage): boolean {
  return (
    seen.view.role === 'leaf' &&
    cellsOf(seen).some(({ guide, pointers }) => guide?.type === 'record' && pointers?.length)
  );
}

/** A class's chain has its class's lane. An entry that runs on into an overflow page may have any. */
function hasChainFor(seen: SeenPage, { low, high, classes }: Aim): boolean {
  const isLong = seen.view.pointers?.some(({ way }) => way !== 'next') ?? false;
  return cellsOf(seen).some(
    ({ guide, pointers = [] }) =>
      guide?.type === 'record' &&
      low <= guide.key &&
      guide.key <= high &&
      (isLong || pointers.some(({ lane }) => classes.some((classId) => classId === lane))),
  );
}

function entranceTo(seen: SeenPage, trail: Trail): string | undefined {
  const { id, part, view } = seen;
  if (view.role === 'rows' && trail.isQuery) return 'An oid tells which page holds its row.';
  const { guide, pointers = [] } = trail.climbTo(id) ?? {};
  if (guide?.type === 'link' && !trail.isQuery)
    return `The L pointer to page ${pointers[0].id} may have to change, so go to its holder.`;
  if (guide?.type === 'child' && trail.aim)
    return `L pointers may lie above page ${pointers[0].id}, so read its parent too.`;
  if (ROOT_ROLES.includes(view.role) && trail.isRoot(seen))
    return `Start at the root${part === undefined ? '' : ` for ${part}`}.`;
  return !trail.isQuery && cellsOf(seen).some((cell) => cell.guide?.type === 'link')
    ? 'The update may have to change L pointers, so go up to this page, which holds some.'
    : undefined;
}

function childReason(
  { id }: SeenPage,
  { from, below, hasBit }: Guide & { type: 'child' },
  { key, newKey, low, high, classes, type }: Aim,
  names: Names,
): string {
  // An update goes to its key whatever the bits say.
  const set = hasBit && type !== 'update' ? classes.filter(hasBit) : [];
  const bits =
    set.length === 0
      ? ''
      : `, and ${set.length > 1 ? `the bits of ${classesOf(set, names)} are` : `${names.classes[set[0]]}'s bit is`} set`;
  const bounds = [
    ...(from > -Infinity ? [`at least ${names.key(from)}`] : []),
    ...(below < Infinity ? [`below ${names.key(below)}`] : []),
  ].join(' and ');
  if (bounds === '') return `Page ${id} has only one child${bits}, so go down.`;
  const side =
    from === -Infinity
      ? 'go left from'
      : below === Infinity
        ? 'go right from'
        : 'take that child of';
  const go = `so ${side} page ${id}`;
  const holds = (own: number): boolean => from <= own && own < below;
  if (holds(key)) return `${names.key(key)} is ${bounds}${bits}, ${go}.`;
  if (newKey !== undefined && holds(newKey))
    return `The new key ${names.key(newKey)} is ${bounds}, ${go}.`;
  if (type !== 'update' && from <= high && below > low)
    return `The range also has keys that are ${bounds}${bits}, ${go}.`;
  return `The ${type === 'update' ? 'update' : 'search'} also needs the keys that are ${bounds}${bits}, ${go}.`;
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
    : `${link} for ${spanLabel(least, greatest, names)}, which meets the query, so follow it.`;
}

function recordReason(
  from: SeenPage,
  { key, isRange }: Guide & { type: 'record' },
  { part = 'page' }: SeenPage,
  aim: Aim,
  names: Names,
): string {
  const entry = `the entry for ${names.key(key)}`;
  const follow = `so follow its pointer from page ${from.id}`;
  for (const sought of [aim.key, aim.newKey]) {
    if (sought === key)
      return `Key ${names.key(key)} has an entry that points into the ${part}, ${follow}.`;
    if (sought !== undefined && isRange && recordHolding(from, sought) === key)
      return `On page ${from.id}, ${entry} is the last at or below ${names.key(sought)}, so follow its pointer into the ${part}.`;
  }
  if (aim.type === 'update')
    return `The update needs a page of the ${part} near its key, and ${entry} on page ${from.id} points to one.`;
  return `Going ${aim.isDescending ? 'down' : 'up'} from ${names.key(aim.key)}, ${entry} is the first that points into the ${part}, ${follow}.`;
}

function neighbourReason({ from, pointer }: Way, aim: Aim | undefined, names: Names): string {
  const go = pointer ? 'go on to the next page' : 'go back to the page before';
  const keys = keysOf(from);
  if (aim?.type === 'update') return `The update needs a neighbour of page ${from.id}, so ${go}.`;
  if (aim && keys.length > 0) {
    const [first, last] = [keys[0], lastOf(keys)];
    if (pointer && last < aim.high)
      return `Page ${from.id} ends at ${names.key(last)}, and the query runs to ${names.key(aim.high)}, so ${go}.`;
    if (!pointer && first > aim.low)
      return `Page ${from.id} starts at ${names.key(first)}, and the query runs down to ${names.key(aim.low)}, so ${go}.`;
  }
  return `This page comes ${pointer ? 'after' : 'before'} page ${from.id}.`;
}

function classesOf(classIds: readonly number[], { classes }: Names): string {
  return listOf(
    classIds.map((classId) => classes[classId]),
    MOST_NAMED,
  );
}
