/** The columns that every result has, and that a sweep therefore cannot be named after. */
import { respelt } from '../input/names.js';

export const RESULT_VERSION = 1;

export const FIXED_IDENTITY = ['experiment', 'index', 'workload'] as const;
export const INDEX_CELL = 1;
export const WORKLOAD_CELL = 2;

export const MEASURES: readonly string[] = [
  'operations',
  'results',
  'page_accesses',
  'page_accesses_ci95',
  'page_accesses_max',
  'pages_written',
  'disk_reads',
  'disk_writes',
  'lower_bound',
  'index_pages',
  'height',
];

export const RESERVED_COLUMNS: readonly string[] = [...FIXED_IDENTITY, ...MEASURES, 'qe_ratio'];

export function isReservedColumn(name: string): boolean {
  return respelt(name, RESERVED_COLUMNS) !== undefined;
}

export function identityColumns(swept: {
  cases: readonly string[];
  steps: readonly string[];
}): string[] {
  return [...FIXED_IDENTITY, ...swept.cases, ...swept.steps];
}

/** A workload's settings that change what the pool saves, so that a sweep of one shows in the disk figures. */
export const LOCALITY_COLUMNS: readonly string[] = ['warmup', 'distribution', 'skew', 'targetSkew'];
