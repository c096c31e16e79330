/** Says what an update did, by finding where each entry of the touched pages was before it and is after. */
import { getOrCreate, groupBy } from '../../collections/maps.js';
import type { Cell, PageView } from '../../indexes/page-view.js';
import { listOf } from '../../input/messages.js';
import { shortened, textOf } from './excerpt.js';
import type { Visit } from './inspection.js';
import { cellsOf, type SeenPage, type Snapshot } from './snapshot.js';

const MOST_NAMED = 4;
const MOST_EVENTS = 8;
const LONGEST_STATE = 64;

const NOUNS = {
  key: ['key', 'keys'],
  child: ['the pointer to page', 'the pointers to pages'],
  link: ['the L pointer to page', 'the L pointers to pages'],
} as const;

const NEIGHBOURS = [
  ['before', ({ previous }: PageView) => previous],
  ['after', ({ pointers }: PageView) => pointers?.find(({ way }) => way === 'next')?.id],
] as const;

export interface Changes {
  readonly events: string[];
  readonly byPage: ReadonlyMap<number, readonly string[]>;
  /** For two pages that were there before, and between which keys or children moved: each one's other. */
  readonly partners: ReadonlyMap<number, number>;
}

/** Something that a page holds. Its identity stays the same if it moves within its tree or chain. */
interface Item {
  readonly page: number;
  readonly identity: string;
  readonly name: string;
  readonly noun?: readonly [one: string, several: string];
  /** What may change while it stays the same item. */
  readonly state?: string;
  /** An oid of a record moves with its key, and is not named again. */
  readonly isInRecord?: boolean;
  /** A key or a child of a B+-tree's node. Only these move in order, by splits and merges. */
  readonly isOrdered?: boolean;
}

export function changesOf(
  before: Snapshot,
  after: Snapshot,
  references: readonly Pick<Visit, 'page' | 'isWritten'>[],
): Changes {
  const pages = [
    ...new Set(
      references
        .filter(({ page, isWritten }) => isWritten || !after.has(page))
        .map(({ page }) => page),
    ),
  ];
  const [old, current] = [before, after].map(
    (snapshot) =>
      new Map(
        pages.flatMap((page) => itemsOf(snapshot.get(page))).map((item) => [placeOf(item), item]),
      ),
  );
  const left = [...old.values()].filter((item) => !current.has(placeOf(item)));
  const arrived = [...current.values()].filter((item) => !old.has(placeOf(item)));
  const roleOf = (page: number): string => (before.get(page) ?? after.get(page))?.view.role ?? '';
  const moves = movesOf(left, arrived, roleOf);
  const landed = new Set(moves.values());

  const events: string[] = [];
  const byPage = new Map<number, string[]>();
  const tell = (sentence: string, ...about: number[]): string => {
    for (const page of about) getOrCreate(byPage, page, () => []).push(sentence);
    return sentence;
  };
  const label = (page: number): string => `Page ${page} (${roleOf(page)})`;

  const partners = new Map<number, number>();
  const targetOf = (item: Item): number => moves.get(item)?.page ?? 0;
  const sourcesOf = groupBy(moves.keys(), targetOf);
  for (const items of groupBy(moves.keys(), (item) => `${item.page} ${targetOf(item)}`).values()) {
    const [from, to] = [items[0].page, targetOf(items[0])];
    const whole = items.filter(({ isInRecord }) => !isInRecord);
    const named = whole.length > 0 ? whole : items;
    const what = `${namesOf(named)} ${named.length > 1 ? 'move' : 'moves'}`;
    const isOrdered = roleOf(from) === roleOf(to) && items.some((item) => item.isOrdered);
    const isOnlySource = sourcesOf.get(to)?.length === items.length;
    if (isOrdered && before.has(to)) partners.set(from, to).set(to, from);
    let verb = 'hands over';
    if (isOrdered && isOnlySource && after.has(from) && !before.has(to)) verb = 'splits';
    if (isOrdered && !after.has(from) && before.has(to)) verb = 'merges';
    events.push(
      tell(
        `${label(from)} ${verb}: ${what} to ${before.has(to) ? '' : 'the new '}page ${to}.`,
        from,
        to,
      ),
    );
  }
  for (const [page, items] of groupBy(
    left.filter((item) => !moves.has(item)),
    (item) => item.page,
  ))
    tell(`Page ${page} loses ${namesOf(items)}.`, page);
  for (const page of pages) {
    const seen = after.get(page);
    const isRoot = seen && !seen.owner && seen.view.role === 'inner node';
    if (!seen) events.push(tell(`${label(page)} is freed.`, page));
    else if (!before.has(page) && (isRoot || !byPage.has(page)))
      events.push(tell(`${label(page)} is ${isRoot ? 'the new root' : 'new'}.`, page));
  }
  for (const [page, items] of groupBy(
    arrived.filter((item) => !landed.has(item)),
    (item) => item.page,
  ))
    tell(`Page ${page} gains ${namesOf(items)}.`, page);
  for (const [place, item] of current) {
    const { page, state } = item;
    const earlier = old.get(place)?.state;
    if (earlier !== undefined && earlier !== state)
      tell(`For ${namesOf([item])}, “${earlier}” becomes “${state ?? ''}”.`, page);
  }
  for (const page of pages) {
    const [earlier, now] = [before, after].map((snapshot) => snapshot.get(page)?.view);
    if (!earlier || !now) continue;
    for (const [side, neighbourOf] of NEIGHBOURS) {
      const neighbour = neighbourOf(now);
      if (neighbour !== neighbourOf(earlier))
        tell(
          `${neighbour ? `Page ${neighbour}` : 'No page'} now comes ${side} page ${page}.`,
          page,
        );
    }
  }
  return {
    events: capped(events),
    partners,
    byPage: new Map([...byPage].map(([page, own]) => [page, capped(own)])),
  };
}

