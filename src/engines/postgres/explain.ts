/** Reads what EXPLAIN (ANALYZE, BUFFERS, FORMAT JSON) prints. */

export const EXPLAIN = 'EXPLAIN (ANALYZE, BUFFERS, TIMING OFF, SUMMARY, FORMAT JSON)';

interface PlanNode {
  readonly 'Node Type': string;
  readonly 'Index Name'?: string;
  readonly 'Shared Hit Blocks': number;
  readonly 'Shared Read Blocks': number;
  readonly 'Actual Rows': number;
  readonly 'Heap Fetches'?: number;
  readonly Plans?: readonly PlanNode[];
}

export interface Execution {
  readonly rows: number;
  /** A page counts each time it is touched, whether or not it was in the cache. */
  readonly buffers: number;
  /** The rows that an index-only scan had to look up in the table after all. */
  readonly heapFetches: number;
  readonly planningMs: number;
  readonly executionMs: number;
  /** The index of each scan, or else the sort of scan. */
  readonly scanned: readonly string[];
  /** The sorts of node in the plan, such as 'Index Only Scan'. */
  readonly nodeTypes: readonly string[];
  /** Those of the buffers that are the table's, if they were counted. */
  readonly tableBuffers?: number;
}

export function readExecution(explained: unknown): Execution {
  const [{ Plan: top, 'Planning Time': planningMs, 'Execution Time': executionMs }] = explained as [
    { Plan: PlanNode; 'Planning Time': number; 'Execution Time': number },
  ];
  const nodes = [top];
  for (const node of nodes) nodes.push(...(node.Plans ?? []));
  // Over a query stands the node that turns its rows into text, which may read the catalog.
  const counted = top['Node Type'] === 'Result' ? (nodes.at(1) ?? top) : top;
  return {
    rows: counted['Actual Rows'],
    buffers: counted['Shared Hit Blocks'] + counted['Shared Read Blocks'],
    heapFetches: nodes.reduce((sum, node) => sum + (node['Heap Fetches'] ?? 0), 0),
    planningMs,
    executionMs,
    nodeTypes: nodes.map((node) => node['Node Type']),
    scanned: nodes
      .filter((node) => node['Node Type'].endsWith('Scan') && !node.Plans)
      .map((node) => node['Index Name'] ?? node['Node Type']),
  };
}
