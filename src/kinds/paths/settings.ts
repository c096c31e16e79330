/** The keys of a spec of `kind: paths`. */
import * as z from 'zod';
import { KEY_TYPES } from '../../input/values/keys.js';
import { shareBelowOne } from '../../input/values/quantities.js';
import {
  columnName,
  fileName,
  MOST_OBJECTS,
  refuseBeside,
  refuseWithoutFile,
} from '../data/settings.js';
import { FETCH_KEY, rowBytes } from '../workloads/rows.js';
import { SKEW_KEYS } from '../workloads/skew.js';
import { workloadSchemas, type Workload } from '../workloads/workloads.js';

export const MOST_STEPS = 64;

/** One value for all steps, or one for each. */
function perStep<Value extends z.ZodType>(
  value: Value,
): z.ZodOptional<z.ZodUnion<readonly [Value, z.ZodArray<Value>]>> {
  return z.union([value, z.array(value).min(1)]).optional();
}

const data = z
  .strictObject({
    length: z.int().min(1).max(MOST_STEPS).optional().describe('The steps of the path'),
    objects: z
      .int()
      .min(1)
      .max(MOST_OBJECTS)
      .optional()
      .describe('N(1): the objects of the first class'),
    sharing: perStep(z.number().min(1)).describe('K(i): the objects that have the same values'),
    setSize: perStep(z.int().min(1).max(10_000)).describe('m(i): the values of each object'),
    nulls: perStep(shareBelowOne).describe('The objects that have no value'),
    unreferenced: perStep(shareBelowOne).describe(
      'The objects of the next class that nothing refers to',
    ),
    file: fileName.optional(),
    columns: z.strictObject({ step: columnName, object: columnName, value: columnName }).optional(),
    keyType: z
      .enum(KEY_TYPES)
      .optional()
      .describe("By default, what the last step's values look like"),
    objectBytes: z.int().min(0).default(100).describe("An object's other attributes"),
    reverseReferences: z
      .boolean()
      .default(false)
      .describe('Whether an object lists those that refer to it'),
  })
  .meta({ examples: [{ file: 'references.csv' }] })
  .transform(({ file, columns, keyType, objectBytes, reverseReferences, ...given }, context) => {
    if (file !== undefined) {
      refuseBeside('file', given, context);
      return { file, columns, keyType, objectBytes, reverseReferences };
    }
    refuseWithoutFile({ columns, keyType }, context);
    return {
      length: given.length,
      objects: given.objects ?? 100_000,
      sharing: given.sharing ?? 2,
      setSize: given.setSize ?? 1,
      nulls: given.nulls ?? 0,
      unreferenced: given.unreferenced ?? 0,
      objectBytes,
      reverseReferences,
    };
  });

export const SETTINGS = {
  path: z
    .array(
      z.string().regex(/^[^.]+\.[^.]+$/, 'write a class and its attribute, as in Student.study.'),
    )
    .min(1)
    .max(MOST_STEPS)
    .optional()
    .describe('Names for the steps, each as Class.attribute'),
  data: data.prefault({}).describe('The references: generated, or from a file'),
  table: z
    .strictObject({ rowBytes })
    .optional()
    .describe('Counts the accesses to the objects apart. rowBytes replaces data.objectBytes'),
  model: z
    .strictObject({
      fanout: z.int().min(2).optional().describe('f: the mean children of an inner node'),
      lookups: z
        .enum(['each-object', 'each-index'])
        .optional()
        .describe('What a query pays for in a chain of indexes'),
    })
    .optional()
    .describe('The parameters of the cost model'),
};

const stepName = z.union([z.int().min(1), z.string()]);
const step = stepName.optional().describe('A class: its number, its name, or "random"');
const subpaths = z
  .union([z.literal('all'), z.array(z.tuple([stepName, stepName])).min(1)])
  .describe('Pairs of a class and an attribute');

const PARTS = [
  z.strictObject({
    type: z.literal('simple'),
    step,
    to: stepName.optional().describe('An attribute: its number, its name, or "random"'),
    subpaths: subpaths.optional(),
    ...SKEW_KEYS,
    ...FETCH_KEY,
  }),
  z.strictObject({
    type: z.literal('complex'),
    step,
    to: z.array(stepName).min(1).optional().describe('The attribute of each predicate'),
    ...SKEW_KEYS,
    ...FETCH_KEY,
  }),
  z.strictObject({
    type: z.literal('general'),
    subpaths: subpaths.default('all'),
    ...SKEW_KEYS,
    ...FETCH_KEY,
  }),
  z.strictObject({ type: z.literal('update'), step }),
  z.strictObject({ type: z.literal('insert'), step }),
  z.strictObject({ type: z.literal('delete'), step }),
] as const;

export const WORKLOADS = workloadSchemas(PARTS);

export type Settings = z.output<z.ZodObject<typeof SETTINGS>>;
export type GeneratedSetting = Extract<Settings['data'], { objects: number }>;
export type FileSetting = Extract<Settings['data'], { file: string }>;
export type PartSetting = z.output<(typeof PARTS)[number]>;
export type WorkloadSetting = Workload<PartSetting>;
