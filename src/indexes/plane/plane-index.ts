import * as z from 'zod';
import type { Census } from '../../storage/census.js';
import type { Bounds } from '../bounds.js';
import type { IndexChoice, IndexDescription, Structure } from '../contract.js';
import type { Blocks } from '../parts/blocks/blocks.js';
import type { Point, Window } from '../parts/blocks/point.js';
import type { ValueSink } from '../parts/records/selection.js';

/** An index of intervals or of points. A structure without `insert` or `delete` says so in `lacks`. */
export interface PlaneIndex extends Structure {
  /** Builds the empty index from all its items at once. Without it they are inserted one by one. */
  load?(points: readonly Point[]): void;
  /** Builds the empty index bottom-up. It takes the place of `load` where `storage.fill` is set. */
  pack?(points: readonly Point[]): void;
  search(window: Window, sink: ValueSink): void;
  insert?(point: Point): void;
  delete?(point: Point): void;
  /** It also returns its items. */
  check(census: Census): Point[];
}

export interface PlaneIndexType extends IndexDescription {
  create(blocks: Blocks, choice: IndexChoice): PlaneIndex;
  bounds(choice: IndexChoice): Bounds;
  /** About how many times its space bound it takes, for the estimate of memory. */
  readonly spaceConstant: number;
}

export const THREE_SIDED = 'answer three-sided queries';
export const BOXES = 'answer box queries';

export const caching = z.boolean().default(true).describe('false leaves out the path caches');

type Options<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

interface Definition<Shape extends z.ZodRawShape> extends Omit<IndexDescription, 'lacks'> {
  options: Shape;
  spaceConstant: number;
  lacks?: (options: Options<Shape>) => readonly string[];
  bounds: (options: Options<Shape>) => Bounds;
  create: (blocks: Blocks, options: Options<Shape>) => PlaneIndex;
}

/** Ties an index's functions to the type of its options. */
export function definePlaneIndex<Shape extends z.ZodRawShape>(
  definition: Definition<Shape>,
): PlaneIndexType {
  const read = (choice: IndexChoice): Options<Shape> => z.object(definition.options).parse(choice);
  return {
    ...definition,
    effort: definition.spaceConstant,
    lacks: (choice) => definition.lacks?.(read(choice)) ?? [],
    bounds: (choice) => definition.bounds(read(choice)),
    create: (blocks, choice) => definition.create(blocks, read(choice)),
  };
}
