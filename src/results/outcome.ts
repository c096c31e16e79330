import { sumOf } from '../collections/sum.js';
import { INDEX_CELL } from '../spec/columns.js';
import { roundAll, type Row } from './rows.js';

export interface Outcome {
  /** In the results' order. A failed build has none. */
  readonly rows: readonly Row[];
  /** A line for each failed build. */
  readonly failures: readonly string[];
}

/** Joins the outcomes of builds, or of shards. */
export function joinOutcomes(parts: readonly Outcome[]): Outcome {
  const rows = parts.flatMap((part) => part.rows).sort((one, other) => one.order - other.order);
  return { rows: withQeRatios(rows), failures: parts.flatMap(({ failures }) => failures) };
}

/**
 * Adds the query efficiency ratio of Ramaswamy (1995, section 7.2): the mean, over the queries, of
 * the baseline's disk reads over the row's own. A query that the pool serves whole counts as 1.
 */
function withQeRatios(rows: readonly Row[]): Row[] {
  const byIdentity = new Map(rows.map((row) => [JSON.stringify(row.identity), row]));
  return rows.map((row) => {
    const { versus } = row;
    if (!versus) return row;
    const baseline = byIdentity.get(JSON.stringify(row.identity.with(INDEX_CELL, versus.baseline)));
    const ratios = (baseline?.versus?.queryReads ?? []).map(
      (reads, query) => Math.max(1, reads) / Math.max(1, versus.queryReads[query]),
    );
    const ratio = ratios.length === 0 ? null : sumOf(ratios) / ratios.length;
    // It comes before an index's own columns, and replaces what a shard could work out alone.
    const own = roundAll({ qe_ratio: ratio });
    return { ...row, measures: { ...own, ...row.measures, ...own } };
  });
}
