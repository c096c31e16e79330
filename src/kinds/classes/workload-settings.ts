/** The entries under a spec's `workloads`. */
import * as z from 'zod';
import { SKEW_KEYS, zipfExponent } from '../workloads/skew.js';
import { onePass } from '../workloads/steps.js';
import { queryShare, workloadSchemas, type Workload } from '../workloads/workloads.js';

const coverage = {
  scope: z.enum(['class', 'subtree']).optional().describe('The target alone, or all below it too'),
  target: z.string().optional().describe('A class, "random", or "by-size"'),
  targetSkew: zipfExponent.describe("Draws a random target by Zipf's law, with this exponent"),
  level: z.int().min(1).optional().describe('Draws the target from this level, from 1'),
  classes: z
    .union([z.int().min(1), z.array(z.string()).min(1)])
    .optional()
    .describe('In place of scope and target: how many classes, or which'),
  select: z.enum(['down', 'up', 'random', 'subtree']).optional().describe('Which N classes'),
};

const point = z.strictObject({ type: z.literal('point'), ...coverage, ...SKEW_KEYS });
const range = z.strictObject({
  type: z.literal('range'),
  ...coverage,
  range: queryShare(0.01, 'the keys'),
  ...SKEW_KEYS,
});
const insert = z.strictObject({ type: z.literal('insert') });
const remove = z.strictObject({ type: z.literal('delete') });

const perClass = z.boolean().optional().describe('Adds a row for each target class');
const migrate = onePass({
  type: z.literal('migrate'),
  classes: coverage.classes,
  select: coverage.select,
});

export const WORKLOADS = [
  ...workloadSchemas([point, range, insert, remove], { perClass }),
  migrate,
];

export type PartSetting = z.output<typeof point | typeof range | typeof insert | typeof remove> & {
  readonly perClass?: boolean;
};
export type WorkloadSetting = Workload<PartSetting> | z.output<typeof migrate>;
export type CoverageSetting = z.output<z.ZodObject<typeof coverage>>;
