/** The statement for a query's search, and the check that its plan is the one intended. */
import type { Search } from './design.js';
import type { Execution } from './explain.js';

/** The column that brings a row to its width. No index holds it. */
export const FILLER = 'filler';

export function indexName(place: number): string {
  return `index_${place + 1}`;
}

/** Gives the oids as one text, in the order in which they were found. */
export function selectOids(table: string, { scans, order = '' }: Search, fetch = false): string {
  // It is always the oid, but the planner cannot know that, and must go to the row.
  const oid = fetch ? `coalesce(oid, length(${FILLER}))` : 'oid';
  const select = (columns: string, where: string): string =>
    `SELECT ${columns} FROM ${table} WHERE ${where} ${order}`;
  const branches = scans.map(({ where }) => `(${select(`${oid} AS oid, key`, where)})`);
  const oids =
    scans.length === 1
      ? select(oid, scans[0].where)
      : `SELECT oid FROM ${unionOf(branches)} AS branches ${order}`;
  return `SELECT array_to_string(ARRAY(${oids}), ',')`;
}

/** In halves, since a long chain would overflow the parser's stack. */
function unionOf(branches: readonly string[]): string {
  if (branches.length === 1) return branches[0];
  const half = branches.length >> 1;
  return `(${unionOf(branches.slice(0, half))} UNION ALL ${unionOf(branches.slice(half))})`;
}

/** Throws unless each scan uses its index, reads the rows if it should, and can stop early. */
export function checked({ scans }: Search, execution: Execution, fetch = false): Execution {
  const intended = scans.flatMap(({ index }) => (index === undefined ? [] : [indexName(index)]));
  if (intended.length === 0) return execution;
  const [scanned, wanted] = [execution.scanned.join(' and '), intended.join(' and ')];
  if (scanned !== wanted)
    throw new Error(`the plan uses ${scanned || 'no index'}, where it should use ${wanted}`);
  if (execution.nodeTypes.includes('Sort'))
    throw new Error("the plan sorts, where it should follow the index's order");
  if (fetch && execution.nodeTypes.includes('Index Only Scan'))
    throw new Error('the plan reads only the index, where it should fetch the rows');
  return execution;
}
