/**
 * What intervals and points share. An interval is the point (low, high), and the intervals that
 * meet [a, b] are the points with x up to b and y from a. All coordinates are whole numbers.
 */
import { textAt, type PackedTexts } from '../../collections/packed-texts.js';
import type { Point, Window } from '../../indexes/parts/blocks/point.js';
import type { Random } from '../../sampling/random.js';
import type { Oids } from '../answer.js';
import type { Share } from '../workloads/workloads.js';
import type { DrawnStep, ReplayedStep } from '../workloads/steps.js';
import type { LoadOrder } from './load-order.js';

export interface PlaneScenario<Recipe = object> {
  readonly seed: number;
  readonly data: GeneratedData<Recipe> | FileData;
  readonly order?: LoadOrder;
  readonly steps: readonly (DrawnStep<Part> | ReplayedStep<OperationRow>)[];
}

export interface GeneratedData<Recipe> {
  readonly source: 'generator';
  readonly objects: number;
  /** Queries choose their coordinates from 1 to this. */
  readonly keys: number;
  readonly recipe: Recipe;
}

/** Items as columns. */
export interface Items {
  readonly xs: Int32Array;
  readonly ys: Int32Array;
  readonly oids: Oids;
}

/** A file's coordinate is twice its rank, which leaves room between any two for an open end. */
export interface FileData {
  readonly source: 'file';
  readonly items: Items;
  readonly highestOid: number;
  /** For each axis, what the user wrote for each rank. */
  readonly texts: readonly PackedTexts[];
  /** If the file has a column for each coordinate, and no open ends: their names, and then any oid's. */
  readonly table?: { readonly path: string; readonly headings: readonly string[] };
}

/** How a kind draws its items. `place` counts the loaded ones, and is absent for later ones. */
export type ItemLaw = (random: Random, place?: number) => readonly [x: number, y: number];

export type Part =
  | {
      readonly op: 'query';
      readonly shape: 'intersect' | 'join' | 'two-sided' | 'three-sided' | 'box';
      readonly width: Share;
      readonly depth: Share;
    }
  | { readonly op: 'insert' | 'delete' };

/** A query has the sides of its window in `x`, `xHigh`, `y` and `yHigh`. */
export interface OperationRow {
  readonly line: number;
  readonly op: PlaneOperation['op'];
  x?: number;
  xHigh?: number;
  y?: number;
  yHigh?: number;
  /** For an interval that leaves out an end: whether it does so with its low one, and with its high one. */
  readonly openEnds?: readonly boolean[];
  readonly oid?: number;
  readonly oidName?: string;
}

export type Query = Window & { readonly op: 'query' };
export type Update = Point & { readonly op: 'insert' | 'delete' };
export type PlaneOperation = Query | Update;

/** What the user wrote for a coordinate of a file, unless it lies between two of those. */
export function writtenCoordinate(
  { texts }: FileData,
  axis: number,
  coordinate: number,
): string | undefined {
  return textAt(texts[axis], coordinate / 2);
}

export function itemCount({ data }: PlaneScenario<unknown>): number {
  return data.source === 'file' ? data.items.oids.length : data.objects;
}