/** Pairs what left a page with where it arrived. Of several copies, it takes the one in a page of its role. */
function movesOf(
  left: readonly Item[],
  arrived: readonly Item[],
  roleOf: (page: number) => string,
): Map<Item, Item> {
  const copiesOf = groupBy(arrived, ({ identity }) => identity);
  const moves = new Map<Item, Item>();
  for (const item of left) {
    const copies = copiesOf.get(item.identity) ?? [];
    const alike = copies.filter(({ page }) => roleOf(page) === roleOf(item.page));
    const targets = alike.length > 0 ? alike : copies;
    if (targets.length === 1) moves.set(item, targets[0]);
  }
  return moves;
}

function placeOf({ page, identity }: Item): string {
  return `${page} ${identity}`;
}

/** As in "keys 22, 25 and #7". */
function namesOf(items: readonly Item[]): string {
  const groups = groupBy(items, ({ noun }) => noun);
  return [...groups]
    .map(([noun, own]) =>
      `${noun?.[own.length > 1 ? 1 : 0] ?? ''} ${listOf(
        own.map(({ name }) => name),
        MOST_NAMED,
      )}`.trimStart(),
    )
    .join(' and ');
}

/** A rebuild moves too much to tell. */
function capped(sentences: string[]): string[] {
  const more = sentences.length - MOST_EVENTS;
  return more > 1
    ? [...sentences.slice(0, MOST_EVENTS), `There are ${more} more changes.`]
    : sentences;
}

function itemsOf(seen?: SeenPage): Item[] {
  if (!seen) return [];
  return cellsOf(seen)
    .flatMap(itemsIn)
    .map((item) => ({ ...item, page: seen.id, identity: `${seen.part ?? ''} ${item.identity}` }));
}

function itemsIn({ lines, pointers = [], guide }: Cell): Omit<Item, 'page'>[] {
  const texts = lines.map(textOf).filter(Boolean);
  const isInRecord = guide?.type === 'record';
  // An object whose key changes is taken out and put in, which is no move.
  const under = isInRecord ? guide.key : '';
  const oids = lines
    .flatMap((line) => (typeof line === 'string' ? [] : line.oids))
    .map((oid) => ({ identity: `${under} #${oid}`, name: `#${oid}`, isInRecord }));
  if (isInRecord) {
    const name = shortened(texts[0] ?? '');
    const leads = pointers.map(({ id }) => `p${id}`).join(' ');
    const state = leads && shortened([...texts.slice(1), '→', leads].join(' '), LONGEST_STATE);
    return [
      {
        identity: `key ${guide.key}`,
        name: name.includes(',') ? `(${name})` : name,
        noun: NOUNS.key,
        state,
        isOrdered: true,
      },
      ...oids,
    ];
  }
  const kind = guide?.type === 'link' ? 'link' : 'child';
  const state = shortened(texts.join(' '));
  return [
    ...pointers
      .filter(({ id }) => id)
      .map(({ id }) => ({
        identity: `${kind} ${id}`,
        name: String(id),
        noun: NOUNS[kind],
        state,
        isOrdered: guide?.type === 'child',
      })),
    ...oids,
  ];
}
