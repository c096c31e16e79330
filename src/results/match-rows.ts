/** Pairs the rows of two runs by their identity. */
import { InputError } from '../input/errors.js';
import type { TableRow } from './stored-row.js';

/** For each old row, the new one of its identity. */
export function matchRows(
  before: readonly TableRow[],
  after: readonly TableRow[],
): { partners: (TableRow | undefined)[]; onlyAfter: TableRow[] } {
  const places = placesByIdentity(before);
  const partners = before.map((): TableRow | undefined => undefined);
  const onlyAfter = after.filter((row) => {
    const place = places.get(row.key());
    if (place === undefined) return true;
    const earlier = partners[place];
    if (earlier) throw repeated(row, earlier);
    partners[place] = row;
    return false;
  });
  placesByIdentity(onlyAfter);
  return { partners, onlyAfter };
}

/** Refuses two rows of one identity. */
export function placesByIdentity(rows: readonly TableRow[]): Map<string, number> {
  const places = new Map<string, number>();
  for (const [at, row] of rows.entries()) {
    const key = row.key();
    const earlier = places.get(key);
    if (earlier !== undefined) throw repeated(row, rows[earlier]);
    places.set(key, at);
  }
  return places;
}

function repeated(row: TableRow, earlier: TableRow): InputError {
  return new InputError(
    row.place,
    `the row has the identity of ${earlier.place}. Remove one of the two.`,
  );
}
