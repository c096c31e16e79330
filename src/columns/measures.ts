/** Every column of a result that holds a figure. docs/results.md says what each means. */

export interface Measure {
  /** For a caption or an axis. */
  readonly label: string;
  /** It decides the digits that a table shows. A `margin` is the noise in a mean, and no cost. */
  readonly type: 'mean' | 'margin' | 'count' | 'factor' | 'text';
  readonly better?: 'less' | 'more';
  /** Puts it into the table of each workload, or into that of the sizes. */
  readonly heading?: string;
  readonly isSize?: boolean;
  /** A summary takes a smaller figure as this much, so that a large share of next to nothing cannot rule it. */
  readonly floor?: number;
  /** It says what was asked or found, and not what that cost. */
  readonly isAnswer?: boolean;
}

const COST = { type: 'mean', better: 'less', floor: 0.1 } as const;
const SIZE = { type: 'count', better: 'less', isSize: true } as const;

/** Every result has these, in this order. */
const USUAL = {
  operations: { label: 'operations', type: 'count', isAnswer: true },
  results: { label: 'results', type: 'mean', heading: 'results', isAnswer: true },
  page_accesses: { ...COST, label: 'page accesses', heading: 'pages' },
  page_accesses_ci95: { label: 'margin of the page accesses', type: 'margin', heading: '±95%' },
  page_accesses_max: { ...COST, label: 'most page accesses', type: 'count', heading: 'max' },
  pages_written: { ...COST, label: 'pages written', heading: 'written' },
  disk_reads: { ...COST, label: 'disk reads', heading: 'disk reads' },
  disk_writes: { ...COST, label: 'disk writes', heading: 'disk writes' },
  lower_bound: { label: 'lower bound', type: 'mean', heading: 'bound' },
  index_pages: { ...SIZE, label: 'index pages', heading: 'pages' },
  height: { ...SIZE, label: 'height', heading: 'height' },
} satisfies Record<string, Measure>;

/** A result has one of these only if some row does. */
const OCCASIONAL = {
  table_accesses: { ...COST, label: 'page accesses in the table', heading: 'in table' },
  qe_ratio: { label: 'QE ratio', type: 'mean', better: 'more', heading: 'QE ratio' },
  configuration: { label: 'configuration', type: 'text', heading: 'configuration' },
  storage_factor: { ...SIZE, label: 'storage factor', type: 'factor', heading: 'storage factor' },
  replication_factor: { ...SIZE, label: 'replication factor', heading: 'replication factor' },
  query_factor: { ...SIZE, label: 'query factor', heading: 'query factor' },
  object_pages: { ...SIZE, label: 'object pages', heading: 'object pages' },
  link_overflow_pages: { ...SIZE, label: 'overflow pages of links' },
  bound_ratio: { ...COST, label: 'page accesses over the bound' },
  bound_ratio_max: { ...COST, label: 'most page accesses over the bound' },
  space_ratio: { ...COST, label: 'pages over the bound' },
  level_share: { label: "the level's share of the objects", type: 'factor' },
  class_objects: { label: 'objects in a class', type: 'mean' },
  heap_fetches: { ...COST, label: 'heap fetches' },
  planning_ms: { ...COST, label: 'milliseconds of planning', floor: 0 },
  scanned: { label: 'indexes scanned', type: 'text' },
} satisfies Record<string, Measure>;

export type MeasureName = keyof typeof USUAL | keyof typeof OCCASIONAL;

/** Cells of a result row. One that is null or absent is left empty. */
export type Figures = Readonly<Partial<Record<MeasureName, number | string | null>>>;

export const USUAL_MEASURES = Object.keys(USUAL) as readonly MeasureName[];

/** A stored result may have other columns too, such as those of a later release. */
export const MEASURES: ReadonlyMap<string, Measure> = new Map(
  Object.entries({ ...USUAL, ...OCCASIONAL }),
);
