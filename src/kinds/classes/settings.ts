/** The `hierarchy` and `data` keys of a spec. */
import * as z from 'zod';
import { KEY_TYPES } from '../../input/values/keys.js';
import { share } from '../../input/values/quantities.js';
import {
  columnName,
  oidColumnName,
  fileName,
  MOST_KEYS,
  MOST_OBJECTS,
  refuseBeside,
  refuseWithoutFile,
} from '../data/settings.js';
import { DEFAULT_ROW_BYTES, rowBytes } from '../workloads/rows.js';
import { DEFAULT_SKEW, zipfExponent } from '../workloads/skew.js';
import { COLUMN_TYPES } from '../data/column-types.js';

export const MOST_CLASSES = 100_000;
export const MOST_LEVELS = 20_000;

export interface ClassTreeSetting {
  readonly [name: string]: ClassTreeSetting | null;
}

const classTree: z.ZodType<ClassTreeSetting> = z.record(
  z.string(),
  z.lazy(() => classTree.nullable()),
  { error: 'write each class with its subclasses under it, as in {A: {B: {}, C: {}}}.' },
);

const hierarchy = z
  .strictObject({
    shape: z.enum(['balanced', 'chain', 'star', 'random']).optional(),
    classes: z.int().min(1).max(MOST_CLASSES).optional(),
    levels: z
      .int()
      .min(1)
      .max(MOST_CLASSES)
      .optional()
      .describe('In place of classes: full levels'),
    fanout: z.int().min(1).optional().describe('The most subclasses of a class'),
    tree: classTree.optional().describe('Class names, each with its subclasses under it'),
    file: fileName.optional(),
    columns: z
      .strictObject({ class: columnName, parent: columnName, id: columnName })
      .optional()
      .describe("Other names for the file's columns. With id, parent holds ids"),
    separator: z
      .string()
      .min(1)
      .optional()
      .describe("Class names are paths from the root, in this file or else in the data's"),
    prefixes: z
      .boolean()
      .optional()
      .describe("A class's parent is the longest other class that its name starts with"),
    closure: z
      .boolean()
      .optional()
      .describe('The file gives all the ancestors of each class, and not only its parents'),
  })
  .meta({ examples: [{ file: 'hierarchy.csv' }] })
  .transform(({ tree, file, columns, separator, prefixes, closure, ...generated }, context) => {
    if (prefixes) refuseBeside('prefixes', { separator, closure, tree, ...generated }, context);
    if (prefixes && columns?.parent !== undefined)
      refuseBeside('columns.parent', { prefixes }, context);
    if (separator !== undefined) refuseBeside('separator', { closure }, context);
    if (file !== undefined) {
      refuseBeside('file', { tree, ...generated }, context);
      if (separator !== undefined && columns?.parent !== undefined)
        refuseBeside('columns.parent', { separator }, context);
      return { file, columns, separator, prefixes, closure };
    }
    refuseWithoutFile({ columns, closure }, context);
    if (prefixes) return { prefixes };
    if (separator !== undefined) {
      refuseBeside('separator', { tree, ...generated }, context);
      return { separator };
    }
    if (tree !== undefined) {
      refuseBeside('tree', generated, context);
      return { tree };
    }
    const { shape = 'balanced', classes = 10, levels } = generated;
    if (levels !== undefined) {
      refuseBeside(
        'levels',
        { classes: generated.classes, shape: shape === 'balanced' ? undefined : shape },
        context,
      );
      return { shape, levels, fanout: generated.fanout ?? 2 };
    }
    return { shape, classes, fanout: generated.fanout ?? (shape === 'balanced' ? 2 : undefined) };
  });

const classSizes = z.union([
  z.enum(['equal', 'doubling', 'linear']),
  z.strictObject({ byLevel: share }),
  z.record(z.string(), z.number().min(0)).describe('A weight for each class that has objects'),
]);

const classColumns = z
  .union([...columnName.unwrap().options, z.array(columnName.unwrap()).min(1)])
  .optional()
  .describe("The column's name, or its position from 1; or a list with a column for each level");

