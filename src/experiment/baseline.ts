import { sumOf } from '../families/apportion.js';
import { INDEX_CELL, roundAll, type Row } from './rows.js';

/**
 * Adds the query efficiency ratio of Ramaswamy (1995, section 7.2): the mean, over the queries, of
 * the baseline's disk reads over the row's own. A query that the pool serves whole counts as 1.
 */
export function withQeRatios(rows: readonly Row[]): Row[] {
  const byIdentity = new Map(rows.map((row) => [JSON.stringify(row.identity), row]));
  return rows.map(({ versus, ...row }) => {
    if (!versus) return row;
    const baseline = byIdentity.get(JSON.stringify(row.identity.with(INDEX_CELL, versus.baseline)));
    const ratios = (baseline?.versus?.queryReads ?? []).map(
      (reads, query) => Math.max(1, reads) / Math.max(1, versus.queryReads[query]),
    );
    const ratio = ratios.length === 0 ? null : sumOf(ratios) / ratios.length;
    return { ...row, measures: roundAll({ qe_ratio: ratio, ...row.measures }) };
  });
}
