/** Says what an update did, by finding where each entry of the touched pages was before it and is after. */
import { getOrCreate, groupBy } from '../../collections/maps.js';
import type { Cell } from '../../indexes/page-view.js';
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

export interface Changes {
  readonly events: string[];
  readonly byPage: ReadonlyMap<number, readonly string[]>;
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
  const [sources, targets] = [left, arrived].map(
    (items) => new Map(items.map(({ identity, page }) => [identity, page])),
  );

  const events: string[] = [];
  const byPage = new Map<number, string[]>();
  const tell = (sentence: string, ...about: number[]): string => {
    for (const page of about) getOrCreate(byPage, page, () => []).push(sentence);
    return sentence;
  };
  const label = (page: number): string =>
    `Page ${page} (${(before.get(page) ?? after.get(page))?.view.role ?? ''})`;

  const moved = left.filter(({ identity }) => targets.has(identity));
  for (const items of groupBy(
    moved,
    ({ page, identity }) => `${page} ${targets.get(identity) ?? ''}`,
  ).values()) {
    const [from, to] = [items[0].page, targets.get(items[0].identity) ?? 0];
    const whole = items.filter(({ isInRecord }) => !isInRecord);
    const named = whole.length > 0 ? whole : items;
    const moves = `${namesOf(named)} ${named.length > 1 ? 'move' : 'moves'}`;
    const isAlike = before.get(from)?.view.role === after.get(to)?.view.role;
    const verb =
      !isAlike || after.has(from) === before.has(to)
        ? 'hands over'
        : after.has(from)
          ? 'splits'
          : 'merges';
    events.push(
      tell(
        `${label(from)} ${verb}: ${moves} to ${before.has(to) ? '' : 'the new '}page ${to}.`,
        from,
        to,
      ),
    );
  }
  for (const page of pages) {
    const seen = after.get(page);
    const isRoot = seen && !seen.owner && seen.view.role === 'inner node';
    if (!seen) events.push(tell(`${label(page)} is freed.`, page));
    else if (!before.has(page) && (isRoot || !byPage.has(page)))
      events.push(tell(`${label(page)} is ${isRoot ? 'the new root' : 'new'}.`, page));
  }
  for (const [page, items] of groupBy(
    arrived.filter(({ identity }) => !sources.has(identity)),
    (item) => item.page,
  ))
    tell(`It gains ${namesOf(items)}.`, page);
  for (const [page, items] of groupBy(
    left.filter(({ identity }) => !targets.has(identity)),
    (item) => item.page,
  ))
    if (after.has(page)) tell(`It loses ${namesOf(items)}.`, page);
  for (const [place, item] of current) {
    const { page, state } = item;
    const earlier = old.get(place)?.state;
    if (earlier !== undefined && earlier !== state)
      tell(`For ${namesOf([item])}, “${earlier}” becomes “${state ?? ''}”.`, page);
  }
  return {
    events: capped(events),
    byPage: new Map([...byPage].map(([page, own]) => [page, capped(own)])),
  };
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
  const oids = lines
    .flatMap((line) => (typeof line === 'string' ? [] : line.oids))
    .map((oid) => ({ identity: `#${oid}`, name: `#${oid}`, isInRecord }));
  if (isInRecord) {
    const leads = pointers.map(({ id }) => `p${id}`).join(' ');
    const state = leads && shortened([...texts.slice(1), '→', leads].join(' '), LONGEST_STATE);
    return [
      { identity: `key ${guide.key}`, name: shortened(texts[0] ?? ''), noun: NOUNS.key, state },
      ...oids,
    ];
  }
  const kind = guide?.type === 'link' ? 'link' : 'child';
  const state = shortened(texts.join(' '));
  return [
    ...pointers
      .filter(({ id }) => id)
      .map(({ id }) => ({ identity: `${kind} ${id}`, name: String(id), noun: NOUNS[kind], state })),
    ...oids,
  ];
}
