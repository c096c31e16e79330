/**
 * A path, and the operations on it. Steps count from 1, as in the paper: step i is the class C(i)
 * with its attribute A(i), whose values are objects of C(i + 1) or, at the last step, plain values.
 */

/** No object and no value. All others are 0 or more. */
export const NULL = -1;

export interface Schema {
  /** Of the steps, as `Class.attribute`. */
  readonly names: readonly string[];
  readonly objectBytes: number;
  readonly reverseReferences: boolean;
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

/** The answer is that of each request, one after another. */
export interface Query {
  readonly op: 'query';
  readonly requests: readonly Request<{ readonly to: number; readonly value: number }>[];
  readonly fetch?: boolean;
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
