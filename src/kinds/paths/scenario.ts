/**
 * A spec of `kind: paths`, checked. Steps count from 1, as in the paper: step i is the class C(i)
 * with its attribute A(i), whose values are objects of C(i + 1) or, at the last step, plain values.
 */
import type { DrawnStep, ReplayedStep } from '../workloads/workloads.js';
import type { Settings } from './settings.js';

/** No object and no value. All others are 0 or more. */
export const NULL = -1;

export interface Scenario {
  readonly seed: number;
  /** Of the steps, as `Class.attribute`. */
  readonly names: readonly string[];
  /** For generated data these are the recipe; for a file, they are counted. */
  readonly statistics: readonly StepStatistics[];
  /** A file's rows, for each step. */
  readonly references?: readonly References[];
  readonly objectBytes: number;
  readonly reverseReferences: boolean;
  readonly model?: Settings['model'];
  readonly steps: readonly (DrawnStep<Part> | ReplayedStep<OperationRow>)[];
}

export interface StepStatistics {
  /** N(i). */
  readonly objects: number;
  /** Those of them that are not null. */
  readonly referrers: number;
  /** D(i). */
  readonly values: number;
  /** K(i). */
  readonly sharing: number;
  /** m(i). */
  readonly setSize: number;
}

/** Rows as columns. An object without values has one row, whose value is NULL. */
export interface References {
  readonly objects: number[];
  readonly values: number[];
}

/** From the class of one step to the attribute of that or a later one. */
export interface Subpath {
  readonly step: number;
  readonly to: number;
}

/** Asks for the objects of one class that meet all the predicates. */
export interface Request<Predicate> {
  readonly step: number;
  readonly predicates: readonly Predicate[];
}

/** A query takes one of its `forms` at random, and an update one of its `steps`. */
export type Part =
  | { readonly op: 'query'; readonly forms: readonly (readonly Request<number>[])[] }
  | { readonly op: Change['op']; readonly steps: readonly number[] };

export interface OperationRow extends Subpath {
  readonly line: number;
  readonly op: PathOperation['op'];
  readonly object: number;
  value: number;
  /** The object and value as written. */
  readonly texts: readonly [string, string];
}

/** The answer is that of each request, one after another. */
export interface Query {
  readonly op: 'query';
  readonly requests: readonly Request<{ readonly to: number; readonly value: number }>[];
}

/** An object loses one value, gains one, or both. An object that is new comes into being. */
export interface Change {
  readonly op: 'insert' | 'delete' | 'update';
  readonly step: number;
  readonly object: number;
  readonly isNew: boolean;
  readonly removed: number;
  readonly added: number;
}

export type PathOperation = Query | Change;

/** The whole numbers from `first` to `last`. */
export function stepsBetween(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, at) => first + at);
}

export function subpathsWithin(first: number, last: number): Subpath[] {
  return stepsBetween(first, last).flatMap((step) =>
    stepsBetween(step, last).map((to) => ({ step, to })),
  );
}
