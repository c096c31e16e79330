import * as z from 'zod';
import type { Pager } from '../../storage/pager.js';
import type { BoundKeeper } from '../bounds.js';
import type { IndexDescription, Structure } from '../contract.js';
import type { Cursor, Listing } from '../parts/records/listing.js';
import type { Selection, ValueSink } from '../parts/records/selection.js';
import type { Forest } from './forest.js';
import type { Hierarchy } from './hierarchy.js';

export interface ClassObject {
  readonly classId: number;
  readonly key: number;
  readonly oid: number;
}

/** An index on one attribute of a class hierarchy. In a selection, the tags are class numbers. */
export interface ClassIndex extends Structure {
  /** Builds the empty index from all its objects at once. Without it they are inserted one by one. */
  load?(objects: readonly ClassObject[]): void;
  /** Builds the empty index bottom-up. It takes the place of `load` where `storage.fill` is set. */
  pack?(objects: readonly ClassObject[]): void;
  search(selection: Selection, sink: ValueSink): void;
  /** For a listing: one for each tree or chain that has a part of it. */
  cursors(listing: Listing): Cursor[];
  insert(classId: number, key: number, oid: number): void;
  /** Returns whether the object was there. An index without it says so in `lacks`. */
  delete?(classId: number, key: number, oid: number): boolean;
  readonly bounds?: BoundKeeper;
}

export interface ClassIndexType extends IndexDescription {
  /** `classSizes` are the objects expected in each class, for an index that plans by them. */
  create(
    pager: Pager,
    hierarchy: Hierarchy,
    options: unknown,
    classSizes: readonly number[],
  ): ClassIndex;
  /** Its trees, if PostgreSQL can build it. */
  forest?(hierarchy: Hierarchy, options: unknown, classSizes: readonly number[]): Forest;
}

/** Ties an index's constructor to the type of its options. */
export function defineIndex<Options extends z.ZodRawShape>(
  definition: IndexDescription & {
    options: Options;
    create: (
      pager: Pager,
      hierarchy: Hierarchy,
      options: z.output<z.ZodObject<Options>>,
      classSizes: readonly number[],
    ) => ClassIndex;
    forest?: (
      hierarchy: Hierarchy,
      options: z.output<z.ZodObject<Options>>,
      classSizes: readonly number[],
    ) => Forest;
  },
): ClassIndexType {
  const schema = z.object(definition.options);
  const { forest } = definition;
  return {
    ...definition,
    isInPostgres: forest !== undefined,
    forest:
      forest && ((hierarchy, options, sizes) => forest(hierarchy, schema.parse(options), sizes)),
    create: (pager, hierarchy, options, classSizes) =>
      definition.create(pager, hierarchy, schema.parse(options), classSizes),
  };
}
