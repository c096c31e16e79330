import { dirname } from 'node:path';
import type { Plan } from '../plan/plan.js';
import type { Row } from '../results/rows.js';
import { paperIn } from '../papers/papers.js';
import { matcherOf } from '../papers/stored-runs.js';
import { publishedTable } from './published-table.js';
import { renderTable, type TableFormat } from './table.js';

/** For a whole run of a bundled spec, on any seed: its figures beside the published ones. */
export function besidePaper(plan: Plan, rows: readonly Row[], format: TableFormat): string {
  if (plan.shard || !matcherOf(plan.specPath)(plan.spec)) return '';
  const table = publishedTable({ plan, rows }, paperIn(dirname(plan.specPath)).claims);
  return table ? `\n${renderTable(table, format)}` : '';
}
