/** The spec format. A kind adds its own settings, workloads and indexes. */
import * as z from 'zod';
import { ENGINES } from '../engines/all.js';
import type { IndexChoice } from '../indexes/contract.js';
import { DATE_ORDERS, DECIMALS } from '../input/values/notation.js';
import { byteCount, pageFill, pageSize, poolSize } from '../input/values/quantities.js';
import type { Kind } from '../kinds/kind.js';
import { DEFAULT_LAYOUT, POSTGRES_STORAGE, type Layout } from '../storage/layout.js';
import { MODULE_PATH, moduleChoice } from './module-paths.js';

export const SPEC_VERSION = 1;

export const EVERY_INDEX = 'all';

function width(field: keyof Layout, least: number): z.ZodOptional<z.ZodInt> {
  return z.int().min(least).max(65_536).optional().meta({ default: DEFAULT_LAYOUT[field] });
}

const DEFAULT_STORAGE = { pageSize: 4096, fill: undefined, layout: DEFAULT_LAYOUT };

export const storageSchema = z
  .strictObject({
    pageSize: pageSize
      .optional()
      .meta({ default: DEFAULT_STORAGE.pageSize, description: 'Bytes, or a size such as 4KiB' }),
    bufferPool: poolSize.default(128).describe('Pages, or a size such as 500KiB; 0 is no pool'),
    poolPer: z
      .enum(['index', 'tree'])
      .optional()
      .meta({ default: 'index', description: 'With tree, each B+-tree has a pool of that size' }),
    split: z.enum(['half', 'append']).default('half'),
    fill: pageFill.optional().describe('Loads in bulk, and leaves pages this full: 50% to 100%'),
    layout: z
      .strictObject({
        key: width('key', 1),
        oid: width('oid', 1),
        pointer: width('pointer', 1),
        classId: width('classId', 0),
        counter: width('counter', 0),
        offset: width('offset', 0),
        recordHeader: width('recordHeader', 0),
        pageHeader: width('pageHeader', 0),
      })
      .prefault({})
      .describe('The width of each field in bytes'),
    profile: z
      .literal('postgres')
      .optional()
      .describe("PostgreSQL's pages, entries and fill. The other keys override it"),
  })
  .transform(({ bufferPool, poolPer, split, profile, ...given }) => {
    const usual = profile ? POSTGRES_STORAGE : DEFAULT_STORAGE;
    const fill = given.fill ?? usual.fill;
    return {
      pageSize: given.pageSize ?? usual.pageSize,
      bufferPool,
      ...(poolPer ? { poolPer } : {}),
      split,
      ...(fill === undefined ? {} : { fill }),
      layout: { ...usual.layout, ...given.layout },
      ...(profile ? { profile } : {}),
    };
  });

const remarks = z.array(z.string()).optional();

const common = {
  version: z.literal(SPEC_VERSION).default(SPEC_VERSION),
  name: z.string().optional().describe("Names the results; by default, the spec's file name"),
  title: z.string().optional().describe('Shown above the tables'),
  parameters: z
    .strictObject({ stated: remarks, assumed: remarks, fitted: remarks })
    .optional()
    .describe('For a published experiment, where its settings come from'),
  get method(): z.ZodDefault<z.ZodEnum<Record<string, string>>> {
    return z
      .enum(ENGINES.map(({ name }) => name))
      .default(ENGINES[0].name)
      .describe(`What gives the figures: ${ENGINES.map(({ title }) => title).join(', ')}`);
  },
  baseline: z.string().optional().describe('The index that qe_ratio sets the others against'),
  seed: z.int().default(1),
  storage: storageSchema.prefault({}),
  files: z
    .strictObject({
      decimal: z.enum(DECIMALS).describe('How to read 1,234 in a file that does not show it'),
      dateOrder: z.enum(DATE_ORDERS).describe('How to read 03/04/2020 in such a file'),
      nulls: z
        .array(z.string().nullable())
        .describe('The words that stand for no value, in place of the usual ones'),
    })
    .partial()
    .optional()
    .describe("How to read the spec's CSV files"),
};

