/**
 * The `builds` of a result's JSON, which say what each build wrote in the CSV. An entry has a
 * fingerprint, the numbers of its rows from 1, and the columns that they have beyond the usual ones.
 * A build has an entry for each set of such columns, since an empty cell does not show whose it is.
 */
import * as z from 'zod';
import { getOrCreate, groupBy } from '../collections/maps.js';
import { USUAL_MEASURES } from '../columns/measures.js';
import { valueAt } from '../spec/settings-tree.js';
import type { Measures, Row } from './rows.js';
import type { StoredRow } from './stored-row.js';

const entries = z.array(
  z.object({ fingerprint: z.string(), rows: z.string(), columns: z.string().optional() }),
);

const USUAL = new Set<string>(USUAL_MEASURES);

export function recordOfBuilds(rows: readonly Row[]): z.output<typeof entries> | undefined {
  const numbered = rows.flatMap(({ fingerprint, measures }, at) => {
    const columns = Object.keys(measures).filter((name) => !USUAL.has(name));
    return fingerprint ? { fingerprint, columns: columns.join(), number: at + 1 } : [];
  });
  const alike = groupBy(numbered, ({ fingerprint, columns }) => `${fingerprint} ${columns}`);
  if (alike.size === 0) return undefined;
  return [...alike.values()].map((own) => ({
    fingerprint: own[0].fingerprint,
    rows: own.map(({ number }) => number).join(),
    columns: own[0].columns || undefined,
  }));
}

export interface BuildRow {
  readonly identity: StoredRow['identity'];
  readonly measures: Measures;
}

/** The rows of each build, by its fingerprint. */
export function storedBuilds(
  description: unknown,
  rows: readonly StoredRow[],
): Map<string, BuildRow[]> {
  const record = entries.safeParse(valueAt(description, ['builds'])).data ?? [];
  const byNumber = new Map(
    record.flatMap((entry) => entry.rows.split(',').map((number) => [Number(number), entry])),
  );
  const builds = new Map<string, BuildRow[]>();
  for (const [at, { identity, measures }] of rows.entries()) {
    const entry = byNumber.get(at + 1);
    if (!entry) continue;
    const columns = [...USUAL, ...(entry.columns?.split(',') ?? [])];
    getOrCreate(builds, entry.fingerprint, () => []).push({
      identity,
      measures: Object.fromEntries(columns.map((name) => [name, measures.get(name) ?? null])),
    });
  }
  return builds;
}
