/** `kind: intervals`: find those that hold a value, or meet another interval. */
import * as z from 'zod';
import { INTERVAL_INDEXES } from '../../indexes/intervals/all.js';
import { columnName, oidColumnName } from '../data/settings.js';
import { planeKind } from '../plane/kind.js';
import { resolveData, SHARED_DATA, UPDATES } from '../plane/settings.js';
import { SKEW_KEYS } from '../workloads/skew.js';
import { onePass } from '../workloads/steps.js';
import { queryShare, workloadSchemas } from '../workloads/workloads.js';
import { intervalLaw, LENGTH_LAWS, type IntervalRecipe } from './generator.js';

const DEFAULTS: IntervalRecipe = {
  starts: 'uniform',
  lengths: 'exponential',
  length: 1000,
  long: 0,
};

const data = z
  .strictObject({
    ...SHARED_DATA,
    starts: z.enum(['uniform', 'normal', 'even']).optional().describe('Where intervals start'),
    lengths: z.enum(LENGTH_LAWS).optional(),
    length: z
      .number()
      .min(0)
      .max(1e9)
      .optional()
      .describe('The mean length, in keys; for pareto, the least'),
    long: z.int().min(0).optional().describe('How many of the intervals span most of the keys'),
    columns: z
      .strictObject({
        low: columnName,
        high: columnName,
        range: columnName,
        constraint: columnName,
        oid: oidColumnName,
      })
      .optional(),
    ends: z
      .enum(['closed', 'half-open'])
      .optional()
      .describe("With half-open, the high end of a file's interval is no part of it"),
    variable: z
      .string()
      .min(1)
      .optional()
      .describe("Reads the file's rows as constraint tuples, and indexes this variable"),
  })
  .meta({ examples: [{ file: 'intervals.csv' }] })
  .transform((given, context) => {
    const { columns: { range, low, high } = {}, variable } = given;
    if (range !== undefined && (low ?? high ?? variable) !== undefined)
      context.addIssue({
        code: 'custom',
        path: ['columns', 'range'],
        message:
          'it holds both ends, so it does not go with "low", "high" or "variable". Remove it, or those.',
      });
    return resolveData(given, DEFAULTS, context);
  });

const PARTS = [
  z.strictObject({ type: z.literal('stab'), ...SKEW_KEYS }),
  z.strictObject({
    type: z.literal('intersect'),
    range: queryShare(0.01, 'the keys'),
    ...SKEW_KEYS,
  }),
  ...UPDATES,
] as const;
const join = onePass({ type: z.literal('join') });

export const intervalsKind = planeKind<
  z.output<(typeof PARTS)[number] | typeof join>,
  IntervalRecipe
>({
  kind: 'intervals',
  isInterval: true,
  columns: ['low', 'high'],
  settings: { data: data.prefault({}).describe('The intervals: generated, or from a file') },
  workloads: [...workloadSchemas(PARTS), join],
  indexes: INTERVAL_INDEXES,
  law: intervalLaw,
  planPart(part) {
    if (part.type === 'insert' || part.type === 'delete') return { op: part.type };
    return {
      op: 'query',
      shape: part.type === 'join' ? 'join' : 'intersect',
      width: part.type === 'intersect' ? part.range : 0,
      depth: 0,
    };
  },
});