/** What a sweep may not vary, since it says what the whole experiment is. */
export const UNSWEPT_KEYS = ['version', 'name', 'title', 'parameters', 'kind', 'sweep'];

const AXIS_FORM = 'write a dotted path and a list, as in "data.keys: [10, 100]".';

export const sweepSchema = z
  .record(
    z.string(),
    z.union([
      z.array(z.unknown(), AXIS_FORM).min(1, 'it is empty. List some values.'),
      z
        .record(z.string().min(1), z.record(z.string(), z.unknown(), AXIS_FORM))
        .refine((variants) => Object.keys(variants).length > 0, 'it is empty. Name some variants.')
        .describe('Named variants, each with the settings that it changes'),
    ]),
  )
  .optional()
  .describe('Settings to vary, each with its values; every combination runs');

/** The settings of one case. The kind's own keys are there too. */
export type CaseSettings = z.output<z.ZodObject<typeof common>> & {
  readonly kind: string;
  readonly indexes: readonly IndexChoice[];
  /** With their defaults, so that a swept key of one has its value here. */
  readonly workloads: Record<string, unknown>;
};

/** At least one, as zod's unions want it. */
type Options = [z.ZodObject, ...z.ZodObject[]];

function indexesSchema({ indexes }: Kind): z.ZodType {
  const names = indexes.map(({ name }) => name);
  const label = z.string().min(1).optional().describe('Names the index in the results');
  const until = z.string().optional().describe('The last workload that it runs');
  const bulkLoad = z
    .boolean()
    .optional()
    .describe('false starts it empty, and inserts the loaded objects one at a time');
  const withOptions = z.discriminatedUnion(
    'index',
    indexes.map(({ name, options }) =>
      z.strictObject({ index: z.literal(name), label, until, bulkLoad, ...options }),
    ) as unknown as Options,
  );
  const byName = z.enum(names).transform((index) => withOptions.parse({ index }));
  const own = z
    .strictObject({
      module: z
        .string()
        .min(1)
        .describe('A JavaScript or TypeScript file with an index of your own. It is run'),
      index: z.string().min(1).optional().describe("By default, the file's name"),
      label,
      until,
      options: z.record(z.string(), z.unknown()).optional().describe('Passed to the module'),
      memory: byteCount
        .optional()
        .describe('Bytes that it may keep outside its pages. They are taken from the pool'),
    })
    .transform(({ index, ...rest }) => ({ ...moduleChoice(rest.module, index), ...rest }));
  const byPath = z
    .string()
    .regex(MODULE_PATH)
    .transform((path) => moduleChoice(path));
  const every = z
    .literal(EVERY_INDEX)
    .transform(() => names.map((name) => byName.parse(name)))
    .describe('Every index that can serve the spec');
  return z
    .union([z.array(z.union([byName, withOptions, own, byPath])).min(1), every])
    .prefault(indexes.filter(({ isOptIn }) => !isOptIn).map(({ name }) => name));
}

/** Everything in a spec but its workloads, which are checked point by point. */
export function caseSchema(kind: Kind): z.ZodObject {
  return z.strictObject({
    ...common,
    kind: z.literal(kind.name).default(kind.name),
    ...kind.settings,
    indexes: indexesSchema(kind),
    workloads: z.unknown().optional(),
    sweep: sweepSchema,
  });
}

export function workloadSchema({ workloads }: Kind): z.ZodType {
  const weight = z.number().min(0).optional().describe('For advise: how much the workload counts');
  const types = workloads.map((workload) => workload.extend({ weight, sweep: sweepSchema }));
  return z.discriminatedUnion('type', types as unknown as Options);
}

export function jsonSchema(kinds: readonly Kind[]): object {
  const specs = kinds.map((kind) =>
    caseSchema(kind).extend({
      kind: kind === kinds[0] ? z.literal(kind.name).optional() : z.literal(kind.name),
      workloads: z.record(z.string(), workloadSchema(kind)),
    }),
  );
  return z.toJSONSchema(z.union(specs).meta({ title: 'oodb-index spec' }), { io: 'input' });
}
