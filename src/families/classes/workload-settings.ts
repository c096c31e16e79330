/** The entries under a spec's `workloads`. */
import * as z from 'zod';
import { share } from '../../input/quantities.js';
import { MOST_OBJECTS } from './settings.js';

const coverage = {
  scope: z.enum(['class', 'subtree']).optional().describe('The target alone, or all below it too'),
  target: z.string().optional().describe('A class, or "random"'),
  level: z.int().min(1).optional().describe('In place of target: any class on this level, from 1'),
  classes: z
    .union([z.int().min(1), z.array(z.string()).min(1)])
    .optional()
    .describe('In place of scope and target: how many classes, or which'),
  select: z.enum(['down', 'up', 'random', 'subtree']).optional().describe('Which N classes'),
};

const point = z.strictObject({ type: z.literal('point'), ...coverage });
const range = z.strictObject({
  type: z.literal('range'),
  ...coverage,
  range: z
    .union([share, z.strictObject({ upTo: share })])
    .default(0.01)
    .describe('The share of the keys that a query covers; with upTo, any share up to that'),
});
const insert = z.strictObject({ type: z.literal('insert') });
const remove = z.strictObject({ type: z.literal('delete') });

const counted = { count: z.int().min(1).max(MOST_OBJECTS).default(100) };
const perClass = z.boolean().optional().describe('Adds a row for each target class');
const weighted = { weight: z.number().min(0).max(1e15).default(1) };

const part = z.discriminatedUnion('type', [
  point.extend(weighted),
  range.extend(weighted),
  insert.extend(weighted),
  remove.extend(weighted),
]);

export const WORKLOADS = [
  point.extend({ ...counted, perClass }),
  range.extend({ ...counted, perClass }),
  insert.extend(counted),
  remove.extend(counted),
  z.strictObject({ type: z.literal('mixed'), ...counted, parts: z.array(part).min(1) }),
  z.strictObject({
    type: z.literal('migrate'),
    classes: coverage.classes,
    select: coverage.select,
  }),
  z.strictObject({ type: z.literal('file'), file: z.string().min(1) }),
  z.strictObject({ type: z.literal('build') }),
] as const;

export type WorkloadSetting = z.output<(typeof WORKLOADS)[number]>;
export type PartSetting = z.output<typeof part>;
export type CoverageSetting = z.output<z.ZodObject<typeof coverage>>;
