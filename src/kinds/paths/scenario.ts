/** A spec of `kind: paths`, checked. */
import { textAt, type PackedTexts } from '../../collections/packed-texts.js';
import type { Change, PathOperation, Request, Schema, Subpath } from '../../indexes/paths/path.js';
import type { DrawnStep, ReplayedStep } from '../workloads/steps.js';
import type { Settings } from './settings.js';

export interface PathScenario extends Schema {
  readonly seed: number;
  /** For generated data these are the recipe; for a file, they are counted. */
  readonly statistics: readonly StepStatistics[];
  /** A file's rows, for each step. */
  readonly references?: readonly References[];
  /** What a file has for the objects of each class, unless they are numbers, and then for the last values. */
  readonly texts?: readonly PackedTexts[];
  /** Whether the accesses to the objects are counted apart. */
  readonly hasTable?: boolean;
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

/** A query takes one of its `forms` at random, and an update one of its `steps`. */
export type Part =
  | {
      readonly op: 'query';
      readonly forms: readonly (readonly Request<number>[])[];
      readonly fetch?: boolean;
    }
  | { readonly op: Change['op']; readonly steps: readonly number[] };

export interface OperationRow extends Subpath {
  readonly line: number;
  readonly op: PathOperation['op'];
  readonly object: number;
  value: number;
  /** The object and value as written. */
  readonly texts: readonly [string, string];
}

/** What the user wrote for a value of a step's attribute, or with step 0 for an object of the first class. */
export function writtenValue(
  { texts }: PathScenario,
  step: number,
  value: number,
): string | undefined {
  return texts && textAt(texts[step], value);
}

export function fetchesObjects({ steps }: PathScenario): boolean {
  return steps.some(
    (step) =>
      step.source === 'generator' && step.parts.some((part) => part.op === 'query' && part.fetch),
  );
}
