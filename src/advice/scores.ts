/** A candidate's weighted means on a sample, with intervals by the method of batch means. */
import { marginOfMean } from '../collections/statistics.js';
import { sumOf } from '../collections/sum.js';
import type { Bins, Row } from '../results/rows.js';
import type { AdviceRequest } from './request.js';
import type { Measured, Sample } from './sample.js';

export type Measure = 'diskIo' | 'accesses';

/** `margin` is half of the 95% interval. */
export interface Figure {
  readonly mean: number;
  readonly margin: number;
}

export interface WorkloadScore extends Readonly<Record<Measure, number>> {
  readonly weight: number;
  readonly operations: number;
  readonly lowerBound: number;
  readonly inTable: Readonly<Record<Measure, number>>;
  /** The means of some runs of operations. There are none for a build, which leaves nothing to chance. */
  readonly batches?: Readonly<Record<Measure, readonly number[]>>;
}

export interface Score extends Readonly<Record<Measure, Figure>> {
  readonly sample: Sample;
  /** By step. */
  readonly rows: readonly (Row | undefined)[];
  readonly workloads: readonly WorkloadScore[];
  readonly lowerBound: number;
  /** The part of each mean that is for the pages of the table, if the spec has one. */
  readonly inTable?: Readonly<Record<Measure, number>>;
  /** The most before or after any of the spec's workloads. */
  readonly pages: number;
  readonly fitsPool: boolean;
}

type Column = readonly (number | undefined)[];

const BATCHES = 30;

/** `rows` are those of one build, by step. */
export function scoreOf(
  request: AdviceRequest,
  sample: Sample,
  rows: readonly (Row | undefined)[],
): Score {
  const { poolPages } = request;
  // A table that a step never touches takes no room in its pool.
  const fitsPool = (row?: Row): boolean =>
    (row?.measures.table_accesses === 0 ? indexPagesOf(row) : (row?.bins?.storedPages ?? 0)) <=
    poolPages;
  const workloads = request.workloads.map(({ weight, type }, at): WorkloadScore => {
    const measured = sample.measured[at];
    const row = rows[measured.step];
    if (row?.bins && type !== 'build' && weight > 0)
      return { weight, ...fromBins(row.bins, measured, fitsPool(row)) };
    const figure = (name: string): number => Number(row?.measures[name] ?? 0);
    return {
      weight,
      operations: figure('operations'),
      diskIo: figure('disk_reads') + figure('disk_writes'),
      accesses: figure('page_accesses'),
      lowerBound: figure('lower_bound'),
      inTable: { diskIo: 0, accesses: 0 },
    };
  });
  const figureOf = (measure: Measure): Figure => ({
    mean: sumOf(workloads.map((own) => own.weight * own[measure])),
    margin: marginOf(workloads, (at) => workloads[at].batches?.[measure]),
  });
  const inTable = (measure: Measure): number =>
    sumOf(workloads.map((own) => own.weight * own.inTable[measure]));
  const hasTable = rows.some((row) => typeof row?.measures.table_accesses === 'number');
  const sizes = request.workloads.map((_, at) => indexPagesOf(rows[at]));
  return {
    sample,
    rows,
    workloads,
    diskIo: figureOf('diskIo'),
    accesses: figureOf('accesses'),
    lowerBound: sumOf(workloads.map(({ weight, lowerBound }) => weight * lowerBound)),
    inTable: hasTable ? { diskIo: inTable('diskIo'), accesses: inTable('accesses') } : undefined,
    pages: sizes.reduce((most, pages) => Math.max(most, pages)),
    fitsPool: rows.every(fitsPool),
  };
}

function indexPagesOf(row?: Row): number {
  return Math.max(Number(row?.measures.index_pages ?? 0), row?.bins?.indexPagesBefore ?? 0);
}

/** A pool that holds every page ends up with no misses, however long that takes. */
function fromBins(
  bins: Bins,
  { isCounted }: Measured,
  fitsPool: boolean,
): Omit<WorkloadScore, 'weight'> {
  const counted = [...bins.operations.keys()].filter(isCounted);
  const count = Math.min(BATCHES, counted.length);
  const batches = Array.from({ length: count }, (_, at) =>
    counted.slice(
      Math.floor((at * counted.length) / count),
      Math.floor(((at + 1) * counted.length) / count),
    ),
  );
  const total = (column: Column, some: number[]): number =>
    sumOf(some.map((bin) => column[bin] ?? 0));
  const mean = (column: Column, some = counted): number =>
    total(column, some) / Math.max(1, total(bins.operations, some));
  const diskIo = fitsPool ? bins.diskIo.map(() => 0) : bins.diskIo;
  return {
    operations: total(bins.operations, counted),
    diskIo: mean(diskIo),
    accesses: mean(bins.accesses),
    lowerBound: mean(bins.lowerBounds),
    inTable: {
      diskIo: fitsPool ? 0 : mean(bins.table?.diskIo ?? []),
      accesses: mean(bins.table?.accesses ?? []),
    },
    batches: {
      diskIo: batches.map((batch) => mean(diskIo, batch)),
      accesses: batches.map((batch) => mean(bins.accesses, batch)),
    },
  };
}

/** How much dearer one is than the other. On the same operations, most of their noise cancels. */
export function excessOf(one: Score, other: Score, measure: Measure): Figure {
  const mean = one[measure].mean - other[measure].mean;
  return { mean, margin: marginBetween(one, other, measure, 1) };
}

/**
 * The share of `other`'s cost that `one` saves. Where the two costs rise and fall together, the
 * share is surer than their difference, so the interval is that of a ratio, by the delta method.
 */
export function savingOf(one: Score, other: Score, measure: Measure): Figure {
  const whole = other[measure].mean;
  const ratio = one[measure].mean / whole;
  return { mean: 1 - ratio, margin: marginBetween(one, other, measure, ratio) / whole };
}

/** Of `one`'s cost less some multiple of `other`'s. */
function marginBetween(one: Score, other: Score, measure: Measure, times: number): number {
  if (one.sample !== other.sample)
    return Math.hypot(one[measure].margin, times * other[measure].margin);
  return marginOf(one.workloads, (at) =>
    one.workloads[at].batches?.[measure].map(
      (own, batch) => own - times * (other.workloads[at].batches?.[measure][batch] ?? 0),
    ),
  );
}

export function marginOf(
  workloads: readonly { readonly weight: number }[],
  batchesOf: (workload: number) => readonly number[] | undefined,
): number {
  const margins = workloads.map(({ weight }, at) => {
    const batches = batchesOf(at) ?? [];
    // One operation says nothing of its spread, so it may be wrong by its whole size.
    return weight * (marginOfMean(batches) ?? Math.abs(batches.at(0) ?? 0));
  });
  return Math.sqrt(sumOf(margins.map((margin) => margin ** 2)));
}
