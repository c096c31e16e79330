/** The entries under a spec's `workloads`. */
import * as z from 'zod';
import { MOST_OBJECTS } from '../data/settings.js';
import { FETCH_KEY } from '../workloads/rows.js';
import { SKEW_KEYS, zipfExponent } from '../workloads/skew.js';
import { onePass } from '../workloads/steps.js';
import { queryShare, workloadSchemas, type Workload } from '../workloads/workloads.js';

export const DIRECTIONS = ['ascending', 'descending'] as const;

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

const objects = z.int().min(1).max(MOST_OBJECTS);
const query = {
  distribution: z
    .enum(['uniform', 'zipf', 'latest'])
    .optional()
    .describe('Where queries fall among the keys. latest favours the highest'),
  skew: SKEW_KEYS.skew,
  limit: z
    .union([objects, z.strictObject({ upTo: objects })])
    .optional()
    .describe('Only the first so many objects; with upTo, any number up to that'),
  direction: z
    .enum(DIRECTIONS)
    .optional()
    .describe('The order of keys in which limit counts; by default ascending'),
  ...FETCH_KEY,
};
const point = z.strictObject({ type: z.literal('point'), ...coverage, ...query });
const range = z.strictObject({
  type: z.literal('range'),
  ...coverage,
  range: queryShare(0.01, 'the keys'),
  ...query,
});

const keys = z
  .enum(['random', 'rising'])
  .optional()
  .describe('rising puts each new key above all others');
const insert = z.strictObject({ type: z.literal('insert'), keys });
const update = z.strictObject({
  type: z.literal('update'),
  keys,
  distribution: SKEW_KEYS.distribution.describe('Which objects get a new key'),
  skew: SKEW_KEYS.skew,
});
const remove = z.strictObject({ type: z.literal('delete') });

const perClass = z.boolean().optional().describe('Adds a row for each target class');
const migrate = onePass({
  type: z.literal('migrate'),
  classes: coverage.classes,
  select: coverage.select,
});

export const WORKLOADS = [
  ...workloadSchemas([point, range, insert, remove, update], { perClass }),
  migrate,
];

export type PartSetting = z.output<
  typeof point | typeof range | typeof insert | typeof remove | typeof update
> & {
  readonly perClass?: boolean;
};
export type WorkloadSetting = Workload<PartSetting> | z.output<typeof migrate>;
export type CoverageSetting = z.output<z.ZodObject<typeof coverage>>;
