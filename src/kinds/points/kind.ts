/** `kind: points`: find those to the right of a line or between two, and above a third; or those in a box. */
import * as z from 'zod';
import { POINT_INDEXES } from '../../indexes/points/all.js';
import { columnName, oidColumnName } from '../data/settings.js';
import { planeKind } from '../plane/kind.js';
import { resolveData, SHARED_DATA, UPDATES } from '../plane/settings.js';
import { refusing } from '../workloads/refused-keys.js';
import { SKEW_KEYS } from '../workloads/skew.js';
import { queryShare, workloadSchemas } from '../workloads/workloads.js';
import { pointLaw, POINT_LAWS, type PointRecipe } from './generator.js';

const DEFAULTS: PointRecipe = { distribution: 'uniform', clusters: 10, correlation: 0.9 };

const data = z
  .strictObject({
    ...SHARED_DATA,
    distribution: z.enum(POINT_LAWS).optional(),
    clusters: z
      .int()
      .min(1)
      .max(1_000_000)
      .optional()
      .describe('For clustered points, how many clusters'),
    correlation: z
      .number()
      .min(-1)
      .max(1)
      .optional()
      .describe('For correlated points, that of x and y'),
    columns: z.strictObject({ x: columnName, y: columnName, oid: oidColumnName }).optional(),
  })
  .meta({ examples: [{ file: 'points.csv' }] })
  .transform((given, context) => resolveData(given, DEFAULTS, context));

const sides = {
  width: queryShare(0.1, 'the x values'),
  depth: queryShare(0.1, 'the y values, from the top'),
};

const PARTS = [
  refusing(
    Object.keys(SKEW_KEYS),
    'a two-sided query always lies in the top right corner, so it has no place to draw. Remove the key, or use three-sided.',
    { type: z.literal('two-sided'), ...sides },
  ),
  z.strictObject({ type: z.literal('three-sided'), ...sides, ...SKEW_KEYS }),
  z.strictObject({
    type: z.literal('box'),
    ...sides,
    depth: queryShare(0.1, 'the y values'),
    ...SKEW_KEYS,
  }),
  ...UPDATES,
] as const;

export const pointsKind = planeKind<z.output<(typeof PARTS)[number]>, PointRecipe>({
  kind: 'points',
  isInterval: false,
  columns: ['x', 'y'],
  settings: { data: data.prefault({}).describe('The points: generated, or from a file') },
  workloads: workloadSchemas(PARTS),
  indexes: POINT_INDEXES,
  law: pointLaw,
  planPart: (part) =>
    'width' in part
      ? { op: 'query', shape: part.type, width: part.width, depth: part.depth }
      : { op: part.type },
});
