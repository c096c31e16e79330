/** The columns that say what a row is about. */
import { USUAL_MEASURES } from '../columns/measures.js';
import { respelt } from '../input/names.js';

export const RESULT_VERSION = 1;

export const FIXED_IDENTITY = ['experiment', 'index', 'workload'] as const;
/** Rows that differ in it alone are repeats of one measurement. */
export const SEED = 'seed';
export const INDEX_CELL = 1;
export const WORKLOAD_CELL = 2;

/** No sweep may have one of these names. The planner refuses those of the columns that a build adds. */
export const RESERVED_COLUMNS: readonly string[] = [
  ...FIXED_IDENTITY,
  ...USUAL_MEASURES,
  'qe_ratio',
];

export function isReservedColumn(name: string): boolean {
  return respelt(name, RESERVED_COLUMNS) !== undefined;
}

export function identityColumns(swept: {
  cases: readonly string[];
  steps: readonly string[];
}): string[] {
  return [...FIXED_IDENTITY, ...swept.cases, ...swept.steps];
}

/** Whether it is a workload's setting that changes what the pool saves, so that a sweep of one shows in the disk figures. */
export function isLocalityColumn(name: string): boolean {
  return /^(workloads\.[^.]+\.)?(warmup|distribution|skew|targetSkew)$/.test(name);
}