const data = z
  .strictObject({
    objects: z.int().min(0).max(MOST_OBJECTS).optional(),
    keys: z.int().min(1).max(MOST_KEYS).optional().describe('Keys run from 1 to this'),
    overlap: z.enum(['complete', 'partial', 'disjoint', 'independent']).optional(),
    share: share.optional().describe('Under partial overlap, the classes that have each key'),
    contiguous: z.boolean().optional().describe('Under disjoint overlap, a range for each class'),
    distribution: z.enum(['uniform', 'normal', 'zipf']).optional(),
    skew: zipfExponent.describe("The exponent of Zipf's law"),
    classSizes: classSizes.optional(),
    order: z
      .enum(['random', 'sorted', 'by-class', 'by-key'])
      .optional()
      .describe('The order of loading'),
    file: fileName.optional(),
    columns: z
      .strictObject({ class: classColumns, key: columnName, oid: oidColumnName })
      .optional(),
    keyType: z.enum(KEY_TYPES).optional().describe('By default, what the keys look like'),
  })
  .meta({ examples: [{ file: 'objects.csv' }] })
  .transform(({ file, columns, keyType, order, ...given }, context) => {
    if (file !== undefined) {
      refuseBeside('file', given, context);
      return { file, columns, keyType, order };
    }
    refuseWithoutFile({ columns, keyType }, context);
    const { overlap = 'independent', distribution = 'uniform' } = given;
    return {
      objects: given.objects ?? 100_000,
      keys: given.keys ?? 10_000,
      overlap,
      share: given.share ?? (overlap === 'partial' ? DEFAULT_SHARE : undefined),
      contiguous: given.contiguous,
      distribution,
      skew: given.skew ?? (distribution === 'zipf' ? DEFAULT_SKEW : undefined),
      classSizes: given.classSizes ?? 'equal',
      order: order ?? 'random',
    };
  });

const columnType = z.enum(COLUMN_TYPES).optional();

export const DEFAULT_SHARE = 0.5;

export const SETTINGS = {
  hierarchy: hierarchy.optional().describe('The classes: a shape, a tree or a file'),
  data: data.prefault({}).describe('The objects: generated, or from a file'),
  table: z
    .strictObject({
      rowBytes: rowBytes.unwrap().optional().describe('The bytes of a row'),
      order: z
        .enum(['load', 'class', 'key'])
        .default('load')
        .describe('class is by class, and then by key'),
      name: z.string().min(1).optional().describe('In PostgreSQL: table, or schema.table'),
      types: z
        .strictObject({ class: columnType, key: columnType, oid: columnType })
        .optional()
        .describe('In PostgreSQL. By default, what the values look like'),
      indexes: z
        .array(z.array(z.string().min(1)).min(1))
        .optional()
        .describe('Those that it has in PostgreSQL, each as a list of columns'),
    })
    // A table that stands for one in PostgreSQL takes its width from the data, when that is read.
    .transform((table) =>
      (table.name ?? table.types ?? table.indexes)
        ? table
        : { rowBytes: DEFAULT_ROW_BYTES, ...table },
    )
    .optional()
    .describe("Puts the objects in a table's pages, which share the pool"),
  model: z
    .strictObject({
      entries: z.int().min(3).optional().describe('Of a full node; by default, from the layout'),
      occupancy: share.optional().describe('How full nodes are; by default 67%'),
    })
    .optional()
    .describe("The parameters of the H-tree's cost model"),
};

export type Settings = z.output<z.ZodObject<typeof SETTINGS>>;
export type TableSetting = NonNullable<Settings['table']>;
export type HierarchySetting = z.output<typeof hierarchy>;
export type GeneratedSetting = Extract<Settings['data'], { objects: number }>;
export type FileSetting = Extract<Settings['data'], { file: string }>;
export type LoadOrder = GeneratedSetting['order'];

export const DEFAULT_HIERARCHY: HierarchySetting = hierarchy.parse({});
