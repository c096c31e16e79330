/** What `method: postgres` changes in a plan. */
import { isDeepStrictEqual } from 'node:util';
import type { IndexChoice } from '../../indexes/contract.js';
import { listOf } from '../../input/messages.js';
import { labelOf } from '../../spec/index-choices.js';
import type { CaseSettings } from '../../spec/schema.js';
import { DEFAULT_LAYOUT, POSTGRES_STORAGE, type StorageSettings } from '../../storage/layout.js';
import { IndexDoesNotFit } from '../index-does-not-fit.js';

/** What the embedded engine takes before it holds a row. */
export const ENGINE_BYTES = 2 ** 30;

/** A query locks every index of its table, and a server has only some thousands of locks. */
const MOST_INDEXES = 1000;

export const NOT_ITS_OWN =
  "an index that PostgreSQL does not have gets the profile's pages, but keeps its own smaller entries";

/** Of a case's storage, the engine can follow only the fill and the width of a key. */
export function storageOf({ method, storage }: CaseSettings): StorageSettings {
  const { pageSize, split, layout, fill, profile } = storage;
  if (method !== 'postgres') return { pageSize, split, layout, fill, ...(profile && { profile }) };
  return {
    pageSize: POSTGRES_STORAGE.pageSize,
    split: 'half',
    layout: { ...POSTGRES_STORAGE.layout, key: layout.key },
    fill: fill ?? POSTGRES_STORAGE.fill,
    profile: 'postgres',
  };
}

/** Names the settings that the spec has changed in vain. */
export function noteUnheeded(
  { storage, baseline }: CaseSettings,
  note: (message: string) => void,
): void {
  const { pageSize, split, layout, profile } = storage;
  const usual = profile ? POSTGRES_STORAGE : { pageSize: 4096, layout: DEFAULT_LAYOUT };
  const changed = Object.entries({
    'storage.pageSize': ![usual.pageSize, POSTGRES_STORAGE.pageSize].includes(pageSize),
    'storage.split': split !== 'half',
    'storage.layout (but for key)': !isDeepStrictEqual(layout, {
      ...usual.layout,
      key: layout.key,
    }),
    baseline: baseline !== undefined,
  }).flatMap(([setting, isChanged]) => (isChanged ? [setting] : []));
  if (changed.length > 0)
    note(
      `PostgreSQL has its own pages of 8KiB and its own cache, and does not heed ${listOf(changed)}`,
    );
}

export function refuseManyIndexes(count: number, choice: IndexChoice, own: CaseSettings): void {
  if (count <= MOST_INDEXES) return;
  throw new IndexDoesNotFit(
    ['indexes', own.indexes.indexOf(choice)],
    `${labelOf(choice)} would take ${count} indexes in PostgreSQL, and the limit is ${MOST_INDEXES}. Remove it.`,
    `of PostgreSQL, where it would take over ${MOST_INDEXES} indexes`,
  );
}
